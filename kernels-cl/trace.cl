// Walks one ray's tree of reflections and transmissions, for both ways to accumulate. Twin of
// Tracer.java.

// A path is one bit an interaction from the top (1: transmitted), then their count, then ROUTE_BITS
// that are free. Depth-first order is then ascending order.
#define ROUTE_BITS (64 - MAX_INTERACTIONS - 6)

INLINE int path_depth(ulong path) { return (int)(path >> ROUTE_BITS) & 63; }

INLINE ulong path_extended(ulong path, bool transmitted) {
  return path + (1UL << ROUTE_BITS) + ((ulong)transmitted << (63 - path_depth(path)));
}

INLINE bool path_transmits(ulong path, int step) { return (path >> (63 - step)) & 1; }

// Of a path that has a reflection: that is its lowest 0.
INLINE ulong path_before_last_reflection(ulong path) {
  ulong filled = path | ~0UL >> path_depth(path);
  ulong reflection = ~filled & (filled + 1);
  return (filled & (filled + 1)) | clz(reflection) << ROUTE_BITS;
}

INLINE Ray launched(global const Launch* launch) {
  Ray ray = {{{launch->source, launch->axis},
              {launch->source, launch->right},
              {launch->source, launch->left},
              launch->gain,
              ZERO,
              0.0f,
              launch->length,
              launch->source_distance,
              launch->detune,
              launch->detune_slope},
             launch->start,
             launch->from,
             launch->zone,
             launch->interactions,
             0u};
  return ray;
}

// A walk's rays are in the caller's ring of RING_RAYS, and so take up no registers between uses.
// The top one is the current segment's. Below it lie the `pending` ones that have arrived at a wall
// and are yet to pass it. Where the ring has overwritten such a ray, the walk starts again from the
// source and goes straight to that path, its `goal`.
typedef struct {
  Hit hit;
  ulong path, goal;
  int pending, overwritten, segments;
  bool at_source;
} Walk;

INLINE Ray* current(const Walk* walk, Ray* ring) { return ring + (uint)walk->pending % RING_RAYS; }

INLINE Walk walk_from(global const Launch* launch, Ray* ring) {
  ring[0] = launched(launch);
  Walk walk = {{-1, 0.0f}, 0UL, 0UL, 0, 0, 0, true};
  return walk;
}

// From the current segment's end, or else from the last wall that is yet to be passed, on to the
// start of the next segment. Returns false where there is none that way.
INLINE bool take_turn(const World* w, global const Launch* launch, Walk* walk, Ray* ring,
                      bool meets_wall, int detail) {
  bool transmits = !meets_wall || path_transmits(walk->goal, path_depth(walk->path));
  if (meets_wall) {
    Ray* arrived = current(walk, ring);
    arrive(w, arrived, walk->hit);
    if (!transmits) {
      walk->pending++;
      walk->overwritten = max(walk->overwritten, walk->pending + 1 - RING_RAYS);
      *current(walk, ring) = *arrived;
    }
  } else {
    walk->path = path_before_last_reflection(walk->path);
    if (--walk->pending < walk->overwritten) {
      walk->goal = path_extended(walk->path, true);
      walk->path = walk->pending = walk->overwritten = 0;
      ring[0] = launched(launch);
      return true;
    }
  }
  walk->path = path_extended(walk->path, transmits);
  if (walk->path == walk->goal) walk->goal = 0UL;
  return leave_wall(w, current(walk, ring), transmits, detail);
}

// Moves to the next segment. Returns false after the last, or after MAX_SEGMENTS + 1.
INLINE bool next_segment(const World* w, global const Launch* launch, Walk* walk, Ray* ring,
                         int detail) {
  if (!is_air(launch->zone) || walk->segments > MAX_SEGMENTS) return false;
  // Each further round follows a dead end or nears the goal, so this ends.
  for (;;) {
    bool meets_wall = walk->hit.face >= 0 && current(walk, ring)->interactions_left > 0;
    if (!walk->at_source && !meets_wall && walk->pending == 0) return false;
    if (walk->at_source || take_turn(w, launch, walk, ring, meets_wall, detail)) {
      const Ray* ray = current(walk, ring);
      walk->at_source = false;
      walk->hit = first_hit(w, ray->start, ray->wave.axis.direction, ray->zone);
      if (walk->goal != 0UL) continue;
      if (keeps(w, ray, walk->hit)) {
        walk->segments++;
        return true;
      }
    }
    walk->hit.face = -1;
  }
}
