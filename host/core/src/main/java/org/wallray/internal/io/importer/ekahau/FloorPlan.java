package org.wallray.internal.io.importer.ekahau;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/**
 * A floor's map, and where it lies in the scene. The project's coordinates are units of the map,
 * from its upper left corner, with y downwards.
 *
 * @param width in those units
 * @param origin of its lower left corner
 * @param turn anticlockwise about that corner, in radians
 */
record FloorPlan(
    Json row, double width, double height, double metresPerUnit, Vec origin, double turn) {
  static final Range UNITS = new Range(-1e7, 1e7);

  private static final Range SIDE = new Range(1e-3, 1e7);
  private static final Range SIDE_METRES = new Range(0.1, Limits.EXTENT_METRES);

  /** {@code given} is for a map whose scale was never set. */
  static FloorPlan of(Json row, @Nullable Scale given) {
    double width = row.get("width").number(SIDE.lowest(), SIDE.highest());
    double height = row.get("height").number(SIDE.lowest(), SIDE.highest());
    double metres =
        ownScale(row)
            .or(
                () ->
                    Optional.ofNullable(given).map(scale -> scale.metres(row.place(), null, width)))
            .orElseThrow(
                () ->
                    row.error(
                        Text.format(
                            "%s has no scale. It is %.0f x %.0f units; give `width` in metres for the whole of it, or `distance` or `scale`, or pick another floor with `level`",
                            label(row), width, height)));
    SIDE_METRES.check(row.place() + ": the map's size in metres", metres * Math.max(width, height));
    return new FloorPlan(row, width, height, metres, Vec.ZERO, 0);
  }

  static Optional<Double> ownScale(Json row) {
    return ProjectTable.number(row, "metersPerUnit", new Range(0, 1e6))
        .filter(metres -> metres > 0);
  }

  static String name(Json row) {
    return ProjectTable.text(row, "name");
  }

  static String label(Json row) {
    return "floor " + Text.quote(name(row));
  }

  FloorPlan placed(Vec corner, double radians) {
    return new FloorPlan(row, width, height, metresPerUnit, corner, radians);
  }

  /** In the scene, from an object with x and y. */
  Vec point(Json coord) {
    return point(
        coord.get("x").number(UNITS.lowest(), UNITS.highest()),
        coord.get("y").number(UNITS.lowest(), UNITS.highest()));
  }

  Vec point(double x, double y) {
    return origin.plus(new Vec(x, height - y).times(metresPerUnit).turned(Vec.atAngle(turn)));
  }
}
