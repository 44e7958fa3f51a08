// Splits a ray at a wall into a reflected and a transmitted one. Twin of WallCrossing.java.

typedef struct {
  Wavefront wave;
  float2 start;
  int from, zone, interactions_left;
  uint route;  // a hash of the faces touched so far
} Ray;

INLINE uint touch(uint route, int event) {
  uint mixed = (route ^ (route >> 15)) * 0x9e3779b1u + (uint)event;
  return (mixed ^ (mixed >> 13)) * 0x85ebca6bu + 1u;
}

INLINE void leave_by(Ray* ray, int face, int zone, float2 point) {
  ray->start = point;
  ray->from = face ^ 1;
  ray->zone = zone;
}

// One value for the pair of faces, so that neighbouring tubes shift their mid-line alike.
INLINE float thickness(Face front, Face back) {
  return fabs(face_length(front) < face_length(back) ? height(back, 0.5f * (front.a + front.b))
                                                     : height(front, 0.5f * (back.a + back.b)));
}

// Fresnel's r, for a wave whose wavenumber along the face is `along_face` times that of air.
INLINE Complex fresnel(const World* w, Complex here, Complex there, float along_face) {
  Complex a = admittance(w->method.magnetic, here, root(here - real(along_face * along_face)));
  Complex b = admittance(w->method.magnetic, there, root(there - real(along_face * along_face)));
  return norm(a + b) == 0.0f ? ZERO : over(a - b, a + b);
}

// The passage where faces are not parallel. Returns whether the ray gets out.
static bool through_corner(const World* w, Ray* ray, int index, float2 point, int detail) {
  Wavefront* wave = &ray->wave;
  float nepers = 0.0f;
  for (int step = 0; step < MAX_FACES; step++) {
    Face face = w->faces[index];
    Complex here = permittivity(w, face.region), there = permittivity(w, face.behind);
    Complex index_here = root(here), index_there = root(there);
    float ratio = index_here.x / index_there.x;
    float sine = sine_on(wave->axis, face);
    bool passes = fabs(ratio * sine) < 1.0f;
    Complex r = ZERO;
    if (detail != DETAIL_ROUTE) {
      wave_advance(wave, face, index_here, w->geometry.wavenumber);
      r = fresnel(w, here, there, index_here.x * sine);
    }
    if (passes) {
      wave_refract(wave, face, ratio, root(ONE - squared(r)), detail);
    } else {
      wave_mirror(wave, face, r, detail);
    }
    int region = passes ? face.behind : face.region;
    ray->route = touch(ray->route, -2 - 2 * index - passes);
    if (is_air(region)) {
      leave_by(ray, index, region, point);
      return passes;
    }
    Hit next = first_hit(w, point, wave->axis.direction, region);
    if (next.face < 0) break;
    nepers += w->geometry.wavenumber * (passes ? index_there : index_here).y * next.distance;
    if (nepers > OPAQUE_NEPERS) break;
    index = next.face;
    point = landing(w, w->faces[index], point + wave->axis.direction * next.distance);
  }
  return false;
}

#define SLAB_OPAQUE 0
#define SLAB_PASSED 1
#define SLAB_AT_CORNER 2

