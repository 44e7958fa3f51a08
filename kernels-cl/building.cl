// A building's storeys, and where a ray next stops in them. Twin of Space.java, Partitions.java and
// Deck.java. DeviceBuilding.java writes these layouts; offsets count 4-byte words from the head.

#define NOTHING -1

typedef struct {
  float2 low, high;  // the box round all walls
  float margin, wavenumber;
  int storeys, levels, responses;
} Building;

typedef struct {
  int from_above, from_below;
  float south, row_height;
  int rows;
  int edges;  // a table of where each row's edges begin; each edge is its low and its high end
} Deck;

typedef struct {
  float2 corner;
  float side;
  int columns, rows;
  int cells;  // a table of where each cell's sheets begin
  int rims;   // the same for its rims of upright faces, and then for those of level ones
  float height, scattering, extinction;
  int caps, cap_count;
  Deck deck;
} Storey;

typedef struct {
  float height;
  Deck deck;
} Cap;

typedef struct {
  float2 a, b, normal;
  float bottom, top;
  int front, back;
} Sheet;

typedef struct {
  float x, y, z;
} Triple;

// Twin of Rim.java and EdgeFrame.java, which explain the terms.
typedef struct {
  Triple origin, axis, inward, normal;
  float2 pivot;
  float length, face, angle, reach, width, radius;
  int build_up, beyond;
} Rim;

// The end of a segment.
typedef struct {
  float3 normal;  // towards the ray
  float distance;
  int build_up;
  int climb;  // 1 at the ceiling, -1 at the floor
  bool in_clutter, is_last;
} Stop;

INLINE float3 vector_of(Triple t) { return (float3)(t.x, t.y, t.z); }

