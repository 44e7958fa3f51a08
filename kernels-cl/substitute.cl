// Full wave, stage 3: one step of iterative refinement. The elements' residuals go up the tree by
// forward substitution, and the correction comes down by back substitution. A step takes one panel
// of every node in a batch, as in factor_fronts.cl.

// Takes from a column of a vector the product of a row of blocks and some entries.
INLINE Column minus_row_product(Column sum, global const float* row, global const float* vector,
                                int blocks) {
  // Two sums, so that one need not wait for the other's last addition.
  Column other = zero_column();
  for (int block = 0; block < blocks; block++, row += BLOCK_FLOATS, vector += COLUMN_FLOATS) {
    // A transmitter's own load is zero nearly everywhere, and the matrix need not be read there.
    uint8 bits =
        as_uint8(*(global const float8*)vector) | as_uint8(*(global const float8*)(vector + 8));
    ulong2 folded = as_ulong2(bits.lo | bits.hi);
    if (((folded.x | folded.y) & 0x7fffffff7fffffffUL) == 0) continue;
#pragma unroll
    for (int j = 0; j < 8; j += 2) {
      sum = minus_product(sum, load_column(row + COLUMN_FLOATS * j), entry(vector + j));
      other =
          minus_product(other, load_column(row + COLUMN_FLOATS * (j + 1)), entry(vector + j + 1));
    }
  }
  sum.re += other.re;
  sum.im += other.im;
  return sum;
}

// The load less the true matrix times the solution, one block of an element's rows a work-item.
kernel void find_residuals(int first, int count, global const Node* nodes,
                           global const Front* fronts, int rows, global const Shape* shapes,
                           global const float* matrices, global const float* loads,
                           global const float* solution, global float* vector) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0), row = item % rows;
  Node node = nodes[item / rows];
  int blocks = fronts[node.front].blocks, at = node.vector + COLUMN_FLOATS * row;
  if (row >= blocks) return;
  global const float* matrix = matrices + shapes[node.front].matrix + BLOCK_FLOATS * row * blocks;
  store_column(minus_row_product(load_column(loads + at), matrix, solution + node.vector, blocks),
               vector + at);
}

// Up the tree, a node's rows become the sums of its children's. Those are then cleared, so that an
// unknown which is held at zero gets no correction. Down the tree, they are handed back.
INLINE void exchange(Node node, Front f, global const Child* children, global const int* row_table,
                     global const int* child_vectors, global float* vector, bool upwards) {
  global float* own = vector + node.vector;
  for (int row = 0; upwards && f.children > 0 && row < f.blocks; row++)
    store_column(zero_column(), own + COLUMN_FLOATS * row);
  for (int n = 0; n < f.children; n++) {
    Child child = children[f.first_child + n];
    global float* shared =
        vector + child_vectors[node.first_child + n] + COLUMN_FLOATS * child.pivot_blocks;
    for (int row = 0; row < 8 * f.blocks; row++) {
      int source = row_table[child.sources + row];
      if (source < 0) continue;
      global float* here = own + real_part(row);
      global float* there = shared + real_part(source);
      set_entry(upwards ? entry(here) + entry(there) : entry(here), upwards ? here : there);
    }
    for (int row = 0; upwards && row < child.blocks - child.pivot_blocks; row++)
      store_column(zero_column(), shared + COLUMN_FLOATS * row);
  }
}

kernel void forward_pivots(int first, int count, global const Node* nodes,
                           global const Front* fronts, int from, int to,
                           global const Child* children, global const int* row_table,
                           global const int* child_vectors, global const float* factors,
                           global float* vector) {
  if (get_global_id(0) >= count) return;
  Node node = nodes[first + get_global_id(0)];
  Front f = fronts[node.front];
  if (from == 0) exchange(node, f, children, row_table, child_vectors, vector, true);
  global float* own = vector + node.vector;
  for (int row = from; row < LESSER(to, f.pivot_blocks); row++) {
    global const float* blocks = factors + factor_row(f, row);
    global float* x = own + COLUMN_FLOATS * row;
    Column rest = minus_row_product(load_column(x), blocks + BLOCK_FLOATS * from,
                                    own + COLUMN_FLOATS * from, row - from);
    global const float* diagonal = blocks + BLOCK_FLOATS * row;
    // Each step spoils the rows that are done, which it no longer needs.
#define SOLVE_ROW(j)                                                                             \
  {                                                                                              \
    Complex solved =                                                                             \
        times((Complex)(rest.re.s##j, rest.im.s##j), entry(diagonal + (COLUMN_FLOATS + 1) * j)); \
    set_entry(solved, x + j);                                                                    \
    rest = minus_product(rest, load_column(diagonal + COLUMN_FLOATS * j), solved);               \
  }
    SOLVE_ROW(0)
    SOLVE_ROW(1) SOLVE_ROW(2) SOLVE_ROW(3) SOLVE_ROW(4) SOLVE_ROW(5) SOLVE_ROW(6) SOLVE_ROW(7)
  }
}

kernel void forward_rows(int first, int count, global const Node* nodes, global const Front* fronts,
                         int rows, int from, int to, global const float* factors,
                         global float* vector) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0);
  Node node = nodes[item / rows];
  Front f = fronts[node.front];
  int end = LESSER(to, f.pivot_blocks), row = end + item % rows;
  if (from >= end || row >= f.blocks) return;
  global float* own = vector + node.vector;
  global const float* blocks = factors + factor_row(f, row) + BLOCK_FLOATS * from;
  store_column(minus_row_product(load_column(own + COLUMN_FLOATS * row), blocks,
                                 own + COLUMN_FLOATS * from, end - from),
               own + COLUMN_FLOATS * row);
}

