// Full wave, stage 3: one step of iterative refinement. The elements' residuals go up the tree by
// forward substitution, and the correction comes down by back substitution. A step takes one panel
// of every node in a batch, as in factor_fronts.cl. Where nodes alone fill the device, one
// work-item takes a `whole` node.

// A transmitter's own load is zero nearly everywhere, and no matrix need be read there.
INLINE bool is_zero(global const float* vector, int blocks) {
  ulong4 bits = 0;
  for (int i = 0; i < blocks * (int)(sizeof(Column) / sizeof(bits)); i++)
    bits |= ((global const ulong4*)vector)[i];
  ulong2 folded = bits.lo | bits.hi;
  return ((folded.x | folded.y) & 0x7fffffff7fffffffUL) == 0;
}

// A product's columns go into several sums, so that none waits for another's last addition.
typedef struct {
  Column parts[COLUMNS_A_PASS];
} Sums;

INLINE Sums sums_from(Column start) {
  Sums sums;
#pragma unroll
  for (int j = 0; j < COLUMNS_A_PASS; j++) sums.parts[j] = j == 0 ? start : zero_column();
  return sums;
}

INLINE Column total(Sums sums) {
#pragma unroll
  for (int j = COLUMNS_A_PASS - 1; j > 0; j--) {
    sums.parts[(j - 1) / 2].re += sums.parts[j].re;
    sums.parts[(j - 1) / 2].im += sums.parts[j].im;
  }
  return sums.parts[0];
}

// Of a front's blocks in one row, the first that may differ from zero.
INLINE int band_start(Front f, int row) {
  return row < f.pivot_blocks ? GREATER(0, row - f.bandwidth) : 0;
}

// Along the row or the column of a diagonal block: the first block from `block` on that may differ
// from zero. Those between the band and the end of the pivots do not.
INLINE int skip_zeros(Front f, int diagonal, int block) {
  return block > diagonal + f.bandwidth ? GREATER(block, f.pivot_blocks) : block;
}

// Takes from block `row` of a vector the product of that row's blocks from `from` up to `end` and
// another vector's.
INLINE Column minus_row_product(Column start, Front f, global const float* blocks,
                                global const float* vector, int row, int from, int end) {
  Sums sums = sums_from(start);
#pragma unroll 1
  for (int block = GREATER(from, band_start(f, row)); block < end;
       block = skip_zeros(f, row, block + 1)) {
#pragma unroll
    for (int j = 0; j < 8; j++) {
      Column* sum = sums.parts + j % COLUMNS_A_PASS;
      *sum = minus_product(*sum, load_column(blocks + BLOCK_FLOATS * block + COLUMN_FLOATS * j),
                           entry(vector + COLUMN_FLOATS * block + j));
    }
  }
  return total(sums);
}

// Multiplies one block of a vector by the inverse of a block on L's diagonal, or by its transpose.
INLINE void times_inverse(global const float* inverse, bool transposed, global float* x) {
  const int8 rows = (int8)(0, 1, 2, 3, 4, 5, 6, 7);
  Sums sums = sums_from(zero_column());
#pragma unroll
  for (int j = 0; j < 8; j++) {
    Column c = load_column(inverse + COLUMN_FLOATS * j);
    int8 beyond = transposed ? rows > j : rows < j;
    c.re = WHERE(beyond) ? (float8)(0.0f) : c.re;
    c.im = WHERE(beyond) ? (float8)(0.0f) : c.im;
    Column* sum = sums.parts + j % COLUMNS_A_PASS;
    *sum = minus_product(*sum, c, -entry(x + j));
  }
  store_column(total(sums), x);
}

// Takes over a vector of the host's, one block a work-item.
kernel void set_vector(int first, int count, global const Single* given, global float* vector) {
  if (get_global_id(0) >= count) return;
  int at = COLUMN_FLOATS * (first + get_global_id(0));
  for (int i = at; i < at + COLUMN_FLOATS; i++) vector[i] = given[i];
}

// The load less the true matrix times the solution. `parts` work-items share an element's rows.
kernel void find_residuals(int first, int count, global const Node* nodes,
                           global const Front* fronts, int parts, global const Shape* shapes,
                           global const float* matrices, global const float* loads,
                           global const float* solution, global float* vector) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0);
  Node node = nodes[item / parts];
  Front f = fronts[node.front];
  int used = is_zero(solution + node.vector, f.blocks) ? 0 : f.blocks;
  global const float* matrix = matrices + shapes[node.front].matrix;
  for (int row = item % parts; row < f.blocks; row += parts) {
    int at = node.vector + COLUMN_FLOATS * row;
    store_column(
        minus_row_product(load_column(loads + at), f, matrix + BLOCK_FLOATS * row * f.blocks,
                          solution + node.vector, row, 0, used),
        vector + at);
  }
  for (int row = item % parts; 8 * row < shapes[node.front].tests; row += parts)
    store_column(zero_column(), vector + node.vector + COLUMN_FLOATS * (f.blocks + row));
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
    if (upwards && is_zero(shared, child.blocks - child.pivot_blocks)) continue;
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

