// A ray in three dimensions, and what sheets and clutter do to it. Twin of SpaceRay.java and
// Sampler.java.

// Its electric field is re + i im, whose square is the power that it carries.
typedef struct {
  float3 at, way, re, im;
  int storey;
  short interactions, turns;
  float radius, penumbra;
} SpaceRay;

// O'Neill's PCG (RXS-M-XS 32).
INLINE uint sampler_stepped(uint state) { return state * 747796405u + 0xac564b05u; }

INLINE uint sampler_output(uint state) {
  uint word = ((state >> ((state >> 28) + 4u)) ^ state) * 277803737u;
  return (word >> 22) ^ word;
}

INLINE uint sampler_for(uint seed, uint index) {
  return sampler_output(sampler_stepped(seed + sampler_output(sampler_stepped(index))));
}

// From 0 up to 1.
INLINE float next_random(uint* sampler) {
  *sampler = sampler_stepped(*sampler);
  return (sampler_output(*sampler) >> 8) * 0x1p-24f;
}

INLINE float3 cross3(float3 a, float3 b) { return a.yzx * b.zxy - a.zxy * b.yzx; }

INLINE float3 unit3(float3 v) { return v * (1.0f / sqrt(dot3(v, v))); }

// A unit vector at right angles to two others; any such if they are parallel.
INLINE float3 across(float3 way, float3 other) {
  float3 both = cross3(way, other);
  if (dot3(both, both) > 1e-8f) return unit3(both);
  return unit3(
      cross3(way, fabs(way.z) < 0.5f ? (float3)(0.0f, 0.0f, 1.0f) : (float3)(1.0f, 0.0f, 0.0f)));
}

INLINE float2 at_turns(float turns) { return propagator(TWO_PI, real(turns)); }

INLINE float3 towards(float rise, float turns) {
  float level = 1.0f - rise * rise;
  return (float3)(at_turns(turns) * sqrt(GREATER(level, 0.0f)), rise);
}

INLINE float power_of(const SpaceRay* ray) {
  return dot3(ray->re, ray->re) + dot3(ray->im, ray->im);
}

// The share of its power that counts some metres on.
INLINE float share_at(const SpaceRay* ray, float distance) {
  float radius = ray->radius + distance;
  return ray->penumbra == 0.0f ? 1.0f : radius / (radius + ray->penumbra);
}

INLINE void amplify(SpaceRay* ray, float factor) {
  ray->re *= factor;
  ray->im *= factor;
}

// A field at a sheet: its parts across the plane of incidence, and within it.
typedef struct {
  float3 across;
  Complex te, tm;
} Split;

INLINE Split split_at(const SpaceRay* ray, float3 normal) {
  float3 out = across(ray->way, normal), within = cross3(out, ray->way);
  Split split = {out, (Complex)(dot3(ray->re, out), dot3(ray->im, out)),
                 (Complex)(dot3(ray->re, within), dot3(ray->im, within))};
  return split;
}

// A response is three floats of the table: te, Re tm and Im tm. The reflected one comes first.
INLINE global const float* responses_at(global const Building* b, int build_up, float cosine) {
  return (global const float*)words_of(b, b->responses) +
         6 * (build_up * ANGLES + cell_index(cosine * ANGLES, ANGLES));
}

INLINE float branch_power(Split split, global const float* response) {
  return norm(split.te) * response[0] * response[0] +
         norm(split.tm) * norm((Complex)(response[1], response[2]));
}

// Gives a branch the field that a surface leaves it, one interaction later.
INLINE void respond(SpaceRay* branch, Split split, Complex of_te, Complex of_tm) {
  Complex te = times(split.te, of_te), tm = times(split.tm, of_tm);
  float3 within = cross3(split.across, branch->way);
  branch->re = split.across * te.x + within * tm.x;
  branch->im = split.across * te.y + within * tm.y;
  branch->interactions++;
}

// Where one branch starts after a stop, with its field as yet unchanged. Its storey may not exist.
INLINE SpaceRay beyond(global const Building* b, SpaceRay ray, Stop stop, bool passes) {
  const float margin = b->margin;
  // A reflected ray starts a little way back, where it is sure to be in the same room.
  float back = passes ? 0.0f : LESSER(margin, 0.5f * stop.distance);
  ray.at += ray.way * (stop.distance - back) + stop.normal * (passes ? -margin : margin);
  ray.way -= stop.normal * (passes ? 0.0f : 2.0f * dot3(ray.way, stop.normal));
  ray.turns += !passes;
  ray.radius += stop.distance;
  if (passes && stop.climb != 0) {
    ray.storey += stop.climb;
    ray.at.z = stop.climb > 0 ? margin : level_of(b, max(ray.storey, 0))->height - margin;
  }
  return ray;
}

// A ray of unit power that clutter sends off from some way along: any direction, any polarisation.
INLINE SpaceRay scattered(SpaceRay ray, float distance, uint* sampler) {
  ray.at += ray.way * distance;
  float rise = 2.0f * next_random(sampler) - 1.0f;
  ray.way = towards(rise, next_random(sampler));
  float3 out = across(ray.way, (float3)(0.0f, 0.0f, 1.0f));
  float2 turn = at_turns(next_random(sampler));
  ray.re = out * turn.x + cross3(out, ray.way) * turn.y;
  ray.im = (float3)(0.0f);
  ray.interactions++;
  ray.turns += DIFFUSE_TURNS;
  ray.radius = ray.penumbra = 0.0f;
  return ray;
}
