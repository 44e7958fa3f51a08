package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Arc2D;
import java.util.Random;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** A scanning app's export: squared paper, the objects that it found, and each room's measures. */
final class PhoneScanDecor extends HomeDecor {
  private static final int WHITE = 0xffffff;
  private static final int BLUE = 0x2b7de0;
  private static final int EDGE = 0x98a0ac;
  private static final int OBJECT = 0xe3e7ed;

  private final Fixtures fixtures = new Fixtures(this, OBJECT, EDGE);

  PhoneScanDecor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  @Override
  void drawRooms() {
    Box paper = plan.box.grown(3);
    usePen(0.7);
    graphics.setColor(new Color(0xd5dbe4));
    for (double at = -3; at < Math.max(paper.x1(), paper.y1()); at += 0.5) {
      line(at, paper.y0(), at, paper.y1());
      line(paper.x0(), at, paper.x1(), at);
    }
    plan.rooms.forEach(room -> tint(WHITE, floor(room)));
    super.drawRooms();
  }

  @Override
  void furnish(Box room, Use use) {
    fixtures.furnish(room, use);
    for (int i = 0; i < area(room) / 10; i++) {
      stand(room, 1.1, 0.8, this::drawObject);
    }
    String name =
        switch (use) {
          case LIVING -> "Living room";
          case KITCHEN -> "Kitchen";
          case BATH -> "Bathroom";
          case BEDROOM -> "Bedroom";
          case OTHER -> oneOf("Hallway", "Other", "Closet");
        };
    caption(room, name, Text.format("%.2f m²", area(room)), 0.23);
    Box clear = room.grown(-plan.outer / 2);
    usePen(0.7);
    graphics.setColor(new Color(BLUE));
    measure(
        new Vec(clear.x0(), clear.y1() - 0.32),
        new Vec(clear.x1(), clear.y1() - 0.32),
        Text.format("%.2f m", clear.width()));
    measure(
        new Vec(clear.x0() + 0.32, clear.y0()),
        new Vec(clear.x0() + 0.32, clear.y1()),
        Text.format("%.2f m", clear.height()));
  }

  /** Of what it cannot name, the app knows only a box, seldom quite square to the wall. */
  private void drawObject() {
    graphics.rotate(random.nextDouble(-0.12, 0.12), 0.55, 0.4);
    paint(
        OBJECT, EDGE, rounded(0.05, 0.1, random.nextDouble(0.45, 1), random.nextDouble(0.35, 0.6)));
  }

  @Override
  void drawWindow(Span window) {
    paint(WHITE, style.outerWalls, window.body());
    paint(0x8fc3f5, BLUE, box(0, -0.035, window.length(), 0.07));
  }

  @Override
  void drawDoor(Span door) {
    tint(WHITE, door.body());
    if (!door.isOuter() && random.nextInt(3) == 0) {
      // A door that stood open is found as a bare opening.
      useDashes(EDGE, 0.08f, 0.06f);
      line(0, 0, door.length(), 0);
      return;
    }
    hinge(door);
    // Translucent, so that it hides no column.
    graphics.setColor(new Color(43, 125, 224, 24));
    graphics.fill(swing(door.length(), Arc2D.PIE));
    drawLeaf(door.length(), 1.5);
  }

  @Override
  void drawMargins(Box sheet) {
    tint(WHITE, box(sheet.x0(), sheet.y1() - 1.2, sheet.width(), 1.2));
    usePen(1);
    write("My home - 1st floor", sheet.x0() + 0.5, sheet.y1() - 0.55, 0.38);
    graphics.setColor(new Color(0x707884));
    write(
        Text.format("Total area: %.2f m²  •  Rooms: %d", totalArea(), plan.rooms.size()),
        sheet.x0() + 0.5,
        sheet.y1() - 0.95,
        0.23);
    paint(BLUE, BLUE, rounded(sheet.x1() - 3.7, sheet.y0() + 0.3, 3.3, 0.6));
    graphics.setColor(new Color(WHITE));
    furnishing.label("Made with RoomSweep", new Vec(sheet.x1() - 2.05, sheet.y0() + 0.5), 0.28);
  }
}
