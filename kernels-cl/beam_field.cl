// What a beam adds to a pixel. Twin of Wavefront.fieldAt, Penumbra.java and Reception.java.
// Unless the program MERGES_TUBES, a beam is one tube, whose gain and spreading are constants.

// Points outside a beam serve for interpolation, and must keep clear of the poles of K.
#define LEAST_XI -0.8f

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
      MERGES_TUBES ? horner(horner(in_all_lanes(beam->gain[2]), t, beam->gain[1]), t, beam->gain[0])
                   : in_all_lanes(beam->gain[0]);
  if (beam->source_distance > 0.0f) {
    Lanes xi = fresnel * MAD(MAD(beam->detune[2], t, beam->detune[1]), t, beam->detune[0]);
    gain = lanes_times(gain, transition(GREATER(xi, (Lanes)(LEAST_XI))));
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
  e.radius = LANES_MAX(e.radius, (Lanes)(NEAREST_RADIANS / wavenumber));
  e.inverse_radius = 1.0f / e.radius;
  e.across = MAD(dx, -beam->axis.y, dy * beam->axis.x);
  Lanes t = e.across * e.inverse_radius;
  Lanes whole = e.radius + beam->source_distance;
  e.fresnel = (Lanes)(0.0f);
  if (beam->source_distance > 0.0f) {
    e.fresnel = sqrt(2.0f * wavenumber * beam->source_distance * e.radius / whole);
  }

  // 1 / sqrt(z) = (|z| + conj z) / sqrt(2 |z|^2 (|z| + Re z))
  ComplexLanes z = MERGES_TUBES ? horner(in_all_lanes(beam->spread[1]), t, beam->spread[0])
                                : in_all_lanes(beam->spread[0]);
  z.re = LANES_MAX(z.re + whole, 0.5f * whole);
  Lanes size2 = MAD(z.re, z.re, z.im * z.im);
  Lanes sum = sqrt(size2) + z.re;
  Lanes scale = INVERSE_ROOT((size2 + size2) * sum);
  e.spreading.re = sum * scale;
  e.spreading.im = -z.im * scale;
  ComplexLanes gain = gain_at(beam, t, e.fresnel);
  e.value = lanes_times(gain, e.spreading);
  e.power = MAD(gain.re, gain.re, gain.im * gain.im) / sqrt(size2);
  return e;
}

// Received over transmitted power in three dimensions, from the power in the plane of a path of
// some metres.
INLINE Lanes received(const World* w, Lanes power, Lanes metres) {
  const float wavenumber = w->method->wavenumber, rise = w->method->rise;
  Lanes length = GREATER(metres, (Lanes)(NEAREST_RADIANS / wavenumber));
  Lanes per_range = INVERSE_ROOT(MAD(length, length, rise * rise));
  Lanes elevation = ELEVATIONS * rise * per_range;
  LaneInts below = cell_indices(elevation, ELEVATIONS);
  global const float* table = method_table(w, w->method->elevation_gain);
  Lanes lower = reals_looked_up(table, below);
  Lanes antenna =
      MAD(elevation - TO_LANES(below), reals_looked_up(table + 1, below) - lower, lower);
  return power * antenna * (TWO_PI / wavenumber) * length * (per_range * per_range);
}

INLINE Lanes path_gain(const World* w, const Beam* beam, Lanes dx, Lanes dy) {
  // Only what does not depend on the envelope's phase survives compilation.
  Envelope e = envelope(beam, dx, dy, w->method->wavenumber);
  return received(w, e.power, e.radius + beam->length);
}

INLINE ComplexLanes field_of(const Beam* beam, Lanes dx, Lanes dy, float wavenumber) {
  Envelope e = envelope(beam, dx, dy, wavenumber);
  return lanes_times(e.value, phasor(e.radius * (wavenumber / TWO_PI)));
}
