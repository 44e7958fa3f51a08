package org.wallray.internal.io.importer.page;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Several storeys that are drawn over each other, each in a layer that a viewer switches on. */
final class StackedPlans {
  /** A storey has at least this share of the walls of the one with the most. */
  private static final double LEAST_SHARE = 0.3;

  /** Lines that lie within this many metres of each other are one line. */
  private static final double SAME_METRES = 0.06;

  private static final int SAMPLES = 200;

  private record Candidate(String name, List<Pen> pens, List<Stroke> lines) {}

  private StackedPlans() {}

  /** The page with only one named layer, and what lies on none. */
  static Page only(Page page, String level, Path file, Consumer<String> warnings) {
    TreeSet<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    page.items().forEach(item -> names.addAll(item.coat().layers()));
    if (names.isEmpty()) {
      warnings.accept(file + ": `level` chooses nothing, since it has no named layers");
    } else if (!names.contains(level)) {
      throw new InputException(file + ": `level`", Names.unknown("layer", level, names));
    }
    return page.showing(
        page.items().stream()
            .filter(
                item ->
                    item.coat().layers().isEmpty()
                        || item.coat().layers().stream().anyMatch(level::equalsIgnoreCase))
            .toList());
  }

  /** {@code walls} holds what is taken of each pen. */
  static void warn(Path file, List<Pen> walls, Consumer<String> warnings) {
    List<Pen> within = walls;
    for (int depth = 0; !within.isEmpty(); depth++) {
      List<Candidate> layers = longestFirst(within, depth);
      List<String> storeys =
          layers.stream()
              .limit(20)
              .filter(layer -> layer.equals(layers.get(0)) || areStacked(layers.get(0), layer))
              .map(layer -> Text.quote(layer.name))
              .sorted()
              .toList();
      if (storeys.size() > 1) {
        warnings.accept(
            file
                + ": the layers "
                + String.join(" and ", storeys)
                + " seem to be storeys that are drawn over each other, and their walls are mixed. Import one at a time, with "
                + storeys.stream()
                    .map(name -> "`level` " + name)
                    .collect(Collectors.joining(" or ")));
        return;
      }
      within = layers.isEmpty() ? List.of() : layers.get(0).pens;
    }
  }

  private static List<Candidate> longestFirst(List<Pen> pens, int depth) {
    Map<String, List<Pen>> byName =
        pens.stream()
            .filter(pen -> pen.layers().size() > depth)
            .collect(
                Collectors.groupingBy(
                    pen -> pen.layers().get(depth), TreeMap::new, Collectors.toList()));
    return byName.entrySet().stream()
        .map(
            entry ->
                new Candidate(
                    entry.getKey(),
                    entry.getValue(),
                    entry.getValue().stream().flatMap(pen -> pen.outlines().stream()).toList()))
        .sorted(Comparator.comparingDouble(layer -> -Stroke.total(layer.lines)))
        .toList();
  }

  /**
   * Storeys share their ground and their outer walls, and each has walls of its own. The outlines
   * and the fills of one plan share all their walls, and its outer and inner walls none.
   */
  private static boolean areStacked(Candidate main, Candidate other) {
    if (Stroke.total(other.lines) <= LEAST_SHARE * Stroke.total(main.lines)) {
      return false;
    }
    Geometry ground = hull(main.lines);
    Geometry otherGround = hull(other.lines);
    if (Math.min(ground.getArea(), otherGround.getArea()) == 0
        || Overlays.intersection(ground, otherGround).getArea() < 0.4 * ground.getArea()) {
      return false;
    }
    double one = sharedPart(main.lines, other.lines);
    double two = sharedPart(other.lines, main.lines);

    return Math.min(one, two) > 0.2 && Math.max(one, two) < 0.9;
  }

  private static Geometry hull(List<Stroke> lines) {
    return Outlines.hull(lines.stream().flatMap(line -> Stream.of(line.a(), line.b())));
  }

  /** The share of some lines' length that lies on others. */
  private static double sharedPart(List<Stroke> lines, List<Stroke> others) {
    IndexedFacetDistance near =
        new IndexedFacetDistance(
            Outlines.FACTORY.buildGeometry(others.stream().map(Stroke::line).toList()));
    List<Stroke.LinePoint> samples = Stroke.sampled(lines, Stroke.total(lines) / SAMPLES);
    return samples.stream()
            .map(sample -> Outlines.FACTORY.createPoint(Outlines.coordinate(sample.point())))
            .filter(point -> near.distance(point) < SAME_METRES)
            .count()
        / (double) samples.size();
  }
}
