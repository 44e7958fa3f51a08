// Atomic accumulation: one ray a work-item, adding into a fixed-point pixel buffer. One launch can
// serve several maps of the same pixels, whose sums then follow each other.

// The STRETCH pixels of a row that a work-item clears or finishes. Rows count through all maps.
typedef struct {
  int row, first, end;
} Stretch;

INLINE Stretch stretch_of(Band band, uint item) {
  uint stretches = (band.columns + STRETCH - 1) / STRETCH;
  int row = item / stretches, first = (item - row * stretches) * STRETCH;
  return (Stretch){row, first, min(first + STRETCH, band.columns)};
}

kernel void clear_sums(int first, int count, global const int* band_words, global long2* sums,
                       global int* regions) {
  if (get_global_id(0) >= count) return;
  Band band = *(global const Band*)band_words;
  Stretch own = stretch_of(band, first + get_global_id(0));
  int start = own.row * band.columns;
  for (int column = own.first; column < own.end; column++) sums[start + column] = (long2)(0L, 0L);
  if (own.row >= band.rows) return;
  global const int* run = run_at(band_words, band, own.row, own.first);
  for (int column = own.first; column < own.end; column++) {
    run += column == run[0] ? 2 : 0;
    regions[start + column] = run[1];
  }
}

// Where a ray goes on in the next round: how many of its segments are done, and the next row of
// the one after those. All zeros is its start.
typedef struct {
  int segments, row;
} Bookmark;

#define RAY_IS_DONE -1

// What the host reads after each round.
typedef struct {
  int unfinished_rays, most_fed, loops_cut;
} Round;

// One ray can own millions of pixels, and Windows resets a GPU after 2 s. So in one round a
// work-item visits `pixels` at most. The next round walks its ray's tree again to its bookmark.
// Each map has the rays up to its `map_ends`, and `method_words` of the methods. Work-groups have
// GROUP items.
kernel void trace_atomic(int first, int count, global const int* geometry,
                         global const int* methods, int method_words, int map_count,
                         global const int* map_ends, global const Launch* launches,
                         global const int* band_words, global const int* regions, float scale,
                         int pixels, global uint* sums, global Bookmark* bookmarks,
                         global int* segments, global Round* round, global uint* tallies) {
  FEEDER_SPACE Feeder feeder;
  if (count == 0) return;
  // A work-item without a ray still helps its group to feed.
  int ray = first + min((int)get_global_id(0), count - 1);
  Bookmark mark = get_global_id(0) < count ? bookmarks[ray] : (Bookmark){RAY_IS_DONE, 0};
  const bool has_ray = mark.segments != RAY_IS_DONE;
  // A search that stopped early would be taken by PoCL to give all lanes the same map.
  int map = 0;
  for (int i = 0; i < map_count; i++) map += ray >= map_ends[i];
  World w = world_of(geometry, methods + map * method_words);
  Ray ring[RING_RAYS];
  Walk walk = walk_from(launches + ray, ring);
  Budget budget = {pixels, 0, true};
  start_feeder(&feeder);
  bool has_tube = has_ray;
  for (int outcome = FEED_DONE; outcome == FEED_DONE;) {
    while (has_tube && walk.segments <= mark.segments) {
      has_tube = next_segment(&w, launches + ray, &walk, ring, DETAIL_TUBE);
    }
    // Read anew for each tube, so that it holds no registers while the ray is traced.
    const Maps maps = maps_of(geometry, methods, method_words, band_words, regions, sums, scale);
    Tube tube = {0};
    if (has_tube) tube = tube_of(&maps, map, current(&walk, ring), walk.hit.face, mark.row);
    outcome = feed(&maps, &feeder, has_tube, &tube, &budget);
    mark = outcome == FEED_PAUSED ? (Bookmark){mark.segments, tube.sides.first_row}
                                  : (Bookmark){walk.segments, 0};
  }
  if (has_ray) {
    if (has_tube) atomic_inc(&round->unfinished_rays);
    bookmarks[ray] = has_tube ? mark : (Bookmark){RAY_IS_DONE, 0};
    segments[ray] = walk.segments;
  }
  if (loops_were_cut(count)) atomic_or(&round->loops_cut, 1);
  atomic_max(&round->most_fed, budget.fed);
  tally(tallies, ray, budget.fed);
}

kernel void finish_sums(int first, int count, global const int* method,
                        global const int* band_words, global const long2* sums,
                        global const int* regions, float per_scale, global Complex* field) {
  if (get_global_id(0) >= count) return;
  Band band = *(global const Band*)band_words;
  Stretch own = stretch_of(band, first + get_global_id(0));
  const bool is_power = ((global const MethodHead*)method)->elevation_gain != 0;
  int start = own.row * band.columns, start_in_map = own.row % band.rows * band.columns;
  for (int column = own.first; column < own.end; column++) {
    Complex value = convert_float2(sums[start + column]) * per_scale;
    if (is_power) value = real(value.x + value.y / FAINT_SCALE);
    field[start + column] = is_air(regions[start_in_map + column]) ? value : (Complex)(NAN, NAN);
  }
}
