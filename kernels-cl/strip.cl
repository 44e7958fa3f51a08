// The WIDTH x ROWS pixels that one work-item of the tiled path sums.

// A GPU keeps its short strip in registers, but only if every index is a constant.
#if WIDTH == 1
#define FOR_EACH_ROW(row) _Pragma("unroll") for (int row = 0; row < ROWS; row++)
#else
#define FOR_EACH_ROW(row) for (int row = 0; row < ROWS; row++)
#endif

typedef struct {
  Lanes re[ROWS], im[ROWS];
  LaneInts region[ROWS];
  LaneInts fed;
} Strip;

// In each column, the rows of the strip from `from` up to `to` lie within the beam's sides.
typedef struct {
  Lanes from, to;
} Cover;

// The same in whole rows. `lowest` and `end` bound the covered rows of all columns together.
typedef struct {
  LaneInts first;
  LaneCounts count;
  int lowest, end;
} Rows;

#define ALL_ROWS ((Rows){(LaneInts)(0), (LaneCounts)(ROWS), 0, ROWS})

// Two beams get the same row from their shared side, and a pixel right on it goes to the upper one.
INLINE void cover_side(Cover* cover, Lanes x, float point_x, float own_row, float rows_a_metre,
                       float normal_y) {
  Lanes crossing = (x - point_x) * rows_a_metre + own_row;
  if (normal_y > 0.0f) {
    cover->from = GREATER(crossing, cover->from);
  } else {
    cover->to = LESSER(crossing, cover->to);
  }
}

INLINE Cover cover_of(const Beam* beam, Lanes x, float y, float pixel) {
  float4 own_row = (beam->point_y - y) / pixel;
  float4 slope = -beam->normal_x / (beam->normal_y * pixel);
  Cover cover = {(Lanes)(0.0f), (Lanes)(ROWS)};
  cover_side(&cover, x, beam->point_x.s0, own_row.s0, slope.s0, beam->normal_y.s0);
  cover_side(&cover, x, beam->point_x.s1, own_row.s1, slope.s1, beam->normal_y.s1);
  cover_side(&cover, x, beam->point_x.s2, own_row.s2, slope.s2, beam->normal_y.s2);
  cover_side(&cover, x, beam->point_x.s3, own_row.s3, slope.s3, beam->normal_y.s3);
  return cover;
}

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
  Lanes re = MAD(a.re, b.re, MAD(-a.im, b.im, strip->re[row]));
  Lanes im = MAD(a.re, b.im, MAD(a.im, b.re, strip->im[row]));
  if (mask != MASK_NONE) {
    LaneInts inside = mask == MASK_ZONE ? covers(strip, cover, zone, row) : between(cover, row);
    re = inside ? re : strip->re[row];
    im = inside ? im : strip->im[row];
    if (mask == MASK_ZONE) strip->fed = inside ? strip->fed + 1 : strip->fed;
  }
  strip->re[row] = re;
  strip->im[row] = im;
}

// Fills in the strip's regions. Returns the lowest and the highest zone, and in z whether any pixel
// is in a wall.
INLINE int3 find_regions(Strip* strip, global const int* band_words, Band band, int first_row,
                         int first_column) {
  int3 found = (int3)(INT_MAX, -1, 0);
  FOR_EACH_ROW(row) {
    // Rows and columns beyond the band repeat its last.
    global const int* run =
        run_at(band_words, band, min(first_row + row, band.rows - 1), first_column);
    int end = min(first_column + WIDTH, band.columns);
    Lanes columns = LOAD_LANES(LANE_NUMBERS) + (float)first_column;
    strip->region[row] = (LaneInts)(run[1]);
    for (;; run += 2) {
      found = is_air(run[1]) ? (int3)(min(found.x, run[1]), max(found.y, run[1]), found.z)
                             : (int3)(found.x, found.y, 1);
      if (run[0] >= end) break;
      strip->region[row] = columns >= (float)run[0] ? (LaneInts)(run[3]) : strip->region[row];
    }
  }
  return found;
}

INLINE void load_strip(Strip* strip, Band band, int first_row, int first_column,
                       global const Complex* field) {
  FOR_EACH_ROW(row) {
    if (first_row + row >= band.rows) continue;
    float re[WIDTH], im[WIDTH];
    for (int lane = 0; lane < WIDTH; lane++) {
      int column = min(first_column + lane, band.columns - 1);
      Complex value = field[(size_t)(first_row + row) * band.columns + column];
      re[lane] = value.x;
      im[lane] = value.y;
    }
    strip->re[row] = LOAD_LANES(re);
    strip->im[row] = LOAD_LANES(im);
  }
}

INLINE void store_strip(const Strip* strip, Band band, int first_row, int first_column,
                        global Complex* field) {
  FOR_EACH_ROW(row) {
    if (first_row + row >= band.rows) continue;
    global Complex* out = field + (size_t)(first_row + row) * band.columns + first_column;
    float re[WIDTH], im[WIDTH];
    STORE_LANES(strip->region[row] < 0 ? (Lanes)(NAN) : strip->re[row], re);
    STORE_LANES(strip->region[row] < 0 ? (Lanes)(NAN) : strip->im[row], im);
    if (first_column + WIDTH <= band.columns) {
#pragma unroll
      for (int lane = 0; lane < WIDTH; lane++) out[lane] = (Complex)(re[lane], im[lane]);
    } else {
      for (int lane = 0; first_column + lane < band.columns; lane++) {
        out[lane] = (Complex)(re[lane], im[lane]);
      }
    }
  }
}
