// Full wave, stage 3: factors each front of a batch as L L^T, with complex square roots and without
// pivoting. A step takes one panel: the pivots' blocks from `from` up to `to`. L's diagonal is kept
// as its reciprocals.

// One slice of each of a block's columns, in a work-item's registers.
typedef struct {
  Slice columns[8];
} Strip;

INLINE Strip strip_at(global const Complex* at) {
  Strip c;
  UNROLLED for (int j = 0; j < 8; j++) c.columns[j] = slice_at(at + 8 * j);
  return c;
}

INLINE void set_strip(const Strip* c, global Complex* at) {
  UNROLLED for (int j = 0; j < 8; j++) set_slice(c->columns[j], at + 8 * j);
}

// Number n of a column's 16 real numbers. A GPU reads four at once, and a CPU spreads each over a
// vector as it reads it.
#if LANES > 1
#define PART_OF(four, n) \
  ((n) == 0 ? (four).x : (n) == 1 ? (four).y : (n) == 2 ? (four).z : (four).w)
#define REAL_AT(space, column, n) PART_OF(((space const float4*)(column))[(n) / 4], (n) % 4)
#else
#define REAL_AT(space, column, n) ((space const float*)(column))[n]
#endif

// Takes `a` times each entry of the column `b` from the strip's columns, from `first` on.
#define SUBTRACT_COLUMN(c, first, a, space, b)                            \
  UNROLLED for (int j = 0; j < 8; j++) if (j >= (first))(c)->columns[j] = \
      minus_product((c)->columns[j], a, REAL_AT(space, b, 2 * j), REAL_AT(space, b, 2 * j + 1))

// Takes a b^T from a strip, for a row of slices and a row of blocks. Nearly all of the solver's
// operations are here and in update_fronts.
INLINE void subtract_product(Strip* c, global const Complex* a, global const Complex* b, int from,
                             int end) {
  for (long k = BLOCK * from; k < BLOCK * end; k += 8) {
    Slice own = slice_at(a + k);
    SUBTRACT_COLUMN(c, 0, own, global, b + k);
  }
}

// Turns a strip into L's, by the finished block on the diagonal above it.
INLINE void eliminate(Strip* c, global const Complex* diagonal) {
  UNROLLED for (int k = 0; k < 8; k++) {
    Slice own = c->columns[k] = scaled(c->columns[k], diagonal[9 * k]);
    SUBTRACT_COLUMN(c, k + 1, own, global, diagonal + 8 * k);
  }
}

// A slice of a block, less the part of the panel's columns to its left.
INLINE Strip reduced_strip(Front f, global const Complex* factors, int row, int slice, int column,
                           int from) {
  global const Complex* own = factors + factor_row(f, row) + slice;
  Strip c = strip_at(own + BLOCK * column);
  int start = GREATER(band_start(f, row), band_start(f, column));
  subtract_product(&c, own, factors + factor_row(f, column), GREATER(from, start), column);
  return c;
}

// The whole team factors one block on the diagonal.
INLINE void factor_diagonal(global Complex* block) {
  Complex pivots[OWN_COLUMNS];
  ROLLED for (int k = 0; k < 8; k++) {
    Complex pivot = block[9 * k], inverse = over(ONE, pivot);
    if (OWN_COLUMNS > 1 || k <= FIRST_COLUMN) pivots[k % OWN_COLUMNS] = pivot;
    for (int j = GREATER(FIRST_COLUMN, k + 1); j < FIRST_COLUMN + OWN_COLUMNS; j++) {
      if (FIRST_BLOCK > 0) break;
      Complex b = times(block[8 * k + j], inverse);
      FOR_OWN_ROWS(row) {
        global Complex* own = block + 8 * j + row;
        set_slice(minus_product(slice_at(own), slice_at(block + 8 * k + row), b.x, b.y), own);
      }
    }
    SYNCHRONISE();
  }
  for (int n = 0, j = FIRST_COLUMN; n < OWN_COLUMNS; n++, j++) {
    if (FIRST_BLOCK > 0) break;
    Complex reciprocal = over(ONE, root(pivots[n]));
    FOR_OWN_ROWS(row) {
      set_slice(scaled(slice_at(block + 8 * j + row), reciprocal), block + 8 * j + row);
      if (row == (j & -SLICE_ROWS)) block[9 * j] = reciprocal;
    }
  }
  SYNCHRONISE();
}

