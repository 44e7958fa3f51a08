// Drops segments far below the local level. Twin of PruneMap.java.

INLINE bool prunes(const World* w) { return w->method->thresholds != 0; }

// Roughly the squared field on the axis, where the wavefront has a radius.
INLINE float rough_power(const Wavefront* wave, float radius, float wavenumber) {
  float held = GREATER(radius, NEAREST_RADIANS / wavenumber);
  float whole = held + wave->source_distance;
  if (wave->source_distance == 0.0f) return norm(wave->gain) / whole;
  float off_boundary = TWO_PI * wavenumber * wave->source_distance * wave->detune * wave->detune;
  return 0.25f * norm(wave->gain) / (whole + off_boundary * held);
}

// A point moved out of the cells that a face may cross, whose thresholds are those of its dim side.
INLINE float2 clear_of(const World* w, int index, float2 point) {
  if (index < 0) return point;
  Face face = faces(w)[index];
  float short_by = PRUNE_CLEARANCE * w->method->cells.side - height(face, point);
  return point + face.normal * GREATER(short_by, 0.0f);
}

INLINE float raised(Economy economy, float threshold, bool edge) {
  float higher = GREATER(economy.factor * threshold, economy.least);
  return edge ? higher : LESSER(higher, economy.most_for_sources * threshold);
}

// The greatest ratio of a segment's power to the threshold, or the first that exceeds `enough`.
INLINE float prominence(const World* w, const Ray* ray, Hit hit, float enough) {
  Cells cells = w->method->cells;
  float2 direction = ray->wave.axis.direction;
  float2 start = ray->start - cells.corner;
  float span = hit.distance;
  if (hit.face < 0) {
    float to_x =
        fabs(((direction.x > 0.0f ? cells.columns * cells.side : 0.0f) - start.x) / direction.x);
    float to_y =
        fabs(((direction.y > 0.0f ? cells.rows * cells.side : 0.0f) - start.y) / direction.y);
    span = LESSER(to_x, to_y);
  }
  bool edge = ray->wave.source_distance > 0.0f;
  int samples = 1 + cell_index(span / cells.side, edge ? PRUNE_EDGE_SAMPLES : PRUNE_SAMPLES);

  float radius = ray->wave.spread.x + along_axis(&ray->wave, ray->start);
  float cap = method_table(w, w->method->zone_caps)[ray->zone];
  float most = 0.0f;
  for (int i = 0; i < samples && most <= enough; i++) {
    float distance = (i + 0.5f) * span / samples;
    float2 point = clear_of(w, hit.face, clear_of(w, ray->from, ray->start + direction * distance));
    float2 at = (point - cells.corner) * (1.0f / cells.side);
    int cell = cell_index(at.y, cells.rows) * cells.columns + cell_index(at.x, cells.columns);
    float level = method_table(w, w->method->thresholds)[cell];
    float threshold = raised(w->method->economy, LESSER(level, cap), edge);
    float ratio = rough_power(&ray->wave, radius + distance, w->method->wavenumber) / threshold;
    most = ratio > most ? ratio : most;
  }
  return most;
}

// Whether a segment rises above the threshold anywhere, or is a wave's first in a sum of powers.
INLINE bool keeps(const World* w, const Ray* ray, Hit hit) {
  return !prunes(w) || (sums_power(w) && ray->from < 0) || prominence(w, ray, hit, 1.0f) > 1.0f;
}
