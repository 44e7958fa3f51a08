// Full wave, stage 1: the elements' matrices. Twin of ElementMatrix.java.
//
// Each row and column belongs to the product of a function along xi and one along eta. Here
// function 0 is the constant, and function n + 1 is the basis' function n. The mass, the surfaces
// and a parallelogram's stiffness are sums of products of two overlaps, which a table holds.

// Twin of Overlaps.java. Two tables of all pairs of functions come before the quadrature rules. The
// first has their values, tilted and slopes; the second slope and value, value and slope, at_start
// and at_end.
#define OVERLAPS(rules, table, a, c) \
  ((global const float4*)(rules))[((table) * FUNCTIONS + (c)) * BAND_WIDTH + (a) - (c) + BAND]
#define BAND_WIDTH (2 * BAND + 1)

// A work-item handles a run of POINTS points, or of as many functions.
#if POINTS == 4
typedef float4 Run;
#define SUM_OF_RUN(p) ((p).x + (p).y + ((p).z + (p).w))
#else
typedef float8 Run;
#define SUM_OF_RUN(p) sum_of_four((p).lo + (p).hi)
INLINE float sum_of_four(float4 p) { return (p.lo + p.hi).x + (p.lo + p.hi).y; }
#endif

// A rule holds its nodes and its weights. Then come the functions' values and then their slopes,
// for each point; and the same for each run of points. So neighbouring functions lie together.
INLINE int rule_functions(int points) { return points + 8; }

// For each term and each run of points along eta, an element has three squares of integrals along
// xi: of two functions' slopes, of their values, and of the first's slope and the other's value.
// Doing one direction at a time (sum factorisation) saves a factor of the order.
//
// A team takes one function along xi with all others.
kernel void integrate_along_xi(int first, int count, int most_functions, global const Shape* shapes,
                               global const float* rules, global float* integrals) {
#pragma OPENCL FP_CONTRACT ON
  int team = team_of(first, count, LANES);
  if (team < 0) return;
  global const Shape* s = shapes + team / most_functions;
  const int a = team % most_functions, functions = s->functions, points = s->points;
  if (a >= functions) return;
  global const float* rule = rules + s->rule;
  const int square = functions * functions * POINTS, stride = rule_functions(points);
  FOR_EACH(task, s->terms * points * ((functions + POINTS - 1) / POINTS)) {
    const int j = task % points, rest = task / points;
    const int term = rest & (s->terms - 1), c = POINTS * (rest >> (s->terms - 1));
    // The stiffness along x takes the y of each direction, and that along y the x.
    const float2 part = s->terms == 1 ? (float2)(0.5f) : 0.5f * (float2)(term, 1 - term);
    const float2 left = part * convert_float2(s->left), right = part * convert_float2(s->right);
    const float up = 0.5f + 0.5f * rule[j], down = 1.0f - up;
    const float2 by_xi = part * (down * convert_float2(s->bottom) + up * convert_float2(s->top));
    const float on_left = down * s->jacobian_0 + up * s->jacobian_3;
    const float on_right = down * s->jacobian_1 + up * s->jacobian_2;
    union {
      Run run;
      float of[POINTS];
    } sums[3];
    sums[0].run = sums[1].run = sums[2].run = 0.0f;
    global const float* values = rule + 2 * points;
    ROLLED for (int i = 0; i < points; i++, values += 2 * stride) {
      float across = 0.5f + 0.5f * rule[i], back = 1.0f - across;
      float2 by_eta = back * left + across * right;
      float share = rule[points + i] / (back * on_left + across * on_right);
      float slope = share * values[stride + a];
      Run other = *(global const Run*)(values + c);
      sums[0].run += slope * dot2(by_eta, by_eta) * *(global const Run*)(values + stride + c);
      sums[1].run += share * values[a] * other;
      sums[2].run -= slope * dot2(by_eta, by_xi) * other;
    }
    sums[1].run *= dot2(by_xi, by_xi);
    global float* out = integrals + s->integrals + 3 * square * ((term * points + j) / POINTS) +
                        POINTS * (a * functions + c) + j % POINTS;
    UNROLLED for (int n = 0; n < POINTS; n++) {
      if (c + n >= functions) continue;
      UNROLLED for (int kind = 0; kind < 3; kind++) out[kind * square + POINTS * n] =
          rule[points + j] * sums[kind].of[n];
    }
  }
}

// What an element's stiffness needs along eta. Sizes and offsets count runs.
typedef struct {
  int integrals, basis;
  int terms, runs, functions, stride;
} Quadrature;

INLINE Quadrature quadrature_of(global const Shape* s) {
  const int points = s->points, stride = rule_functions(points);
  Quadrature q = {s->integrals / POINTS,
                  (s->rule + 2 * points * (1 + stride)) / POINTS,
                  s->terms,
                  points / POINTS,
                  s->functions,
                  stride};
  return q;
}

// One term of the stiffness.
INLINE float integrate_along_eta(Quadrature q, global const Run* rules, global const Run* integrals,
                                 int term, int a, int b, int c, int d) {
#pragma OPENCL FP_CONTRACT ON
  const int square = q.functions * q.functions, first = q.integrals + 3 * square * q.runs * term;
  global const Run* ca = integrals + (first + c * q.functions + a);
  global const Run* mixed = integrals + (first + 2 * square + a * q.functions + c);
  global const Run* values = rules + q.basis;
  Run sum = 0.0f;
  ROLLED for (int run = 0; run < q.runs; run++) {
    global const Run* slopes = values + q.stride;
    sum += values[b] * (ca[0] * values[d] + *mixed * slopes[d]);
    sum += slopes[b] * (ca[square] * slopes[d] + ca[2 * square] * values[d]);
    values += 2 * q.stride;
    ca += 3 * square;
    mixed += 3 * square;
  }
  return SUM_OF_RUN(sum);
}

