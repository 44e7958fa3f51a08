// Rays against faces. Twin of Face.java and Geometry.firstHit.

typedef struct {
  int face;  // -1 where the ray escapes
  float distance;
} Hit;

INLINE float2 tangent(Face face) { return (float2)(face.normal.y, -face.normal.x); }

INLINE float face_length(Face face) { return dot2(tangent(face), face.b - face.a); }

INLINE float height(Face face, float2 point) { return dot2(face.normal, point - face.a); }

// The hit point, kept off the face's ends so that rounding cannot put it round a corner.
INLINE float2 landing(const World* w, Face face, float2 point) {
  float length = face_length(face);
  float inset = LESSER(w->geometry->margin, 0.5f * length);
  float along = dot2(tangent(face), point - face.a);
  along = GREATER(along, inset);
  return face.a + tangent(face) * LESSER(along, length - inset);
}

// In each lane, the nearest face that a ray has met so far.
typedef struct {
  LaneInts face;
  Lanes distance;
} LaneHits;

INLINE void meet_block(LaneHits* hits, global const FaceBlock* block, float2 start,
                       float2 direction, int region) {
  // Faces that share a corner agree on its side of the ray, so no ray slips between them.
  Lanes to_x = block->a_x - start.x, to_y = block->a_y - start.y;
  LaneInts a_on_left = direction.x * to_y - direction.y * to_x > 0.0f;
  LaneInts b_on_left =
      direction.x * (block->b_y - start.y) - direction.y * (block->b_x - start.x) > 0.0f;
  // Among many lanes a branch would cost more than it saves.
  if (WIDTH == 1 && !any_lane(a_on_left != b_on_left)) return;
  LaneInts meets =
      (a_on_left != b_on_left) & ((b_on_left ? block->region : block->behind) == region);
  if (WIDTH == 1 && !any_lane(meets)) return;
  Lanes t = (block->normal_x * to_x + block->normal_y * to_y) /
            (block->normal_x * direction.x + block->normal_y * direction.y);
  meets &= (t >= 0.0f) & (t < hits->distance);
  hits->face = meets ? (b_on_left ? block->even : block->even + 1) : hits->face;
  hits->distance = meets ? t : hits->distance;
}

// The first face of its own region that a ray meets, by a walk through the grid's cells.
INLINE Hit first_hit(const World* w, float2 start, float2 direction, int region) {
  Cells cells = w->geometry->cells;
  float per_x = 1.0f / (fabs(direction.x) < 1e-20f ? 1e-20f : direction.x);
  float per_y = 1.0f / (fabs(direction.y) < 1e-20f ? 1e-20f : direction.y);
  int ahead_x = per_x > 0.0f, ahead_y = per_y > 0.0f;
  float2 corner = cells.corner - start;
  float enter_x = (corner.x + (ahead_x ? 0 : cells.columns) * cells.side) * per_x;
  float enter_y = (corner.y + (ahead_y ? 0 : cells.rows) * cells.side) * per_y;
  float enter = GREATER(enter_x, enter_y);
  float2 entered = (direction * GREATER(enter, 0.0f) - corner) * (1.0f / cells.side);
  int column = cell_index(entered.x, cells.columns);
  int row = cell_index(entered.y, cells.rows);

  global const int* first_block = geometry_table(w, w->geometry->first_block);
  global const FaceBlock* blocks = (global const FaceBlock*)geometry_table(w, w->geometry->blocks);
  LaneHits hits = {(LaneInts)(-1), (Lanes)(INFINITY)};
  while ((uint)column < (uint)cells.columns && (uint)row < (uint)cells.rows) {
    int cell = row * cells.columns + column;
    for (int block = first_block[cell], end = first_block[cell + 1]; block < end; block++) {
      meet_block(&hits, blocks + block, start, direction, region);
    }
    float leave_x = (corner.x + (column + ahead_x) * cells.side) * per_x;
    float leave_y = (corner.y + (row + ahead_y) * cells.side) * per_y;
    if (any_lane(hits.distance <= LESSER(leave_x, leave_y))) break;
    column += leave_x < leave_y ? 2 * ahead_x - 1 : 0;
    row += leave_x < leave_y ? 0 : 2 * ahead_y - 1;
  }
  float distance = least_lane(hits.distance);
  Hit hit = {least_int(hits.distance == distance ? hits.face : (LaneInts)(INT_MAX)), distance};
  return hit;
}
