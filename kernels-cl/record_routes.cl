// Tiled accumulation, stage 1: one ray a work-item notes the history of each of its segments.

// Segment n of a ray goes to routes[n * rays + ray]: its path, with a hash of the faces touched in
// the free bits. A ray with more than `capacity` segments still counts them, for the retry.
kernel void record_routes(int first, int count, global const int* geometry,
                          global const int* method, global const Launch* launches, int rays,
                          int capacity, global ulong* routes, global int* segments) {
  if (get_global_id(0) >= count) return;
  int ray = first + get_global_id(0);
  World w = world_of(geometry, method);
  Ray ring[RING_RAYS];
  Walk walk = walk_from(launches + ray, ring);
  // Two loops, so that the compiler can strip the field from the first.
#define RECORD(detail)                                                                   \
  while (next_segment(&w, launches + ray, &walk, ring, detail)) {                        \
    uint route = touch(current(&walk, ring)->route, walk.hit.face) >> (32 - ROUTE_BITS); \
    if (walk.segments <= capacity) {                                                     \
      routes[(size_t)(walk.segments - 1) * rays + ray] = walk.path | route;              \
    }                                                                                    \
  }
  if (!prunes(&w)) {
    RECORD(DETAIL_ROUTE)
  } else {
    RECORD(DETAIL_POWER)
  }
  segments[ray] = loops_were_cut(count) ? -1 : walk.segments;
}