INLINE float dot3(float3 a, float3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

INLINE float inverse(float part) { return 1.0f / (fabs(part) < 1e-20f ? 1e-20f : part); }

INLINE global const int* words_of(global const Building* b, int offset) {
  return (global const int*)b + offset;
}

INLINE global const Storey* level_of(global const Building* b, int storey) {
  return (global const Storey*)words_of(b, b->levels) + storey;
}

// Spans run along a ray from x to y metres. `per` is the inverse of its direction.
INLINE float2 span_between(float low, float high, float at, float per) {
  float one = (low - at) * per, other = (high - at) * per;
  return (float2)(LESSER(one, other), GREATER(one, other));
}

INLINE float2 meet(float2 a, float2 b) { return (float2)(GREATER(a.x, b.x), LESSER(a.y, b.y)); }

INLINE float2 span_within(float2 low, float2 high, float3 at, float3 per) {
  return meet(span_between(low.x, high.x, at.x, per.x), span_between(low.y, high.y, at.y, per.y));
}

INLINE float3 inverse3(float3 way) {
  return (float3)(inverse(way.x), inverse(way.y), inverse(way.z));
}

// Where the list of the rims that may catch a ray at a point begins, and then where it ends.
INLINE global const int* rims_near(global const Building* b, global const Storey* level,
                                   float2 point, bool is_level) {
  float2 place = (point - level->corner) / level->side;
  int cell =
      cell_index(place.y, level->rows) * level->columns + cell_index(place.x, level->columns);
  return words_of(b, level->rims) + 2 * cell + is_level;
}

// Whether an odd number of the deck's edges lie to the right of a point.
INLINE bool covers(global const Building* b, global const Deck* deck, float2 point) {
  global const int* row =
      words_of(b, deck->edges) + cell_index((point.y - deck->south) / deck->row_height, deck->rows);
  bool inside = false;
  for (int at = row[0]; at < row[1]; at += 4) {
    global const float2* edge = (global const float2*)words_of(b, at);
    inside ^= (edge[0].y <= point.y) & (point.y < edge[1].y) &
              (cross2(edge[1] - edge[0], point - edge[0]) > 0.0f);
  }
  return inside;
}

// Shortens *stop to the first sheet, if there is one before it. The ray starts in the grid.
INLINE void first_sheet(global const Building* b, global const Storey* level, float3 at, float3 way,
                        float3 per, Stop* stop) {
  const int columns = level->columns, rows = level->rows;
  const int ahead_x = per.x > 0.0f, ahead_y = per.y > 0.0f;
  const float side = level->side;
  float2 corner = level->corner - at.xy;
  int column = cell_index(-corner.x / side, columns), row = cell_index(-corner.y / side, rows);
  while ((uint)column < (uint)columns && (uint)row < (uint)rows) {
    global const int* cell = words_of(b, level->cells) + row * columns + column;
    global const Sheet* end = (global const Sheet*)words_of(b, cell[1]);
    for (global const Sheet* sheet = (global const Sheet*)words_of(b, cell[0]); sheet < end;
         sheet++) {
      float2 to_a = sheet->a - at.xy;
      bool from_front = cross2(way.xy, sheet->b - at.xy) > 0.0f;
      if ((cross2(way.xy, to_a) > 0.0f) == from_front) continue;
      float t = dot2(sheet->normal, to_a) / dot2(sheet->normal, way.xy);
      float z = at.z + t * way.z;
      int build_up = from_front ? sheet->front : sheet->back;
      if ((t >= 0.0f) & (t < stop->distance) & (z >= sheet->bottom) & (z <= sheet->top) &
          (build_up != NOTHING)) {
        stop->distance = t;
        stop->build_up = build_up;
        stop->normal = (float3)(from_front ? sheet->normal : -sheet->normal, 0.0f);
      }
    }
    float leave_x = (corner.x + (column + ahead_x) * side) * per.x;
    float leave_y = (corner.y + (row + ahead_y) * side) * per.y;
    if (stop->distance <= LESSER(leave_x, leave_y)) break;
    bool sideways = leave_x < leave_y;
    column += sideways ? 2 * ahead_x - 1 : 0;
    row += sideways ? 0 : 2 * ahead_y - 1;
  }
}

// The same for the tops and bottoms of solids.
INLINE void first_cap(global const Building* b, global const Storey* level, float3 at, float3 way,
                      float3 per, Stop* stop) {
  for (int i = 0; i < level->cap_count; i++) {
    global const Cap* cap = (global const Cap*)words_of(b, level->caps) + i;
    float t = (cap->height - at.z) * per.z;
    int build_up = per.z > 0.0f ? cap->deck.from_below : cap->deck.from_above;
    if (t >= 0.0f && t < stop->distance && build_up != NOTHING &&
        covers(b, &cap->deck, at.xy + way.xy * t)) {
      stop->distance = t;
      stop->build_up = build_up;
      stop->normal = (float3)(0.0f, 0.0f, per.z > 0.0f ? -1.0f : 1.0f);
    }
  }
}

// `on_map` is the span over the map. A ray that has left both it and the box has escaped.
INLINE Stop next_stop(global const Building* b, int storey, float3 at, float3 way, float3 per,
                      float2 on_map) {
  global const Storey* level = level_of(b, storey);
  float2 box = span_within(b->low, b->high, at, per);
  bool inside = box.x <= 0.0f && box.y > 0.0f;
  bool escapes = !inside && !(box.x > 0.0f && box.x < box.y);
  float limit = escapes ? GREATER(on_map.y, 0.0f) : (inside ? box.y : box.x) + OVERSTEP_METRES;
  int climb = per.z > 0.0f ? 1 : -1;
  float to_deck = ((climb > 0 ? level->height : 0.0f) - at.z) * per.z;
  to_deck = GREATER(to_deck, 0.0f);

  Stop stop = {(float3)(0.0f), LESSER(limit, to_deck), NOTHING, 0, inside, false};
  if (inside) {
    first_sheet(b, level, at, way, per, &stop);
    first_cap(b, level, at, way, per, &stop);
  }
  if (stop.build_up != NOTHING) return stop;
  if (to_deck > limit) {
    stop.is_last = escapes;
    return stop;
  }
  global const Deck* deck = &level[climb > 0].deck;
  stop.climb = climb;
  stop.normal.z = -climb;
  if (covers(b, deck, at.xy + way.xy * to_deck))
    stop.build_up = climb > 0 ? deck->from_below : deck->from_above;
  return stop;
}

// What clutter leaves of the power over an offset in plain sight; 0 where a sheet is in the way.
INLINE float sight(global const Building* b, int storey, float3 source, float3 offset) {
  float range = sqrt(dot3(offset, offset));
  if (range == 0.0f) return 1.0f;
  float3 way = offset / range, per = inverse3(way);
  float2 box = meet(span_within(b->low, b->high, source, per), (float2)(0.0f, range));
  if (box.y <= box.x) return 1.0f;
  global const Storey* level = level_of(b, storey);
  Stop stop = {(float3)(0.0f), box.y - box.x, NOTHING, 0, true, false};
  first_sheet(b, level, source + way * box.x, way, per, &stop);
  first_cap(b, level, source + way * box.x, way, per, &stop);
  return stop.build_up == NOTHING ? exp(-level->extinction * (box.y - box.x)) : 0.0f;
}
