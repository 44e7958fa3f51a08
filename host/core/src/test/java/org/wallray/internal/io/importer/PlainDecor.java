package org.wallray.internal.io.importer;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Arc2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Random;
import org.wallray.internal.io.importer.PlanStyle.Trait;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** Line symbols, which the style's traits vary. */
final class PlainDecor extends Decor {
  PlainDecor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  @Override
  void drawRooms() {
    plan.rooms.forEach(furnishing::furnish);
  }

  @Override
  void drawWindow(Span window) {
    boolean isBlue = style.has(Trait.BLUE_WINDOWS);
    graphics.setColor(new Color(isBlue ? 0x9fd0f0 : style.paper));
    graphics.fill(window.body());
    usePen(1);
    if (!isBlue) {
      graphics.draw(window.body());
      for (double y : plan.outer > 0.3 ? List.of(-0.03, 0.03) : List.of(0.0)) {
        graphics.draw(new Line2D.Double(0, y, window.length(), y));
      }
    }
    if (style.has(Trait.SILLS)) {
      graphics.draw(
          new Rectangle2D.Double(
              -0.08, -window.thickness() / 2 - 0.08, window.length() + 0.16, 0.08));
    }
  }

  @Override
  void drawDoor(Span door) {
    double width = door.length();
    double side = door.isOuter() || random.nextBoolean() ? 1 : -1;
    graphics.scale(1, side);
    graphics.translate(
        0, style.has(Trait.LINE_PARTITIONS) && !door.isOuter() ? 0 : door.thickness() / 2);
    graphics.draw(new Rectangle2D.Double(0, 0, random.nextInt(3) == 0 ? 0.035 : 0, width));
    usePen(0.7);
    graphics.draw(swing(width, Arc2D.OPEN));
  }

  /** The title, a scale bar, a north arrow, and perhaps dimensions and a frame. */
  @Override
  void drawMargins(Box sheet) {
    usePen(1);
    Box box = plan.box;
    furnishing.label("GROUND FLOOR", new Vec(box.width() / 3, -1.9), random.nextDouble(0.4, 0.75));
    drawScaleBar(new Vec(box.x1() - 4, box.y1() + 1.6));
    furnishing.arrow(List.of(new Vec(-1.6, box.y1() - 1.5), new Vec(-1.6, box.y1())), 0.07);
    if (style.has(Trait.DIMENSIONS)) {
      usePen(0.8);
      graphics.draw(new Line2D.Double(box.x1() + 1.2, 0, box.x1() + 1.2, box.y1()));
      graphics.draw(new Line2D.Double(0, box.y1() + 1, box.x1(), box.y1() + 1));
      for (Box room : plan.rooms) {
        graphics.draw(new Line2D.Double(room.x0(), box.y1() + 0.5, room.x0(), box.y1() + 1.15));
        graphics.draw(new Line2D.Double(box.x1() + 0.5, room.y0(), box.x1() + 1.35, room.y0()));
      }
      furnishing.label(Text.number(box.width(), 3), new Vec(box.width() / 3, box.y1() + 1.1), 0.3);
    }
    if (style.has(Trait.FRAME)) {
      graphics.draw(Furnishing.rectangle(sheet.grown(-0.2)));
      usePen(2.2);
      graphics.draw(Furnishing.rectangle(sheet.grown(-0.45)));
      for (int row = 0; row < 3; row++) {
        graphics.draw(
            new Rectangle2D.Double(sheet.x1() - 4.95, sheet.y0() + 0.45 + 0.45 * row, 4.5, 0.45));
        furnishing.label(
            "Drawing A-10" + row, new Vec(sheet.x1() - 3, sheet.y0() + 0.58 + 0.45 * row), 0.25);
      }
    }
  }
}
