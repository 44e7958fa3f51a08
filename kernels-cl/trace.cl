// Walks one ray's tree of reflections and transmissions, for both ways to accumulate. Twin of
// Tracer.java.

// A path is one bit an interaction from the top (1: transmitted), then their count, then ROUTE_BITS
// that are free. Depth-first order is then ascending order.
#define ROUTE_BITS (64 - MAX_INTERACTIONS - 6)

INLINE int path_depth(ulong path) { return (int)(path >> ROUTE_BITS) & 63; }

INLINE ulong path_extended(ulong path, bool transmitted) {
  return path + (1UL << ROUTE_BITS) + ((ulong)transmitted << (63 - path_depth(path)));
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

typedef struct {
  Ray ray;
  ulong path;
} Branch;

// The current segment, and the height of the caller's stack of MAX_PENDING transmitted branches.
typedef struct {
  Branch at;
  Hit hit;
  int pending, segments;
  bool started;
} Walk;

INLINE Walk walk_from(global const Launch* launch) {
  Walk walk = {{launched(launch), 0UL}, {-1, 0.0f}, 0, 0, false};
  return walk;
}

// Moves to the next segment. Returns false after the last, or after MAX_SEGMENTS + 1.
INLINE bool next_segment(const World* w, Walk* walk, Branch* stack, int detail) {
  Ray* ray = &walk->at.ray;
  if (!is_air(ray->zone) || walk->segments > MAX_SEGMENTS) return false;
  // Each further turn follows a pruned segment and pops the stack, so this ends.
  for (;;) {
    if (!walk->started) {
      walk->started = true;
    } else if (walk->hit.face >= 0 && ray->interactions_left > 0) {
      arrive(w, ray, walk->hit);
      Ray passed = *ray;
      if (transmit(w, &passed, walk->hit.face, detail)) {
        stack[walk->pending].ray = passed;
        stack[walk->pending++].path = path_extended(walk->at.path, true);
      }
      reflect(w, ray, walk->hit.face, detail);
      walk->at.path = path_extended(walk->at.path, false);
    } else if (walk->pending > 0) {
      walk->at = stack[--walk->pending];
    } else {
      return false;
    }
    walk->hit = first_hit(w, ray->start, ray->wave.axis.direction, ray->zone);
    if (keeps(w, ray, walk->hit)) {
      walk->segments++;
      return true;
    }
    walk->hit.face = -1;
  }
}
