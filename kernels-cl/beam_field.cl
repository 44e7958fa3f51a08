// What a beam adds to a pixel. Twin of Wavefront.fieldAt, Penumbra.java and Reception.java.

// K(xi) = exp(-i xi^2) erfc(exp(-i pi/4) xi) / 2.
INLINE ComplexLanes transition(Lanes xi) {
  ComplexLanes top = in_all_lanes((Complex)(-0.025110f, -0.246769f));
  top = horner(horner(top, xi, (Complex)(0.531507f, -0.597578f)), xi, ONE);
  ComplexLanes bottom = in_all_lanes((Complex)(-0.340750f, -0.277809f));
  bottom = horner(bottom, xi, (Complex)(-0.079098f, -1.419324f));
  bottom = horner(horner(bottom, xi, (Complex)(1.330692f, -1.394753f)), xi, ONE);
  Lanes scale = 0.5f / MAD(bottom.re, bottom.re, bottom.im * bottom.im);
  ComplexLanes inverse = {bottom.re * scale, -bottom.im * scale};
  return lanes_times(top, inverse);
}

// The beam's gain at the sine t from its axis. For an edge wave it includes K, whose argument is
// `fresnel` times the detuning.
INLINE ComplexLanes gain_at(const Beam* beam, Lanes t, Lanes fresnel) {
  ComplexLanes gain =
      horner(horner(in_all_lanes(beam->gain[2]), t, beam->gain[1]), t, beam->gain[0]);
  if (beam->source_distance > 0.0f) {
    Lanes xi = fresnel * MAD(MAD(beam->detune[2], t, beam->detune[1]), t, beam->detune[0]);
    // Points outside the beam serve for interpolation, and must keep clear of the poles.
    gain = lanes_times(gain, transition(GREATER(xi, (Lanes)(-0.8f))));
  }
  return gain;
}

// A beam's field without its factor exp(i k radius), and what went into it.
typedef struct {
  ComplexLanes value, spreading;
  Lanes power, radius, inverse_radius, across, fresnel;
} Envelope;

// At (dx, dy) metres from the beam's source.
INLINE Envelope envelope(const Beam* beam, Lanes dx, Lanes dy, float wavenumber) {
  Envelope e;
  e.radius = sqrt(MAD(dx, dx, dy * dy));
  e.radius = GREATER(e.radius, (Lanes)(NEAREST_RADIANS / wavenumber));
  e.inverse_radius = 1.0f / e.radius;
  e.across = MAD(dx, -beam->axis.y, dy * beam->axis.x);
  Lanes t = e.across * e.inverse_radius;
  Lanes whole = e.radius + beam->source_distance;
  e.fresnel = (Lanes)(0.0f);
  if (beam->source_distance > 0.0f) {
    e.fresnel = sqrt(2.0f * wavenumber * beam->source_distance * e.radius / whole);
  }

  // 1 / sqrt(z) = (|z| + conj z) / sqrt(2 |z|^2 (|z| + Re z))
  ComplexLanes z = horner(in_all_lanes(beam->spread[1]), t, beam->spread[0]);
  z.re = GREATER(z.re + whole, 0.5f * whole);
  Lanes size2 = MAD(z.re, z.re, z.im * z.im);
  Lanes sum = sqrt(size2) + z.re;
  Lanes scale = 1.0f / sqrt((size2 + size2) * sum);
  e.spreading.re = sum * scale;
  e.spreading.im = -z.im * scale;
  ComplexLanes gain = gain_at(beam, t, e.fresnel);
  e.value = lanes_times(gain, e.spreading);
  e.power = MAD(gain.re, gain.re, gain.im * gain.im) / sqrt(size2);
  return e;
}

// Received over transmitted power in three dimensions.
INLINE Lanes path_gain(const World* w, const Beam* beam, Lanes dx, Lanes dy) {
  const float wavenumber = w->geometry->wavenumber, rise = w->method->rise;
  // Only what does not depend on the envelope's phase survives compilation.
  Envelope e = envelope(beam, dx, dy, wavenumber);
  Lanes length = GREATER(e.radius + beam->length, (Lanes)(NEAREST_RADIANS / wavenumber));
  Lanes per_range = 1.0f / sqrt(MAD(length, length, rise * rise));
  float antennas[WIDTH];
  STORE_LANES(ELEVATIONS * rise * per_range, antennas);
  global const float* table = method_table(w, w->method->elevation_gain);
  for (int lane = 0; lane < WIDTH; lane++) {
    int below = cell_index(antennas[lane], ELEVATIONS);
    antennas[lane] = fused(antennas[lane] - below, table[below + 1] - table[below], table[below]);
  }
  return e.power * LOAD_LANES(antennas) * (TWO_PI / wavenumber) * length * (per_range * per_range);
}

// The field, or the path gain as a real part.
INLINE ComplexLanes contribution(const World* w, const Beam* beam, Lanes dx, Lanes dy) {
  if (sums_power(w)) {
    ComplexLanes gain = {path_gain(w, beam, dx, dy), (Lanes)(0.0f)};
    return gain;
  }
  Envelope e = envelope(beam, dx, dy, w->geometry->wavenumber);
  return lanes_times(e.value, phasor(e.radius * (w->geometry->wavenumber / TWO_PI)));
}
