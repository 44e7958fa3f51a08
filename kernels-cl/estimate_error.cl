// Full wave, stage 4: what the elements' polynomials miss. Twin of TestFunctions.java.
//
// Below an element's own matrix lie the rows of its test functions: their products with its own
// functions, and then with each other.

INLINE int test_blocks(global const Shape* s) { return (s->tests + 7) >> 3; }

// Of the first block in a row of blocks of the test functions.
INLINE int test_row(global const Shape* s, int blocks, int row) {
  return s->matrix + BLOCK_FLOATS * (blocks * blocks + row * (blocks + test_blocks(s)));
}

// Inverts the test functions' products with each other in place, by Gauss and Jordan.
kernel void invert_tests(int first, int count, global const Front* fronts,
                         global const Shape* shapes, global float* matrices) {
  if (get_global_id(0) >= count) return;
  global const Shape* s = shapes + first + get_global_id(0);
  const int blocks = fronts[first + get_global_id(0)].blocks, rows = test_blocks(s);
  const int stride = BLOCK_FLOATS * (blocks + rows), tests = s->tests;
  global float* corner = matrices + test_row(s, blocks, 0) + BLOCK_FLOATS * blocks;
  for (int p = 0; p < tests; p++) {
    const int in_row = stride * (p >> 3) + (p & 7);
    global float* own = corner + COLUMN_FLOATS * p;
    Complex inverse = over(ONE, entry(own + in_row));
    for (int j = 0; j < tests; j++) {
      if (j == p) continue;
      global float* other = corner + COLUMN_FLOATS * j;
      Complex factor = times(entry(other + in_row), inverse);
      for (int at = 0; at < rows * stride; at += stride)
        store_column(minus_product(load_column(other + at), load_column(own + at), factor),
                     other + at);
      set_entry(factor, other + in_row);
    }
    for (int at = 0; at < rows * stride; at += stride)
      store_column(minus_product(zero_column(), load_column(own + at), inverse), own + at);
    set_entry(inverse, own + in_row);
  }
}

// Less the product of some columns that follow each other and a vector.
INLINE Column minus_columns(global const float* columns, global const float* vector, int count) {
  Column even = zero_column(), odd = zero_column();
#pragma unroll 1
  for (int j = 0; j < count; j += 2) {
    even =
        minus_product(even, load_column(columns + COLUMN_FLOATS * j), entry(vector + real_part(j)));
    odd = minus_product(odd, load_column(columns + COLUMN_FLOATS * (j + 1)),
                        entry(vector + real_part(j) + 1));
  }
  even.re += odd.re;
  even.im += odd.im;
  return even;
}

// Finds the test functions' coefficients that cancel the solution's residual against them. They
// stay in the vector, and what they load the element's own functions with is added to it.
kernel void test_elements(int first, int count, global const Node* nodes,
                          global const Front* fronts, global const Shape* shapes,
                          global const float* matrices, global const float* solution,
                          global float* loads, global float* vector) {
#pragma OPENCL FP_CONTRACT ON
  if (get_global_id(0) >= count) return;
  Node node = nodes[first + get_global_id(0)];
  global const Shape* s = shapes + node.front;
  const int blocks = fronts[node.front].blocks, rows = test_blocks(s);
  const int stride = BLOCK_FLOATS * (blocks + rows);
  global const float* matrix = matrices + test_row(s, blocks, 0);
  // The test functions have no loads, so that room is free.
  global float* residual = loads + node.vector + COLUMN_FLOATS * blocks;
  global float* found = vector + node.vector + COLUMN_FLOATS * blocks;
  for (int row = 0; row < rows; row++) {
    store_column(minus_columns(matrix + stride * row, solution + node.vector, 8 * blocks),
                 residual + COLUMN_FLOATS * row);
  }
  for (int row = 0; row < rows; row++) {
    Column c = minus_columns(matrix + stride * row + BLOCK_FLOATS * blocks, residual, 8 * rows);
    store_column(minus_product(zero_column(), c, real(s->test_gain)), found + COLUMN_FLOATS * row);
  }
  for (int j = 0; j < 8 * blocks; j += 2) {
    Column sums[2] = {zero_column(), zero_column()};
#pragma unroll 1
    for (int row = 0; row < rows; row++) {
      Column x = load_column(found + COLUMN_FLOATS * row);
#pragma unroll
      for (int n = 0; n < 2; n++) {
        Column a = load_column(matrix + stride * row + COLUMN_FLOATS * (j + n));
        sums[n].re = sums[n].re + a.re * x.re - a.im * x.im;
        sums[n].im = sums[n].im + a.re * x.im + a.im * x.re;
      }
    }
    global float2* at = (global float2*)(vector + node.vector + real_part(j));
    float4 totals = sums_of(sums[0].re, sums[1].re, sums[0].im, sums[1].im);
    at[0] -= totals.lo;
    at[4] -= totals.hi;
  }
}