// Walks *ray through the wall, refracted or along its normal, for as long as faces are parallel.
INLINE int walk_slab(const World* w, Ray* ray, int index, float2 point, bool refracted,
                     LayerStack* stack, int detail) {
  const float wavenumber = w->geometry.wavenumber;
  const Face entry = w->faces[index];
  const float sin_incidence = sine_on(ray->wave.axis, entry),
              cos_incidence = cosine_on(ray->wave.axis, entry);
  const bool curved = refracted && w->method.model == MODEL_SLAB && detail >= DETAIL_AXIS &&
                      !sums_power(w) && ray->wave.source_distance == 0.0f;
  Curvature curvature = curvature_in_air(sin_incidence, cos_incidence);
  *stack = stack_in_air(cos_incidence);
  Face face = entry;
  float nepers = 0.0f;
  for (int step = 1;; step++) {
    if (is_air(face.behind)) {
      if (detail != DETAIL_ROUTE) stack_cross(stack, real(cos_incidence));
      if (curved) wave_correct(&ray->wave, curvature_spreading(&curvature, wavenumber));
      leave_by(ray, index, face.behind, point);
      return SLAB_PASSED;
    }
    Refraction layer =
        refraction(w->method.model, permittivity(w, face.behind), sin_incidence, cos_incidence);
    if (detail != DETAIL_ROUTE) {
      stack_cross(stack, admittance(w->method.magnetic, layer.eps, layer.normal_index));
    }
    if (step == MAX_FACES) return SLAB_OPAQUE;
    // One unit along this goes one metre deeper.
    float2 inside = tangent(entry) * (refracted ? slope(layer) : 0.0f) - entry.normal;
    Hit next = first_hit(w, point, inside, face.behind);
    if (next.face < 0 ||
        nepers + wavenumber * layer.normal_index.y * next.distance > OPAQUE_NEPERS) {
      return SLAB_OPAQUE;
    }
    Face back = w->faces[next.face];
    if (fabs(cross2(back.normal, entry.normal)) > PARALLEL) return SLAB_AT_CORNER;
    float d = thickness(face, back);
    if (detail != DETAIL_ROUTE) {
      Passage p = passage(layer, d);
      stack_through(stack, layer, p, wavenumber, d);
      if (refracted) wave_through(&ray->wave, layer, p, entry, d, detail);
    }
    if (curved) curvature_through(&curvature, w->method.magnetic, layer.eps, wavenumber, d);
    nepers += wavenumber * layer.normal_index.y * d;
    point = landing(w, back, point + inside * next.distance);
    face = back;
    index = next.face;
    ray->route = touch(ray->route, index);
  }
}

// Moves a ray on to the wall that it hits, which uses up one of its interactions.
INLINE void arrive(const World* w, Ray* ray, Hit hit) {
  ray->start = landing(w, w->faces[hit.face], ray->start + ray->wave.axis.direction * hit.distance);
  ray->interactions_left--;
  ray->route = touch(ray->route, hit.face);
}

// Turns a ray that has arrived at a face into the transmitted one. Returns whether it gets out.
INLINE bool transmit(const World* w, Ray* ray, int face, int detail) {
  Ray passed = *ray;
  LayerStack stack;
  int outcome = walk_slab(w, &passed, face, ray->start, true, &stack, detail);
  if (outcome == SLAB_AT_CORNER) {
    // A copy of its own keeps the common case in registers.
    Ray bent = *ray;
    bool passes = through_corner(w, &bent, face, ray->start, detail);
    *ray = bent;
    return passes;
  }
  if (detail != DETAIL_ROUTE) {
    passed.wave.gain = times(passed.wave.gain, passive_transmission(stack, w->method.model));
  }
  *ray = passed;
  return outcome == SLAB_PASSED;
}

// Turns a ray that has arrived at a face into the reflected one.
INLINE void reflect(const World* w, Ray* ray, int face, int detail) {
  const Face entry = w->faces[face];
  const float cos_incidence = cosine_on(ray->wave.axis, entry);
  LayerStack stack = stack_in_air(cos_incidence);
  if (w->method.model == MODEL_SLAB) {
    // Echoes come from the layers straight behind the point, which a reversed ray finds too.
    Ray probe = *ray;
    walk_slab(w, &probe, face, ray->start, false, &stack, detail);
    ray->route = probe.route;
  } else if (detail != DETAIL_ROUTE) {
    Refraction layer =
        refraction(w->method.model, permittivity(w, entry.behind), 0.0f, cos_incidence);
    stack_cross(&stack, admittance(w->method.magnetic, layer.eps, layer.normal_index));
  }
  wave_mirror(&ray->wave, entry, stack.reflection, detail);
  ray->from = face;
}
