package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Area;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** A German permit drawing: new masonry in red, insulation, chains of dimensions and the eaves. */
final class PermitDecor extends HomeDecor {
  private static final double INSULATION_METRES = 0.09;

  private final Fixtures fixtures = new Fixtures(this, style.paper, 0x505050);

  PermitDecor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  @Override
  void furnish(Box room, Use use) {
    fixtures.furnish(room, use);
    String name =
        switch (use) {
          case LIVING -> "Wohnen / Essen";
          case KITCHEN -> "Küche";
          case BATH -> "Bad";
          case BEDROOM -> oneOf("Schlafen", "Kind", "Gast");
          case OTHER -> oneOf("Flur", "HWR", "Abst.", "Diele");
        };
    caption(room, name, Text.format("F = %.2f m²", area(room)).replace('.', ','), 0.26);
    line(
        room.centre().x() - 0.5,
        room.centre().y() - 0.02,
        room.centre().x() + 0.5,
        room.centre().y() - 0.02);
  }

  @Override
  void drawWindow(Span window) {
    double length = window.length();
    paint(
        style.paper,
        style.ink(),
        window.body(),
        box(0, -0.04, length, 0.07),
        box(0, -0.05, 0.07, 0.09),
        box(length - 0.07, -0.05, 0.07, 0.09));
    labelUpright("BRH 0,90", new Vec(length / 2, window.thickness() / 2 + 0.07), 0.14);
    writeSize(window, "1,26", -window.thickness() / 2 - 0.25);
  }

  /** Width and height, on either side of the opening's axis. */
  private void writeSize(Span opening, String height, double y) {
    double middle = opening.length() / 2;
    usePen(0.6);
    line(middle, y - 0.1, middle, y + 0.2);
    labelUpright(figure(opening.length()), new Vec(middle - 0.2, y), 0.14);
    labelUpright(height, new Vec(middle + 0.2, y), 0.14);
  }

  private static String figure(double metres) {
    return Text.format("%.2f", metres).replace('.', ',');
  }

  @Override
  void drawDoor(Span door) {
    writeSize(door, "2,01", -door.thickness() / 2 - 0.25);
    // The lintel is above the plane of the cut.
    useDashes(style.ink(), 0.07f, 0.05f);
    graphics.draw(door.body());
    hinge(door);
    drawLeaf(door.length(), 1.4);
  }

  @Override
  void drawMargins(Box sheet) {
    Box box = plan.box;
    drawInsulation();
    useDashes(style.ink(), 0.25f, 0.12f);
    graphics.draw(Furnishing.rectangle(box.grown(plan.outer / 2 + 0.55)));
    drawChains(new Vec(0, box.y1() + 1.3), new Vec(1, 0), Box::x0, box.x1());
    drawChains(new Vec(-1.3, 0), new Vec(0, 1), Box::y0, box.y1());
    double cut = box.width() * random.nextDouble(0.3, 0.7);
    useDashes(style.ink(), 0.5f, 0.1f, 0.04f, 0.1f);
    line(cut, -1.6, cut, box.y1() + 1);
    for (double y : List.of(-1.6, box.y1() + 1)) {
      furnishing.arrow(List.of(new Vec(cut, y), new Vec(cut + 0.45, y)), 0.05);
      write("A", cut + 0.5, y - 0.1, 0.3);
    }
    write("GRUNDRISS ERDGESCHOSS  M 1:100", 0, sheet.y0() + 1, 0.4);
    write("Bauantrag: Neubau eines Wohnhauses, Flurstück 212/4", 0, sheet.y0() + 0.55, 0.24);
    usePen(1.2);
    graphics.draw(Furnishing.rectangle(sheet.grown(-0.25)));
  }

  /** The outermost layer of the outer walls, which is within their true thickness. */
  private void drawInsulation() {
    Area core = new Area();
    plan.rooms.forEach(room -> core.add(floor(room)));
    core.add(
        new Area(
            new BasicStroke((float) (plan.outer - 2 * INSULATION_METRES))
                .createStrokedShape(core)));
    Area layer = new Area();
    plan.walls.forEach(wall -> layer.add(new Area(wall.placedBody())));
    layer.subtract(core);
    paint(0xf3e6a0, style.ink(), layer);
  }

  /** One chain from wall to wall, and beyond it one over all. */
  private void drawChains(Vec start, Vec way, ToDoubleFunction<Box> side, double length) {
    List<Double> stops =
        Stream.concat(plan.rooms.stream().map(side::applyAsDouble), Stream.of(length))
            .distinct()
            .sorted()
            .toList();
    usePen(0.6);
    for (int i = 1; i < stops.size(); i++) {
      measure(
          start.plus(way, stops.get(i - 1)),
          start.plus(way, stops.get(i)),
          figure(stops.get(i) - stops.get(i - 1)));
    }
    Vec beyond = start.plus(way.left(), 0.5);
    measure(
        beyond.plus(way, -plan.outer / 2),
        beyond.plus(way, length + plan.outer / 2),
        figure(length + plan.outer));
  }
}
