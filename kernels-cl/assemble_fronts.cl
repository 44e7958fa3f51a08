// Full wave, stage 1: makes each front's matrix, from an element's integrals or from its children.

// A rule holds its nodes and weights, and then four tables of `points` squared: the functions'
// values and slopes by function, and the same by point.
INLINE global const float* rule_table(global const float* rule, int points, int table) {
  return rule + points * (2 + table * points);
}

// Zero, but for ones on the diagonal of the pivots' padding.
INLINE Column blank_column(Front f, int row, int column) {
  Column c = zero_column();
  if (column >= f.pivots && column < 8 * f.pivot_blocks) {
    c.re = WHERE((int8)(0, 1, 2, 3, 4, 5, 6, 7) + 8 * row == column) ? (float8)(1.0f) : c.re;
  }
  return c;
}

// Eight entries of one column of a child's Schur complement; 0 where a row is negative.
INLINE Column gather(global const float* schur, int8 rows, int column) {
  int8 high = GREATER(rows, (int8)(column)), low = LESSER(rows, (int8)(column));
  int8 at =
      rows < 0 ? (int8)(0) : BLOCK_FLOATS * TRIANGLE(high >> 3) + (high & 7) + COLUMN_FLOATS * low;
#define EIGHT(p)                                                                               \
  (float8)((p)[at.s0], (p)[at.s1], (p)[at.s2], (p)[at.s3], (p)[at.s4], (p)[at.s5], (p)[at.s6], \
           (p)[at.s7])
  Column c = {WHERE(rows < 0) ? (float8)(0.0f) : EIGHT(schur),
              WHERE(rows < 0) ? (float8)(0.0f) : EIGHT(schur + 8)};
  return c;
}

// Adds those children that are in one batch. If it `starts`, the fronts are blank before that.
kernel void add_children(int first, int count, global const Front* fronts, int rows,
                         global const Child* children, global const int* row_table, int batch,
                         global const float* child_schurs, int starts, global float* factors,
                         global float* schurs) {
  if (get_global_id(0) >= count) return;
  Share share = share_of(first + get_global_id(0), rows);
  Front f = fronts[share.front];
  if (share.row >= f.blocks) return;
  for (int block = share.column; block < share.end; block++) {
    global float* out = block_at(f, factors, schurs, share.row, block);
    for (int j = 0; starts && j < 8; j++) {
      store_column(blank_column(f, share.row, 8 * block + j), out + COLUMN_FLOATS * j);
    }
    for (int n = 0; n < f.children; n++) {
      Child child = children[f.first_child + n];
      global const int* sources = row_table + child.sources;
      int8 own = vload8(share.row, sources);
      int4 both = own.lo & own.hi;
      if (child.batch != batch || (both.x & both.y & both.z & both.w) < 0) continue;
      for (int j = 0; j < 8; j++) {
        int column = sources[8 * block + j];
        if (column < 0) continue;
        Column sum = load_column(out + COLUMN_FLOATS * j);
        Column more = gather(child_schurs + child.schur, own, column);
        sum.re += more.re;
        sum.im += more.im;
        store_column(sum, out + COLUMN_FLOATS * j);
      }
    }
  }
}

typedef struct {
  float4 re, im;
} FourPoints;

// For two functions along xi: their integrals at each point along eta, with that point's weight.
// Each is named after what it takes of the two functions along eta: values or slopes.
typedef struct {
  FourPoints value_value[MOST_POINTS / 4], value_slope[MOST_POINTS / 4];
  FourPoints slope_value[MOST_POINTS / 4], slope_slope[MOST_POINTS / 4];
  float4 mass[MOST_POINTS / 4];
} XiIntegrals;

// For one function along eta. As one struct these stay out of a GPU's registers.
typedef struct {
  // What another function's value and slope are multiplied by, at each point.
  float value_re[MOST_POINTS], value_im[MOST_POINTS], slope_re[MOST_POINTS], slope_im[MOST_POINTS];
  float mass[MOST_POINTS];
  float re[8], im[8], damping[8];  // the integrals with eight other functions
} EtaSums;

// along_x p + along_y q.
INLINE FourPoints stiffness(volatile global const Shape* s, float4 p, float4 q) {
  FourPoints c = {s->along_x.x * p + s->along_y.x * q, s->along_x.y * p + s->along_y.y * q};
  return c;
}

