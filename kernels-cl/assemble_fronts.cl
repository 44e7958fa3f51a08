// Full wave, stage 1: makes each front's matrix, from an element's integrals or from its children.

// Twin of Shape.java. Lengths are in radians of phase in air.
typedef struct {
  float2 bottom, top, left, right;  // its sides, the ways in which xi and eta rise
  Complex along_x, along_y, mass;
  float jacobian_0, jacobian_1, jacobian_2, jacobian_3;
  float damping;
  int order_xi, order_eta;
  int unknowns;      // offset in the table of rows
  int points, rule;  // of its quadrature, and that rule's offset in floats
  int matrix;        // offset in floats
} Shape;

// A rule holds its nodes and weights, and then four tables of `points` squared: the functions'
// values and slopes by function, and the same by point.
INLINE global const float* rule_table(global const float* rule, int points, int table) {
  return rule + points * (2 + table * points);
}

// Zero, but for ones on the diagonal of the pivots' padding.
INLINE Column blank_column(Front f, int row, int column) {
  Column c = zero_column();
  if (column >= f.pivots && column < 8 * f.pivot_blocks) {
    c.re = (int8)(0, 1, 2, 3, 4, 5, 6, 7) + 8 * row == column ? (float8)(1.0f) : c.re;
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
  Column c = {rows < 0 ? (float8)(0.0f) : EIGHT(schur),
              rows < 0 ? (float8)(0.0f) : EIGHT(schur + 8)};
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

// For two functions along xi: their integrals at each point along eta, with that point's weight.
// Each is named after what it takes of the two functions along eta: values or slopes.
typedef struct {
  Column value_value[MOST_POINTS / 8], value_slope[MOST_POINTS / 8];
  Column slope_value[MOST_POINTS / 8], slope_slope[MOST_POINTS / 8];
  float8 mass[MOST_POINTS / 8];
} XiIntegrals;

// along_x p + along_y q.
INLINE Column stiffness(const Shape* s, float8 p, float8 q) {
  Column c = {s->along_x.x * p + s->along_y.x * q, s->along_x.y * p + s->along_y.y * q};
  return c;
}

INLINE void integrate_along_xi(const Shape* s, global const float* rule, int a, int c,
                               XiIntegrals* out) {
#pragma OPENCL FP_CONTRACT ON
  global const float* values = rule_table(rule, s->points, 0);
  global const float* slopes = rule_table(rule, s->points, 1);
  for (int eight = 0; eight < s->points / 8; eight++) {
    float8 up = 0.5f + 0.5f * vload8(eight, rule), down = 1.0f - up;
    float8 x_xi = 0.5f * (down * s->bottom.x + up * s->top.x),
           y_xi = 0.5f * (down * s->bottom.y + up * s->top.y);
    float8 on_left = down * s->jacobian_0 + up * s->jacobian_3,
           on_right = down * s->jacobian_1 + up * s->jacobian_2;
    float8 xx = 0.0f, yy = 0.0f, ax = 0.0f, ay = 0.0f, cx = 0.0f, cy = 0.0f, plain = 0.0f,
           mass = 0.0f;
    for (int i = 0; i < s->points; i++) {
      float across = 0.5f + 0.5f * rule[i], weight = rule[s->points + i];
      float2 by_eta = 0.5f * ((1.0f - across) * s->left + across * s->right);
      // The number after the last function stands for the constant 1.
      float value_a = a > s->order_xi ? 1.0f : values[a * s->points + i],
            slope_a = a > s->order_xi ? 0.0f : slopes[a * s->points + i];
      float value_c = c > s->order_xi ? 1.0f : values[c * s->points + i],
            slope_c = c > s->order_xi ? 0.0f : slopes[c * s->points + i];
      float8 jacobian = (1.0f - across) * on_left + across * on_right, share = weight / jacobian;
      xx += share * (slope_a * slope_c * by_eta.x * by_eta.x);
      yy += share * (slope_a * slope_c * by_eta.y * by_eta.y);
      ax += share * (slope_a * value_c * by_eta.x);
      ay += share * (slope_a * value_c * by_eta.y);
      cx += share * (value_a * slope_c * by_eta.x);
      cy += share * (value_a * slope_c * by_eta.y);
      plain += share * (value_a * value_c);
      mass += jacobian * (weight * value_a * value_c);
    }
    float8 weights = vload8(eight, rule + s->points);
    Column both = stiffness(s, weights * yy, weights * xx);
    both.re -= s->mass.x * weights * mass;
    both.im -= s->mass.y * weights * mass;
    out->value_value[eight] = both;
    out->value_slope[eight] = stiffness(s, -weights * ay * y_xi, -weights * ax * x_xi);
    out->slope_value[eight] = stiffness(s, -weights * cy * y_xi, -weights * cx * x_xi);
    out->slope_slope[eight] =
        stiffness(s, weights * plain * y_xi * y_xi, weights * plain * x_xi * x_xi);
    out->mass[eight] = weights * mass;
  }
}

// Writes an entry to the element's true matrix, on both sides of the diagonal, and with its damping
// to the front. The unknowns are as in Shape.java.
INLINE void set_element_entry(Front f, int one, int other, Complex value, float damping,
                              global float* matrix, global float* factors, global float* schurs) {
  float sign = (one ^ other) < 0 ? -1.0f : 1.0f;
  int i = GREATER(one, -one) - 1, j = GREATER(other, -other) - 1, high = GREATER(i, j),
      low = LESSER(i, j);
  set_entry(sign * value,
            matrix + BLOCK_FLOATS * (i >> 3) * f.blocks + (i & 7) + COLUMN_FLOATS * j);
  set_entry(sign * value,
            matrix + BLOCK_FLOATS * (j >> 3) * f.blocks + (j & 7) + COLUMN_FLOATS * i);
  global float* block = block_at(f, factors, schurs, high >> 3, low >> 3);
  set_entry(sign * (Complex)(value.x, value.y - damping),
            block + (high & 7) + COLUMN_FLOATS * (low & 7));
}

// Sets the elements' matrices to zero, one row of blocks a work-item.
kernel void clear_matrices(int first, int count, global const Front* fronts, int rows,
                           global const Shape* shapes, global float* matrices) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0), row = item % rows, blocks = fronts[item / rows].blocks;
  if (row >= blocks) return;
  global float* out = matrices + shapes[item / rows].matrix + BLOCK_FLOATS * row * blocks;
  for (int j = 0; j < 8 * blocks; j++) store_column(zero_column(), out + COLUMN_FLOATS * j);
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
  const Shape s = shapes[front];
  global const int* of_a = row_table + s.unknowns + a * (s.order_eta + 1);
  global const int* of_c = row_table + s.unknowns + c * (s.order_eta + 1);
  if (a > s.order_xi && of_a[1] == 0) return;
  global const float* rule = rules + s.rule;
  XiIntegrals along_xi;
  integrate_along_xi(&s, rule, a, c, &along_xi);
  const Front f = fronts[front];
  for (int b = 0; b <= s.order_eta; b++) {
    if (of_a[b] == 0) continue;
    // What the second function's value and slope are multiplied by, at each point.
    float value_re[MOST_POINTS], value_im[MOST_POINTS], slope_re[MOST_POINTS],
        slope_im[MOST_POINTS], mass[MOST_POINTS];
    for (int eight = 0; eight < s.points / 8; eight++) {
      float8 value = vload8(eight, rule_table(rule, s.points, 0) + b * s.points);
      float8 slope = vload8(eight, rule_table(rule, s.points, 1) + b * s.points);
      vstore8(along_xi.value_value[eight].re * value + along_xi.slope_value[eight].re * slope,
              eight, value_re);
      vstore8(along_xi.value_value[eight].im * value + along_xi.slope_value[eight].im * slope,
              eight, value_im);
      vstore8(along_xi.value_slope[eight].re * value + along_xi.slope_slope[eight].re * slope,
              eight, slope_re);
      vstore8(along_xi.value_slope[eight].im * value + along_xi.slope_slope[eight].im * slope,
              eight, slope_im);
      vstore8(along_xi.mass[eight] * value, eight, mass);
    }
    for (int d = 0; d <= s.order_eta; d += 8) {
      Column of_values = zero_column(), of_slopes = zero_column();
      float8 masses = 0.0f;
      for (int j = 0; j < s.points; j++) {
        float8 value = *(global const float8*)(rule_table(rule, s.points, 2) + j * s.points + d);
        float8 slope = *(global const float8*)(rule_table(rule, s.points, 3) + j * s.points + d);
        of_values.re += value_re[j] * value;
        of_values.im += value_im[j] * value;
        of_slopes.re += slope_re[j] * slope;
        of_slopes.im += slope_im[j] * slope;
        masses += mass[j] * value;
      }
      float re[8], im[8], damping[8];
      vstore8(of_values.re + of_slopes.re, 0, re);
      vstore8(of_values.im + of_slopes.im, 0, im);
      vstore8(s.damping * masses, 0, damping);
      for (int n = 0; n < 8 && d + n <= (a == c ? b : s.order_eta); n++) {
        if (of_c[d + n] == 0) continue;
        set_element_entry(f, of_a[b], of_c[d + n], (Complex)(re[n], im[n]), damping[n],
                          matrices + s.matrix, factors, schurs);
      }
    }
  }
}
