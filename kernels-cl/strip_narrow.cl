// A GPU's strip: one column, with its sums in registers. Every cover is a mask of rows, so that the
// lanes of a warp all take the same code.

// The sums stay in registers only if every index is a constant.
#define FOR_EACH_ROW(row) _Pragma("unroll") for (int row = 0; row < ROWS; row++)

// A bit for each row, from the lowest.
#if ROWS < 32
typedef uint RowBits;
#define ROWS_BELOW(row) ((1u << (row)) - 1u)
#else
typedef ulong RowBits;
#define ROWS_BELOW(row) ((row) == 64 ? ~0UL : (1UL << (row)) - 1UL)
#endif

typedef struct {
  float re[ROWS], im[ROWS];
  int fed;
  int lowest_zone, highest_zone;
  RowBits in_lowest, in_highest, in_air;
} Strip;

INLINE bool has_row(RowBits rows, int row) { return (rows & (RowBits)1 << row) != 0; }

INLINE int is_in_wall(const Strip* strip, int row) { return !has_row(strip->in_air, row); }

INLINE int region_in_row(const StripPlace* at, int row) {
  return run_at(at->band_words, at->band, at->first_row + row, at->first_column)[1];
}

INLINE int rows_in_band(const StripPlace* at) { return min(ROWS, at->band.rows - at->first_row); }

INLINE void find_regions(Strip* strip, const StripPlace* at) {
  strip->lowest_zone = INT_MAX;
  strip->highest_zone = -1;
  strip->in_lowest = strip->in_highest = strip->in_air = 0;
  for (int row = 0; row < rows_in_band(at); row++) {
    int zone = region_in_row(at, row);
    if (!is_air(zone)) continue;
    RowBits own = (RowBits)1 << row;
    strip->in_air |= own;
    if (zone <= strip->lowest_zone) {
      strip->in_lowest = own | (zone == strip->lowest_zone ? strip->in_lowest : 0);
      strip->lowest_zone = zone;
    }
    if (zone >= strip->highest_zone) {
      strip->in_highest = own | (zone == strip->highest_zone ? strip->in_highest : 0);
      strip->highest_zone = zone;
    }
  }
}

INLINE RowBits rows_in_zone(const Strip* strip, const StripPlace* at, int zone) {
  if (zone == strip->lowest_zone) return strip->in_lowest;
  if (zone == strip->highest_zone) return strip->in_highest;
  // Few strips lie in a third zone.
  RowBits rows = 0, others = strip->in_air & ~(strip->in_lowest | strip->in_highest);
  for (int row = 0; others != 0; row++, others >>= 1) {
    if (has_row(others, 0) && region_in_row(at, row) == zone) rows |= (RowBits)1 << row;
  }
  return rows;
}

INLINE void add_product(Strip* strip, int row, ComplexLanes a, ComplexLanes b) {
  ComplexLanes sum = plus_product((ComplexLanes){strip->re[row], strip->im[row]}, a, b);
  strip->re[row] = sum.re;
  strip->im[row] = sum.im;
}

// Adds a beam to the `span` rows from `first`, or if that is 0 to all rows one by one. Returns the
// row from which more is to be added, or 0. To know that a beam holds the whole strip would gain
// nothing, as some other lane's seldom does.
INLINE int add_beam(Strip* strip, const StripPlace* at, const World* w, const Beam* beam, int first,
                    int span, bool holds_strip, float wavenumber) {
  const float pixel = at->band.pixel;
  Cover cover = cover_of(beam, at->x, at->y, pixel);
  if (!(cover.from < cover.to)) return 0;
  RowBits rows = ROWS_BELOW((int)ceil(cover.to)) & ~ROWS_BELOW(max(first, (int)ceil(cover.from))) &
                 rows_in_zone(strip, at, beam->zone);
  if (rows == 0) return 0;
  float dx = at->x - beam->source.x, dy = at->y - beam->source.y;
  if (span == 0) {
    strip->fed += popcount(rows);
    FOR_EACH_ROW(row) {
      if (!has_row(rows, row)) continue;
      add_product(strip, row, contribution(w, beam, dx, fused(row, pixel, dy), wavenumber),
                  in_all_lanes(ONE));
    }
    return 0;
  }
  const RowBits own = rows & ROWS_BELOW(first + span);
  strip->fed += popcount(own);
  Column column = column_from(beam, dx, dy, first, span, pixel, wavenumber);
#pragma unroll
  for (int eight = 0; eight < ROWS; eight += 8) {
    if (eight < first) continue;
#pragma unroll
    for (int row = eight; row < eight + 8; row++) {
      if (has_row(own, row)) add_product(strip, row, column.value, column.wave);
      next_row(&column);
    }
  }
  return own == rows ? 0 : first + span;
}
