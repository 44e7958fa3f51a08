// A work-group feeds the pixels of its GROUP tubes together, so that a long tube does not stall its
// warp. Each tube is cut into parts of SHARED_ROWS rows. The lanes find the spans of GROUP parts,
// and then take those spans' pixels in turn: neighbouring lanes get neighbouring pixels.

#define SPANS (GROUP * SHARED_ROWS)

// Whose rows a lane has found the spans of.
typedef struct {
  int tube, first_row;
} Part;

typedef struct {
  TubeSides sides[GROUP];
  TubeWave waves[GROUP];
  int part_ends[GROUP];  // the parts of each tube and of all before it
  Part parts[GROUP];
  int span_ends[SPANS];      // the pixels of each span and of all before it
  int column_shifts[SPANS];  // a pixel's column less its number
  int totals[2 * GROUP];     // zeros, and then what is being summed
  int pixels[GROUP];
  float addends[2 * GROUP];
} Feeder;

#define FEEDER_SPACE local

INLINE void start_feeder(local Feeder* shared) { shared->totals[get_local_id(0)] = 0; }

// The sum of the values of this lane and all before it, and in y that of all lanes.
INLINE int2 running_total(local Feeder* shared, int value) {
  local int* own = shared->totals + GROUP + get_local_id(0);
  barrier(CLK_LOCAL_MEM_FENCE);
#pragma unroll
  for (int step = 1; step < GROUP; step *= 2) {
    *own = value;
    barrier(CLK_LOCAL_MEM_FENCE);
    value += own[-step];
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  *own = value;
  barrier(CLK_LOCAL_MEM_FENCE);
  return (int2)(value, shared->totals[2 * GROUP - 1]);
}

// The first of `count` ascending ends that lies beyond a number. The count is a power of two.
#define FIND_END(name, count)                                       \
  INLINE int name(local const int* ends, int number) {              \
    local const int* at = ends;                                     \
    _Pragma("unroll") for (int step = count / 2; step; step /= 2) { \
      at = at[step - 1] <= number ? at + step : at;                 \
    }                                                               \
    return at - ends;                                               \
  }
FIND_END(tube_of_part, GROUP)
FIND_END(span_of_pixel, SPANS)

// Each lane lists the spans of one part, if there are that many. Returns the pixels of all.
INLINE int list_spans(const Maps* maps, local Feeder* shared, int part, int parts) {
  const int lane = get_local_id(0);
  int firsts[SHARED_ROWS] = {0}, sizes[SHARED_ROWS] = {0}, pixels = 0;
  Part own = {0, 0};
  if (part < parts) {
    own.tube = tube_of_part(shared->part_ends, part);
    TubeSides sides = shared->sides[own.tube];
    own.first_row = sides.first_row + SHARED_ROWS * part;
#pragma unroll
    for (int i = 0; i < SHARED_ROWS; i++) {
      Spans span = spans_of(&sides, own.first_row + i, maps->band.columns);
      firsts[i] = span.first;
      sizes[i] = own.first_row + i < sides.end_row ? max(0, span.end - span.first) : 0;
      pixels += sizes[i];
    }
  }
  int2 total = running_total(shared, pixels);
  int before = total.x - pixels;
#pragma unroll
  for (int i = 0; i < SHARED_ROWS; i++) {
    shared->column_shifts[lane * SHARED_ROWS + i] = firsts[i] - before;
    shared->span_ends[lane * SHARED_ROWS + i] = before += sizes[i];
  }
  shared->parts[lane] = own;
  barrier(CLK_LOCAL_MEM_FENCE);
  return total.y;
}

// Each lane evaluates one of the listed pixels, if there are that many. Returns whether it did.
INLINE bool evaluate(const Maps* maps, local Feeder* shared, int number, int pixels) {
  const int lane = get_local_id(0);
  const Band band = maps->band;
  ComplexLanes value = {0.0f, 0.0f};
  bool is_fed = number < pixels;
  if (is_fed) {
    uint span = span_of_pixel(shared->span_ends, number);
    Part part = shared->parts[span / SHARED_ROWS];
    int row = part.first_row + span % SHARED_ROWS, column = number + shared->column_shifts[span];
    TubeWave wave = shared->waves[part.tube];
    int pixel = (row - band.first_row) * band.columns + column;
    is_fed = maps->regions[pixel] == wave.zone;
    if (is_fed) value = addends(maps, &wave, column, row);
    shared->pixels[lane] = wave.map * (band.rows * band.columns) + pixel;
  }
  vstore2((float2)(value.re, value.im), lane, shared->addends);
  return is_fed;
}

// Neighbouring lanes add the two parts of one pixel, which halves the memory that an add touches.
INLINE void add_evaluated(const Maps* maps, local Feeder* shared) {
  barrier(CLK_LOCAL_MEM_FENCE);
#pragma unroll
  for (uint first = 0; first < 2 * GROUP; first += GROUP) {
    uint i = first + get_local_id(0);
    add_to_sum(maps, 2 * shared->pixels[i / 2] + i % 2, shared->addends[i]);
  }
  barrier(CLK_LOCAL_MEM_FENCE);
}

// All lanes must call this, and all get the same outcome.
INLINE int feed(const Maps* maps, local Feeder* shared, bool has_tube, Tube* tube, Budget* budget) {
  const int lane = get_local_id(0);
  // Even an empty tube has a part, so no parts means that all rays have ended.
  int rows = has_tube ? max(1, tube->sides.end_row - tube->sides.first_row) : 0;
  int own_parts = (uint)(rows + SHARED_ROWS - 1) / SHARED_ROWS;
  int2 parts = running_total(shared, own_parts);
  if (parts.y == 0) return FEED_NO_TUBE;
  // Its rows are counted from the first part of all tubes.
  const int rows_before = SHARED_ROWS * (parts.x - own_parts);
  if (has_tube) {
    shared->sides[lane] = tube->sides;
    shared->sides[lane].first_row -= rows_before;
    shared->waves[lane] = tube->wave;
  }
  shared->part_ends[lane] = parts.x;
  barrier(CLK_LOCAL_MEM_FENCE);
  for (int first_part = 0; first_part < parts.y; first_part += GROUP) {
    int pixels = list_spans(maps, shared, first_part + lane, parts.y);
    if (!spend(budget, (uint)(pixels + GROUP - 1) / GROUP)) {
      tube->sides.first_row += max(0, SHARED_ROWS * first_part - rows_before);
      return FEED_PAUSED;
    }
    for (int first = 0; first < pixels; first += GROUP) {
      budget->fed += evaluate(maps, shared, first + lane, pixels);
      add_evaluated(maps, shared);
    }
  }
  return FEED_DONE;
}
