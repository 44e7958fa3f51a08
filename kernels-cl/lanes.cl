// WIDTH neighbouring pixels of a row at once: 1 on GPUs, the native vector width on CPUs.

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)

#if WIDTH == 1
typedef float Lanes;
typedef int LaneInts;
typedef uint LaneCounts;
#define AS_COUNTS as_uint
#define AS_INTS as_int
#define TO_INTS convert_int
#define LOAD_LANES(p) (*(p))
#define STORE_LANES(v, p) (*(p) = (v))
#else
typedef JOIN(float, WIDTH) Lanes;
typedef JOIN(int, WIDTH) LaneInts;
typedef JOIN(uint, WIDTH) LaneCounts;
#define AS_COUNTS JOIN(as_uint, WIDTH)
#define AS_INTS JOIN(as_int, WIDTH)
#define TO_INTS JOIN(convert_int, WIDTH)
#define LOAD_LANES(p) JOIN(vload, WIDTH)(0, p)
#define STORE_LANES(v, p) JOIN(vstore, WIDTH)(v, 0, p)
#endif

constant float LANE_NUMBERS[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

INLINE Lanes lanes_fused(Lanes a, Lanes b, Lanes c) {
#pragma OPENCL FP_CONTRACT ON
  return a * b + c;
}

#define MAD(a, b, c) lanes_fused((Lanes)(a), (Lanes)(b), (Lanes)(c))

INLINE float least_of_1(float v) { return v; }
INLINE float least_of_2(float2 v) { return LESSER(v.lo, v.hi); }
INLINE float least_of_4(float4 v) { return least_of_2(LESSER(v.lo, v.hi)); }
INLINE float least_of_8(float8 v) { return least_of_4(LESSER(v.lo, v.hi)); }
INLINE float least_of_16(float16 v) { return least_of_8(LESSER(v.lo, v.hi)); }
#define least_lane JOIN(least_of_, WIDTH)

typedef struct {
  Lanes re, im;
} ComplexLanes;

INLINE ComplexLanes lanes_times(ComplexLanes a, ComplexLanes b) {
  ComplexLanes z = {MAD(a.re, b.re, -(a.im * b.im)), MAD(a.re, b.im, a.im * b.re)};
  return z;
}

// z t + c, one step of Horner's rule.
INLINE ComplexLanes horner(ComplexLanes z, Lanes t, Complex c) {
  ComplexLanes next = {MAD(z.re, t, c.x), MAD(z.im, t, c.y)};
  return next;
}

INLINE ComplexLanes in_all_lanes(Complex c) {
  ComplexLanes z = {(Lanes)(c.x), (Lanes)(c.y)};
  return z;
}

// exp(2 pi i turns). The phase is kept in turns, so reducing it is exact.
INLINE ComplexLanes phasor(Lanes turns) {
  Lanes f = turns - rint(turns);
  Lanes f2 = f * f;
  ComplexLanes z = {COSINE_OF_TURN(MAD, f2), SINE_OF_TURN(MAD, f, f2)};
  return z;
}
