package org.wallray.internal.io.importer.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.wallray.internal.io.importer.page.VisibleInk.Trace;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.LayerWords;
import org.wallray.internal.io.importer.shapes.Linework;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Text;

/** What shows of a page's paths, as a drawing in metres. Each pen is a layer. */
record PageLines(List<Pen> pens) implements Linework {
  /** For a page with so many metres in a unit. */
  static PageLines of(Page page, double metres) {
    PageShapes shapes = new PageShapes(metres);
    List<Trace> traces = VisibleInk.of(page, shapes, metres);
    double strongest =
        traces.stream().mapToDouble(trace -> trace.mark().coat().opacity()).max().orElse(1);
    Map<String, Pen> pens = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Trace trace : traces) {
      Page.Mark mark = trace.mark();
      Showing showing =
          shapes.isDashed(mark)
              ? Showing.DASHED
              : mark.coat().opacity() < strongest / 2 ? Showing.FAINT : Showing.ON;
      Pen pen =
          pens.computeIfAbsent(
              name(mark, page) + (showing == Showing.ON ? "" : " " + Text.label(showing)),
              name ->
                  new Pen(
                      name,
                      mark.coat().layers(),
                      mark.rgb(),
                      shapes.width(mark),
                      showing,
                      new ArrayList<>(),
                      new ArrayList<>()));
      pen.lines().addAll(trace.lines());
      pen.areas().addAll(Outlines.polygons(trace.area()));
    }
    return new PageLines(List.copyOf(pens.values()));
  }

  private static String name(Page.Mark mark, Page page) {
    String weight =
        mark.isFill()
            ? "fill"
            : page.unitMetres() == null
                ? Text.number(mark.weight(), 2)
                : Text.number(1000 * page.unitMetres() * mark.weight(), 2) + "mm";
    String layer = String.join(LayerWords.INSIDE, mark.coat().layers());
    return (layer + " " + Colours.text(mark.rgb()) + " " + weight).strip();
  }

  @Override
  public Map<String, DrawingLayer> layers() {
    Map<String, DrawingLayer> layers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    pens.forEach(
        pen -> layers.put(pen.name(), new DrawingLayer(pen.outlines().size(), pen.showing())));
    return layers;
  }

  @Override
  public Optional<LengthUnit> unit() {
    return Optional.of(LengthUnit.M);
  }

  @Override
  public void visit(Predicate<String> thawed, Visitor visitor) {
    for (Pen pen : pens) {
      visitor.lines(pen.name(), List.of(), pen.lines().size(), pen::lines);
      pen.areas()
          .forEach(
              area ->
                  visitor.area(
                      pen.name(),
                      List.of(),
                      area.getNumPoints() - 1,
                      () -> area,
                      () -> Areas.sides(area)));
    }
  }
}
