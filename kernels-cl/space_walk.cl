// Received power in a building: one ray a work-item, adding its power times its length into integer
// sums. Twin of SpaceWalk.java, SampleBatch.java and Emitter.java, which explain the terms.

typedef struct {
  float2 corner;
  float side;
  int columns, rows;
} Lattice;

// OpenClSpaceEngine.java writes this layout. The thresholds of the cells follow it.
typedef struct {
  Triple source, ahead, top, field;
  Lattice pixels, cells;
  int storey;
  int pattern;  // its place among the patterns, or -1 for an isotropic antenna
  int crossed;
  int first_storey, storeys;
  float height, low, high;
  int rows, columns;
  int seed, room, max_interactions, exact_turns;
} SampleBatch;

// What the host reads back, from each of TALLIES places.
typedef struct {
  ulong segments, lost, loops_cut;
} WalkTotals;

// The branches that wait are in the caller's array of MOST_ROOM. Two more places hold the ray that
// has just struck a surface, and that surface's normal as a `way`. Its rims are tried once the
// segment is done, so that a GPU's registers need not hold both.
typedef struct {
  uint sampler;
  int waiting, segments;
  int rim, rims_end;  // those still to be tried
} Walk;

INLINE int nearest_of(global const Lattice* lattice, float2 place) {
  return cell_index(place.y, lattice->rows) * lattice->columns +
         cell_index(place.x, lattice->columns);
}

INLINE float pattern_gain(global const SampleBatch* v, global const float* patterns, float3 way) {
  if (v->pattern < 0) return 1.0f;
  float3 ahead = vector_of(v->ahead), top = vector_of(v->top);
  float down = DEGREES * acospi(clamp(dot3(way, top), -1.0f, 1.0f));
  float round = DEGREES * (atan2pi(dot3(way, cross3(ahead, top)), dot3(way, ahead)) + 1.0f);
  int row = cell_index(down, DEGREES), column = cell_index(round, 2 * DEGREES);
  global const float* upper =
      patterns + (v->pattern * (DEGREES + 1) + row) * (2 * DEGREES + 1) + column;
  global const float* lower = upper + 2 * DEGREES + 1;
  return mix(mix(upper[0], upper[1], round - column), mix(lower[0], lower[1], round - column),
             down - row);
}

// `index` counts within one half of the batch.
INLINE SpaceRay launched(global const SampleBatch* v, global const float* patterns, int index,
                         uint* sampler) {
  int tile = index / (TILE_SIDE * TILE_SIDE);
  int row = tile / v->columns * TILE_SIDE + index / TILE_SIDE % TILE_SIDE;
  int column = tile % v->columns * TILE_SIDE + index % TILE_SIDE;
  float u = 2.0f * (row + next_random(sampler)) / (v->rows * TILE_SIDE) - 1.0f;
  float turns = (column + next_random(sampler)) / (v->columns * TILE_SIDE);
  float3 way = towards(u * (FLATTENING + (1.0f - FLATTENING) * u * u), turns);
  float power = pattern_gain(v, patterns, way) * (FLATTENING + 3.0f * (1.0f - FLATTENING) * u * u);
  float3 out = across(way, vector_of(v->field));
  SpaceRay ray = {vector_of(v->source),
                  way,
                  (v->crossed ? out : cross3(out, way)) * sqrt(power),
                  (float3)(0.0f),
                  v->storey,
                  0,
                  0,
                  0.0f,
                  0.0f};
  return ray;
}

// The power with which a branch goes on: its own, its threshold, or 0 if it loses at Russian
// roulette.
INLINE float kept_power(global const SampleBatch* v, const SpaceRay* branch, float power,
                        Walk* walk) {
  int storey = branch->storey - v->first_storey;
  if ((uint)storey >= (uint)v->storeys) return 0.0f;
  int cell = nearest_of(&v->cells, (branch->at.xy - v->cells.corner) / v->cells.side);
  float threshold =
      ((global const float*)(v + 1))[storey * v->cells.rows * v->cells.columns + cell];
  float kept = GREATER(power, threshold);
  return next_random(&walk->sampler) * kept < power ? kept : 0.0f;
}

// Puts a branch of some power on the stack. Where that is full, it shares the top place.
INLINE void push(global const SampleBatch* v, SpaceRay branch, float power, Walk* walk,
                 SpaceRay* stack) {
  if (walk->waiting < (walk->segments < SPLITTING_SEGMENTS ? v->room : 1)) {
    stack[walk->waiting++] = branch;
    return;
  }
  SpaceRay* top = &stack[walk->waiting - 1];
  float own = sqrt(power), other = sqrt(power_of(top));
  bool wins = next_random(&walk->sampler) * (own + other) < own;
  if (wins) *top = branch;
  amplify(top, sqrt((own + other) / (wins ? own : other)));
}

