// Atomic accumulation: one ray a work-item, adding into a fixed-point pixel buffer. One launch can
// serve several maps of the same pixels, whose sums then follow each other.

// Path gains span twice the decibels of fields, so faint ones go to the unused imaginary sum,
// scaled up by this.
#define FAINT_SCALE 0x1p36f

kernel void clear_sums(int first, int count, global const int* band_words, global long2* sums,
                       global int* regions) {
  if (get_global_id(0) >= count) return;
  Band band = *(global const Band*)band_words;
  int pixel = first + get_global_id(0);
  sums[pixel] = (long2)(0L, 0L);
  if (pixel >= band.rows * band.columns) return;
  regions[pixel] = run_at(band_words, band, pixel / band.columns, pixel % band.columns)[1];
}

INLINE void add_pixel(const World* w, global uint* sum, float re, float im) {
  if (!sums_power(w)) {
    add_long(sum, (long)rint(re));
    add_long(sum + 2, (long)rint(im));
  } else if (re < 0x1p14f) {
    add_long(sum + 2, (long)(re * FAINT_SCALE));
  } else {
    add_long(sum, (long)rint(re));
  }
}

// Pixels of one tube that wait to be evaluated together. On a GPU that is one at a time.
typedef struct {
  float columns[WIDTH], rows[WIDTH];
  int pixels[WIDTH];
  int count;
} Queue;

// Adds the tube to those of the waiting pixels that are in its zone, and returns their number.
INLINE int flush(const World* w, const Beam* tube, Band band, Queue* queue,
                 global const int* regions, global uint* sums, float scale) {
  // All regions are read first: an atomic add would make each read wait for the last.
  int zones[WIDTH];
  for (int i = 0; i < queue->count; i++) zones[i] = regions[queue->pixels[i]];
  float2 offset = band.centre - tube->source;
  ComplexLanes value = contribution(w, tube, MAD(LOAD_LANES(queue->columns), band.pixel, offset.x),
                                    MAD(LOAD_LANES(queue->rows), band.pixel, offset.y));
  float re[WIDTH], im[WIDTH];
  STORE_LANES(value.re * scale, re);
  STORE_LANES(value.im * scale, im);
  int fed = 0;
  for (int i = 0; i < queue->count; i++) {
    if (zones[i] == tube->zone) {
      add_pixel(w, sums + 4 * (size_t)queue->pixels[i], re[i], im[i]);
      fed++;
    }
  }
  queue->count = 0;
  return fed;
}

// Where a ray goes on in the next round: how many of its segments are done, and the next pixel of
// the one after those. All zeros is its start.
typedef struct {
  int segments, row, column;
} Bookmark;

#define RAY_IS_DONE -1

// What the host reads after each round.
typedef struct {
  int unfinished_rays, most_fed, loops_cut;
} Round;

