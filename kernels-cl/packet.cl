// WIDTH ray segments of a sum of powers, one in each lane. Such rays keep their line through walls,
// so a tube's three lines share their origin, and of the field only its power counts.

typedef struct {
  Lanes x, y;
} Vectors;

typedef struct {
  Vectors source, axis, right, left, start;
  Lanes power, source_distance, detune, detune_slope, length;
  Lanes distance;  // to `face`, which is -1 where the ray escapes
  LaneInts face, from, zone, interactions_left, ray;
} Packet;

#define PACKET_FIELDS (sizeof(Packet) / sizeof(Lanes))

// The same, for handling one lane at a time.
typedef union {
  Packet all;
  int words[PACKET_FIELDS][WIDTH];
} PacketWords;

typedef struct {
  Vectors a, b, normal;
  LaneInts region, behind;
} Faces;

// Visits the lanes that a mask holds, without a branch for each of the others.
#define FOR_EACH_LANE(lane, mask)                                                    \
  for (int bits = lane_bits(mask), lane; bits && (lane = 31 - clz(bits & -bits), 1); \
       bits &= bits - 1)

INLINE LaneInts lane_numbers(void) { return TO_INTS(LOAD_LANES(LANE_NUMBERS)); }

INLINE int lane_bits(LaneInts mask) {
  return sum_of_lanes(mask & ((LaneInts)(1) << lane_numbers()));
}

// Each lane's value from another lane. Written so, it is one instruction; PoCL's shuffle is a loop.
INLINE Lanes picked(Lanes values, LaneCounts lanes) {
  Lanes found;
#pragma unroll
  for (int lane = 0; lane < WIDTH; lane++) found[lane] = values[lanes[lane]];
  return found;
}

INLINE Lanes dots(Vectors a, Vectors b) { return a.x * b.x + a.y * b.y; }

INLINE Vectors moved(Vectors point, Vectors direction, Lanes distance) {
  return (Vectors){point.x + direction.x * distance, point.y + direction.y * distance};
}

INLINE Vectors from_to(Vectors a, Vectors b) { return (Vectors){b.x - a.x, b.y - a.y}; }

INLINE float2 vector_in(const Vectors* v, int lane) {
  return (float2)(LANE(v->x, lane), LANE(v->y, lane));
}

// A lane without a face gets the first.
INLINE Faces faces_at(const World* w, LaneInts index) {
  union {
    Faces all;
    int words[sizeof(Face) / 4][WIDTH];
  } found;
  index = max(index, 0);
  for (int lane = 0; lane < WIDTH; lane++) {
    global const int* face = (global const int*)(faces(w) + INT_LANE(index, lane));
#pragma unroll
    for (int word = 0; word < sizeof(Face) / 4; word++) found.words[word][lane] = face[word];
  }
  return found.all;
}

INLINE Vectors tangents(const Faces* f) { return (Vectors){f->normal.y, -f->normal.x}; }

INLINE Lanes face_lengths(const Faces* f) { return dots(tangents(f), from_to(f->a, f->b)); }

INLINE Lanes heights(const Faces* f, Vectors point) {
  return dots(f->normal, from_to(f->a, point));
}

INLINE Vectors landings(const World* w, const Faces* f, Vectors point) {
  Lanes length = face_lengths(f);
  Lanes inset = LESSER((Lanes)(w->geometry->margin), 0.5f * length);
  Lanes along = dots(tangents(f), from_to(f->a, point));
  along = GREATER(along, inset);
  return moved(f->a, tangents(f), LESSER(along, length - inset));
}

// As first_hit, for the lanes that `search`. In each round every such lane meets one block of
// faces, and no branch waits for the outcome, so the processor works on several lanes at once.
static LaneHits first_hits(const World* w, Vectors start, Vectors direction, LaneInts region,
                           LaneInts searches) {
  const Cells cells = w->geometry->cells;
  global const int* first_block = geometry_table(w, w->geometry->first_block);
  global const FaceBlock* blocks = (global const FaceBlock*)geometry_table(w, w->geometry->blocks);
  Vectors per = {1.0f / (fabs(direction.x) < 1e-20f ? (Lanes)(1e-20f) : direction.x),
                 1.0f / (fabs(direction.y) < 1e-20f ? (Lanes)(1e-20f) : direction.y)};
  LaneInts ahead_x = -(per.x > 0.0f), ahead_y = -(per.y > 0.0f);
  Vectors corner = {cells.corner.x - start.x, cells.corner.y - start.y};
  Lanes enter_x = (corner.x + TO_LANES((1 - ahead_x) * cells.columns) * cells.side) * per.x;
  Lanes enter_y = (corner.y + TO_LANES((1 - ahead_y) * cells.rows) * cells.side) * per.y;
  Lanes enter = GREATER(GREATER(enter_x, enter_y), (Lanes)(0.0f));
  LaneInts column = cell_indices((direction.x * enter - corner.x) / cells.side, cells.columns);
  LaneInts row = cell_indices((direction.y * enter - corner.y) / cells.side, cells.rows);

  LaneHits hits = {(LaneInts)(-1), (Lanes)(INFINITY)};
  int met[WIDTH] = {0}, nearest[WIDTH] = {0}, blocks_in_cell[WIDTH] = {0};
  for (LaneInts blocks_done = 0; any_lane(searches);) {
    LaneInts cell = row * cells.columns + column;
    FOR_EACH_LANE(lane, searches) {
      global const int* own = first_block + INT_LANE(cell, lane);
      blocks_in_cell[lane] = own[1] - own[0];
      // An empty cell gets the next one's faces, which does no harm.
      LaneHits block = {(LaneInts)(-1), (Lanes)(INFINITY)};
      meet_block(&block, blocks + own[0] + INT_LANE(blocks_done, lane), vector_in(&start, lane),
                 vector_in(&direction, lane), INT_LANE(region, lane));
      // A distance's lowest bits make way for its place in the block.
      nearest[lane] = least_int((AS_INTS(block.distance) & -WIDTH) | lane_numbers());
      met[lane] = INT_LANE(block.face, nearest[lane] & (WIDTH - 1));
    }
    Lanes distance = AS_LANES(LOAD_LANES(nearest) & -WIDTH);
    LaneInts is_nearer = searches & (distance < hits.distance);
    hits.face = is_nearer ? LOAD_LANES(met) : hits.face;
    hits.distance = is_nearer ? distance : hits.distance;

    LaneInts leaves = blocks_done + 1 >= LOAD_LANES(blocks_in_cell);
    blocks_done = (blocks_done + 1) & ~leaves;
    Lanes leave_x = (corner.x + TO_LANES(column + ahead_x) * cells.side) * per.x;
    Lanes leave_y = (corner.y + TO_LANES(row + ahead_y) * cells.side) * per.y;
    column += leaves & (leave_x < leave_y) & (2 * ahead_x - 1);
    row += leaves & ~(leave_x < leave_y) & (2 * ahead_y - 1);
    searches &= ~(leaves & (hits.distance <= LESSER(leave_x, leave_y))) &
                (AS_COUNTS(column) < cells.columns) & (AS_COUNTS(row) < cells.rows);
  }
  return hits;
}
