// One ray's tube in a band of pixels: which pixels it holds, and what it adds to their sums.

// Path gains span twice the decibels of fields, so faint ones go to the unused imaginary sum,
// scaled up by this.
#define FAINT_SCALE 0x1p36f

// Each side crosses a row at a column that bounds the row's span from below or above.
typedef struct {
  float4 per_row, own_row, own_column;
  char4 from_below;
  int first_row, end_row;
} TubeSides;

// The parts of a Beam that one tube needs. The offset leads from its source to the first pixel.
typedef struct {
  float2 offset, axis;
  Complex gain, spread;
  float detune, detune_slope, source_distance, length;
  int zone, map;
} TubeWave;

typedef struct {
  TubeSides sides;
  TubeWave wave;
} Tube;

// The maps that a launch adds to. Their methods, and their sums, follow each other. Only maps of
// power may differ in their wavenumber.
typedef struct {
  global const int* geometry;
  global const int* methods;
  int method_words;
  global const int* regions;
  global uint* sums;
  Band band;
  float scale, wavenumber;
  bool sums_power;
} Maps;

INLINE Maps maps_of(global const int* geometry, global const int* methods, int method_words,
                    global const int* band_words, global const int* regions, global uint* sums,
                    float scale) {
  World first = world_of(geometry, methods);
  return (Maps){geometry,
                methods,
                method_words,
                regions,
                sums,
                *(global const Band*)band_words,
                scale,
                first.method->wavenumber,
                sums_power(&first)};
}

// How many more pixels a work-item may visit in this launch, and how many it has added to.
typedef struct {
  int left, fed;
  bool is_untouched;
} Budget;

// How feeding a tube ends. After FEED_PAUSED, its sides' first_row is where to go on.
#define FEED_DONE 0
#define FEED_PAUSED 1
#define FEED_NO_TUBE 2

// Takes some pixels from the budget, if it has them. The first are granted, so that work advances.
INLINE bool spend(Budget* budget, int pixels) {
  if (pixels > budget->left && !budget->is_untouched) return false;
  budget->left = max(0, budget->left - pixels);
  budget->is_untouched &= pixels == 0;
  return true;
}

INLINE World world_of_map(const Maps* maps, int map) {
  return world_of(maps->geometry, maps->methods + map * maps->method_words);
}

INLINE TubeSides sides_of(const Beam* beam, Band band) {
  int2 rows = rows_reached(beam, band);
  return (TubeSides){-beam->normal_y / beam->normal_x,
                     (beam->point_y - band.centre.y) / band.pixel,
                     (beam->point_x - band.centre.x) / band.pixel,
                     convert_char4(beam->normal_x > 0.0f),
                     rows.x,
                     rows.y};
}

// Of a ray's segment up to a face, without the rows before `from_row`.
INLINE Tube tube_of(const Maps* maps, int map, const Ray* ray, int face, int from_row) {
  World w = world_of_map(maps, map);
  Beam beam;
  set_sides(&beam, &w, ray->wave.right, ray->wave.left, ray->from, face);
  set_wave(&beam, ray, w.method->wavenumber);
  Tube tube = {sides_of(&beam, maps->band),
               {maps->band.centre - beam.source, beam.axis, beam.gain[0], beam.spread[0],
                beam.detune[0], beam.detune[1], beam.source_distance, beam.length, beam.zone, map}};
  tube.sides.first_row = max(from_row, tube.sides.first_row);
  return tube;
}

// In each of some rows, the columns from `first` up to `end`, which may lie before it.
typedef struct {
  LaneInts first, end;
} Spans;

INLINE void bound_spans(Lanes* from, Lanes* to, Lanes rows, float per_row, float own_row,
                        float own_column, bool from_below) {
  Lanes crossing = own_column + (rows - own_row) * per_row;
  *from = from_below ? LANES_MAX(crossing, *from) : *from;
  *to = from_below ? *to : LANES_MIN(crossing, *to);
}

// Two tubes get the same column from their shared side, and a pixel right on it goes to the one on
// the right.
INLINE Spans spans_of(const TubeSides* s, Lanes rows, float columns) {
  Lanes from = 0.0f, to = columns;
  bound_spans(&from, &to, rows, s->per_row.x, s->own_row.x, s->own_column.x, s->from_below.x);
  bound_spans(&from, &to, rows, s->per_row.y, s->own_row.y, s->own_column.y, s->from_below.y);
  bound_spans(&from, &to, rows, s->per_row.z, s->own_row.z, s->own_column.z, s->from_below.z);
  bound_spans(&from, &to, rows, s->per_row.w, s->own_row.w, s->own_column.w, s->from_below.w);
  Spans spans = {TO_INTS(ceil(LANES_MIN(from, (Lanes)(columns)))),
                 TO_INTS(ceil(LANES_MAX(to, (Lanes)(0.0f))))};
  return spans;
}

// Of a path gain in the sums' units. One of the two is zero.
INLINE ComplexLanes power_addends(Lanes gain) {
  return (ComplexLanes){gain < 0x1p14f ? (Lanes)(0.0f) : rint(gain),
                        gain < 0x1p14f ? trunc(gain * FAINT_SCALE) : (Lanes)(0.0f)};
}

// The whole numbers that a tube adds to the two sums of some pixels.
INLINE ComplexLanes addends(const Maps* maps, const TubeWave* wave, Lanes columns, Lanes rows) {
  Beam beam;
  beam.axis = wave->axis;
  beam.gain[0] = wave->gain;
  beam.spread[0] = wave->spread;
  beam.detune[0] = wave->detune;
  beam.detune[1] = wave->detune_slope;
  beam.detune[2] = 0.0f;
  beam.source_distance = wave->source_distance;
  beam.length = wave->length;
  Lanes dx = MAD(columns, maps->band.pixel, wave->offset.x);
  Lanes dy = MAD(rows, maps->band.pixel, wave->offset.y);
  if (maps->sums_power) {
    World w = world_of_map(maps, wave->map);
    return power_addends(path_gain(&w, &beam, dx, dy) * maps->scale);
  }
  ComplexLanes field = field_of(&beam, dx, dy, maps->wavenumber);
  ComplexLanes both = {rint(field.re * maps->scale), rint(field.im * maps->scale)};
  return both;
}

// A sum's number is twice its pixel's among all maps, and one more for the imaginary part.
INLINE void add_to_sum(const Maps* maps, uint sum, float addend) {
  if (addend != 0.0f) add_long(maps->sums + 2 * (size_t)sum, (long)addend);
}
