// The three wall models. Twin of Refraction.java and LayerStack.java, which explain the terms.

#define MODEL_RHO 0
#define MODEL_RHO_C 1
#define MODEL_SLAB 2

typedef struct {
  int model;
  Complex eps;
  float sin_incidence, cos_incidence;
  Complex normal_index;
} Refraction;

INLINE Refraction refraction(int model, Complex eps, float sin_incidence, float cos_incidence) {
  Refraction r = {model, eps, sin_incidence, cos_incidence,
                  root(eps - ONE + real(cos_incidence * cos_incidence))};
  return r;
}

INLINE Complex admittance(int magnetic, Complex eps, Complex normal_index) {
  return magnetic ? over(normal_index, eps) : normal_index;
}

// The sideways shift for each metre of thickness: Re(s / q), or tan(Re tt).
INLINE float slope(Refraction r) {
  if (r.model == MODEL_SLAB) return r.sin_incidence * r.normal_index.x / norm(r.normal_index);
  // eps + |eps| points along sqrt(eps), and only that direction counts.
  Complex index = r.eps + real(sqrt(norm(r.eps)));
  return r.sin_incidence * index.x / dot2(r.normal_index, index);
}

// The path length in the wall, in metres, for the complex angle of refraction tt. Conventionally it
// is rho = d / cos(Re tt). Sato and Shirai's eq. 8 is rho_c = d / cos|tt|.
INLINE float path_length(Refraction r, float thickness) {
  float tan_real = fabs(slope(r));
  float cos_real = 1.0f / sqrt(1.0f + tan_real * tan_real);
  if (r.model == MODEL_RHO) return thickness / cos_real;
  float re = atan(tan_real);
  float sinh_im = fabs(r.sin_incidence * root(r.eps).y) / sqrt(norm(r.eps)) / cos_real;
  float im = log(sinh_im + sqrt(1.0f + sinh_im * sinh_im));
  float excess = im == 0.0f ? 0.0f : im * im / (sqrt(re * re + im * im) + re);

#if WIDTH == 1
  // A GPU's cos and sin hold ten more registers, to reduce huge angles that cannot occur here.
  float cosine = cos_real * (cospi(excess * M_1_PI_F) - tan_real * sinpi(excess * M_1_PI_F));
#else
  float cosine = cos_real * (cos(excess) - tan_real * sin(excess));
#endif

  return thickness / GREATER(cosine, MIN_COSINE);
}

// What a layer adds to the two lengths of eq. 3.
typedef struct {
  Complex optical_length, spreading;
} Passage;

INLINE Passage passage(Refraction r, float thickness) {
  Passage p;
  if (r.model == MODEL_SLAB) {
    float added = over(over(r.eps, squared(r.normal_index)), r.normal_index).x;
    p.optical_length = r.normal_index * thickness + real(r.sin_incidence * slope(r) * thickness);
    p.spreading = real(thickness * r.cos_incidence * r.cos_incidence * GREATER(added, 0.0f));
  } else {
    p.optical_length = root(r.eps) * path_length(r, thickness);
    p.spreading =
        over(p.optical_length, squared(r.normal_index)) * (r.cos_incidence * r.cos_incidence);
  }
  return p;
}

typedef struct {
  Complex admittance, reflection, transmission, round_trip, back_reflection;
} LayerStack;

INLINE LayerStack stack_in_air(float cos_incidence) {
  LayerStack stack = {real(cos_incidence), ZERO, ONE, ONE, ZERO};
  return stack;
}

// Across a face into a medium of another admittance. Eq. 2 gives the forward coefficient.
INLINE void stack_cross(LayerStack* stack, Complex next) {
  Complex inverse_sum = over(ONE, stack->admittance + next);
  Complex r = times(stack->admittance - next, inverse_sum);
  Complex forward = 2.0f * times(stack->admittance, inverse_sum);
  Complex both = times(forward, 2.0f * times(next, inverse_sum));
  Complex echoes = over(ONE, ONE - times(stack->back_reflection, r));
  stack->admittance = next;
  stack->reflection += times(times(stack->round_trip, r), echoes);
  stack->transmission = times(times(stack->transmission, forward), echoes);
  stack->round_trip = times(times(stack->round_trip, both), squared(echoes));
  stack->back_reflection = times(times(both, stack->back_reflection), echoes) - r;
}

// With the factors of one way through a layer, and of the way there and back.
INLINE void stack_times(LayerStack* stack, Complex there, Complex and_back) {
  stack->transmission = times(stack->transmission, there);
  stack->round_trip = times(stack->round_trip, and_back);
  stack->back_reflection = times(stack->back_reflection, and_back);
}

// Through a layer. The paper's models forget the echoes inside it.
INLINE void stack_through(LayerStack* stack, Refraction r, Passage p, float wavenumber,
                          float thickness) {
  Complex and_back =
      r.model == MODEL_SLAB ? propagator(wavenumber, r.normal_index * (2.0f * thickness)) : ZERO;
  stack_times(stack, propagator(wavenumber, p.optical_length), and_back);
}

// The paper's models may pass on no more than they did not reflect.
INLINE Complex passive_transmission(LayerStack stack, int model) {
  float spare = GREATER(1.0f - norm(stack.reflection), 0.0f);
  float passed = norm(stack.transmission);
  bool gains = model != MODEL_SLAB && passed > spare;
  return gains ? stack.transmission * sqrt(spare / passed) : stack.transmission;
}
