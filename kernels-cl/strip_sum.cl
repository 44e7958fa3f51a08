// A beam along the rows of a strip: by interpolation far from its source, and pixel by pixel near
// it.

// The rows over which a beam may be interpolated, this far from its source; 0 for none. The
// radii are the least for a whole strip, a half and a quarter, which the phase's curvature sets.
INLINE int span_of(float distance, float nearness, float3 radii, float pixel) {
  float spans = LEAST_SPANS * GREATER(nearness, 0.5f) * ROWS * pixel;
  radii *= nearness;
  if (distance > GREATER(radii.x, spans)) return ROWS;
  if (ROWS >= 16 && distance > GREATER(radii.y, 0.5f * spans)) return ROWS / 2;
  if (ROWS >= 32 && distance > GREATER(radii.z, 0.25f * spans)) return ROWS / 4;
  return 0;
}

// The envelope `rise` metres above the middle row's, with the phase that a plane wave would not
// explain. The host's least radii make `rise` small, so short series stand in for every root.
INLINE ComplexLanes residual(const Beam* beam, const Envelope* middle, Lanes sine, float rise,
                             float wavenumber) {
  Lanes lift = sine * rise;
  Lanes bend = MAD(-lift, lift, rise * rise) * (0.5f * middle->inverse_radius);
  bend = MAD(-bend, lift * middle->inverse_radius, bend);
  Lanes growth = (lift + bend) * middle->inverse_radius;
  Lanes t = (middle->across + rise * beam->axis.x) * middle->inverse_radius *
            MAD(growth, growth - 1.0f, 1.0f);

  // (1 + x)^(-1/2), for x the change of the spreading length as a share of itself.
  Lanes turned = MAD(-middle->across, middle->inverse_radius, t);
  ComplexLanes change = {MAD(turned, beam->spread[1].x, lift + bend), turned * beam->spread[1].y};
  ComplexLanes x = lanes_times(change, lanes_times(middle->spreading, middle->spreading));
  Lanes size = MAD(x.re, MAD(x.re, 0.375f, -0.5f), 1.0f);
  Lanes angle = MAD(bend, wavenumber, -0.5f * x.im);
  Lanes angle2 = angle * angle;
  ComplexLanes turn = {size * MAD(angle2, -0.5f, 1.0f),
                       size * angle * MAD(angle2, -1.0f / 6.0f, 1.0f)};

  // The Fresnel scale grows as sqrt(r / (r + s')), and fresnel^2 / (2 k r) is s' / (r + s').
  Lanes share = middle->fresnel * middle->fresnel * middle->inverse_radius * (0.25f / wavenumber);
  ComplexLanes gain = gain_at(beam, t, middle->fresnel * MAD(growth, share, 1.0f));
  return lanes_times(lanes_times(gain, middle->spreading), turn);
}

// A beam at one row: a parabola with its first and second difference, times a plane wave.
typedef struct {
  ComplexLanes value, change, second, wave, next;
  Lanes twice_cosine;
} Column;

INLINE void next_row(Column* c) {
  ComplexLanes after = {MAD(c->twice_cosine, c->next.re, -c->wave.re),
                        MAD(c->twice_cosine, c->next.im, -c->wave.im)};
  c->wave = c->next;
  c->next = after;
  c->value.re += c->change.re;
  c->value.im += c->change.im;
  c->change.re += c->second.re;
  c->change.im += c->second.im;
}

// Far from its source, a beam along `span` rows of a column is a plane wave times a parabola. The
// one follows a three-term recurrence and the other forward differences: no root or sine a pixel.
INLINE Column column_from(const Beam* beam, Lanes dx, float dy_first, int first, int span,
                          float pixel, float wavenumber) {
  const float half_span = 0.5f * (span - 1);
  const float node = 0.866f * half_span;  // Chebyshev's
  float dy = dy_first + (first + half_span) * pixel;
  Envelope middle = envelope(beam, dx, (Lanes)(dy), wavenumber);
  Lanes sine = middle.inverse_radius * dy;
  Lanes rate = sine * (pixel * wavenumber / TWO_PI);  // turns a row
  ComplexLanes below = residual(beam, &middle, sine, -node * pixel, wavenumber);
  ComplexLanes above = residual(beam, &middle, sine, node * pixel, wavenumber);

  const float per_node = 0.5f / node, per_node2 = 1.0f / (node * node);
  ComplexLanes linear = {(above.re - below.re) * per_node, (above.im - below.im) * per_node};
  ComplexLanes second = {MAD(middle.value.re, -2.0f, above.re + below.re) * per_node2,
                         MAD(middle.value.im, -2.0f, above.im + below.im) * per_node2};
  ComplexLanes value = {
      MAD(MAD(second.re, 0.5f * half_span, -linear.re), half_span, middle.value.re),
      MAD(MAD(second.im, 0.5f * half_span, -linear.im), half_span, middle.value.im)};
  ComplexLanes change = {MAD(second.re, 0.5f - half_span, linear.re),
                         MAD(second.im, 0.5f - half_span, linear.im)};

  ComplexLanes wave = phasor(MAD(middle.radius, wavenumber / TWO_PI, rate * -half_span));
  ComplexLanes turn = phasor(rate);
  ComplexLanes next = lanes_times(wave, turn);
  // 2 cos(2 pi rate). The recurrence squares errors in it, so it is scaled to the unit circle.
  Lanes twice_cosine = turn.re * (3.0f - MAD(turn.re, turn.re, turn.im * turn.im));
  return (Column){value, change, second, wave, next, twice_cosine};
}

// The field, or the path gain as a real part.
INLINE ComplexLanes contribution(const World* w, const Beam* beam, Lanes dx, Lanes dy,
                                 float wavenumber) {
  if (!sums_power(w)) return field_of(beam, dx, dy, wavenumber);
  ComplexLanes gain = {path_gain(w, beam, dx, dy), (Lanes)(0.0f)};
  return gain;
}

// sum + a b
INLINE ComplexLanes plus_product(ComplexLanes sum, ComplexLanes a, ComplexLanes b) {
  return (ComplexLanes){MAD(a.re, b.re, MAD(-a.im, b.im, sum.re)),
                        MAD(a.re, b.im, MAD(a.im, b.re, sum.im))};
}
