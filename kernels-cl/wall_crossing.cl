// Splits a ray at a wall into a reflected and a transmitted one. Twin of WallCrossing.java.

INLINE void leave_by(Ray* ray, int face, int zone, float2 point) {
  ray->start = point;
  ray->from = face ^ 1;
  ray->zone = zone;
}

// Fresnel's r, for a wave whose wavenumber along the face is `along_face` times that of air.
INLINE Complex fresnel(const World* w, Complex here, Complex there, float along_face) {
  Complex a = admittance(w->method->magnetic, here, root(here - real(along_face * along_face)));
  Complex b = admittance(w->method->magnetic, there, root(there - real(along_face * along_face)));
  return norm(a + b) == 0.0f ? ZERO : over(a - b, a + b);
}

// The passage where faces are not parallel. Returns whether the ray gets out.
INLINE bool through_corner(const World* w, Ray* ray, int detail) {
  int index = ray->from;
  float2 point = ray->start;
  Wavefront* wave = &ray->wave;
  float nepers = 0.0f;
  for (int step = 0; step < MAX_FACES; step++) {
    Face face = faces(w)[index];
    Complex here = permittivity(w, face.region), there = permittivity(w, face.behind);
    Complex index_here = root(here), index_there = root(there);
    float ratio = index_here.x / index_there.x;
    float sine = sine_on(wave->axis, face);
    bool passes = fabs(ratio * sine) < 1.0f;
    Complex r = ZERO;
    if (detail != DETAIL_ROUTE) {
      wave_advance(wave, face, index_here, w->method->wavenumber);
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
    nepers += w->method->wavenumber * (passes ? index_there : index_here).y * next.distance;
    if (nepers > OPAQUE_NEPERS) break;
    index = next.face;
    point = landing(w, faces(w)[index], point + wave->axis.direction * next.distance);
  }
  return false;
}

// The cosine of incidence on the slab that stands for a passage with a chord of some metres.
INLINE float slab_cosine(Line line, Face entry, Face exit, float chord) {
  float in = cosine_on(line, entry), out = cosine_on(line, exit);
  float width = in > out ? face_length(entry) : face_length(exit);
  return GREATER(LESSER(in, out), LESSER(GREATER(in, out), width / chord));
}

// Where only power counts: the slab that stands for the layers along a ray's own line. Twin of
// StraightPassage.java.
INLINE Slab straight_passage(const World* w, const Ray* ray, Layer* layers) {
  const float2 direction = ray->wave.axis.direction;
  Slab slab = bare_face(w, ray);
  float chord = 0.0f;
  for (int region; !is_air(region = faces(w)[slab.last_face].behind);) {
    if (slab.count == MAX_FACES - 1) return slab;
    Hit next = first_hit(w, slab.exit, direction, region);
    if (next.face < 0) return slab;
    layers[slab.count++] = (Layer){region, next.distance};
    chord += next.distance;
    slab.exit = landing(w, faces(w)[next.face], slab.exit + direction * next.distance);
    slab.last_face = next.face;
    slab.route = touch(slab.route, next.face);
  }
  slab.cos_incidence =
      slab_cosine(ray->wave.axis, faces(w)[ray->from], faces(w)[slab.last_face], chord);
  slab.sin_incidence = sqrt(GREATER(1.0f - slab.cos_incidence * slab.cos_incidence, 0.0f));
  float nepers = 0.0f;
  for (int i = 0; i < slab.count; i++) {
    layers[i].thickness *= slab.cos_incidence;
    nepers += w->method->wavenumber * layers[i].thickness *
              refraction_in(w, slab, layers[i].region).normal_index.y;
  }
  slab.outcome = nepers > OPAQUE_NEPERS ? SLAB_OPAQUE : SLAB_PASSED;
  return slab;
}

// Moves a ray on to the face that it hits, which uses up one of its interactions.
INLINE void arrive(const World* w, Ray* ray, Hit hit) {
  ray->start = landing(w, faces(w)[hit.face], ray->start + ray->wave.axis.direction * hit.distance);
  ray->from = hit.face;
  ray->interactions_left--;
  ray->route = touch(ray->route, hit.face);
}

// Returns whether the ray gets out.
INLINE bool transmit(const World* w, Ray* ray, Layer* layers, int detail) {
  const bool refracts = !sums_power(w);
  Slab slab = refracts ? walk_slab(w, ray, true, layers) : straight_passage(w, ray, layers);
  if (slab.outcome == SLAB_AT_CORNER) return through_corner(w, ray, detail);
  if (slab.outcome == SLAB_OPAQUE) return false;
  const Face entry = faces(w)[ray->from];
  ray->route = slab.route;
  leave_by(ray, slab.last_face, faces(w)[slab.last_face].behind, slab.exit);
  if (detail == DETAIL_ROUTE) return true;

  Wavefront* wave = &ray->wave;
  LayerStack stack = stack_of(w, slab, layers, entry, refracts, wave);
  const int model = model_of(w, entry.behind);
  wave->gain = times(wave->gain, passive_transmission(stack, model));
  if (!refracts) return true;
  if (detail == DETAIL_TUBE) {
    wave->right = line_through(w, wave->right, entry, slab, layers);
    wave->left = line_through(w, wave->left, entry, slab, layers);
  }
  if (model == MODEL_SLAB && detail >= DETAIL_AXIS && wave->source_distance == 0.0f) {
    wave_correct(wave, curvature_spreading(w, slab, layers));
  }
  return true;
}

INLINE void reflect(const World* w, Ray* ray, Layer* layers, int detail) {
  // A slab's echoes come from the layers straight behind the point, which a reversed ray finds too.
  const bool echoes = model_of(w, faces(w)[ray->from].behind) == MODEL_SLAB;
  Slab slab = echoes ? walk_slab(w, ray, false, layers) : bare_face(w, ray);
  const Face entry = faces(w)[ray->from];
  ray->route = slab.route;
  Complex reflection = ZERO;
  if (detail != DETAIL_ROUTE)
    reflection = stack_of(w, slab, layers, entry, false, &ray->wave).reflection;
  wave_mirror(&ray->wave, entry, reflection, detail);
}

// Turns a ray that has arrived at a face into the transmitted or the reflected one. Returns false
// where the wall swallows it.
INLINE bool leave_wall(const World* w, Ray* ray, bool transmits, int detail) {
  Layer layers[MAX_FACES - 1];
  if (transmits) return transmit(w, ray, layers, detail);
  reflect(w, ray, layers, detail);
  return true;
}
