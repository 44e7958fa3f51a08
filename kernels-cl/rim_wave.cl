// The wave that a rim sends into its shadow. Twin of RimWave.java, which explains the terms. A rim
// is volatile so that a GPU's compiler does not hold all of it in registers.

// A pattern, or a face's echo: for the electric field across the edge, and for that along it.
typedef struct {
  Complex hard, soft;
} Pattern;

// The radians from the lit face to the source, sin beta, and the metres s' from the source.
typedef struct {
  float from, sine, distance;
} RimWave;

// For values that must not wait in registers between uses.
INLINE volatile global const Building* afresh(global const Building* b) { return b; }

INLINE float2 at_angle(float radians) { return propagator(1.0f, real(radians)); }

INLINE float sine_of(float radians) { return at_angle(radians).y; }

// Of a unit vector above the x axis, by Newton's method; negative below it. The constants of atan2
// would take ten of a GPU's registers.
INLINE float angle_of(float2 unit) {
  float radians = M_PI_2_F * (1.0f - unit.x / (fabs(unit.x) + fabs(unit.y)));
#pragma unroll 1
  for (int step = 0; step < 2; step++) radians += cross2(at_angle(radians), unit);
  return unit.y > 0.0f ? radians : -1.0f;
}

INLINE float2 across_rim(volatile global const Rim* rim, float3 vector) {
  return (float2)(dot3(vector, vector_of(rim->inward)), dot3(vector, vector_of(rim->normal)));
}

INLINE float3 rim_vector(volatile global const Rim* rim, float2 across) {
  return vector_of(rim->inward) * across.x + vector_of(rim->normal) * across.y;
}

// A point in air from which a ray can start that has gone round to some angle.
INLINE float2 rim_start(volatile global const Rim* rim, float radians) {
  bool is_round = rim->radius > 0.0f, is_beyond = radians > rim->angle;
  float2 outward = -left_of(at_angle(is_round ? radians : is_beyond ? rim->reach : rim->angle));
  return (is_round || is_beyond ? rim->pivot : ZERO) + at_angle(radians) * (2.0f * SKIN_METRES) +
         outward * (rim->radius + SKIN_METRES);
}

INLINE float2 passed(global const Building* b, int build_up, float cosine) {
  if (build_up == NOTHING) return (float2)(1.0f);
  global const float* own = responses_at(b, build_up, cosine) + 3;
  return (float2)(sqrt(norm((Complex)(own[1], own[2]))), own[0]);
}

INLINE Pattern echo(global const Building* b, int build_up, float cosine) {
  if (build_up == NOTHING) return (Pattern){ZERO, ZERO};
  global const float* own = responses_at(b, build_up, cosine);
  return (Pattern){(Complex)(-own[1], -own[2]), real(-own[0])};
}

INLINE float2 step_at(global const Building* b, volatile global const Rim* rim, float cosine) {
  return passed(b, rim->beyond, cosine) - passed(b, rim->build_up, cosine);
}

INLINE float blend(float soft, float hard, Pattern own) {
  return soft + (hard - soft) * GREATER(own.hard.x, 0.0f);
}

INLINE float fresnel_angle(float phase) { return 1.0f / sqrt(TWO_PI * GREATER(phase, 1e-6f)); }

INLINE Pattern wedge(global const Building* b, volatile global const Rim* rim, RimWave wave,
                     float depth) {
  float wavenumber = afresh(b)->wavenumber * wave.sine, radians = wave.from + M_PI_F + depth;
  float clear = rim->angle - radians;
  float dark = fmax(clear, fmin(fresnel_angle(wavenumber * rim->width), rim->reach - radians));
  float lit = fmax(wave.from, fmin(fresnel_angle(wavenumber * rim->face), M_PI_F - depth - dark));
  float per_n = M_PI_F / (M_PI_F + depth + lit + dark), halfway = 0.5f * depth;
  float common = sine_of(halfway) * sine_of((depth + lit + dark) * per_n) * per_n;
  float direct = common / (sine_of(halfway * per_n) * sine_of((halfway + lit + dark) * per_n));
  float mirrored = common / (sine_of((halfway + lit) * per_n) * sine_of((halfway + dark) * per_n));
  float cosine = wave.sine * sine_of(LESSER(lit, dark));
  float2 step = step_at(b, rim, cosine);
  Pattern own = echo(b, rim->build_up, cosine), other = echo(b, rim->beyond, cosine);
  float across = wavenumber * rim->width, turn = LESSER(clear, 0.0f) * (depth + clear) / depth;
  float bulk = across * turn * turn, soft = 1.0f / (1.0f + bulk);
  float hard =
      clear < 0.0f ? 1.0f / sqrt(1.0f + 3.0f * across / (across + M_PI_F) + TWO_PI * bulk) : 1.0f;
  return (Pattern){
      ((own.hard - other.hard) * mirrored + real(step.x * direct)) *
          (step.x > 0.0f ? blend(soft, hard, own) : 0.0f),
      ((own.soft - other.soft) * mirrored + real(step.y * direct)) * (step.y > 0.0f ? soft : 0.0f)};
}