// Feeds the pixel centres in a tube, row by row from a bookmark, and returns their number. Each
// pixel visited takes one from *budget. If that reaches 0, the bookmark is where it stopped.
INLINE int feed(const World* w, const Beam* tube, Band band, global const int* regions,
                global uint* sums, float scale, Bookmark* mark, int* budget) {
  float2 rows = (beam_heights(tube, band) - band.centre.y) / band.pixel;
  int first_row = max(max(band.first_row, mark->row), (int)floor(rows.x));
  int last_row = min(band.first_row + band.rows - 1, (int)ceil(rows.y));
  // Each side crosses a row at a column that bounds the span from below or above. Two tubes get the
  // same column from their shared side, and a pixel right on it goes to the one on the right.
  float4 per_row = -tube->normal_y / tube->normal_x;
  float4 own_row = (tube->point_y - band.centre.y) / band.pixel;
  float4 own_column = (tube->point_x - band.centre.x) / band.pixel;
  int4 from_below = tube->normal_x > 0.0f;
  Queue queue = {{0.0f}, {0.0f}, {0}, 0};
  int fed = 0;
  for (int row = first_row; row <= last_row && *budget > 0; row++) {
    float4 crossing = own_column + ((float)row - own_row) * per_row;
    float4 low = from_below ? crossing : (float4)(0.0f);
    float4 high = from_below ? (float4)(band.columns) : crossing;
    float2 lows = GREATER(low.lo, low.hi), highs = LESSER(high.lo, high.hi);
    float from = GREATER(lows.x, lows.y), to = LESSER(highs.x, highs.y);
    int end = (int)ceil(clamp(to, 0.0f, (float)band.columns));
    int column = (int)ceil(clamp(from, 0.0f, (float)band.columns));
    if (row == mark->row) column = max(column, mark->column);
    if (end - column >= *budget) {
      end = column + *budget;
      mark->row = row;
      mark->column = end;
    }
    *budget -= max(0, end - column);
    for (; column < end; column++) {
      queue.columns[queue.count] = column;
      queue.rows[queue.count] = row;
      queue.pixels[queue.count++] = (row - band.first_row) * band.columns + column;
      if (queue.count == WIDTH) fed += flush(w, tube, band, &queue, regions, sums, scale);
    }
  }
  if (WIDTH > 1 && queue.count > 0) fed += flush(w, tube, band, &queue, regions, sums, scale);
  return fed;
}

// One ray can own millions of pixels, and Windows resets a GPU after 2 s. So in one round a ray
// visits `pixels` at most. The next round walks its tree again to its
// bookmark. Each map has the rays up to its `map_ends`, and `method_words` of the methods.
kernel void trace_atomic(int first, int count, global const int* geometry,
                         global const int* methods, int method_words, global const int* map_ends,
                         global const Launch* launches, global const int* band_words,
                         global const int* regions, float scale, int pixels, global uint* sums,
                         global Bookmark* bookmarks, global int* segments, global Round* round,
                         global uint* tallies) {
  if (get_global_id(0) >= count) return;
  int ray = first + get_global_id(0);
  Bookmark mark = bookmarks[ray];
  if (mark.segments == RAY_IS_DONE) return;
  int map = 0;
  while (ray >= map_ends[map]) map++;
  World w = world_of(geometry, methods + map * method_words);
  Band band = *(global const Band*)band_words;
  sums += 4 * (size_t)map * band.rows * band.columns;
  Ray ring[RING_RAYS];
  Walk walk = walk_from(launches + ray, ring);
  int fed = 0, budget = pixels;
  while (budget > 0 && next_segment(&w, launches + ray, &walk, ring, DETAIL_TUBE)) {
    if (walk.segments <= mark.segments) continue;
    const Ray* at = current(&walk, ring);
    Beam tube;
    set_wave(&tube, at, w.geometry->wavenumber);
    set_sides(&tube, &w, at->wave.right, at->wave.left, at->from, walk.hit.face);
    fed += feed(&w, &tube, band, regions, sums, scale, &mark, &budget);
    if (budget > 0) mark = (Bookmark){walk.segments, 0, 0};
  }
  if (budget > 0) {
    mark.segments = RAY_IS_DONE;
  } else {
    atomic_inc(&round->unfinished_rays);
  }
  bookmarks[ray] = mark;
  segments[ray] = walk.segments;
  if (loops_were_cut(count)) atomic_or(&round->loops_cut, 1);
  atomic_max(&round->most_fed, fed);
  tally(tallies, ray, fed);
}

kernel void finish_sums(int first, int count, global const int* method, int pixels_a_map,
                        global const long2* sums, global const int* regions, float scale,
                        global Complex* field) {
  if (get_global_id(0) >= count) return;
  int pixel = first + get_global_id(0);
  Complex value = convert_float2(sums[pixel]) / scale;
  if (((global const MethodHead*)method)->elevation_gain != 0) {
    value = real(value.x + value.y / FAINT_SCALE);
  }
  field[pixel] = is_air(regions[pixel % pixels_a_map]) ? value : (Complex)(NAN, NAN);
}
