// The full-wave solver's matrices on a device. BatchTables.java writes these tables.
//
// A front keeps the blocks of its lower triangle row by row: those in its pivots' columns in one
// buffer, and those of its Schur complement in another. Offsets count complex numbers.

typedef struct {
  int pivots, pivot_blocks, blocks;
  int bandwidth;  // among the pivots, blocks further from the diagonal are zero
  int factor, schur;
  int first_child, children;
} Front;

typedef struct {
  int batch, schur;
  int sources;  // offset in the table of rows; see Front.java
  int targets;  // the same the other way: by row of the Schur complement, the parent's row or -1
  int pivot_blocks, blocks;
} Child;

// One use of a front.
typedef struct {
  int front;
  int row;          // its first, among all nodes' rows
  int first_child;  // in the table of its children's first rows
} Node;

// The blocks in the first rows of a triangle.
#define TRIANGLE(rows) (((rows) * ((rows) + 1)) >> 1)

// Of a row's first block, in the first `width` columns of a triangle.
INLINE int row_start(int row, int width) {
  int whole = LESSER(row, width);
  return BLOCK * (TRIANGLE(whole) + (row - whole) * width);
}

// In the buffer of factors.
INLINE int factor_row(Front f, int row) { return f.factor + row_start(row, f.pivot_blocks); }

// Where a row's first block would lie in the buffer of Schur complements.
INLINE int schur_row(Front f, int row) {
  return f.schur + BLOCK * (TRIANGLE(row - f.pivot_blocks) - f.pivot_blocks);
}

INLINE global Complex* block_at(Front f, global Complex* factors, global Complex* schurs, int row,
                                int column) {
  return column < f.pivot_blocks ? factors + (factor_row(f, row) + BLOCK * column)
                                 : schurs + (schur_row(f, row) + BLOCK * column);
}

// Of a front's blocks in one row, the first that may differ from zero.
INLINE int band_start(Front f, int row) {
  return row < f.pivot_blocks ? GREATER(0, row - f.bandwidth) : 0;
}

// An element's true matrix is a whole triangle, below which lie the rows of its test functions.
INLINE int test_blocks(global const Shape* s) { return (s->tests + 7) >> 3; }