// What multiplies the products of overlaps.
typedef struct {
  Complex xi_xi, eta_eta, xi_eta, mass;
  float area, area_by_xi, area_by_eta;
  bool is_plain;  // with no skew and no surface
} Metric;

INLINE Complex stiffness(global const Shape* s, float2 product) {
  return product.y * convert_float2(s->along_x) + product.x * convert_float2(s->along_y);
}

INLINE Metric metric_of(global const Shape* s) {
  const float corner = s->jacobian_0, share = s->terms == 0 ? 0.25f / corner : 0.0f;
  const float2 by_xi = convert_float2(s->bottom), by_eta = convert_float2(s->left);
  Metric m = {stiffness(s, share * by_eta * by_eta), stiffness(s, share * by_xi * by_xi),
              stiffness(s, -share * by_xi * by_eta), convert_float2(s->mass),
              0.5f * (corner + s->jacobian_2),       0.5f * (s->jacobian_1 - corner),
              0.5f * (s->jacobian_3 - corner)};
  m.is_plain = !s->is_lined && m.xi_eta.x == 0.0f && m.xi_eta.y == 0.0f;
  return m;
}

// Whether two functions have any overlap.
INLINE bool are_near(int a, int c) { return (uint)(a - c + BAND) < BAND_WIDTH; }

// An entry of the true matrix, and in z the integral of the two functions' product.
INLINE float4 entry_of(global const Shape* s, Metric m, global const float* rules,
                       global const float* integrals, Quadrature quadrature, int one, int other) {
#pragma OPENCL FP_CONTRACT ON
  const int a = one & 63, b = one >> 8 & 63, c = other & 63, d = other >> 8 & 63;
  Complex value = ZERO;
  ROLLED for (int term = 0; term < quadrature.terms; term++) {
    value += convert_float2(term == 0 ? s->along_x : s->along_y) *
             integrate_along_eta(quadrature, (global const Run*)rules, (global const Run*)integrals,
                                 term, a, b, c, d);
  }
  float mass = 0.0f;
  if (are_near(a, c) & are_near(b, d)) {
    const float4 x = OVERLAPS(rules, 0, a, c), y = OVERLAPS(rules, 0, b, d);
    mass = (m.area * x.x + m.area_by_xi * x.y) * y.x + m.area_by_eta * x.x * y.y;
    value += m.xi_xi * (x.z * y.x) + m.eta_eta * (x.x * y.z) - m.mass * mass;
    if (!m.is_plain) {
      const float4 p = OVERLAPS(rules, 1, a, c), q = OVERLAPS(rules, 1, b, d);
      value += m.xi_eta * (p.x * q.y + p.y * q.x);
      value += y.x * (convert_float2(s->on_left) * p.z + convert_float2(s->on_right) * p.w);
      value += x.x * (convert_float2(s->on_bottom) * q.z + convert_float2(s->on_top) * q.w);
    }
  }
  float4 both = (float4)(value, mass, 0.0f);
  return (one ^ other) & 1 << 16 ? -both : both;
}

// A team takes a row of blocks. It writes the true matrix, and with its damping the front. Padding
// among the pivots and the test functions gets ones on the diagonal.
kernel void integrate_elements(int first, int count, global const Front* fronts, int rows,
                               global const Shape* restrict shapes,
                               global const int* restrict row_table,
                               global const float* restrict rules,
                               global const float* restrict integrals,
                               global Complex* restrict matrices, global Complex* restrict factors,
                               global Complex* restrict schurs) {
  int team = team_of(first, count, LANES);
  if (team < 0) return;
  global const Shape* s = shapes + team / rows;
  const Front f = fronts[team / rows];
  const int row = team % rows, test_row = row - f.blocks;
  if (test_row >= test_blocks(s)) return;
  const Metric metric = metric_of(s);
  const Quadrature quadrature = quadrature_of(s);
  global const int* products = row_table + s->products;
  global Complex* matrix = matrices + s->matrix + row_start(row, f.blocks);
  const int in_factors = factor_row(f, row), in_schurs = schur_row(f, row);
  const int in_tests = s->test_matrix + BLOCK * (TRIANGLE(test_row) - f.blocks);
  const int start = BLOCK * band_start(f, row);
  const float damping = s->damping, test_share = 1.0f / s->test_gain;
  FOR_EACH(at, start / SLICE_ROWS) set_slice(0.0f, factors + in_factors + SLICE_ROWS * at);
  ROLLED for (int at = start + LANE; at < BLOCK * (row + 1); at += LANES) {
    const int i = 8 * row + ((LANES > 1 ? LANE : at) & 7), j = at >> 3, one = products[i],
              other = products[j];
    float4 entry =
        (one | other) < 0 ? 0.0f : entry_of(s, metric, rules, integrals, quadrature, one, other);
    Complex damped = (Complex)(entry.x, entry.y - damping * entry.z);
    bool is_unit = i == j && one < 0;
    if (j >= 8 * f.blocks) {
      matrices[in_tests + at] = is_unit ? ONE : test_share * entry.xy;
      continue;
    }
    matrix[at] = entry.xy;
    if (test_row >= 0) continue;
    if (j < 8 * f.pivot_blocks) {
      factors[in_factors + at] = is_unit ? ONE : damped;
    } else {
      schurs[in_schurs + at] = damped;
    }
  }
}
