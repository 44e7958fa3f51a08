// The piece of a wave that one ray owns. Twin of Line.java and Wavefront.java.

// How much of a wavefront a kernel needs; the rest is not computed.
#define DETAIL_ROUTE 0  // the axis' direction
#define DETAIL_POWER 1  // the field on the axis, without a slab's second-order term
#define DETAIL_AXIS 2   // the field on the axis
#define DETAIL_TUBE 3   // the mid-lines too

typedef struct {
  float2 origin, direction;
} Line;

typedef struct {
  Line axis, right, left;
  Complex gain, spread;
  float correction, length;
  float source_distance, detune, detune_slope;  // see Penumbra.java
} Wavefront;

typedef struct {
  Wavefront wave;
  float2 start;
  int from, zone, interactions_left;
  uint route;  // a hash of the faces touched so far
} Ray;

INLINE uint touch(uint route, int event) {
  uint mixed = (route ^ (route >> 15)) * 0x9e3779b1u + (uint)event;
  return (mixed ^ (mixed >> 13)) * 0x85ebca6bu + 1u;
}

INLINE float cosine_on(Line line, Face face) {
  float cosine = -dot2(line.direction, face.normal);
  return GREATER(cosine, MIN_COSINE);
}

INLINE float sine_on(Line line, Face face) { return dot2(line.direction, tangent(face)); }

INLINE float distance_to(Line line, Face face) {
  return height(face, line.origin) / cosine_on(line, face);
}

INLINE Line line_mirrored(Line line, Face face) {
  line.origin -= face.normal * (2.0f * height(face, line.origin));
  line.direction -= face.normal * (2.0f * dot2(line.direction, face.normal));
  return line;
}

INLINE Line line_refracted(Line line, Face face, float ratio) {
  float sine = clamp(ratio * sine_on(line, face), -1.0f, 1.0f);
  line.origin += line.direction * distance_to(line, face);
  line.direction = tangent(face) * sine - face.normal * sqrt(1.0f - sine * sine);
  return line;
}

INLINE Line line_shifted(Line line, int model, Complex eps, Face entry, float d) {
  Refraction own = refraction(model, eps, sine_on(line, entry), cosine_on(line, entry));
  line.origin += (tangent(entry) * slope(own) - entry.normal) * d;
  return line;
}

INLINE float along_axis(const Wavefront* wave, float2 point) {
  return dot2(wave->axis.direction, point - wave->axis.origin);
}

INLINE void wave_mirror(Wavefront* wave, Face face, Complex reflection, int detail) {
  wave->axis = line_mirrored(wave->axis, face);
  wave->gain = times(wave->gain, reflection);
  wave->detune_slope = -wave->detune_slope;
  if (detail == DETAIL_TUBE) {
    Line right = wave->right;
    wave->right = line_mirrored(wave->left, face);
    wave->left = line_mirrored(right, face);
  }
}

// Shifts the axis and lengthens the wave, by a layer d metres thick that is parallel to the entry
// face.
INLINE void wave_through(Wavefront* wave, Refraction layer, Passage p, Face entry, float d) {
  wave->axis.origin += (tangent(entry) * slope(layer) - entry.normal) * d;
  wave->spread += p.spreading;
  wave->length += p.spreading.x;
}

// Adds the spreading length of a slab's curvature over angle.
INLINE void wave_correct(Wavefront* wave, Complex more) {
  wave->correction += more.x;
  wave->spread.y += more.y;
}

// Moves the axis' origin on to a face, through a medium of complex refractive index.
INLINE void wave_advance(Wavefront* wave, Face face, Complex index, float wavenumber) {
  float t = distance_to(wave->axis, face);
  wave->axis.origin += wave->axis.direction * t;
  // An edge wave's axis can lie beside its ray, and so beyond the face. Going back must not undo
  // loss.
  wave->gain = times(wave->gain, propagator(wavenumber, index * (float2)(t, GREATER(t, 0.0f))));
  wave->spread.x += t / index.x;
  wave->length += t / index.x;
}

// Bends the wave at the face it has advanced to. The tube's power is kept as its width changes.
INLINE void wave_refract(Wavefront* wave, Face face, float ratio, Complex transmission,
                         int detail) {
  Line bent = line_refracted(wave->axis, face, ratio);
  float widening = cosine_on(bent, face) / cosine_on(wave->axis, face);
  wave->axis = bent;
  wave->gain = times(wave->gain, transmission) * sqrt(widening);
  wave->spread *= widening * widening;
  wave->correction *= widening * widening;
  wave->source_distance *= widening * widening;
  wave->detune /= widening;
  if (detail == DETAIL_TUBE) {
    wave->right = line_refracted(wave->right, face, ratio);
    wave->left = line_refracted(wave->left, face, ratio);
  }
}
