package org.wallray.internal.io.importer.page;

import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.Linework;
import org.wallray.internal.io.importer.shapes.Stencil;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/**
 * A page's paths as a drawing. Each pen is a layer, with a name such as "Walls #000000 0.35mm" or
 * "#808080 fill".
 */
final class PageLines implements Linework {
  /** Where no layer says which lines are walls, this one gets those that lie on traced walls. */
  private static final String PICKED = "walls, picked by their shapes";

  /** A narrower stroke is a bold line, and not a wall of its own width. */
  private static final double NARROWEST_STROKE_METRES = 0.09;

  private static final double FLATNESS_METRES = 0.002;
  private static final int NEARLY_WHITE = 12;

  private final Map<String, List<Stroke>> lines = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, List<Supplier<Geometry>>> areas =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Long> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final double metres;

  /** For a page with so many metres in a unit. Its lines are in metres. */
  PageLines(Page page, double metres, String file) {
    this.metres = metres;
    long total = 0;
    for (Page.Mark mark : page.marks()) {
      if (Colours.distance(mark.rgb(), 0xffffff) > NEARLY_WHITE
          && mark.coat().opacity() >= 0.5
          && (mark.pen() == null || mark.pen().getDashArray() == null)) {
        total +=
            add(
                mark,
                (mark.coat().layers().stream().reduce("", (outer, inner) -> inner)
                        + " "
                        + Colours.text(mark.rgb())
                        + " "
                        + weight(mark, page))
                    .strip());
        Limits.check(file, "lines", total, Limits.DRAWING_SEGMENTS);
      }
    }
  }

  private static String weight(Page.Mark mark, Page page) {
    return mark.isFill()
        ? "fill"
        : page.unitMetres() == null
            ? Text.number(mark.weight(), 2)
            : Text.number(1000 * page.unitMetres() * mark.weight(), 2) + "mm";
  }

  private int add(Page.Mark mark, String pen) {
    List<Stroke> strokes = new ArrayList<>();
    List<List<Vec>> rings = new ArrayList<>();
    double width = mark.weight() * metres >= NARROWEST_STROKE_METRES ? mark.weight() * metres : 0;
    double[] xy = new double[6];
    for (PathIterator path = mark.path().getPathIterator(null, FLATNESS_METRES / metres);
        !path.isDone() && strokes.size() <= Limits.DRAWING_SEGMENTS;
        path.next()) {
      int kind = path.currentSegment(xy);
      if (kind == PathIterator.SEG_MOVETO) {
        rings.add(new ArrayList<>());
      }
      List<Vec> ring = rings.get(rings.size() - 1);
      ring.add(kind == PathIterator.SEG_CLOSE ? ring.get(0) : new Vec(xy[0], xy[1]).times(metres));
      if (ring.size() > 1) {
        strokes.add(new Stroke(ring.get(ring.size() - 2), ring.get(ring.size() - 1), width, false));
      }
    }
    Rectangle2D box = mark.coat().clip().holds(mark.bounds()) ? null : mark.coat().clip().box();
    Geometry clip =
        box == null
            ? null
            : Outlines.FACTORY.toGeometry(
                new Envelope(
                    box.getMinX() * metres,
                    box.getMaxX() * metres,
                    box.getMinY() * metres,
                    box.getMaxY() * metres));
    if (mark.isFill()) {
      boolean evenOdd =
          mark.path().getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD;
      areas
          .computeIfAbsent(pen, key -> new ArrayList<>())
          .add(
              () -> {
                Geometry area = evenOdd ? Areas.within(rings) : Areas.wound(rings);
                return clip == null ? area : Overlays.intersection(area, clip);
              });
    } else {
      lines
          .computeIfAbsent(pen, key -> new ArrayList<>())
          .addAll(withCurves(clip == null ? strokes : new Stencil(clip).inside(strokes)));
    }
    counts.merge(pen, (long) strokes.size(), Long::sum);
    return strokes.size();
  }

  /** Strokes that follow each other with slight turns are chords of a curve. */
  private static List<Stroke> withCurves(List<Stroke> given) {
    List<Stroke> all = given.stream().filter(stroke -> stroke.length() > 0).toList();
    IntPredicate bends =
        i ->
            i > 0
                && i < all.size()
                && all.get(i - 1).b().equals(all.get(i).a())
                && Math.abs(Math.log(all.get(i).length() / all.get(i - 1).length())) < 1
                && all.get(i)
                        .b()
                        .minus(all.get(i).a())
                        .unit()
                        .dot(all.get(i - 1).b().minus(all.get(i - 1).a()).unit())
                    > 0.95;
    return IntStream.range(0, all.size())
        .mapToObj(
            i ->
                new Stroke(
                    all.get(i).a(),
                    all.get(i).b(),
                    all.get(i).width(),
                    bends.test(i) || bends.test(i + 1)))
        .toList();
  }

  /** Gives the lines and areas that lie within some traced walls a layer of their own. */
  void pick(PreparedGeometry walls) {
    Stencil stencil = new Stencil(walls.getGeometry());
    List<Stroke> picked =
        lines.values().stream()
            .flatMap(List::stream)
            .filter(stroke -> stroke.length() > 0 && walls.intersects(stroke.line()))
            .flatMap(
                stroke -> {
                  List<Stroke> inside = stencil.inside(List.of(stroke));
                  double share =
                      inside.stream().mapToDouble(Stroke::length).sum() / stroke.length();
                  // A line that only starts at a wall is something else, but a long face may run on
                  // past the traced piece.
                  return share > 0.75
                      ? Stream.of(stroke)
                      : inside.stream().filter(part -> part.length() > 1);
                })
            .toList();
    List<Supplier<Geometry>> filled =
        areas.values().stream()
            .flatMap(List::stream)
            .map(Supplier::get)
            .flatMap(area -> Outlines.polygons(area).stream())
            .filter(
                area ->
                    walls.intersects(area)
                        && Overlays.intersection(area, walls.getGeometry()).getArea()
                            > 0.6 * area.getArea())
            .<Supplier<Geometry>>map(area -> () -> area)
            .toList();
    lines.put(PICKED, picked);
    areas.put(PICKED, filled);
    counts.put(PICKED, (long) picked.size() + filled.size());
  }

  @Override
  public Map<String, DrawingLayer> layers() {
    Map<String, DrawingLayer> layers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    counts.forEach((pen, count) -> layers.put(pen, new DrawingLayer(count, Showing.ON)));
    return layers;
  }

  @Override
  public Optional<LengthUnit> unit() {
    return Optional.of(LengthUnit.M);
  }

  @Override
  public void visit(Predicate<String> thawed, Visitor visitor) {
    lines.forEach((pen, strokes) -> visitor.lines(pen, List.of(), strokes.size(), () -> strokes));
    areas.forEach(
        (pen, all) ->
            all.forEach(
                area -> visitor.area(pen, List.of(), 1, area, () -> Areas.sides(area.get()))));
  }
}
