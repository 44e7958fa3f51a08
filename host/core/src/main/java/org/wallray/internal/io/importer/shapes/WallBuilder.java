package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Polygon;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.shapes.LayerChoice.Group;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;

/** Makes walls from a drawing's lines and filled areas, all in metres. */
final class WallBuilder {
  private static final double USUAL_THICKNESS = 0.1;

  /** A polyline at least this wide is a wall of that width, and not a bold outline. */
  private static final double WIDE_POLYLINE = 0.07;

  private final Consumer<String> report;
  private final List<Wall> walls = new ArrayList<>();
  private final List<Wall> columns = new ArrayList<>();

  WallBuilder(Consumer<String> report) {
    this.report = report;
  }

  /** Walls are often drawn only up to a column, so columns must be added first. They also win. */
  void add(Group group, List<Stroke> lines, List<Polygon> areas, Progress progress) {
    if (!lines.isEmpty() || !areas.isEmpty()) {
      (group.columns() ? columns : walls).addAll(walls(group, lines, areas, progress));
    }
  }

  List<Wall> walls() {
    return Stream.concat(walls.stream(), columns.stream()).toList();
  }

  private List<Wall> walls(
      Group group, List<Stroke> lines, List<Polygon> areas, Progress progress) {
    List<Polygon> standing =
        group.columns()
            ? List.of()
            : Outlines.of(columns, Vec.ZERO).stream().map(Outlines.Outline::polygon).toList();

    List<Wall> made = new ArrayList<>();
    lines.stream()
        .filter(stroke -> stroke.width() >= WIDE_POLYLINE)
        .collect(Collectors.groupingBy(Stroke::width, TreeMap::new, Collectors.toList()))
        .forEach(
            (width, wide) ->
                made.addAll(
                    CentreLines.walls(
                        wide.stream().map(Stroke::line).toList(),
                        Wall.Layer.parseThickness(Text.number(width, 4)),
                        group.material())));
    Solidifier solidifier =
        new Solidifier(
            lines.stream().filter(stroke -> stroke.width() < WIDE_POLYLINE).distinct().toList(),
            areas,
            group.columns(),
            standing,
            progress);
    double thickness = Objects.requireNonNullElse(group.thickness(), USUAL_THICKNESS);
    List<Wall> single = CentreLines.walls(solidifier.singleLines(), thickness, group.material());
    made.addAll(single);
    List<Polygon> solids = solidifier.solids();
    solids.forEach(polygon -> made.add(Outlines.solid(polygon, group.material())));
    report.accept(
        Text.format(
            "%s: %d solids of their drawn thickness%s",
            group.material().name(),
            solids.size(),
            single.isEmpty()
                ? ""
                : Text.format(
                    ", and %d single lines taken as %s m thick",
                    single.size(), Text.number(thickness))));
    return made;
  }
}
