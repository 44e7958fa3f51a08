package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.util.List;
import java.util.Random;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** A small picture from a Japanese listing: pastel rooms, tatami, sliding doors and a balcony. */
final class JapaneseDecor extends HomeDecor {
  private static final int WHITE = 0xffffff;

  private final Fixtures fixtures = new Fixtures(this, WHITE, style.ink());

  JapaneseDecor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  @Override
  void drawRooms() {
    plan.windows.stream()
        .filter(window -> window.along().x() < -0.99)
        .limit(1)
        .forEach(this::drawBalcony);
    super.drawRooms();
  }

  private void drawBalcony(Span window) {
    Box balcony = before(window, 0.4, 1.4);
    paint(0xe8e8e8, style.ink(), Furnishing.rectangle(balcony));
    furnishing.label("Balcony", balcony.centre(), 0.3);
  }

  @Override
  void furnish(Box room, Use use) {
    switch (use) {
      case LIVING, KITCHEN -> {
        tint(0xfbdfb4, floor(room));
        rule(room, 0xdfb987, 0.2);
        if (use == Use.KITCHEN) {
          fixtures.furnish(room, use);
        }
        caption(room, use == Use.KITCHEN ? "DK" : "LD", "", 0.42);
        writeMats(room);
      }
      case BEDROOM -> {
        boolean hasTatami = random.nextInt(3) == 0;
        if (hasTatami) {
          layTatami(room);
        } else {
          tint(0xfdf0c4, floor(room));
          rule(room, 0xdfb987, 0.2);
          stand(room, 1.4, 0.85, this::drawCloset);
        }
        usePen(1);
        graphics.draw(
            Kanji.strokes(hasTatami ? "和室" : "洋室", room.centre().plus(new Vec(-0.4, 0.05))));
        writeMats(room);
      }
      case BATH -> {
        tint(0xc9e7f7, floor(room));
        fixtures.fitBathroom(room);
        caption(room, "UB", "", 0.3);
      }
      case OTHER -> {
        tint(0xf1e4dc, floor(room));
        caption(room, oneOf("WIC", "Hall", "S", "SIC"), "", 0.3);
      }
    }
  }

  /** Mats of about 1.8 m by 0.9 m, in rows that break joint. */
  private void layTatami(Box room) {
    tint(0xd9e8b8, floor(room));
    int columns = (int) Math.round(room.width() / 0.9);
    int rows = (int) Math.round(room.height() / 0.9);
    double width = room.width() / columns;
    double depth = room.height() / rows;
    for (int row = 0; row < rows; row++) {
      for (int column = -(row % 2); column < columns; column += 2) {
        Shape mat = box(room.x0() + column * width, room.y0() + row * depth, 2 * width, depth);
        paint(0xd9e8b8, 0x76905a, mat.getBounds2D().createIntersection(Furnishing.rectangle(room)));
      }
    }
  }

  /** With its folding doors ajar. */
  private void drawCloset() {
    paint(0xe6dccf, style.ink(), box(0, 0, 1.4, 0.6));
    labelUpright("CL", new Vec(0.7, 0.2), 0.26);
    for (double x : List.of(0.0, 0.9)) {
      line(x, 0.6, x + 0.25, 0.85);
      line(x + 0.25, 0.85, x + 0.5, 0.6);
    }
  }

  private void writeMats(Box room) {
    usePen(1);
    furnishing.label(
        Text.format("%.1f", area(room) / 1.62), room.centre().plus(new Vec(-0.2, -0.4)), 0.34);
    graphics.draw(Kanji.strokes("帖", room.centre().plus(new Vec(0.18, -0.44))));
  }

  @Override
  void drawWindow(Span window) {
    paint(WHITE, style.ink(), window.body());
    drawSashes(window.length());
    double reach = window.thickness() / 2 + 0.08;
    line(window.length() / 2, -reach, window.length() / 2, reach);
  }

  /** Two that slide past each other. */
  private void drawSashes(double length) {
    usePen(1);
    line(0, -0.03, 0.56 * length, -0.03);
    line(0.44 * length, 0.03, length, 0.03);
  }

  @Override
  void drawDoor(Span door) {
    tint(WHITE, door.body());
    if (!door.isOuter() && random.nextInt(5) < 2) {
      drawSashes(door.length());
      return;
    }
    if (door.isOuter()) {
      graphics.scale(1, -1); // Front doors open outwards.
    }
    hinge(door);
    drawLeaf(door.length(), 1);
  }

  @Override
  void drawMargins(Box sheet) {
    Vec north = new Vec(plan.box.x1() + 1.2, 0.2);
    usePen(1);
    furnishing.arrow(List.of(north.plus(new Vec(0.4, -0.7)), north), 0.08);
    furnishing.label("N", north.plus(new Vec(-0.1, 0.1)), 0.34);
    write(
        Text.format("%dLDK  %.2f m²", plan.rooms.size() / 2, totalArea()),
        0,
        sheet.y0() + 0.3,
        0.5);
  }
}
