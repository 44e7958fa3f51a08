// A team's products of a row or a column of blocks with some vectors.
//
// The vectors of one pass lie in bundles of `width`, which is 1 or BUNDLE. A bundle holds the first
// 8 rows of each of its vectors, then the next 8 of each, and so on. Each block that is read serves
// a whole bundle. A vector's sums are made in one order at either width, so it does not depend on
// its companions.

// Each work-item leaves its part of a product's 8 rows among these, and the team then adds them up.
#define TERMS (TEAM_BLOCKS * 8 / OWN_COLUMNS)
#define TERM_SLICES (BUNDLE * TERMS * SLICES)

// The first `columns` of a triangle of blocks, with the band of a front.
typedef struct {
  global const Complex* blocks;
  int columns;
} Trapezium;

typedef struct {
  int width;
  SHARED Slice* terms;
} Bundle;

INLINE void multiply_row(global const Complex* blocks, int from, int end, global const Complex* x,
                         const int width, SHARED Slice* terms) {
#pragma OPENCL FP_CONTRACT ON
  // Odd and even columns have sums of their own, so that none waits for another's last addition.
  enum { CHAINS = OWN_COLUMNS > 1 ? 2 : 1 };
  FOR_OWN_ROWS(row) {
    Slice by_re[BUNDLE][CHAINS], by_im[BUNDLE][CHAINS];
    UNROLLED for (int n = 0; n < CHAINS * BUNDLE; n++) by_re[n / CHAINS][n % CHAINS] =
        by_im[n / CHAINS][n % CHAINS] = 0.0f;
    global const Complex* own = blocks + (BLOCK * (from + FIRST_BLOCK) + 8 * FIRST_COLUMN + row);
    global const Complex* z = x + (8 * width * (from + FIRST_BLOCK) + FIRST_COLUMN);
    ROLLED for (int block = from + FIRST_BLOCK; block < end; block += TEAM_BLOCKS) {
      UNROLLED for (int j = 0; j < OWN_COLUMNS; j++) {
        Slice l = slice_at(own + 8 * j);
        UNROLLED for (int v = 0; v < BUNDLE; v++) {
          if (v >= width) continue;
          Complex entry = z[8 * v + j];
          by_re[v][j % CHAINS] += l * entry.x;
          by_im[v][j % CHAINS] += l * entry.y;
        }
      }
      own += BLOCK * TEAM_BLOCKS;
      z += 8 * width * TEAM_BLOCKS;
    }
    UNROLLED for (int v = 0; v < BUNDLE; v++) {
      if (v >= width) continue;
      Slice sum = by_re[v][0] + turned(by_im[v][0]);
      if (CHAINS > 1) sum += by_re[v][CHAINS - 1] + turned(by_im[v][CHAINS - 1]);
      terms[v * TERMS * SLICES + LANE + n_] = sum;
    }
  }
}

// The totals of four slices.
INLINE float8 totals(const Slice* z) {
#if SLICE_ROWS == 8
  // Each addition serves all four.
  float16 ab = (float16)(z[0].lo, z[1].lo) + (float16)(z[0].hi, z[1].hi);
  float16 cd = (float16)(z[2].lo, z[3].lo) + (float16)(z[2].hi, z[3].hi);
  float16 all = (float16)(ab.s012389ab, cd.s012389ab) + (float16)(ab.s4567cdef, cd.s4567cdef);
  return all.s014589cd + all.s2367abef;
#else
  return (float8)(total(z[0]), total(z[1]), total(z[2]), total(z[3]));
#endif
}

