// Tiled accumulation, stage 2: finds where runs of neighbouring rays with one route begin and end.

// Bits of a mark.
#define RUN_BEGINS 1
#define RUN_ENDS 2

typedef struct {
  ulong route;
  int ray, bits;
} Mark;

// Whether a route is among a ray's ascending routes. Most often it is in the neighbour's slot.
INLINE bool has_route(global const ulong* routes, int rays, int ray, int segments, ulong route,
                      int guess) {
  if (guess < segments && routes[(size_t)guess * rays + ray] == route) return true;
  int low = 0, high = segments - 1;
  while (low <= high) {
    int middle = (low + high) >> 1;
    ulong found = routes[(size_t)middle * rays + ray];
    if (found == route) return true;
    if (found < route) {
      low = middle + 1;
    } else {
      high = middle - 1;
    }
  }
  return false;
}

// One ray's marks come by ascending route, but rays come in no fixed order. Those beyond `capacity`
// are still counted, for the retry.
kernel void find_runs(int first, int count, global const Launch* launches, int rays,
                      global const ulong* routes, global const int* segments, int capacity,
                      global Mark* marks, volatile global int* mark_count) {
  if (get_global_id(0) >= count) return;
  int ray = first + get_global_id(0);
  // Beyond its group a ray has no neighbour.
  int before = ray == 0 || launches[ray - 1].group_end == ray ? 0 : segments[ray - 1];
  int after = launches[ray].group_end == ray + 1 ? 0 : segments[ray + 1];
  for (int slot = 0, slots = segments[ray]; slot < slots; slot++) {
    Mark mark = {routes[(size_t)slot * rays + ray], ray, 0};
    if (!has_route(routes, rays, ray - 1, before, mark.route, slot)) mark.bits |= RUN_BEGINS;
    if (!has_route(routes, rays, ray + 1, after, mark.route, slot)) mark.bits |= RUN_ENDS;
    if (mark.bits != 0) {
      int index = atomic_inc(mark_count);
      if (index < capacity) marks[index] = mark;
    }
  }
}