// Takes from one block of a vector the transposed blocks of L in its column, from some row up to
// `end`.
INLINE void subtract_transposed(Front f, global const float* factors, global float* own, int column,
                                int row, int end) {
#pragma OPENCL FP_CONTRACT ON
  for (int part = 0; part < 8 && row < end; part += 4) {
    Column sums[4] = {zero_column(), zero_column(), zero_column(), zero_column()};
    for (int below = row; below < end; below++) {
      Column x = load_column(own + COLUMN_FLOATS * below);
      global const float* block = factors + factor_row(f, below) + BLOCK_FLOATS * column;
#pragma unroll
      for (int j = 0; j < 4; j++) {
        Column l = load_column(block + COLUMN_FLOATS * (part + j));
        sums[j].re = sums[j].re + l.re * x.re - l.im * x.im;
        sums[j].im = sums[j].im + l.re * x.im + l.im * x.re;
      }
    }
#pragma unroll
    for (int j = 0; j < 4; j++) {
      global float* at = own + COLUMN_FLOATS * column + part + j;
      set_entry(entry(at) - (Complex)(sum_of(sums[j].re), sum_of(sums[j].im)), at);
    }
  }
}

kernel void back_rows(int first, int count, global const Node* nodes, global const Front* fronts,
                      int columns, int from, int to, global const float* factors,
                      global float* vector) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0);
  Node node = nodes[item / columns];
  Front f = fronts[node.front];
  int end = LESSER(to, f.pivot_blocks), column = from + item % columns;
  if (column < end) subtract_transposed(f, factors, vector + node.vector, column, end, f.blocks);
}

kernel void back_pivots(int first, int count, global const Node* nodes, global const Front* fronts,
                        int from, int to, global const Child* children, global const int* row_table,
                        global const int* child_vectors, global const float* factors,
                        global float* vector) {
  if (get_global_id(0) >= count) return;
  Node node = nodes[first + get_global_id(0)];
  Front f = fronts[node.front];
  global float* own = vector + node.vector;
  int end = LESSER(to, f.pivot_blocks);
  for (int column = end - 1; column >= from; column--) {
    subtract_transposed(f, factors, own, column, column + 1, end);
    global const float* diagonal = factors + factor_row(f, column) + BLOCK_FLOATS * column;
    global float* x = own + COLUMN_FLOATS * column;
    Complex rest[8];
#pragma unroll
    for (int j = 0; j < 8; j++) rest[j] = entry(x + j);
#pragma unroll
    for (int j = 7; j >= 0; j--) {
      Complex solved = times(rest[j], entry(diagonal + (COLUMN_FLOATS + 1) * j));
      set_entry(solved, x + j);
#pragma unroll
      for (int k = 0; k < 7; k++) {
        if (k < j) rest[k] -= times(solved, entry(diagonal + COLUMN_FLOATS * k + j));
      }
    }
  }
  if (from == 0) exchange(node, f, children, row_table, child_vectors, vector, false);
}

// Adds the correction to each element's solution, and notes the squared norms of both.
kernel void correct_solution(int first, int count, global const int* element_vectors,
                             global const float* vector, global float* solution,
                             global float2* norms) {
  if (get_global_id(0) >= count) return;
  int element = first + get_global_id(0);
  float8 changes = 0.0f, values = 0.0f;
  for (int at = element_vectors[element]; at < element_vectors[element + 1]; at += 8) {
    float8 change = *(global const float8*)(vector + at);
    float8 value = *(global const float8*)(solution + at) + change;
    *(global float8*)(solution + at) = value;
    changes += change * change;
    values += value * value;
  }
  norms[element] = (float2)(sum_of(changes), sum_of(values));
}
