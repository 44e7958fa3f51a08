package org.wallray.internal.propagation.beam;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.propagation.trace.Ray;

/**
 * A segment of one ray of a group. Only a few rays of a run are asked for their field, so unless
 * pruning needs it a segment is found by geometry alone, and its field is worked out on demand.
 */
final class RaySegment {
  /** Its start, direction and zone are right; its wave need not be. */
  final Ray course;

  /** Null where the ray escapes. */
  final @Nullable Hit hit;

  /** The ray's place in its group. */
  final int number;

  /** What it touched at the wall that it has left. */
  private final long route;

  private @Nullable Ray ray;
  private final Supplier<Ray> withField;

  RaySegment(Ray course, @Nullable Hit hit, int number, long route, Supplier<Ray> withField) {
    this.course = course;
    this.hit = hit;
    this.number = number;
    this.route = route;
    this.withField = withField;
  }

  /** With its field. */
  Ray ray() {
    if (ray == null) {
      ray = withField.get();
    }
    return ray;
  }

  /** For two segments whose rays had one route up to their last wall. */
  boolean continuesRunOf(RaySegment previous) {
    return number == previous.number + 1
        && route == previous.route
        && faceMet() == previous.faceMet();
  }

  private int faceMet() {
    return hit == null ? -1 : hit.face().index();
  }
}