INLINE void offer(global const SampleBatch* v, SpaceRay branch, float power, Walk* walk,
                  SpaceRay* stack) {
  float kept = kept_power(v, &branch, power, walk);
  if (kept == 0.0f) return;
  amplify(&branch, sqrt(kept / power_of(&branch)));
  push(v, branch, kept, walk, stack);
}

// Whether the host does not add a ray exactly.
INLINE bool is_counted(global const SampleBatch* v, const SpaceRay* ray) {
  return ray->interactions > v->exact_turns || (ray->interactions > 0 && ray->penumbra == 0.0f) ||
         ray->storey != v->storey;
}

// Over a span, at even steps of at most a pixel from a random start.
INLINE void deposit(global const SampleBatch* v, const SpaceRay* ray, float2 span, float extinction,
                    uint* sampler, global uint* sums) {
  const Lattice pixels = v->pixels;
  float2 way = ray->way.xy / pixels.side;
  int steps = 1 + (int)((span.y - span.x) * sqrt(norm(way)));
  float step = (span.y - span.x) / steps;
  float chance = next_random(sampler);
  float first = span.x + chance * step;
  float units = power_of(ray) * step * UNITS, fading = 1.0f;
  if (extinction > 0.0f) {
    units *= exp(-extinction * first);
    fading = exp(-extinction * step);
  }
  float2 start = (ray->at.xy - pixels.corner) / pixels.side + way * first;
  sums += 2 * (size_t)(ray->storey - v->first_storey) * pixels.rows * pixels.columns;
  for (int i = 0; i < steps; i++, units *= fading) {
    float2 place = start + way * (i * step);
    int pixel =
        cell_index(place.y, pixels.rows) * pixels.columns + cell_index(place.x, pixels.columns);
    add_long(sums + 2 * pixel, (long)(units * share_at(ray, first + i * step) + chance));
  }
}

INLINE void branch_at_sheet(global const Building* b, global const SampleBatch* v, SpaceRay ray,
                            Stop stop, float left, Walk* walk, SpaceRay* stack) {
  Split split = split_at(&ray, stop.normal);
  global const float* responses = responses_at(b, stop.build_up, -dot3(ray.way, stop.normal));
  float reflected = left * branch_power(split, responses),
        passed = left * branch_power(split, responses + 3);
#pragma unroll
  for (int turn = 0; turn < 2; turn++) {
    // The stronger waits, so that the shorter tree is finished first and the stack stays low.
    bool passes = (passed > reflected) == (turn == 0);
    float power = passes ? passed : reflected;
    SpaceRay branch = beyond(b, ray, stop, passes);
    float kept = kept_power(v, &branch, power, walk);
    if (kept > 0.0f) {
      global const float* own = responses + 3 * passes;
      float factor = sqrt(left * kept / power);
      respond(&branch, split, real(own[0] * factor), (Complex)(own[1], own[2]) * factor);
      push(v, branch, kept, walk, stack);
    }
  }
}

// Notes where a ray has struck a surface, if any rim is near.
INLINE void strike(global const Building* b, const SpaceRay* ray, Stop stop, float left, Walk* walk,
                   SpaceRay* stack) {
  float3 hit = ray->at + ray->way * stop.distance;
  global const int* list = rims_near(b, level_of(b, ray->storey), hit.xy, stop.normal.z != 0.0f);
  walk->rim = list[0];
  walk->rims_end = list[1];
  if (list[0] == list[1]) return;
  SpaceRay* struck = stack + MOST_ROOM;
  *struck = *ray;
  amplify(struck, sqrt(left));
  struck->at = hit;
  struck->radius += stop.distance;
  struck[1].way = stop.normal;
}

INLINE void diffract(global const Building* b, global const SampleBatch* v, Walk* walk,
                     SpaceRay* stack) {
  global const Rim* rim = (global const Rim*)words_of(b, *words_of(b, walk->rim++));
  SpaceRay bent;
  if (caught(b, rim, stack + MOST_ROOM, stack[MOST_ROOM + 1].way, &walk->sampler, &bent)) {
    offer(v, bent, power_of(&bent), walk, stack);
  }
}

