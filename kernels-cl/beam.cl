// Neighbouring tubes with one history, as a virtual source and a slowly changing amplitude. A
// single tube is a beam too.

typedef struct {
  // Four half-planes: right and left mid-line, the wall left and the wall met.
  float4 point_x, point_y, normal_x, normal_y;
  float2 source, axis;
  // Polynomials in t, the sine of the angle to the left of the axis. At r from the source, the
  // field is gain(t) exp(i k r) K / sqrt(r + source_distance + spread(t)).
  Complex gain[3], spread[2];
  float detune[3];
  float source_distance;
  float length;    // for spreading out of the plane, less r
  float nearness;  // the share of the usual least radius from which it may be interpolated
  int zone;
} Beam;

// A wall's side of a tube, wide enough to hold the face itself. With no wall it lies far away.
INLINE Line wall_side(const World* w, int index) {
  Line side = {(float2)(0.0f, -1e9f), (float2)(0.0f, 1.0f)};
  if (index >= 0) {
    Face face = faces(w)[index];
    side.origin = face.a - face.normal * w->geometry->margin;
    side.direction = face.normal;
  }
  return side;
}

INLINE void set_sides(Beam* beam, const World* w, Line right, Line left, int from, int to) {
  Line a = wall_side(w, from), b = wall_side(w, to);
  beam->point_x = (float4)(right.origin.x, left.origin.x, a.origin.x, b.origin.x);
  beam->point_y = (float4)(right.origin.y, left.origin.y, a.origin.y, b.origin.y);
  float4 x = (float4)(-right.direction.y, left.direction.y, a.direction.x, b.direction.x);
  float4 y = (float4)(right.direction.x, -left.direction.x, a.direction.y, b.direction.y);
  // No component may be zero, and a shared mid-line must get opposite signs from its two sides.
  float4 tiny = (float4)(1e-18f, -1e-18f, 1e-18f, 1e-18f);
  beam->normal_x = select(x, tiny, isless(fabs(x), fabs(tiny)));
  beam->normal_y = select(y, tiny, isless(fabs(y), fabs(tiny)));
}

// The beam of one tube, but for its sides.
INLINE void set_wave(Beam* beam, const Ray* ray, float wavenumber) {
  const Wavefront* wave = &ray->wave;
  beam->axis = wave->axis.direction;
  beam->source = wave->axis.origin - beam->axis * wave->spread.x;
  beam->gain[0] = times(wave->gain, propagator(wavenumber, real(-wave->spread.x)));
  beam->gain[1] = beam->gain[2] = beam->spread[1] = ZERO;
  beam->spread[0] = (Complex)(wave->correction, wave->spread.y);
  beam->detune[0] = wave->detune;
  beam->detune[1] = wave->detune_slope;
  beam->detune[2] = 0.0f;
  beam->source_distance = wave->source_distance;
  beam->length = wave->length - wave->spread.x;
  beam->zone = ray->zone;
}
