// The full-wave solver's matrices on a device. BatchTables.java writes these tables.
//
// A column of 8 rows is 8 real parts and then 8 imaginary ones, and a block is 8 such columns. A
// front keeps the blocks of its lower triangle row by row: those in its pivots' columns in one
// buffer, and those of its Schur complement in another.

#define COLUMN_FLOATS 16
#define BLOCK_FLOATS 128

#ifndef WHERE
#define WHERE(condition) (condition)
#endif

typedef struct {
  int pivots, pivot_blocks, blocks;
  int bandwidth;      // among the pivots, blocks further from the diagonal are zero
  int factor, schur;  // offsets in floats
  int first_child, children;
} Front;

typedef struct {
  int batch;
  int schur;    // offset in floats in that batch's buffer
  int sources;  // offset in the table of rows; see Front.java
  int pivot_blocks, blocks;
} Child;

// One use of a front. Its rows start at the float `vector` of the vector of all nodes.
typedef struct {
  int front, vector;
  int first_child;  // in the table of its children's `vector`
} Node;

typedef struct {
  float8 re, im;
} Column;

INLINE Column load_column(global const float* at) {
  Column c = {*(global const float8*)at, *(global const float8*)(at + 8)};
  return c;
}

INLINE void store_column(Column c, global float* at) {
  *(global float8*)at = c.re;
  *(global float8*)(at + 8) = c.im;
}

INLINE Column zero_column() {
  Column c = {(float8)(0.0f), (float8)(0.0f)};
  return c;
}

// The real part of a row, among columns that follow each other as in a vector.
INLINE int real_part(int row) { return row + (row & -8); }

INLINE Complex entry(global const float* at) { return (Complex)(at[0], at[8]); }

INLINE void set_entry(Complex value, global float* at) {
  at[0] = value.x;
  at[8] = value.y;
}

// c - a b.
INLINE Column minus_product(Column c, Column a, Complex b) {
#pragma OPENCL FP_CONTRACT ON
  c.re = c.re - a.re * b.x;
  c.im = c.im - a.im * b.x;
  c.re = c.re + a.im * b.y;
  c.im = c.im - a.re * b.y;
  return c;
}

// The blocks in the first rows of a triangle.
#define TRIANGLE(rows) (((rows) * ((rows) + 1)) >> 1)

// Of the first block of a row of blocks, in the buffer of factors.
INLINE int factor_row(Front f, int row) {
  int whole = LESSER(row, f.pivot_blocks);
  return f.factor + BLOCK_FLOATS * (TRIANGLE(whole) + (row - whole) * f.pivot_blocks);
}

INLINE global float* block_at(Front f, global float* factors, global float* schurs, int row,
                              int column) {
  return column < f.pivot_blocks
             ? factors + factor_row(f, row) + BLOCK_FLOATS * column
             : schurs + f.schur +
                   BLOCK_FLOATS * (TRIANGLE(row - f.pivot_blocks) + column - f.pivot_blocks);
}

// A work-item's share of a front's triangle from some block on: the blocks of one row, from
// `column` up to `end`. Each front has the items of the largest, whose triangle has `rows`.
typedef struct {
  int front, row, column, end;
} Share;

INLINE Share share_of(int item, int rows) {
  int across = (rows + BLOCKS_AN_ITEM - 1) / BLOCKS_AN_ITEM;
  Share share = {item / (rows * across), item / across % rows, item % across * BLOCKS_AN_ITEM, 0};
  share.end = LESSER(share.column + BLOCKS_AN_ITEM, share.row + 1);
  return share;
}
