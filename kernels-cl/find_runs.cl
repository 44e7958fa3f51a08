// Tiled accumulation, stage 2: finds the runs of neighbouring rays that share a history.

typedef struct {
  ulong route;
  int first_ray, rays;
} Run;

// The slot of a route among a ray's ascending routes, or -1. Most often it is the neighbour's slot.
INLINE int slot_of(global const ulong* routes, int rays, int ray, int segments, ulong route,
                   int guess) {
  if (guess < segments && routes[(size_t)guess * rays + ray] == route) return guess;
  int low = 0, high = segments - 1;
  while (low <= high) {
    int middle = (low + high) >> 1;
    ulong found = routes[(size_t)middle * rays + ray];
    if (found == route) return middle;
    if (found < route) {
      low = middle + 1;
    } else {
      high = middle - 1;
    }
  }
  return -1;
}

// Each ray reports the runs that begin with it, in no fixed order. Runs beyond `capacity` are still
// counted, for the retry.
kernel void find_runs(int first, int count, global const Launch* launches, int rays,
                      global const ulong* routes, global const int* segments, int capacity,
                      global Run* runs, volatile global int* run_count) {
  if (get_global_id(0) >= count) return;
  int ray = first + get_global_id(0);
  int group_end = launches[ray].group_end;
  bool opens_group = ray == 0 || launches[ray - 1].group_end == ray;
  for (int slot = 0; slot < segments[ray]; slot++) {
    ulong route = routes[(size_t)slot * rays + ray];
    if (!opens_group && slot_of(routes, rays, ray - 1, segments[ray - 1], route, slot) >= 0) continue;
    int end = ray + 1;
    for (int guess = slot; end < group_end; end++) {
      guess = slot_of(routes, rays, end, segments[end], route, guess);
      if (guess < 0) break;
    }
    int index = atomic_inc(run_count);
    if (index < capacity) {
      Run run = {route, ray, end - ray};
      runs[index] = run;
    }
  }
}
