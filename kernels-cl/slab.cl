// A wall with parallel faces. Its layers are listed first, and each effect on the wave then has a
// loop of its own, so that few values are live at once. Twin of WallCrossing.walk.

#define SLAB_OPAQUE 0
#define SLAB_PASSED 1
#define SLAB_AT_CORNER 2

typedef struct {
  int region;
  float thickness;
} Layer;

// How far a ray gets: through `count` whole layers, and then across last_face at `exit`.
typedef struct {
  float sin_incidence, cos_incidence;
  float2 exit;
  int outcome, count, last_face;
  uint route;
} Slab;

// One value for the pair of faces, so that neighbouring tubes shift their mid-line alike.
INLINE float thickness(Face front, Face back) {
  return fabs(face_length(front) < face_length(back) ? height(back, 0.5f * (front.a + front.b))
                                                     : height(front, 0.5f * (back.a + back.b)));
}

// The face at which a ray has arrived, with nothing behind it but its material.
INLINE Slab bare_face(const World* w, const Ray* ray) {
  const Face entry = faces(w)[ray->from];
  Slab slab = {sine_on(ray->wave.axis, entry),
               cosine_on(ray->wave.axis, entry),
               ray->start,
               SLAB_OPAQUE,
               0,
               ray->from,
               ray->route};
  return slab;
}

INLINE Refraction refraction_in(const World* w, Slab slab, int region) {
  return refraction(model_of(w, region), permittivity(w, region), slab.sin_incidence,
                    slab.cos_incidence);
}

// Lists the layers along a ray, refracted or along the normal, for as long as faces are parallel.
INLINE Slab walk_slab(const World* w, const Ray* ray, bool refracted, Layer* layers) {
  const float wavenumber = w->method->wavenumber;
  const Face entry = faces(w)[ray->from];
  Slab slab = bare_face(w, ray);
  float nepers = 0.0f;
  for (;;) {
    int region = faces(w)[slab.last_face].behind;
    if (is_air(region)) {
      slab.outcome = SLAB_PASSED;
      return slab;
    }
    if (slab.count == MAX_FACES - 1) return slab;
    Refraction layer = refraction_in(w, slab, region);
    // One unit along this goes one metre deeper.
    float2 inside = tangent(entry) * (refracted ? slope(layer) : 0.0f) - entry.normal;
    Hit next = first_hit(w, slab.exit, inside, region);
    if (next.face < 0 ||
        nepers + wavenumber * layer.normal_index.y * next.distance > OPAQUE_NEPERS) {
      return slab;
    }
    Face back = faces(w)[next.face];
    if (fabs(cross2(back.normal, entry.normal)) > PARALLEL) {
      slab.outcome = SLAB_AT_CORNER;
      return slab;
    }
    float d = thickness(faces(w)[slab.last_face], back);
    layers[slab.count++] = (Layer){region, d};
    nepers += wavenumber * layer.normal_index.y * d;
    slab.exit = landing(w, back, slab.exit + inside * next.distance);
    slab.last_face = next.face;
    slab.route = touch(slab.route, next.face);
  }
}

// The slab's coefficients. A wave that `passes` is shifted and lengthened by the layers.
INLINE LayerStack stack_of(const World* w, Slab slab, const Layer* layers, Face entry, bool passes,
                           Wavefront* wave) {
  LayerStack stack = stack_in_air(slab.cos_incidence);
  for (int i = 0; i < slab.count; i++) {
    Refraction layer = refraction_in(w, slab, layers[i].region);
    stack_cross(&stack, admittance(w->method->magnetic, layer.eps, layer.normal_index));
    Passage p = passage(layer, layers[i].thickness);
    stack_through(&stack, layer, p, w->method->wavenumber, layers[i].thickness);
    if (passes) wave_through(wave, layer, p, entry, layers[i].thickness);
  }
  Complex beyond = real(slab.cos_incidence);
  if (slab.outcome != SLAB_PASSED) {
    Refraction last = refraction_in(w, slab, faces(w)[slab.last_face].behind);
    beyond = admittance(w->method->magnetic, last.eps, last.normal_index);
  }
  stack_cross(&stack, beyond);
  return stack;
}

// A tube's mid-line, shifted by each layer at its own angle.
INLINE Line line_through(const World* w, Line line, Face entry, Slab slab, const Layer* layers) {
  for (int i = 0; i < slab.count; i++) {
    int region = layers[i].region;
    line = line_shifted(line, model_of(w, region), permittivity(w, region), entry,
                        layers[i].thickness);
  }
  return line;
}

// The slab's transmission at some angle, without the phase of the straight way through.
INLINE Complex transmission_at(const World* w, float cosine, Slab slab, const Layer* layers) {
  const float wavenumber = w->method->wavenumber;
  LayerStack stack = stack_in_air(cosine);
  for (int i = 0; i < slab.count; i++) {
    Complex eps = permittivity(w, layers[i].region);
    float d = layers[i].thickness;
    Complex normal_index = refraction(MODEL_SLAB, eps, 0.0f, cosine).normal_index;
    float decay = exp(-wavenumber * d * normal_index.y);
    stack_cross(&stack, admittance(w->method->magnetic, eps, normal_index));
    stack_times(&stack, real(decay),
                propagator(wavenumber, real(2.0f * d * normal_index.x)) * (decay * decay));
  }
  stack_cross(&stack, real(cosine));
  return stack.transmission;
}

// The spreading length that the transmission's curvature over angle adds, from three nearby angles.
// Twin of AngularCurvature.java.
INLINE Complex curvature_spreading(const World* w, Slab slab, const Layer* layers) {
  const float step = LESSER(0.015f, 0.25f * slab.cos_incidence);
  Complex sides = ZERO, middle = ZERO;
#pragma unroll 1
  for (int i = -1; i <= 1; i++) {
    float turn = i * step;
    float cosine = slab.cos_incidence * (1.0f - 0.5f * turn * turn) - slab.sin_incidence * turn;
    Complex transmission = transmission_at(w, cosine, slab, layers);
    if (i == 0) {
      middle = transmission;
    } else {
      sides += transmission;
    }
  }
  if (norm(middle) < 1e-30f) return ZERO;
  return left_of(over(sides - 2.0f * middle, middle)) / (w->method->wavenumber * step * step);
}
