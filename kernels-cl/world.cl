// What the host uploads. DeviceWorld.java and RayBatch.java write these layouts.

// One side of a boundary: see Face.java. The other side has the index ^ 1.
typedef struct {
  float2 a, b, normal;
  int region, behind;
} Face;

typedef struct {
  float2 corner;
  float side;
  int columns, rows;
} Cells;

// WIDTH pairs of faces that cross one cell, each as its even face. Spare lanes hold zeros.
typedef struct {
  Lanes a_x, a_y, b_x, b_y, normal_x, normal_y;
  LaneInts region, behind, even;
} FaceBlock;

// The head of the geometry buffer. Offsets count 4-byte words from its start.
typedef struct {
  Cells cells;
  float margin;
  int faces, first_block, blocks;
} GeometryHead;

// How thresholds are raised in a plan with very many edges: see PruneMap.java.
typedef struct {
  float factor, least, most_for_sources;
} Economy;

// The head of the method buffer. An offset of 0 means that the table is absent.
typedef struct {
  Cells cells;  // of the prune map
  float wavenumber;
  int permittivities, models, magnetic;
  int thresholds, zone_caps, elevation_gain;
  float prune_share;  // a threshold over the level that it follows
  Economy economy;
  float rise;
} MethodHead;

// Values are read where they are used: copies would hold some thirty of a GPU's registers.
typedef struct {
  global const GeometryHead* geometry;
  global const MethodHead* method;
} World;

// A ray at its source.
typedef struct {
  float2 source, start, right, axis, left;
  Complex gain;
  float source_distance, detune, detune_slope, length;
  int from;  // the face it starts on, or -1
  int zone;  // negative where there is no ray
  int interactions;
  int group_end;  // no beam runs on to this ray
} Launch;

INLINE World world_of(global const int* geometry, global const int* method) {
  World w = {(global const GeometryHead*)geometry, (global const MethodHead*)method};
  return w;
}

INLINE global const int* geometry_table(const World* w, int offset) {
  return (global const int*)w->geometry + offset;
}

INLINE global const float* method_table(const World* w, int offset) {
  return (global const float*)w->method + offset;
}

INLINE global const Face* faces(const World* w) {
  return (global const Face*)geometry_table(w, w->geometry->faces);
}

INLINE bool sums_power(const World* w) { return w->method->elevation_gain != 0; }

INLINE bool is_air(int region) { return region >= 0; }

// The wall model of a region that is not air.
INLINE int model_of(const World* w, int region) {
  return ((global const int*)method_table(w, w->method->models))[-1 - region];
}

INLINE Complex permittivity(const World* w, int region) {
  if (is_air(region)) return ONE;
  return ((global const Complex*)method_table(w, w->method->permittivities))[-1 - region];
}
