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

  Hit hit = {-1, INFINITY};
  while ((uint)column < (uint)cells.columns && (uint)row < (uint)cells.rows) {
    int cell = row * cells.columns + column;
    int end = geometry_table(w, w->geometry->first_entry)[cell + 1];
    for (int entry = geometry_table(w, w->geometry->first_entry)[cell]; entry < end; entry++) {
      int even = geometry_table(w, w->geometry->entries)[entry];
      global const Face* face = faces(w) + even;
      // Faces that share a corner agree on its side of the ray, so no ray slips between them.
      float2 to_a = face->a - start;
      bool a_on_left = cross2(direction, to_a) > 0.0f;
      bool b_on_left = cross2(direction, face->b - start) > 0.0f;
      if (a_on_left != b_on_left && (b_on_left ? face->region : face->behind) == region) {
        float t = dot2(face->normal, to_a) / dot2(face->normal, direction);
        if (t >= 0.0f && t < hit.distance) {
          hit.face = b_on_left ? even : even + 1;
          hit.distance = t;
        }
      }
    }
    float leave_x = (corner.x + (column + ahead_x) * cells.side) * per_x;
    float leave_y = (corner.y + (row + ahead_y) * cells.side) * per_y;
    if (hit.distance <= LESSER(leave_x, leave_y)) break;
    if (leave_x < leave_y) {
      column += 2 * ahead_x - 1;
    } else {
      row += 2 * ahead_y - 1;
    }
  }
  return hit;
}
