// Tiled accumulation, stage 3: describes each run as one beam, from five of its rays traced again.
// Twin of BeamFit.java, which defines and explains the tolerances.

#define SAMPLES 5

// BeamFitter.java reads these.
#define VERDICT_MISSES 0
#define VERDICT_FITS 1
#define VERDICT_LOOP_CUT 2

typedef struct {
  ulong route;
  int first_ray, rays;
} Run;

// One ray's last segment on a path.
typedef struct {
  Ray ray;
  Hit hit;
} Sample;

// What the beam's polynomials must give at one point of a ray.
typedef struct {
  float t, radius;
  Complex gain, spread;
} Node;

// Returns false where the ray does not follow the path.
INLINE bool follow(const World* w, global const Launch* launch, ulong path, int detail,
                   Sample* sample) {
  Ray* ray = &sample->ray;
  *ray = launched(launch);
  for (int step = 0;; step++) {
    sample->hit = first_hit(w, ray->start, ray->wave.axis.direction, ray->zone);
    if (step == path_depth(path)) return true;
    if (sample->hit.face < 0) return false;
    arrive(w, ray, sample->hit);
    if (!leave_wall(w, ray, path_transmits(path, step), detail)) return false;
  }
}

// At a share of the segment's length.
static Node node_at(const Beam* beam, const Sample* sample, float share, float wavenumber) {
  const Wavefront* wave = &sample->ray.wave;
  float start = along_axis(wave, sample->ray.start);
  float wavelength = TWO_PI / wavenumber;
  float length = sample->hit.face >= 0
                     ? sample->hit.distance
                     : ESCAPE_FACTOR * fabs(wave->length + start) + ESCAPE_WAVELENGTHS * wavelength;
  float along = start + share * GREATER(length, wavelength);
  float2 offset = wave->axis.origin - beam->source + wave->axis.direction * along;
  Node node;
  node.radius = sqrt(norm(offset));
  node.t = cross2(beam->axis, offset) / node.radius;
  node.gain = times(wave->gain, propagator(wavenumber, real(along - node.radius)));
  float nearer = along - node.radius + wave->source_distance - beam->source_distance;
  node.spread = wave->spread + real(nearer + wave->correction);
  return node;
}

// The coefficients of the parabola through (0, middle), (ta, a) and (tb, b), or of the line through
// the last two.
INLINE void interpolate(float ta, Complex a, Complex middle, float tb, Complex b, bool quadratic,
                        Complex* c) {
  c[1] = (b - a) / (tb - ta);
  c[0] = a - c[1] * ta;
  c[2] = ZERO;
  if (quadratic) {
    c[2] = (middle - c[0]) / (ta * tb);
    c[1] -= c[2] * (ta + tb);
    c[0] = middle;
  }
}

static void fit(Beam* beam, const Sample* first, const Sample* last, int rays, float wavenumber) {
  Node a = node_at(beam, first, FIT_SHARE, wavenumber),
       b = node_at(beam, last, FIT_SHARE, wavenumber);
  if (fabs(b.t - a.t) < LINEAR_FROM_RADIANS) return;
  bool quadratic = rays > 2 && fabs(b.t - a.t) > QUADRATIC_FROM_RADIANS && a.t * b.t < 0.0f;
  Complex c[3];
  interpolate(a.t, a.gain, beam->gain[0], b.t, b.gain, quadratic, beam->gain);
  beam->spread[1] = (b.spread - a.spread) / (b.t - a.t);
  interpolate(a.t, real(first->ray.wave.detune), real(beam->detune[0]), b.t,
              real(last->ray.wave.detune), quadratic, c);
  for (int i = 0; i < 3; i++) beam->detune[i] = c[i].x;
}