// The panel's own triangle, one front a team.
kernel void factor_pivots(int first, int count, global const Front* fronts, int from, int to,
                          global Complex* factors) {
  int team = team_of(first, count, LANES);
  if (team < 0) return;
  const Front f = fronts[team];
  const int end = LESSER(to, f.pivot_blocks);
  ROLLED for (int column = from; column < end; column++) {
    const int parts = SLICES * LESSER(end - column, f.bandwidth + 1);
    FOR_EACH(part, column > from ? parts : 0) {
      int row = column + part / SLICES, slice = part % SLICES * SLICE_ROWS;
      Strip c = reduced_strip(f, factors, row, slice, column, from);
      set_strip(&c, factors + factor_row(f, row) + BLOCK * column + slice);
    }
    SYNCHRONISE();
    global Complex* diagonal = factors + factor_row(f, column) + BLOCK * column;
    factor_diagonal(diagonal);
    FOR_EACH(part, parts - SLICES) {
      global Complex* own = factors + factor_row(f, column + 1 + part / SLICES) + BLOCK * column +
                            part % SLICES * SLICE_ROWS;
      Strip c = strip_at(own);
      eliminate(&c, diagonal);
      set_strip(&c, own);
    }
    SYNCHRONISE();
  }
}

// The panel below its triangle, one row of slices a work-item.
kernel void factor_rows(int first, int count, global const Front* fronts, int rows, int from,
                        int to, global Complex* factors) {
  if (get_global_id(0) >= count) return;
  const int item = first + get_global_id(0), slice = item % SLICES * SLICE_ROWS;
  const Front f = fronts[item / SLICES / rows];
  const int end = LESSER(to, f.pivot_blocks), row = end + item / SLICES % rows;
  if (row >= f.blocks) return;
  ROLLED for (int column = from; column < end; column++) {
    if (column < band_start(f, row)) continue;
    Strip c = reduced_strip(f, factors, row, slice, column, from);
    eliminate(&c, factors + factor_row(f, column) + BLOCK * column);
    set_strip(&c, factors + factor_row(f, row) + BLOCK * column + slice);
  }
}

// Whether a row of blocks has anything in a panel that ends at `end`.
INLINE bool meets_panel(Front f, int row, int end) {
  return row < f.blocks && band_start(f, row) < end;
}

#if LANES > 1
#define TILE_LANES (TILE * TILE * SLICES)
// A column more than a block, so that neighbouring blocks lie in other banks of local memory.
#define STAGED_BLOCK (BLOCK + 8)
#else
#define TILE_LANES 1
#endif

