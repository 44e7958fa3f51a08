// Full wave, stage 2: makes each front's matrix from its children's Schur complements.

// Of a row's first entry in a Schur complement.
INLINE int entry_row(int row) { return BLOCK * TRIANGLE(row >> 3) + (row & 7); }

// Adds some rows of a child's Schur complement to a slice of each of a front's columns.
INLINE void add_child(Front f, global Complex* factors, global Complex* schurs, int row, int slice,
                      global const int* sources, global const Complex* child) {
  int own[SLICE_ROWS], starts[SLICE_ROWS], last = -1;
  UNROLLED for (int i = 0; i < SLICE_ROWS; i++) {
    own[i] = sources[8 * row + slice + i];
    starts[i] = entry_row(own[i]);
    last = GREATER(last, own[i]);
  }
  if (last < 0) return;
  const int in_factors = factor_row(f, row) + slice, in_schurs = schur_row(f, row) + slice;
  ROLLED for (int j = LANE / SLICES; j < 8 * (row + 1); j += GREATER(1, LANES / SLICES)) {
    const int column = sources[j], mirrored = entry_row(column);
    if (column < 0) continue;
    SliceRows more;
    UNROLLED for (int i = 0; i < SLICE_ROWS; i++) {
      int at = own[i] >= column ? starts[i] + 8 * column : mirrored + 8 * own[i];
      more.rows[i] = own[i] < 0 ? ZERO : child[at];
    }
    global Complex* out =
        j < 8 * f.pivot_blocks ? factors + (in_factors + 8 * j) : schurs + (in_schurs + 8 * j);
    set_slice(slice_at(out) + more.slice, out);
  }
}

// A team takes a row of blocks, and adds those children that are in one batch. If it `starts`, the
// row is zero before that, but for ones on the diagonal of the pivots' padding.
kernel void add_children(int first, int count, global const Front* fronts, int rows,
                         global const Child* children, global const int* row_table, int batch,
                         global const Complex* child_schurs, int starts, global Complex* factors,
                         global Complex* schurs) {
  int team = team_of(first, count, LANES);
  if (team < 0) return;
  const Front f = fronts[team / rows];
  const int row = team % rows;
  if (row >= f.blocks) return;
  // Each slice belongs to one work-item throughout, so none waits for another.
  ROLLED for (int block = FIRST_BLOCK; starts && block <= row; block += TEAM_BLOCKS) {
    global Complex* out = block_at(f, factors, schurs, row, block);
    bool is_padded = block == row && row == f.pivot_blocks - 1;
    UNROLLED for (int n = 0, j = FIRST_COLUMN; n < OWN_COLUMNS; n++, j++) {
      FOR_OWN_ROWS(slice) {
        set_slice(is_padded && 8 * row + j >= f.pivots ? unit_slice(slice, j) : 0.0f,
                  out + 8 * j + slice);
      }
    }
  }
  ROLLED for (int n = 0; n < f.children; n++) {
    global const Child* child = children + f.first_child + n;
    if (child->batch != batch) continue;
    FOR_OWN_ROWS(slice) {
      add_child(f, factors, schurs, row, slice, row_table + child->sources,
                child_schurs + child->schur);
    }
  }
}
