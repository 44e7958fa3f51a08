// Full wave, stage 2: factors each front of a batch as L L^T, with complex square roots and without
// pivoting. A step takes one panel: the pivots' blocks from `from` up to `to`. L's diagonal is kept
// as its reciprocals.

// Takes a b^T from a block, for rows of blocks a and b with `depth` columns. Nearly all of the
// solver's operations are here: each half of the block stays in eight vector registers.
INLINE void subtract_product(global float* block, global const float* a, global const float* b,
                             int depth) {
  for (int part = 0; part < 2; part++, block += 4 * COLUMN_FLOATS, b += 4) {
    Column c0 = load_column(block), c1 = load_column(block + COLUMN_FLOATS);
    Column c2 = load_column(block + 2 * COLUMN_FLOATS), c3 = load_column(block + 3 * COLUMN_FLOATS);
    for (size_t k = 0; k < (size_t)depth * COLUMN_FLOATS; k += COLUMN_FLOATS) {
      Column own = load_column(a + k);
      c0 = minus_product(c0, own, entry(b + k));
      c1 = minus_product(c1, own, entry(b + k + 1));
      c2 = minus_product(c2, own, entry(b + k + 2));
      c3 = minus_product(c3, own, entry(b + k + 3));
    }
    store_column(c0, block);
    store_column(c1, block + COLUMN_FLOATS);
    store_column(c2, block + 2 * COLUMN_FLOATS);
    store_column(c3, block + 3 * COLUMN_FLOATS);
  }
}

// Turns a block into L's, by the finished block on the diagonal above it; or factors that block,
// where the two are the same.
INLINE void eliminate_block(global float* block, global const float* diagonal) {
  for (int j = 0; j < 8; j++) {
    global float* own = block + COLUMN_FLOATS * j;
    Column c = load_column(own);
    for (int k = 0; k < j; k++) {
      c = minus_product(c, load_column(block + COLUMN_FLOATS * k),
                        entry(diagonal + COLUMN_FLOATS * k + j));
    }
    store_column(c, own);
    Complex pivot = entry(diagonal + COLUMN_FLOATS * j + j);
    Complex reciprocal = block == diagonal ? over(ONE, root(pivot)) : pivot;
    store_column(minus_product(zero_column(), c, -reciprocal), own);
    if (block == diagonal) set_entry(reciprocal, own + j);
  }
}

// Finishes a row's blocks in the panel, from left to right.
INLINE void eliminate_row(Front f, global float* factors, int row, int from, int end) {
  global float* own = factors + factor_row(f, row);
  for (int column = from; column < end; column++) {
    global const float* above = factors + factor_row(f, column);
    subtract_product(own + BLOCK_FLOATS * column, own + BLOCK_FLOATS * from,
                     above + BLOCK_FLOATS * from, 8 * (column - from));
    eliminate_block(own + BLOCK_FLOATS * column, above + BLOCK_FLOATS * column);
  }
}

// The panel's own triangle, one front a work-item.
kernel void factor_pivots(int first, int count, global const Front* fronts, int from, int to,
                          global float* factors) {
  if (get_global_id(0) >= count) return;
  Front f = fronts[first + get_global_id(0)];
  for (int row = from; row < LESSER(to, f.pivot_blocks); row++)
    eliminate_row(f, factors, row, from, row + 1);
}

// The panel below its triangle, one row of blocks a work-item.
kernel void factor_rows(int first, int count, global const Front* fronts, int rows, int from,
                        int to, global float* factors) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0);
  Front f = fronts[item / rows];
  int end = LESSER(to, f.pivot_blocks), row = end + item % rows;
  if (row < f.blocks) eliminate_row(f, factors, row, from, end);
}

// Takes the panel's part from all that lies to its right.
kernel void update_fronts(int first, int count, global const Front* fronts, int rows, int from,
                          int to, global float* factors, global float* schurs) {
  if (get_global_id(0) >= count) return;
  Share share = share_of(first + get_global_id(0), rows);
  Front f = fronts[share.front];
  int end = LESSER(to, f.pivot_blocks), row = end + share.row;
  if (from >= end || row >= f.blocks) return;
  global const float* own = factors + factor_row(f, row) + BLOCK_FLOATS * from;
  for (int column = end + share.column; column < end + share.end; column++) {
    subtract_product(block_at(f, factors, schurs, row, column), own,
                     factors + factor_row(f, column) + BLOCK_FLOATS * from, 8 * (end - from));
  }
}

// Replaces each block on L's diagonal by its inverse, with the transpose above it. Substitution is
// then products alone. Only larger inverses lose accuracy.
kernel void invert_diagonals(int first, int count, global const Front* fronts, int rows,
                             global float* factors) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0), row = item % rows;
  Front f = fronts[item / rows];
  if (row >= f.pivot_blocks) return;
  global float* block = factors + factor_row(f, row) + BLOCK_FLOATS * row;
  for (int j = 0; j < 8; j++) {
    global float* own = block + COLUMN_FLOATS * j;
    for (int i = j + 1; i < 8; i++) set_entry(-times(entry(own + i), entry(own + j)), own + i);
    for (int k = j + 1; k < 8; k++) {
      global float* later = block + COLUMN_FLOATS * k;
      Complex solved = times(entry(own + k), entry(later + k));
      set_entry(solved, own + k);
      set_entry(solved, later + j);
      for (int i = k + 1; i < 8; i++)
        set_entry(entry(own + i) - times(entry(later + i), solved), own + i);
    }
  }
}
