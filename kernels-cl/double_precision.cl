// Makes the files that follow it work in double precision.

#pragma OPENCL EXTENSION cl_khr_fp64 : enable

#define float double
#define float2 double2
#define float4 double4
#define float8 double8
#define convert_float2 convert_double2

// A condition that chooses between vectors must be as wide as they are.
#define WHERE(condition) convert_long8(condition)