// Takes the top branch to its next stop.
INLINE void follow(global const Building* b, global const SampleBatch* v, Walk* walk,
                   SpaceRay* stack, global uint* sums) {
  const SpaceRay ray = stack[--walk->waiting];
  float3 per = inverse3(ray.way);
  float2 size = (float2)(v->pixels.columns, v->pixels.rows) * v->pixels.side;
  float2 on_map = span_within(v->pixels.corner, v->pixels.corner + size, ray.at, per);
  Stop stop = next_stop(b, ray.storey, ray.at, ray.way, per, on_map);
  global const Storey* level = level_of(b, ray.storey);
  float extinction = stop.in_clutter ? level->extinction : 0.0f;

  float2 span = meet(meet(span_between(v->low, v->high, ray.at.z, per.z), on_map),
                     (float2)(0.0f, stop.distance));
  if (span.y > span.x && is_counted(v, &ray)) {
    deposit(v, &ray, span, extinction, &walk->sampler, sums);
  }
  bool may_interact = ray.interactions < v->max_interactions;
  float left = extinction > 0.0f ? exp(-extinction * stop.distance) : 1.0f;
  if (stop.build_up == NOTHING) {
    if (!stop.is_last) offer(v, beyond(b, ray, stop, true), left * power_of(&ray), walk, stack);
  } else if (may_interact) {
    if (ray.turns < DIFFUSE_TURNS) strike(b, &ray, stop, left, walk, stack);
    branch_at_sheet(b, v, ray, stop, left, walk, stack);
  }
  if (extinction > 0.0f && level->scattering > 0.0f && may_interact) {
    // One ray stands for all that the segment scatters, from a point drawn as the losses fall.
    float distance = -log(1.0f - next_random(&walk->sampler) * (1.0f - left)) / extinction;
    distance = LESSER(distance, stop.distance);
    float power =
        power_of(&ray) * share_at(&ray, distance) * (1.0f - left) * level->scattering / extinction;
    offer(v, scattered(ray, distance, &walk->sampler), power, walk, stack);
  }
}

// A launch serves several transmitters, each in a layer of its own: its second index.
INLINE global const SampleBatch* own_batch(global const int* batches, int batch_words) {
  return (global const SampleBatch*)(batches + get_group_id(1) * batch_words);
}

// The sums are 64-bit: by layer, then by half of the batch, then by storey, then by pixel.
kernel void trace_space(int first, int count, global const Building* b, global const int* batches,
                        int batch_words, global const float* patterns, global uint* sums,
                        int sum_words, global WalkTotals* outcomes) {
  if (get_global_id(0) >= count) return;
  global const SampleBatch* v = own_batch(batches, batch_words);
  int index = first + get_global_id(0);
  int rays_a_half = v->rows * v->columns * TILE_SIDE * TILE_SIDE;
  if (index >= 2 * rays_a_half) return;
  sums += get_group_id(1) * sum_words;
  if (index >= rays_a_half) sums += 2 * (size_t)v->storeys * v->pixels.rows * v->pixels.columns;
  SpaceRay stack[MOST_ROOM + 2];
  Walk walk = {sampler_for(v->seed, index), 0, 0, 0, 0};
  SpaceRay ray = launched(v, patterns, index % rays_a_half, &walk.sampler);
  offer(v, ray, power_of(&ray), &walk, stack);
  while (walk.waiting > 0 && walk.segments < MOST_SEGMENTS) {
    walk.segments++;
    follow(b, v, &walk, stack, sums);
    while (walk.rim < walk.rims_end) diffract(b, v, &walk, stack);
  }
  // A tile's rays often run on one core, which then keeps their counter to itself.
  global WalkTotals* outcome =
      outcomes + get_group_id(1) * TALLIES + index / (TILE_SIDE * TILE_SIDE) % TALLIES;
  add_long((global uint*)&outcome->segments, walk.segments);
  for (int i = 0; i < walk.waiting; i++)
    add_long((global uint*)&outcome->lost, (long)(power_of(stack + i) * UNITS));
  if (loops_were_cut(count)) add_long((global uint*)&outcome->loops_cut, 1);
}

// One pixel a work-item: the share of the source's peak power that comes straight to it.
kernel void in_sight(int first, int count, global const Building* b, global const int* batches,
                     int batch_words, global const float* patterns, global float* shares) {
  if (get_global_id(0) >= count) return;
  global const SampleBatch* v = own_batch(batches, batch_words);
  shares += get_group_id(1) * v->pixels.rows * v->pixels.columns;
  int pixel = first + get_global_id(0);
  float2 place = (float2)(pixel % v->pixels.columns, pixel / v->pixels.columns) + 0.5f;
  float3 source = vector_of(v->source);
  float3 offset = (float3)(v->pixels.corner + place * v->pixels.side, v->height) - source;
  float share = 0.0f;
  for (int corner = 0; corner < 4; corner++) {
    float2 side = (float2)(corner % 2, corner / 2) - 0.5f;
    float3 point =
        offset + (float3)(0.5f * v->pixels.side * side, side.x * side.y * (v->high - v->low));
    share += 0.25f * sight(b, v->storey, source, point);
  }
  shares[pixel] = share == 0.0f || dot3(offset, offset) == 0.0f
                      ? share
                      : share * pattern_gain(v, patterns, unit3(offset));
}
