// Complex numbers and plane vectors, both as float2.

// Two tubes must round their shared edge alike, so nothing is fused unless it asks to be.
#pragma OPENCL FP_CONTRACT OFF

#define TWO_PI 6.28318531f
#define INLINE static inline __attribute__((always_inline))

// a b + c, in one instruction where the device has one. PoCL's mad() never fuses.
INLINE float fused(float a, float b, float c) {
#pragma OPENCL FP_CONTRACT ON
  return a * b + c;
}

typedef float2 Complex;
#define ONE ((Complex)(1.0f, 0.0f))
#define ZERO ((Complex)(0.0f, 0.0f))

// PoCL's min, max and dot guard against NaN at several times the cost of these.
#define LESSER(a, b) ((a) < (b) ? (a) : (b))
#define GREATER(a, b) ((a) > (b) ? (a) : (b))
INLINE float dot2(float2 a, float2 b) { return a.x * b.x + a.y * b.y; }

// Positive where b points to the left of a.
INLINE float cross2(float2 a, float2 b) { return a.x * b.y - a.y * b.x; }

INLINE float2 left_of(float2 v) { return (float2)(-v.y, v.x); }

INLINE Complex real(float x) { return (Complex)(x, 0.0f); }

INLINE float norm(Complex z) { return dot2(z, z); }

INLINE Complex times(Complex a, Complex b) {
  return (Complex)(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

INLINE Complex squared(Complex z) { return times(z, z); }

INLINE Complex over(Complex a, Complex b) {
  return times(a, (Complex)(b.x, -b.y) * (1.0f / norm(b)));
}

// The root with a non-negative real part; on the negative axis, the one that decays.
INLINE Complex root(Complex z) {
  float large = sqrt((sqrt(norm(z)) + fabs(z.x)) * 0.5f);
  float small = large == 0.0f ? 0.0f : fabs(z.y) / (2.0f * large);
  float side = z.y < 0.0f ? -1.0f : 1.0f;
  return z.x >= 0.0f ? (Complex)(large, side * small) : (Complex)(small, side * large);
}

// sin and cos of 2 pi f for |f| <= 1/2, to 1e-6; native_sin has no stated accuracy.
#define SINE_OF_TURN(add, f, f2)                                                                 \
  ((f) * add(add(add(add(add(f2, -12.268664f, 41.203621f), f2, -76.57966f), f2, 81.596136f), f2, \
                 -41.341419f),                                                                   \
             f2, 6.2831828f))
#define COSINE_OF_TURN(add, f2)                                                            \
  add(add(add(add(add(f2, -21.070705f, 58.790267f), f2, -85.271578f), f2, 64.928654f), f2, \
          -19.73898f),                                                                     \
      f2, 0.99999921f)

// exp(i k length), for a complex length in metres.
INLINE Complex propagator(float wavenumber, Complex length) {
  float turns = length.x * (wavenumber / TWO_PI);
  float f = turns - rint(turns);
  float f2 = f * f;
  float decay = length.y == 0.0f ? 1.0f : exp(-wavenumber * length.y);
  return (Complex)(COSINE_OF_TURN(fused, f2), SINE_OF_TURN(fused, f, f2)) * decay;
}