static bool fits(const Beam* beam, const Sample* sample, float share, float wavenumber) {
  Node node = node_at(beam, sample, share, wavenumber);
  Complex gain = (beam->gain[2] * node.t + beam->gain[1]) * node.t + beam->gain[0];
  Complex spread = beam->spread[1] * node.t + beam->spread[0];
  float whole = node.radius + beam->source_distance;
  // To first order in the errors of the spreading length and of the transition's argument.
  Complex miss = gain - node.gain - times(gain, spread - node.spread) * (0.5f / whole);
  float detune = (beam->detune[2] * node.t + beam->detune[1]) * node.t + beam->detune[0];
  float scale = sqrt(2.0f * wavenumber * beam->source_distance * node.radius / whole);
  float xi_miss = scale * fabs(detune - sample->ray.wave.detune) / (1.0f + scale * fabs(detune));
  // No fit can be asked to beat the rounding of the phase itself.
  float tolerance = FIT_TOLERANCE + PHASE_ROUNDING * wavenumber * node.radius;
  float size = sqrt(norm(node.gain)) + NULL_SHARE * sqrt(norm(beam->gain[0])) + NEGLIGIBLE_GAIN;
  return sqrt(norm(miss)) <= tolerance * size && xi_miss <= tolerance;
}

// A miss counts by its share of the local field, so a faint beam may be interpolated more coarsely.
// The miss falls as the square of the distance from the source.
INLINE float nearness_of(const World* w, const Sample* a, const Sample* b) {
  if (!prunes(w)) return 1.0f;
  float one = prominence(w, &a->ray, a->hit, INFINITY);
  float other = prominence(w, &b->ray, b->hit, INFINITY);
  float share_of_field = sqrt(GREATER(one, other) * w->method->prune_share);
  return sqrt(clamp(share_of_field / FULL_CARE_SHARE, 1.0f / MOST_COARSENING, 1.0f));
}

// Run n becomes beams[first_slot + n], and verdicts[n] says whether that beam is good.
kernel void fit_beams(int first, int count, global const int* geometry, global const int* method,
                      global const Launch* launches, global const Run* runs, int first_slot,
                      global Beam* beams, global int* verdicts) {
  if (get_global_id(0) >= count) return;
  int index = first + get_global_id(0);
  World w = world_of(geometry, method);
  const float wavenumber = w.method->wavenumber;
  Run run = runs[index];
  // The first and the last ray, then the middle and the quarters of a wide run.
  int last = run.rays - 1;
  int offsets[SAMPLES] = {0, last, last / 2, last / 4, last - last / 4};
  float2 first_axis = launches[run.first_ray].axis, last_axis = launches[run.first_ray + last].axis;
  bool wide = fabs(cross2(first_axis, last_axis)) > QUARTERS_FROM_RADIANS;
  int used = run.rays > 4 && wide ? SAMPLES : min(run.rays, 3);
  Sample samples[SAMPLES];
  bool good = true;
  for (int i = 0; i < used; i++) {
    good &= follow(&w, launches + run.first_ray + offsets[i], run.route,
                   i < 2 ? DETAIL_TUBE : DETAIL_AXIS, samples + i);
    good &=
        samples[i].ray.route == samples[0].ray.route && samples[i].hit.face == samples[0].hit.face;
  }
  const Sample* a = samples;
  const Sample* b = samples + min(used - 1, 1);
  Beam beam;
  set_wave(&beam, &samples[used > 2 ? 2 : 0].ray, wavenumber);
  // Each reflection reverses the order of the rays, and the sign of this.
  bool reversed = a->ray.wave.detune_slope * launches[run.first_ray].detune_slope < 0.0f;
  set_sides(&beam, &w, (reversed ? b : a)->ray.wave.right, (reversed ? a : b)->ray.wave.left,
            a->ray.from, a->hit.face);
  beam.nearness = nearness_of(&w, a, b);
  if (good && used > 1) {
    fit(&beam, a, b, run.rays, wavenumber);
    float step = fabs(cross2(a->ray.wave.axis.direction, b->ray.wave.axis.direction)) / last;
    good = beam.source_distance > 0.0f ||
           norm(beam.gain[1] * step) <= STEP_TOLERANCE * STEP_TOLERANCE * norm(beam.gain[0]);
    for (int i = 0; i < used; i++) {
      good = good && fits(&beam, samples + i, NEAR_SHARE, wavenumber) &&
             fits(&beam, samples + i, END_SHARE, wavenumber);
    }
  }
  beams[first_slot + index] = beam;
  verdicts[index] = loops_were_cut(count) ? VERDICT_LOOP_CUT : good ? VERDICT_FITS : VERDICT_MISSES;
}
