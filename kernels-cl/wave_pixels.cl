// Full wave: the elements' polynomials at pixels. Twin of JavaPainter.java; DevicePainter.java
// writes the tables, all into one buffer of words.

// Twin of Spans.java. Lengths are in metres from the corner of the span's element.
typedef struct {
  float2 start;  // the centre of its first pixel
  int pixel, pixels;
  int polynomial;  // offset in words, or -1 where the pixels have no value
  int addends;     // offset in words of what each pixel gains, or -1
} Span;

// The element is the image of 0 <= u, v <= 1 under u e + v f + u v g. Its coefficients follow, by
// group of GROUP functions along xi, then by function along eta, then by function of the group.
typedef struct {
  float2 e, f, g;
  int groups, functions;
} Polynomial;

typedef struct {
  Lanes now, next;
} Recurrence;

INLINE Recurrence first_functions(Lanes share) {
  Recurrence r = {1.0f - share, share};
  return r;
}

// See Basis.recurrence.
INLINE Recurrence advanced(Recurrence r, Lanes x, float4 step) {
  Recurrence later = {r.next, MAD(MAD(step.x, x, step.y), r.next, step.z * r.now)};
  return later;
}

// A triangle's tip has no u, and any will do.
INLINE Lanes held(Lanes share) {
  return share > 0.0f ? LESSER(share, (Lanes)(1.0f)) : (Lanes)(0.0f);
}

INLINE ComplexLanes polynomial_at(global const Polynomial* p, global const float4* steps, Lanes x,
                                  float y) {
  // As Shape.locate.
  const float2 e = p->e, f = p->f, g = p->g;
  const float a = cross2(g, f);
  const Lanes b = cross2(e, f) - y * g.x + x * g.y, c = x * e.y - y * e.x;
  const Lanes square = b * b - 4.0f * a * c, root = sqrt(GREATER(square, (Lanes)(0.0f)));
  const Lanes v = (b > 0.0f ? -2.0f * c : root - b) / (b > 0.0f ? b + root : (Lanes)(2.0f * a));
  const Lanes along_x = e.x + v * g.x, along_y = e.y + v * g.y;
  const Lanes across = held(((x - v * f.x) * along_x + (y - v * f.y) * along_y) /
                            (along_x * along_x + along_y * along_y));
  const Lanes up = held(v), xi = 2.0f * across - 1.0f, eta = 2.0f * up - 1.0f;

  ComplexLanes value = in_all_lanes(ZERO);
  Recurrence along_xi = first_functions(across);
  global const float4* coefficients = (global const float4*)(p + 1);
#pragma unroll 1
  for (int group = 0; group < p->groups; group++) {
    ComplexLanes sums[GROUP];
#pragma unroll
    for (int n = 0; n < GROUP; n++) sums[n] = in_all_lanes(ZERO);
    Recurrence along_eta = first_functions(up);
#pragma unroll 1
    for (int function = 0; function < p->functions; function++, coefficients += GROUP / 2) {
#pragma unroll
      for (int n = 0; n < GROUP; n += 2) {
        const float4 two = coefficients[n / 2];
        sums[n].re = MAD(two.x, along_eta.now, sums[n].re);
        sums[n].im = MAD(two.y, along_eta.now, sums[n].im);
        sums[n + 1].re = MAD(two.z, along_eta.now, sums[n + 1].re);
        sums[n + 1].im = MAD(two.w, along_eta.now, sums[n + 1].im);
      }
      along_eta = advanced(along_eta, eta, steps[function]);
    }
#pragma unroll
    for (int n = 0; n < GROUP; n++) {
      value.re = MAD(along_xi.now, sums[n].re, value.re);
      value.im = MAD(along_xi.now, sums[n].im, value.im);
      along_xi = advanced(along_xi, xi, steps[GROUP * group + n]);
    }
  }
  return value;
}

// A work-item takes up to PIXELS_AN_ITEM pixels of one span. The words start with each span's first
// work-item, and the spans themselves lie at `table`.
kernel void paint_spans(int first, int count, global const int* restrict words, int spans,
                        int table, float pixel, global const float4* restrict steps,
                        global Complex* restrict field) {
  if (get_global_id(0) >= count) return;
  const int item = first + get_global_id(0);
  int low = 0;
  for (int left = spans; left > 1; left -= left >> 1)
    low += words[low + (left >> 1)] <= item ? left >> 1 : 0;
  const Span span = ((global const Span*)(words + table))[low];
  const int from = PIXELS_AN_ITEM * (item - words[low]);
  const int end = LESSER(span.pixels, from + PIXELS_AN_ITEM);
#pragma unroll 1
  for (int at = from; at < end; at += WIDTH) {
    ComplexLanes value = in_all_lanes((Complex)(as_float(0x7fc00000)));
    if (span.polynomial >= 0) {
      value = polynomial_at((global const Polynomial*)(words + span.polynomial), steps,
                            span.start.x + pixel * ((float)at + LOAD_LANES(LANE_NUMBERS)),
                            span.start.y);
    }
    float re[WIDTH], im[WIDTH];
    STORE_LANES(value.re, re);
    STORE_LANES(value.im, im);
    global Complex* out = field + span.pixel + at;
    if (at + WIDTH <= end && span.addends < 0) {
#pragma unroll
      for (int lane = 0; lane < WIDTH; lane++) out[lane] = (Complex)(re[lane], im[lane]);
      continue;
    }
    global const Complex* addends = (global const Complex*)(words + span.addends) + at;
    for (int lane = 0; lane < WIDTH && at + lane < end; lane++)
      out[lane] = (Complex)(re[lane], im[lane]) + (span.addends < 0 ? ZERO : addends[lane]);
  }
}