// The transposes of a column's blocks, in the rows from `from` up to `end` but for a gap.
INLINE void multiply_column(Trapezium m, int column, int from, int gap, int after_gap, int end,
                            global const Complex* x, const int width, SHARED Slice* terms) {
#pragma OPENCL FP_CONTRACT ON
  // The sums of four columns and a bundle fill a CPU's vector registers.
  enum { COLUMNS = LESSER(OWN_COLUMNS, 4) };
  UNROLLED for (int done = 0; done < OWN_COLUMNS; done += COLUMNS) {
    const int left = FIRST_COLUMN + done;
    Slice sums[BUNDLE][COLUMNS];
    UNROLLED for (int n = 0; n < COLUMNS * BUNDLE; n++) sums[n / COLUMNS][n % COLUMNS] = 0.0f;
    global const Complex* own = m.blocks + (BLOCK * column + 8 * left);
    ROLLED for (int run = gap > from ? 0 : 1; run < (end > after_gap ? 2 : 1); run++) {
      int below = (run == 0 ? from : after_gap) + FIRST_BLOCK;
      global const Complex* block = own + row_start(below, m.columns);
      global const Complex* rows = x + 8 * width * below;
      ROLLED for (; below < (run == 0 ? gap : end); rows += 8 * width * TEAM_BLOCKS) {
        // Back substitution goes on with the column to the left.
        fetch_ahead(block - BLOCK, 8 * COLUMNS);
        FOR_OWN_ROWS(row) {
          UNROLLED for (int v = 0; v < BUNDLE; v++) {
            if (v >= width) continue;
            Slice z = slice_at(rows + 8 * v + row);
            UNROLLED for (int j = 0; j < COLUMNS; j++) {
              Slice l = slice_at(block + 8 * j + row);
              sums[v][j] += l.REAL_PARTS * z;
              sums[v][j] += l.IMAGINARY_PARTS * turned(z);
            }
          }
        }
        UNROLLED for (int n = 0; n < TEAM_BLOCKS; n++) {
          below++;
          block += BLOCK * LESSER(below, m.columns);
        }
      }
    }
    SHARED Complex* own_terms =
        (SHARED Complex*)terms + 8 * (SLICES * FIRST_BLOCK + FIRST_ROW / SLICE_ROWS) + left;
    UNROLLED for (int v = 0; v < BUNDLE; v++) {
      if (v >= width) continue;
#if LANES > 1
      own_terms[8 * TERMS * v] = total(sums[v][0]);
#else
      vstore8(totals(sums[v]), 2 * v, (float*)own_terms);
#endif
    }
  }
}

// What one work-item adds up of the terms, and how many of those 8 rows have.
#if LANES > 1
typedef float Term;
#define TERM_PARTS 16
#else
typedef Slice Term;
#define TERM_PARTS SLICES
#endif

// Sets 8 rows of a bundle to those of `start`, or to zero without it, less the team's terms.
INLINE void subtract_terms(Bundle b, const int count, global const Complex* start,
                           global Complex* out) {
  SYNCHRONISE();
  FOR_EACH(part, TERM_PARTS * b.width) {
    SHARED const Term* terms =
        (SHARED const Term*)b.terms + (part & -TERM_PARTS) * TERMS + (part & (TERM_PARTS - 1));
    Term sum = terms[0];
    UNROLLED for (int n = 1; n < count; n++) sum += terms[TERM_PARTS * n];
    ((global Term*)out)[part] = (start ? ((global const Term*)start)[part] : 0.0f) - sum;
  }
  SYNCHRONISE();
}

// out = start - m x, for a row's blocks from `from` up to `end`. Out may be a part of x.
INLINE void subtract_row(Bundle b, Trapezium m, int row, int from, int end, global const Complex* x,
                         global const Complex* start, global Complex* out) {
  global const Complex* blocks = m.blocks + row_start(row, m.columns);
  if (b.width == 1) {
    multiply_row(blocks, from, end, x, 1, b.terms);
  } else {
    multiply_row(blocks, from, end, x, BUNDLE, b.terms);
  }
  subtract_terms(b, TERMS, start, out);
}

// The same with the transpose, for a column's blocks. It skips those between a front's band and the
// end of its pivots, unless it starts on the diagonal.
INLINE void subtract_column(Bundle b, Trapezium m, Front f, int column, int from, int end,
                            global const Complex* x, global const Complex* start,
                            global Complex* out) {
  const int after_gap = from == column ? end : GREATER(from, LESSER(end, f.pivot_blocks));
  const int gap = from == column ? end : LESSER(after_gap, column + f.bandwidth + 1);
  if (b.width == 1) {
    multiply_column(m, column, from, gap, after_gap, end, x, 1, b.terms);
  } else {
    multiply_column(m, column, from, gap, after_gap, end, x, BUNDLE, b.terms);
  }
  subtract_terms(b, LANES > 1 ? TERMS / 2 : 1, start, out);
}

// Forward substitution with a panel of L, for the rows of blocks from `first` up to `last`.
INLINE void substitute_forward(Bundle b, Trapezium l, Front f, int from, int end, int first,
                               int last, global Complex* x) {
  ROLLED for (int row = first; row < last; row++) {
    global Complex* own = x + 8 * b.width * row;
    subtract_row(b, l, row, GREATER(from, band_start(f, row)), LESSER(row, end), x, own, own);
    if (row < end) subtract_column(b, l, f, row, row, row + 1, x, 0, own);
  }
}

// Back substitution with a panel of L, and with its rows up to `last`.
INLINE void substitute_back(Bundle b, Trapezium l, Front f, int from, int end, int last,
                            global Complex* x) {
  ROLLED for (int column = end - 1; column >= from; column--) {
    global Complex* own = x + 8 * b.width * column;
    subtract_column(b, l, f, column, column + 1, last, x, own, own);
    subtract_row(b, l, column, column, column + 1, x, 0, own);
  }
}