// Takes from one block of a node's vector the part of the pivots' blocks from `from` up to `end`.
INLINE void forward_row(Front f, global const float* factors, global float* own, int row, int from,
                        int end) {
  global float* x = own + COLUMN_FLOATS * row;
  store_column(
      minus_row_product(load_column(x), f, factors + factor_row(f, row), own, row, from, end), x);
}

kernel void forward_pivots(int first, int count, global const Node* nodes,
                           global const Front* fronts, int from, int to, int whole,
                           global const Child* children, global const int* row_table,
                           global const int* child_vectors, global const float* factors,
                           global float* vector) {
  if (get_global_id(0) >= count) return;
  Node node = nodes[first + get_global_id(0)];
  Front f = fronts[node.front];
  if (from == 0) exchange(node, f, children, row_table, child_vectors, vector, true);
  global float* own = vector + node.vector;
  int end = LESSER(to, f.pivot_blocks);
  if (is_zero(own + COLUMN_FLOATS * from, end - from)) return;
  for (int row = from; row < (whole ? f.blocks : end); row++) {
    forward_row(f, factors, own, row, from, LESSER(row, end));
    if (row < end) {
      times_inverse(factors + factor_row(f, row) + BLOCK_FLOATS * row, false,
                    own + COLUMN_FLOATS * row);
    }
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
  global float* own = vector + node.vector;
  if (row < f.blocks && !is_zero(own + COLUMN_FLOATS * from, end - from))
    forward_row(f, factors, own, row, from, end);
}

// The sums of neighbouring lanes, in the order of a CPU's horizontal addition.
INLINE float8 pair_sums(float8 a, float8 b) {
  return (float8)(a.s02, b.s02, a.s46, b.s46) + (float8)(a.s13, b.s13, a.s57, b.s57);
}

INLINE float4 sums_of(float8 a, float8 b, float8 c, float8 d) {
  float8 halves = pair_sums(pair_sums(a, b), pair_sums(c, d));
  return halves.lo + halves.hi;
}

// Takes from one block of a vector the transposed blocks of L in its column, from some row up to
// `end`.
INLINE void subtract_transposed(Front f, global const float* factors, global float* own, int column,
                                int row, int end) {
#pragma OPENCL FP_CONTRACT ON
#pragma unroll 1
  for (int part = 0; part < 8 && row < end; part += COLUMNS_A_PASS) {
    Column sums[COLUMNS_A_PASS];
#pragma unroll
    for (int j = 0; j < COLUMNS_A_PASS; j++) sums[j] = zero_column();
#pragma unroll 1
    for (int below = skip_zeros(f, column, row); below < end;
         below = skip_zeros(f, column, below + 1)) {
      global const float* block =
          factors + factor_row(f, below) + BLOCK_FLOATS * column + COLUMN_FLOATS * part;
      Column x = load_column(own + COLUMN_FLOATS * below);
#pragma unroll
      for (int j = 0; j < COLUMNS_A_PASS; j++) {
        Column l = load_column(block + COLUMN_FLOATS * j);
        sums[j].re = sums[j].re + l.re * x.re - l.im * x.im;
        sums[j].im = sums[j].im + l.re * x.im + l.im * x.re;
      }
    }
#pragma unroll
    for (int j = 0; j < COLUMNS_A_PASS; j += 2) {
      global float2* at = (global float2*)(own + COLUMN_FLOATS * column + part + j);
      float4 totals = sums_of(sums[j].re, sums[j + 1].re, sums[j].im, sums[j + 1].im);
      at[0] -= totals.lo;
      at[4] -= totals.hi;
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
                        int from, int to, int whole, global const Child* children,
                        global const int* row_table, global const int* child_vectors,
                        global const float* factors, global float* vector) {
  if (get_global_id(0) >= count) return;
  Node node = nodes[first + get_global_id(0)];
  Front f = fronts[node.front];
  global float* own = vector + node.vector;
  int end = LESSER(to, f.pivot_blocks);
  for (int column = end - 1; column >= from; column--) {
    subtract_transposed(f, factors, own, column, column + 1, whole ? f.blocks : end);
    times_inverse(factors + factor_row(f, column) + BLOCK_FLOATS * column, true,
                  own + COLUMN_FLOATS * column);
  }
  if (from == 0) exchange(node, f, children, row_table, child_vectors, vector, false);
}

// Gives the host a correction, one block a work-item. If it `counts`, the solution gains it.
kernel void take_correction(int first, int count, global const float* vector, int counts,
                            global float* solution, global Single* taken) {
  if (get_global_id(0) >= count) return;
  int at = COLUMN_FLOATS * (first + get_global_id(0));
  for (int i = at; i < at + COLUMN_FLOATS; i++) {
    taken[i] = vector[i];
    if (counts) solution[i] += vector[i];
  }
}