INLINE Pattern creeping(global const Building* b, volatile global const Rim* rim, RimWave wave,
                        float depth) {
  float size = exp(log(0.5f * afresh(b)->wavenumber * wave.sine * rim->radius) / 3.0f);
  float fock = size * sqrt(depth * depth + 4.0f / (M_PI_F * afresh(b)->wavenumber * wave.distance));
  float soft = (1.0f + 1.3f * fock) * exp(-2.025f * fock);
  float hard = (1.0f + 2.7f * fock) * exp(-0.882f * fock);
  float cosine = wave.sine / GREATER(size, 1.0f);
  float2 step = step_at(b, rim, cosine) * (2.0f * sine_of(0.5f * depth) / depth);
  return (Pattern){real(step.x * blend(soft, hard, echo(b, rim->build_up, cosine))),
                   real(step.y * soft)};
}

INLINE bool is_on_face(volatile global const Rim* rim, float2 place, float2 normal, float margin) {
  float2 outward = place - rim->pivot;
  return place.x > 0.0f &&
         (rim->radius > 0.0f ? norm(place) < 2.0f * rim->radius * rim->face &&
                                   fabs(sqrt(norm(outward)) - rim->radius) < ROUNDNESS_METRES &&
                                   dot2(outward, normal) > 0.0f
                             : place.x < LESSER(rim->face, CATCHING_METRES) &&
                                   fabs(place.y) < 2.0f * margin && normal.y > 0.999f);
}

// Whether no wall stands on the way from a place on the face, some metres in, round the rim to
// where a ray starts that has gone round to some angle.
INLINE bool is_open(global const Building* b, volatile global const Rim* rim, int storey,
                    float along, float metres, float radians) {
  int legs = rim->axis.z != 0.0f ? 0 : rim->beyond != NOTHING ? 1 : 2;
  float2 from = (float2)(metres, SKIN_METRES), to = (float2)(-CLEARANCE_METRES, SKIN_METRES);
#pragma unroll 1
  for (int leg = 0; leg < legs; leg++) {
    float3 start = vector_of(rim->origin) + vector_of(rim->axis) * along + rim_vector(rim, from);
    if (sight(b, storey, start, rim_vector(rim, to - from)) == 0.0f) return false;
    from = to;
    to.y = -CLEARANCE_METRES - (radians > rim->angle ? rim->width : 0.0f);
  }
  return true;
}

// Sets *bent to the ray that stands for all that a rim diffracts of one which has struck the face
// beside it, and is now there. Returns false where the rim does not catch it.
INLINE bool caught(global const Building* b, volatile global const Rim* rim, const SpaceRay* ray,
                   float3 normal, uint* sampler, SpaceRay* bent) {
  const float3 axis = vector_of(rim->axis);
  float3 offset = ray->at - vector_of(rim->origin);
  float2 place = across_rim(rim, offset);
  float along = dot3(offset, axis), catching = LESSER(rim->face, CATCHING_METRES);
  if (along < 0.0f || along >= rim->length ||
      !is_on_face(rim, place, across_rim(rim, normal), afresh(b)->margin))
    return false;
  float radius = ray->radius;
  float2 back = place - across_rim(rim, ray->way) * radius;
  float ahead = dot3(ray->way, axis) * radius, level = sqrt(norm(back));
  bool is_round = rim->radius > 0.0f;
  if (is_round && cross2(place, back) >= catching * level) return false;
  float distance = sqrt(level * level + ahead * ahead);
  RimWave wave = {angle_of(back / level), level / distance, distance};
  if (!(wave.from > 0.0f && wave.from < rim->angle - M_PI_F - LEAST_DEPTH)) return false;
  float cosine = is_round ? wave.sine : -dot3(ray->way, normal);
  float area = catching * GREATER(cosine, LEAST_COSINE) * (distance * distance) / (radius * radius);
  float flux = share_at(ray, 0.0f) / area;

  float wavenumber = afresh(b)->wavenumber * wave.sine * wave.sine;
  float narrowest = sqrt(2.0f / (M_PI_F * wavenumber * distance));
  float spread = log(1.0f + (rim->reach - M_PI_F - wave.from) / narrowest);
  float depth = narrowest * (exp(next_random(sampler) * spread) - 1.0f);
  depth = GREATER(depth, LEAST_DEPTH);
  float radians = wave.from + M_PI_F + depth;
  if (!is_open(b, rim, ray->storey, along, place.x, radians)) return false;
  float detune = sine_of(0.5f * depth);
  float penumbra = 1.0f / (1.0f / distance + TWO_PI * wavenumber * detune * detune);
  float factor = wave.sine * sqrt(0.25f * flux * penumbra * (depth + narrowest) * spread);
  Pattern pattern = is_round ? creeping(b, rim, wave, depth) : wedge(b, rim, wave, depth);

  *bent = *ray;
  bent->way = rim_vector(rim, at_angle(radians) * wave.sine) + axis * (ahead / distance);
  bent->at = vector_of(rim->origin) + axis * along + rim_vector(rim, rim_start(rim, radians));
  float ceiling = level_of(b, ray->storey)->height;
  if (bent->at.z < 0.0f) {
    bent->at.z += level_of(b, max(--bent->storey, 0))->height;
  } else if (bent->at.z > ceiling) {
    bent->at.z -= ceiling;
    bent->storey++;
  }
  bent->turns++;
  bent->radius = 0.0f;
  bent->penumbra = penumbra;
  Split split = split_at(ray, axis);
  split.across = across(bent->way, axis);
  respond(bent, split, pattern.hard * factor, pattern.soft * factor);
  return true;
}
