package org.wallray.internal.io.importer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.value.Text;

/** Looks at imported walls for signs that they are not one building at the right scale. */
final class PlanChecks {
  /** Even a castle's walls cover less of its ground than this. */
  private static final double MOST_WALL_SHARE = 0.6;

  /** Walls this far from all others belong to another drawing, if they span this much. */
  private static final double APART_METRES = 4;

  private static final double LEAST_DRAWING_METRES = 4;
  private static final int LISTED_DRAWINGS = 24;
  private static final int MOST_GROUPS = 2000;

  /** In square metres. Walls that span less are an experiment, not a building. */
  private static final double LEAST_BUILDING_AREA = 10;

  /** A wall that comes this near to the edge of a crop was cut by it. */
  private static final double CUT_METRES = 0.01;

  /** Dimensions and notes round a small house leave it more than this share of the drawing. */
  private static final double LEAST_DRAWING_SHARE = 0.4;

  private PlanChecks() {}

  /** {@code where} names the plan. */
  static void report(
      String where,
      ImportedWalls plan,
      @Nullable Box crop,
      Consumer<String> report,
      Consumer<String> warnings) {
    List<Geometry> outlines =
        Outlines.of(plan.walls(), Vec.ZERO).stream()
            .<Geometry>map(Outlines.Outline::polygon)
            .toList();
    Geometry hull = Outlines.FACTORY.buildGeometry(outlines).convexHull();
    // One straight wall fills its hull too.
    if (hull.getArea() > hull.getLength() / 6
        && outlines.stream().mapToDouble(Geometry::getArea).sum()
            > MOST_WALL_SHARE * hull.getArea()) {
      warnings.accept(
          where
              + ": the walls have run together, and hardly any air or rooms are left. Is the plan"
              + " drawn to a scale? Give `scale`, such as 1:50, or `units`");
    }
    boolean isCut =
        crop != null && !Outlines.points(hull).stream().allMatch(crop.grown(-CUT_METRES)::contains);
    if (hull.getArea() > LEAST_BUILDING_AREA && !isCut) {
      OpenWalls.warning(plan.walls(), outlines)
          .ifPresent(text -> warnings.accept(where + ": " + text));
    }
    plan.drawing()
        .bulk()
        .flatMap(bulk -> tooSmall(hull.getEnvelopeInternal(), bulk))
        .ifPresent(text -> warnings.accept(where + ": " + text));
    List<Box> drawings = drawings(outlines);
    if (drawings.size() > 1) {
      report.accept(
          "The walls lie in "
              + drawings.size()
              + " separate parts. If these are several drawings on one sheet, take one:");
      drawings.stream()
          .limit(LISTED_DRAWINGS)
          .forEach(
              box ->
                  report.accept(
                      Text.format(
                          "  `crop` %.0f,%.0f,%.0f,%.0f  (%.1f x %.1f m)",
                          Math.floor(box.x0() - 0.2) + 0.0,
                          Math.floor(box.y0() - 0.2) + 0.0,
                          Math.ceil(box.x1() + 0.2) + 0.0,
                          Math.ceil(box.y1() + 0.2) + 0.0,
                          box.width(),
                          box.height())));
    }
  }

  private static Optional<String> tooSmall(Envelope built, Box drawing) {
    return built.getArea() >= LEAST_DRAWING_SHARE * drawing.width() * drawing.height()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "the building is much smaller than the drawing: its walls span %.1f x %.1f m of"
                    + " %.1f x %.1f m. Look in the preview for a lost part; if the rest is no"
                    + " building, `crop` it away",
                built.getWidth(), built.getHeight(), drawing.width(), drawing.height()));
  }

  /**
   * The boxes round groups of walls, largest first. Groups whose boxes come near each other are
   * one.
   */
  private static List<Box> drawings(List<Geometry> outlines) {
    List<Envelope> groups = new ArrayList<>();
    for (Geometry outline : outlines) {
      Envelope own = new Envelope(outline.getEnvelopeInternal());
      for (int i = groups.size() - 1; i >= 0; i--) {
        if (groups.get(i).distance(own) < APART_METRES) {
          own.expandToInclude(groups.remove(i));
          i = groups.size();
        }
      }
      groups.add(own);
      if (groups.size() > MOST_GROUPS) {
        return List.of();
      }
    }
    return groups.stream()
        .filter(
            group ->
                Math.min(group.getWidth(), group.getHeight()) > LEAST_DRAWING_METRES / 2
                    && group.getDiameter() > LEAST_DRAWING_METRES)
        .sorted(Comparator.comparingDouble(group -> -group.getArea()))
        .map(group -> new Box(group.getMinX(), group.getMinY(), group.getMaxX(), group.getMaxY()))
        .toList();
  }
}
