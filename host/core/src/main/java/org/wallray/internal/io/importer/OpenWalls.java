package org.wallray.internal.io.importer;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Enclosure;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;

/** Finds walls that have the outdoors on both sides, as they do where an outer wall is lost. */
final class OpenWalls {
  /** Wider than a double door or most windows. */
  private static final double GAP_METRES = 2.5;

  /** A porch, a parapet or a garden wall is less than this share of all walls. */
  private static final double LEAST_SHARE = 0.08;

  /** The floor is looked for this far from a wall's face, which is beyond the wall itself. */
  private static final double BEYOND_METRES = 0.9;

  private static final int SAMPLES = 2000;

  private OpenWalls() {}

  /** {@code outlines} are the walls' own. */
  static Optional<String> warning(List<Wall> walls, List<Geometry> outlines) {
    List<Stroke> faces =
        outlines.stream()
            .flatMap(outline -> Outlines.lines(outline.getBoundary()).stream())
            .flatMap(ring -> Stroke.along(Outlines.points(ring), false).stream())
            .toList();
    double step = Stroke.total(faces) / SAMPLES;
    Enclosure floor = new Enclosure(walls, GAP_METRES);
    List<Vec> open =
        Stroke.sampled(faces, step).stream()
            .map(Stroke.LinePoint::point)
            .filter(point -> around(point).noneMatch(floor::contains))
            .toList();
    if (open.size() < LEAST_SHARE * SAMPLES) {
      return Optional.empty();
    }
    Vec mean = open.stream().reduce(Vec.ZERO, Vec::plus).times(1.0 / open.size());
    Vec place = open.stream().min(Comparator.comparingDouble(mean::distance)).orElseThrow();
    return Optional.of(
        Text.format(
            "the outer walls do not close: about %.0f m of walls have the outdoors on both sides,"
                + " as at (%.1f, %.1f). Look in the preview for a lost wall, or an opening of over"
                + " %.1f m",
            open.size() * step / 2, place.x(), place.y(), GAP_METRES));
  }

  private static Stream<Vec> around(Vec point) {
    return Stream.of(0, 1, 2, 3, 4, 5, 6, 7)
        .map(eighth -> point.plus(Vec.atAngle(eighth * Math.PI / 4), BEYOND_METRES));
  }
}
