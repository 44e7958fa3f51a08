// A CPU's strip: a vector wide, with its sums in the first-level cache. Each kind of cover has its
// own code, since a branch is cheaper there than a mask.

#define FOR_EACH_ROW(row) for (int row = 0; row < ROWS; row++)

typedef struct {
  Lanes re[ROWS], im[ROWS];
  LaneInts region[ROWS];
  LaneInts fed;
  int lowest_zone, highest_zone;
  bool overhangs, is_one_zone;
} Strip;

// A cover in whole rows. `lowest` and `end` bound the covered rows of all columns together.
typedef struct {
  LaneInts first;
  LaneCounts count;
  int lowest, end;
} Rows;

INLINE Rows rows_of(Cover cover) {
  LaneInts covered = cover.from < cover.to;
  Lanes first = covered ? ceil(cover.from) : (Lanes)(ROWS);
  Lanes end = covered ? ceil(cover.to) : (Lanes)(0.0f);
  Lanes count = GREATER(end - first, (Lanes)(0.0f));
  Rows rows = {TO_INTS(first), AS_COUNTS(TO_INTS(count)),
               least_lane(count > 0.0f ? first : (Lanes)(ROWS)),
               -least_lane(count > 0.0f ? -end : (Lanes)(0.0f))};
  return rows;
}

#define ALL_ROWS ((Rows){(LaneInts)(0), (LaneCounts)(ROWS), 0, ROWS})

INLINE LaneInts is_in_wall(const Strip* strip, int row) { return strip->region[row] < 0; }

INLINE void find_regions(Strip* strip, const StripPlace* at) {
  const Band band = at->band;
  int lowest = INT_MAX, highest = -1;
  bool has_wall = false;
  FOR_EACH_ROW(row) {
    // Rows and columns beyond the band repeat its last.
    global const int* run =
        run_at(at->band_words, band, min(at->first_row + row, band.rows - 1), at->first_column);
    int end = min(at->first_column + WIDTH, band.columns);
    Lanes columns = LOAD_LANES(LANE_NUMBERS) + (float)at->first_column;
    strip->region[row] = (LaneInts)(run[1]);
    for (;; run += 2) {
      lowest = is_air(run[1]) ? min(lowest, run[1]) : lowest;
      highest = max(highest, run[1]);
      has_wall |= !is_air(run[1]);
      if (run[0] >= end) break;
      strip->region[row] = columns >= (float)run[0] ? (LaneInts)(run[3]) : strip->region[row];
    }
  }
  strip->lowest_zone = lowest;
  strip->highest_zone = highest;
  strip->overhangs = at->first_row + ROWS > band.rows || at->first_column + WIDTH > band.columns;
  strip->is_one_zone = lowest == highest && !has_wall && !strip->overhangs;
}

// A row below the first wraps round to a huge number, so one comparison tests both ends.
INLINE LaneInts between(Rows cover, int row) { return AS_COUNTS(row - cover.first) < cover.count; }

INLINE LaneInts covers(const Strip* strip, Rows cover, int zone, int row) {
  return between(cover, row) & (strip->region[row] == zone);
}

// What must be tested at each pixel: nothing, the beam's sides, or the sides and the zone.
#define MASK_NONE 0
#define MASK_SIDES 1
#define MASK_ZONE 2

// Adds a b to a row. Only MASK_ZONE has to count pixels one by one.
INLINE void add_product(Strip* strip, int row, ComplexLanes a, ComplexLanes b, int mask, Rows cover,
                        int zone) {
  ComplexLanes sum = plus_product((ComplexLanes){strip->re[row], strip->im[row]}, a, b);
  Lanes re = sum.re, im = sum.im;
  if (mask != MASK_NONE) {
    LaneInts inside = mask == MASK_ZONE ? covers(strip, cover, zone, row) : between(cover, row);
    re = inside ? re : strip->re[row];
    im = inside ? im : strip->im[row];
    if (mask == MASK_ZONE) strip->fed = inside ? strip->fed + 1 : strip->fed;
  }
  strip->re[row] = re;
  strip->im[row] = im;
}

INLINE void add_far(Strip* strip, const Beam* beam, Lanes dx, float dy_first, int span, float pixel,
                    float wavenumber, int mask, Rows cover) {
  for (int first = 0; first < ROWS; first += span) {
    if (mask != MASK_NONE && (cover.lowest >= first + span || cover.end <= first)) continue;
    Column column = column_from(beam, dx, dy_first, first, span, pixel, wavenumber);
    // Before the covered rows only the recurrence runs, and after them nothing.
    int eight = first;
    for (; mask != MASK_NONE && eight + 8 <= cover.lowest; eight += 8) {
#pragma unroll
      for (int i = 0; i < 8; i++) next_row(&column);
    }
    for (int end = mask != MASK_NONE ? min(first + span, cover.end) : first + span; eight < end;
         eight += 8) {
#pragma unroll
      for (int i = 0; i < 8; i++) {
        add_product(strip, eight + i, column.value, column.wave, mask, cover, beam->zone);
        next_row(&column);
      }
    }
  }
}

INLINE void add_near(Strip* strip, const World* w, const Beam* beam, Lanes dx, float dy_first,
                     float pixel, Rows cover) {
  FOR_EACH_ROW(row) {
    if (row < cover.lowest || row >= cover.end) continue;
    if (any_lane(covers(strip, cover, beam->zone, row))) {
      ComplexLanes value =
          contribution(w, beam, dx, (Lanes)(fused(row, pixel, dy_first)), w->method->wavenumber);
      add_product(strip, row, value, in_all_lanes(ONE), MASK_ZONE, cover, beam->zone);
    }
  }
}

// As in strip_narrow.cl, but all rows are added at once, so `first` and the result are 0.
INLINE int add_beam(Strip* strip, const StripPlace* at, const World* w, const Beam* beam, int first,
                    int span, bool holds_strip, float wavenumber) {
  const Band band = at->band;
  Lanes dx = at->x - beam->source.x;
  float dy = at->y - beam->source.y;
  if (holds_strip && strip->is_one_zone && span > 0) {
    add_far(strip, beam, dx, dy, span, band.pixel, wavenumber, MASK_NONE, ALL_ROWS);
    strip->fed += ROWS;
    return 0;
  }
  Cover cover = cover_of(beam, at->x, at->y, band.pixel);
  if (strip->overhangs) {
    cover.to = LESSER(cover.to, (Lanes)(band.rows - at->first_row));
    cover.to = LOAD_LANES(LANE_NUMBERS) < (float)(band.columns - at->first_column) ? cover.to
                                                                                   : (Lanes)(0.0f);
  }
  Rows rows = rows_of(cover);
  if (rows.lowest >= rows.end) return 0;
  if (span > 0 && strip->is_one_zone) {
    add_far(strip, beam, dx, dy, span, band.pixel, wavenumber, MASK_SIDES, rows);
    strip->fed += AS_INTS(rows.count);
  } else if (span > 0) {
    add_far(strip, beam, dx, dy, span, band.pixel, wavenumber, MASK_ZONE, rows);
  } else {
    add_near(strip, w, beam, dx, dy, band.pixel, rows);
  }
  return 0;
}
