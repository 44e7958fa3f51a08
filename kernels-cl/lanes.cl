// WIDTH pixels or faces at once: 1 on GPUs, the native vector width on CPUs.

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)

#if WIDTH == 1
typedef float Lanes;
typedef int LaneInts;
typedef uint LaneCounts;
#define AS_COUNTS as_uint
#define AS_INTS as_int
#define AS_LANES as_float
#define TO_LANES convert_float
#define TO_INTS convert_int
#define LOAD_LANES(p) (*(p))
#define STORE_LANES(v, p) (*(p) = (v))
#define LANES_MAX fmax
#define LANES_MIN fmin
#define INVERSE_ROOT rsqrt
#define PREFETCH(p, to_write)
#else
typedef JOIN(float, WIDTH) Lanes;
typedef JOIN(int, WIDTH) LaneInts;
typedef JOIN(uint, WIDTH) LaneCounts;
#define AS_COUNTS JOIN(as_uint, WIDTH)
#define AS_INTS JOIN(as_int, WIDTH)
#define AS_LANES JOIN(as_float, WIDTH)
#define TO_LANES JOIN(convert_float, WIDTH)
#define TO_INTS JOIN(convert_int, WIDTH)
#define LOAD_LANES(p) JOIN(vload, WIDTH)(0, p)
#define STORE_LANES(v, p) JOIN(vstore, WIDTH)(v, 0, p)
#define LANES_MAX GREATER
#define LANES_MIN LESSER
#define INVERSE_ROOT(x) (1.0f / sqrt(x))
// Every compiler for a CPU is Clang. OpenCL's own prefetch does nothing on PoCL.
#define PREFETCH(p, to_write) __builtin_prefetch((const void*)(size_t)(p), to_write)
#endif

constant float LANE_NUMBERS[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

INLINE Lanes lanes_fused(Lanes a, Lanes b, Lanes c) {
#pragma OPENCL FP_CONTRACT ON
  return a * b + c;
}

#define MAD(a, b, c) lanes_fused((Lanes)(a), (Lanes)(b), (Lanes)(c))

// Defines name_1 to name_16, which combine all lanes of a vector into one value.
#define DEFINE_FOLD(name, type, combine)                                    \
  INLINE type name##_1(type v) { return v; }                                \
  INLINE type name##_2(type##2 v) { return combine(v.lo, v.hi); }           \
  INLINE type name##_4(type##4 v) { return name##_2(combine(v.lo, v.hi)); } \
  INLINE type name##_8(type##8 v) { return name##_4(combine(v.lo, v.hi)); } \
  INLINE type name##_16(type##16 v) { return name##_8(combine(v.lo, v.hi)); }
DEFINE_FOLD(least_float, float, LESSER)
DEFINE_FOLD(least_int, int, LESSER)
#define PLUS(a, b) ((a) + (b))
DEFINE_FOLD(sum_of, int, PLUS)
#define sum_of_lanes JOIN(sum_of_, WIDTH)
#define least_lane JOIN(least_float_, WIDTH)
#define least_int JOIN(least_int_, WIDTH)

#define LANE(vector, lane) (((const float*)&(vector))[lane])
#define INT_LANE(vector, lane) (((const int*)&(vector))[lane])

// Each lane's own word of a table.
INLINE LaneInts looked_up(global const int* table, LaneInts index) {
  int words[WIDTH];
#pragma unroll
  for (int lane = 0; lane < WIDTH; lane++) words[lane] = table[INT_LANE(index, lane)];
  return LOAD_LANES(words);
}

INLINE Lanes reals_looked_up(global const float* table, LaneInts index) {
  return AS_LANES(looked_up((global const int*)table, index));
}

// As cell_index.
INLINE LaneInts cell_indices(Lanes offset, int count) {
  Lanes held = offset > 0.0f ? offset : (Lanes)(0.0f);
  return TO_INTS(LESSER(held, (Lanes)(count - 1)));
}

INLINE bool any_lane(LaneInts mask) {
#if WIDTH == 1
  return mask != 0;
#else
  return any(mask);
#endif
}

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
