// A work-item feeds its own tubes' pixels, WIDTH at a time. This suits a CPU, whose work-items do
// not wait for one another.

#define QUEUE_PIXELS (WIDTH == 1 ? 1 : 16 * WIDTH)

// Pixels of one tube that wait to be evaluated together. Four are stored at once, hence the spare.
typedef struct {
  float columns[QUEUE_PIXELS + 3], rows[QUEUE_PIXELS + 3];
} Feeder;

#define FEEDER_SPACE private

INLINE void start_feeder(Feeder* queue) {
  for (int i = 0; i < QUEUE_PIXELS + 3; i++) queue->columns[i] = queue->rows[i] = 0.0f;
}

// An atomic add makes each later read wait, so memory is asked for this many pixels ahead.
#define PIXELS_AHEAD 24

INLINE void ask_for(const Maps* maps, int map_start, int pixel) {
  PREFETCH(maps->regions + pixel, 0);
  PREFETCH(maps->sums + 4 * (size_t)(map_start + pixel), 1);
}

// Adds the tube to those of the waiting pixels that are in its zone, and returns their number.
INLINE int flush(const Maps* maps, const TubeWave* wave, const Feeder* queue, int count) {
  const Band band = maps->band;
  const int map_start = wave->map * band.rows * band.columns;
  int pixels[QUEUE_PIXELS];
  for (int i = 0; i < count; i += WIDTH) {
    LaneInts rows = TO_INTS(LOAD_LANES(queue->rows + i)) - band.first_row;
    STORE_LANES(rows * band.columns + TO_INTS(LOAD_LANES(queue->columns + i)), pixels + i);
  }
  for (int i = 0; i < min(count, PIXELS_AHEAD); i++) ask_for(maps, map_start, pixels[i]);
  // Each vector is evaluated a turn early, which fills the time that the atomic adds take.
  ComplexLanes next = addends(maps, wave, LOAD_LANES(queue->columns), LOAD_LANES(queue->rows));
  int fed = 0;
  for (int first = 0; first < count; first += WIDTH) {
    const ComplexLanes value = next;
    const int end = min(count, first + WIDTH);
    if (end < count) {
      next = addends(maps, wave, LOAD_LANES(queue->columns + end), LOAD_LANES(queue->rows + end));
    }
    for (int i = first; i < end; i++) {
      if (i + PIXELS_AHEAD < count) ask_for(maps, map_start, pixels[i + PIXELS_AHEAD]);
      if (maps->regions[pixels[i]] != wave->zone) continue;
      add_to_sum(maps, 2 * (map_start + pixels[i]), LANE(value.re, i - first));
      add_to_sum(maps, 2 * (map_start + pixels[i]) + 1, LANE(value.im, i - first));
      fed++;
    }
  }
  return fed;
}

INLINE int feed(const Maps* maps, Feeder* queue, bool has_tube, Tube* tube, Budget* budget) {
  if (!has_tube) return FEED_NO_TUBE;
  const Lanes lanes = LOAD_LANES(LANE_NUMBERS);
  int row = tube->sides.first_row, count = 0;
  for (; row < tube->sides.end_row; row += WIDTH) {
    Spans spans = spans_of(&tube->sides, lanes + (float)row, maps->band.columns);
    LaneInts has_pixels = (spans.first < spans.end) & (lanes < (float)(tube->sides.end_row - row));
    LaneInts sizes = has_pixels ? spans.end - spans.first : (LaneInts)(0);
    if (!spend(budget, sum_of_lanes(sizes))) break;
    for (int lane = 0; lane < WIDTH; lane++) {
      float column = INT_LANE(spans.first, lane);
      int left = INT_LANE(sizes, lane);
      // Most spans have no pixel or one, and no branch here depends on which.
      do {
        vstore4((float4)(0.0f, 1.0f, 2.0f, 3.0f) + column, 0, queue->columns + count);
        vstore4((float4)(row + lane), 0, queue->rows + count);
        int taken = min(min(left, 4), QUEUE_PIXELS - count);
        column += taken;
        left -= taken;
        count += taken;
        if (count == QUEUE_PIXELS) {
          budget->fed += flush(maps, &tube->wave, queue, count);
          count = 0;
        }
      } while (left > 0);
    }
  }
  if (count > 0) budget->fed += flush(maps, &tube->wave, queue, count);
  tube->sides.first_row = row;
  return row < tube->sides.end_row ? FEED_PAUSED : FEED_DONE;
}
