// Makes the files that follow it work in double precision.

#pragma OPENCL EXTENSION cl_khr_fp64 : enable

#define float double
#define float2 double2
#define float4 double4
#define float8 double8
#define float16 double16
#undef convert_float2
#define convert_float2 convert_double2
