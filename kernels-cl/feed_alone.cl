// A work-item feeds its own tubes' pixels, WIDTH at a time. This suits a CPU, whose work-items do
// not wait for one another.

#define QUEUE_PIXELS (WIDTH == 1 ? 1 : 16 * WIDTH)

// Pixels of one tube that wait to be evaluated together. Whole vectors are stored, hence the spare.
typedef struct {
  float columns[QUEUE_PIXELS + WIDTH], rows[QUEUE_PIXELS + WIDTH];
} Feeder;

#define FEEDER_SPACE private

INLINE void start_feeder(Feeder* queue) {
  for (int i = 0; i < QUEUE_PIXELS + WIDTH; i++) queue->columns[i] = queue->rows[i] = 0.0f;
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
  float re[QUEUE_PIXELS], im[QUEUE_PIXELS];
  for (int i = 0; i < count; i += WIDTH) {
    ComplexLanes value =
        addends(maps, wave, LOAD_LANES(queue->columns + i), LOAD_LANES(queue->rows + i));
    STORE_LANES(value.re, re + i);
    STORE_LANES(value.im, im + i);
  }
  int fed = 0;
  for (int i = 0; i < count; i++) {
    if (i + PIXELS_AHEAD < count) ask_for(maps, map_start, pixels[i + PIXELS_AHEAD]);
    if (maps->regions[pixels[i]] != wave->zone) continue;
    add_to_sum(maps, 2 * (map_start + pixels[i]), re[i]);
    add_to_sum(maps, 2 * (map_start + pixels[i]) + 1, im[i]);
    fed++;
  }
  return fed;
}

INLINE int feed(const Maps* maps, Feeder* queue, bool has_tube, Tube* tube, Budget* budget) {
  if (!has_tube) return FEED_NO_TUBE;
  const Lanes lanes = LOAD_LANES(LANE_NUMBERS);
  int row = tube->sides.first_row, count = 0;
  int firsts[WIDTH], ends[WIDTH];
  for (int lane = 0; row < tube->sides.end_row; row++, lane = (lane + 1) % WIDTH) {
    if (lane == 0) {
      Spans spans = spans_of(&tube->sides, lanes + (float)row, maps->band.columns);
      STORE_LANES(spans.first, firsts);
      STORE_LANES(GREATER(spans.first, spans.end), ends);
    }
    int column = firsts[lane];
    if (!spend(budget, ends[lane] - column)) break;
    // Most spans have no pixel or one, and no branch here depends on which.
    do {
      STORE_LANES(lanes + (float)column, queue->columns + count);
      STORE_LANES((Lanes)((float)row), queue->rows + count);
      int taken = min(min(ends[lane] - column, WIDTH), QUEUE_PIXELS - count);
      column += taken;
      count += taken;
      if (count == QUEUE_PIXELS) {
        budget->fed += flush(maps, &tube->wave, queue, count);
        count = 0;
      }
    } while (column < ends[lane]);
  }
  budget->fed += flush(maps, &tube->wave, queue, count);
  tube->sides.first_row = row;
  return row < tube->sides.end_row ? FEED_PAUSED : FEED_DONE;
}