// The shape is volatile so that a GPU's compiler does not hold all of it in registers.
INLINE void integrate_along_xi(volatile global const Shape* s, global const float* rule, int a,
                               int c, XiIntegrals* out) {
#pragma OPENCL FP_CONTRACT ON
  const int points = s->points, order = s->order_xi;
  const float2 left = convert_float2(s->left), right = convert_float2(s->right);
  global const float* values = rule_table(rule, points, 0);
  global const float* slopes = rule_table(rule, points, 1);
#pragma unroll 1
  for (int four = 0; four < points / 4; four++) {
    float4 up = 0.5f + 0.5f * vload4(four, rule), down = 1.0f - up;
    float4 x_xi = 0.5f * (down * s->bottom.x + up * s->top.x),
           y_xi = 0.5f * (down * s->bottom.y + up * s->top.y);
    float4 on_left = down * s->jacobian_0 + up * s->jacobian_3,
           on_right = down * s->jacobian_1 + up * s->jacobian_2;
    float4 xx = 0.0f, yy = 0.0f, ax = 0.0f, ay = 0.0f, cx = 0.0f, cy = 0.0f, plain = 0.0f,
           mass = 0.0f;
#pragma unroll 1
    for (int i = 0; i < points; i++) {
      float across = 0.5f + 0.5f * rule[i], weight = rule[points + i];
      float2 by_eta = 0.5f * ((1.0f - across) * left + across * right);
      // The number after the last function stands for the constant 1.
      float value_a = a > order ? 1.0f : values[a * points + i],
            slope_a = a > order ? 0.0f : slopes[a * points + i];
      float value_c = c > order ? 1.0f : values[c * points + i],
            slope_c = c > order ? 0.0f : slopes[c * points + i];
      float4 jacobian = (1.0f - across) * on_left + across * on_right, share = weight / jacobian;
      xx += share * (slope_a * slope_c * by_eta.x * by_eta.x);
      yy += share * (slope_a * slope_c * by_eta.y * by_eta.y);
      ax += share * (slope_a * value_c * by_eta.x);
      ay += share * (slope_a * value_c * by_eta.y);
      cx += share * (value_a * slope_c * by_eta.x);
      cy += share * (value_a * slope_c * by_eta.y);
      plain += share * (value_a * value_c);
      mass += jacobian * (weight * value_a * value_c);
    }
    float4 weights = vload4(four, rule + points);
    FourPoints both = stiffness(s, weights * yy, weights * xx);
    both.re -= s->mass.x * weights * mass;
    both.im -= s->mass.y * weights * mass;
    // The left and right sides' own terms. The constant is 1 on both.
    float on_start = (a == 0 || a > order) && (c == 0 || c > order),
          on_end = (a == 1 || a > order) && (c == 1 || c > order);
    both.re += weights * (on_start * s->on_left.x + on_end * s->on_right.x);
    both.im += weights * (on_start * s->on_left.y + on_end * s->on_right.y);
    out->value_value[four] = both;
    out->value_slope[four] = stiffness(s, -weights * ay * y_xi, -weights * ax * x_xi);
    out->slope_value[four] = stiffness(s, -weights * cy * y_xi, -weights * cx * x_xi);
    out->slope_slope[four] =
        stiffness(s, weights * plain * y_xi * y_xi, weights * plain * x_xi * x_xi);
    out->mass[four] = weights * mass;
  }
}

// The integral of two of the basis' functions, which is all that the terms of the bottom and top
// need.
INLINE float overlap(global const float* rule, int points, int a, int c) {
  global const float* values = rule_table(rule, points, 0);
  float sum = 0.0f;
#pragma unroll 1
  for (int i = 0; i < points; i++)
    sum += rule[points + i] * values[a * points + i] * values[c * points + i];
  return sum;
}

// Writes an entry to the element's true matrix, on both sides of the diagonal, and with its damping
// to the front. The unknowns are as in Shape.java. A test function has only a row of the matrix.
INLINE void set_element_entry(Front f, int test_blocks, int one, int other, Complex value,
                              float damping, global float* matrix, global float* factors,
                              global float* schurs) {
  float sign = (one ^ other) < 0 ? -1.0f : 1.0f;
  int i = GREATER(one, -one) - 1, j = GREATER(other, -other) - 1, high = GREATER(i, j),
      low = LESSER(i, j);
  int more = GREATER(0, (high >> 3) - f.blocks) * test_blocks;
  set_entry(sign * value, matrix + BLOCK_FLOATS * ((high >> 3) * f.blocks + more) + (high & 7) +
                              COLUMN_FLOATS * low);
  bool is_test = high >= 8 * f.blocks;
  if (is_test && low < 8 * f.blocks) return;
  more = GREATER(0, (low >> 3) - f.blocks) * test_blocks;
  set_entry(sign * value, matrix + BLOCK_FLOATS * ((low >> 3) * f.blocks + more) + (low & 7) +
                              COLUMN_FLOATS * high);
  if (is_test) return;
  global float* block = block_at(f, factors, schurs, high >> 3, low >> 3);
  set_entry(sign * (Complex)(value.x, value.y - damping),
            block + (high & 7) + COLUMN_FLOATS * (low & 7));
}

