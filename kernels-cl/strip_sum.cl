// Adds one beam to a strip: by interpolation far from its source, and pixel by pixel near it.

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

// Far from its source, a beam along `span` rows of a column is a plane wave times a parabola. The
// one follows a three-term recurrence and the other forward differences: no root or sine a pixel.
INLINE void add_far(Strip* strip, const Beam* beam, Lanes dx, float dy_first, int first, int span,
                    float pixel, float wavenumber, int mask, Cover cover) {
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
  for (int eight = first; eight < first + span; eight += 8) {
#pragma unroll
    for (int i = 0; i < 8; i++) {
      add_product(strip, eight + i, value, wave, mask, cover, beam->zone);
      ComplexLanes after = {MAD(twice_cosine, next.re, -wave.re),
                            MAD(twice_cosine, next.im, -wave.im)};
      wave = next;
      next = after;
      value.re += change.re;
      value.im += change.im;
      change.re += second.re;
      change.im += second.im;
    }
  }
}

INLINE void add_spans(Strip* strip, const Beam* beam, Lanes dx, float dy_first, int span,
                      float pixel, float wavenumber, int mask, Cover cover) {
  // A GPU's strip has one span. As a constant it lets the sums stay in registers.
  if (ROWS < 16) span = ROWS;
  for (int first = 0; first < ROWS; first += span) {
    if (mask == MASK_NONE ||
        any_lane((cover.from < (float)(first + span)) & (cover.to > (float)first))) {
      add_far(strip, beam, dx, dy_first, first, span, pixel, wavenumber, mask, cover);
    }
  }
}

INLINE void add_near(Strip* strip, const World* w, const Beam* beam, Lanes dx, float dy_first,
                     float pixel, Cover cover) {
  for (int row = 0; row < ROWS; row++) {
    if (any_lane(covers(strip, cover, beam->zone, row))) {
      ComplexLanes value = contribution(w, beam, dx, (Lanes)(fused(row, pixel, dy_first)));
      add_product(strip, row, value, in_all_lanes(ONE), MASK_ZONE, cover, beam->zone);
    }
  }
}