// Takes the panel's part from all that lies to its right. A work-group takes a tile of TILE x TILE
// blocks. Each front has a triangle of `tiles` rows of those, which is folded into a rectangle.
kernel void update_fronts(int first, int count, global const Front* fronts, int tiles, int from,
                          int to, global Complex* factors, global Complex* schurs) {
  int group = team_of(first, count, TILE_LANES);
  if (group < 0) return;
  const int wide = tiles | 1, high = (tiles + 1) >> 1, line = group / wide, front = line / high;
  const int x = group - line * wide, y = line - front * high, upper = y - (tiles & 1);
  const int down = x <= upper ? upper : tiles - 1 - y, across = x <= upper ? x : x - upper - 1;
  const Front f = fronts[front];
  const int end = LESSER(to, f.pivot_blocks), top = end + TILE * down, left = end + TILE * across;
  if (from >= end || top >= f.blocks) return;
  if (top + TILE <= f.pivot_blocks && !meets_panel(f, top, end)) return;
  if (left + TILE <= f.pivot_blocks && !meets_panel(f, left, end)) return;
#if LANES > 1
  // The panel passes through local memory, a block of each of the tile's rows and columns at a
  // time. Each work-item keeps one strip.
  local Slice staged[2 * TILE * STAGED_BLOCK / SLICE_ROWS];
  const int slice = FIRST_ROW, i = (uint)LANE / SLICES / TILE, j = (uint)LANE / SLICES % TILE;
  const bool works =
      left + j <= top + i && meets_panel(f, top + i, end) && meets_panel(f, left + j, end);
  global Complex* out = block_at(f, factors, schurs, top + i, left + j) + slice;
  local const Complex* a = (local const Complex*)staged + STAGED_BLOCK * i + slice;
  local const Complex* b = (local const Complex*)staged + STAGED_BLOCK * (TILE + j);
  // To stage them, each run of work-items takes a row and a column of the tile.
  const int part = (uint)LANE % (TILE * SLICES);
  const int of_row = factor_row(f, LESSER(top + i, f.blocks - 1)) + SLICE_ROWS * part;
  const int of_column = factor_row(f, LESSER(left + i, f.blocks - 1)) + SLICE_ROWS * part;
  local Slice* own_line = staged + STAGED_BLOCK / SLICE_ROWS * i + part;
  Strip c;
  if (works) c = strip_at(out);
  ROLLED for (int block = from; block < end; block++) {
    UNROLLED for (int n = 0; n < 8 * SLICES; n += TILE * SLICES) {
      own_line[n] = slice_at(factors + (of_row + BLOCK * block) + SLICE_ROWS * n);
      own_line[n + TILE * STAGED_BLOCK / SLICE_ROWS] =
          slice_at(factors + (of_column + BLOCK * block) + SLICE_ROWS * n);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    if (works) {
      _Pragma("unroll 4") for (int k = 0; k < BLOCK; k += 8) {
        Slice own = *(local const Slice*)(a + k);
        SUBTRACT_COLUMN(&c, 0, own, local, b + k);
      }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  if (works) set_strip(&c, out);
#else
  // A CPU's cache does what local memory does.
  for (int row = top; row < top + TILE; row++) {
    for (int column = left; column < left + TILE && column <= row; column++) {
      if (!meets_panel(f, row, end) || !meets_panel(f, column, end)) continue;
      global Complex* out = block_at(f, factors, schurs, row, column);
      ROLLED for (int slice = 0; slice < 8; slice += SLICE_ROWS) {
        Strip c = strip_at(out + slice);
        subtract_product(&c, factors + factor_row(f, row) + slice, factors + factor_row(f, column),
                         from, end);
        set_strip(&c, out + slice);
      }
    }
  }
#endif
}

// Replaces each block on L's diagonal by minus the transpose of its inverse. Substitution is then
// products alone; only larger inverses lose accuracy. `parts` teams share a front.
kernel void invert_diagonals(int first, int count, global const Front* fronts, int parts,
                             global Complex* factors) {
  int team = team_of(first, count, LANES);
  if (team < 0) return;
  const Front f = fronts[team / parts];
  const int row = team % parts * GREATER(1, LANES / SLICES) + LANE / SLICES;
  global Complex* block = factors + factor_row(f, row) + BLOCK * row;
  Strip inverse[OWN_SLICES];
  FOR_OWN_ROWS(slice) {
    UNROLLED for (int j = 0; j < 8; j++) inverse[n_].columns[j] = -unit_slice(slice, j);
    if (row < f.pivot_blocks) eliminate(inverse + n_, block);
  }
  SYNCHRONISE();
  FOR_OWN_ROWS(slice) if (row < f.pivot_blocks) set_strip(inverse + n_, block + slice);
}