// Sets the elements' matrices to zero. Each has as many work-items as rows of blocks.
kernel void clear_matrices(int first, int count, global const Front* fronts, int rows,
                           global const Shape* shapes, global float* matrices) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0), row = item % rows, blocks = fronts[item / rows].blocks;
  if (row >= blocks) return;
  int tests = (shapes[item / rows].tests + 7) >> 3;
  int columns = 8 * (blocks * blocks + tests * (blocks + tests)),
      share = (columns + blocks - 1) / blocks;
  global float* out = matrices + shapes[item / rows].matrix;
  for (int j = row * share; j < LESSER(columns, (row + 1) * share); j++)
    store_column(zero_column(), out + COLUMN_FLOATS * j);
}

INLINE bool are_orthogonal(global const Shape* s, int higher, int lower) {
  return s->is_parallelogram && higher > GREATER(lower, 1) + 2;
}

// A work-item integrates all products of two functions along xi, a and c, with any two along eta.
// Doing one direction at a time (sum factorisation) saves a factor of the order.
kernel void integrate_elements(int first, int count, global const Front* fronts, int functions,
                               global const Shape* shapes, global const int* row_table,
                               global const float* rules, global float* matrices,
                               global float* factors, global float* schurs) {
#pragma OPENCL FP_CONTRACT ON
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0), front = item / (functions * functions);
  int a = item / functions % functions, c = item % functions;
  if (c > a || a > shapes[front].order_xi + 1) return;
  global const Shape* s = shapes + front;
  if (are_orthogonal(s, a, c)) return;
  const int points = s->points, order = s->order_eta;
  global const int* of_a = row_table + s->unknowns + a * (order + 1);
  global const int* of_c = row_table + s->unknowns + c * (order + 1);
  if (a > s->order_xi && of_a[1] == 0) return;
  global const float* rule = rules + s->rule;
  XiIntegrals along_xi;
  EtaSums eta;
  integrate_along_xi(s, rule, a, c, &along_xi);
  const Front f = fronts[front];
  for (int b = 0; b <= order; b++) {
    if (of_a[b] == 0) continue;
#pragma unroll 1
    for (int four = 0; four < points / 4; four++) {
      float4 value = vload4(four, rule_table(rule, points, 0) + b * points);
      float4 slope = vload4(four, rule_table(rule, points, 1) + b * points);
      vstore4(along_xi.value_value[four].re * value + along_xi.slope_value[four].re * slope, four,
              eta.value_re);
      vstore4(along_xi.value_value[four].im * value + along_xi.slope_value[four].im * slope, four,
              eta.value_im);
      vstore4(along_xi.value_slope[four].re * value + along_xi.slope_slope[four].re * slope, four,
              eta.slope_re);
      vstore4(along_xi.value_slope[four].im * value + along_xi.slope_slope[four].im * slope, four,
              eta.slope_im);
      vstore4(along_xi.mass[four] * value, four, eta.mass);
    }
    int last = a == c ? b : order;
    for (int d = 0; d <= last; d += 8) {
      Column sum = zero_column();
      float8 masses = 0.0f;
#pragma unroll 1
      for (int j = 0; j < points; j++) {
        float8 value = *(global const float8*)(rule_table(rule, points, 2) + j * points + d);
        float8 slope = *(global const float8*)(rule_table(rule, points, 3) + j * points + d);
        sum.re += eta.value_re[j] * value + eta.slope_re[j] * slope;
        sum.im += eta.value_im[j] * value + eta.slope_im[j] * slope;
        masses += eta.mass[j] * value;
      }
      vstore8(sum.re, 0, eta.re);
      vstore8(sum.im, 0, eta.im);
      vstore8(s->damping * masses, 0, eta.damping);
#pragma unroll 1
      for (int n = 0; n < 8 && d + n <= last; n++) {
        if (of_c[d + n] == 0 || are_orthogonal(s, GREATER(b, d + n), LESSER(b, d + n))) continue;
        Complex value = (Complex)(eta.re[n], eta.im[n]);
        if (b < 2 && d + n == b && a <= s->order_xi)
          value += convert_float2(b == 0 ? s->on_bottom : s->on_top) * overlap(rule, points, a, c);
        set_element_entry(f, (s->tests + 7) >> 3, of_a[b], of_c[d + n], value, eta.damping[n],
                          matrices + s->matrix, factors, schurs);
      }
    }
  }
}
