package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** A home as estate agents' software exports it: textured floors, coloured furniture, branding. */
final class BrochureDecor extends Decor {
  private static final int WHITE = 0xfbfbfa;
  private static final int EDGE = 0x6f6a64;
  private static final int OAK = 0xa9835a;
  private static final int BRAND = 0x14606e;
  private static final List<Integer> BOARDS = List.of(0xdcbf96, 0xc9a273, 0xd8cbb8);
  private static final List<Integer> FABRICS = List.of(0x7f97a8, 0x9a9c98, 0xb9a48c, 0x6b7680);

  private final int boards = BOARDS.get(random.nextInt(BOARDS.size()));
  private final int fabric = FABRICS.get(random.nextInt(FABRICS.size()));

  BrochureDecor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  @Override
  void drawRooms() {
    reserveStructure();
    // Rooms get their use from their rank in size, as in a real home.
    List<Box> rooms =
        plan.rooms.stream().sorted(Comparator.comparingDouble(room -> -area(room))).toList();
    for (int rank = 0; rank < rooms.size(); rank++) {
      Box room = rooms.get(rank);
      String name = furnish(room, rank);
      usePen(1);
      furnishing.label(name, room.centre().plus(new Vec(0, 0.04)), 0.25);
      furnishing.label(
          Text.format("%.1f m²", area(room)), room.centre().plus(new Vec(0, -0.23)), 0.19);
    }
  }

  private static double area(Box room) {
    return room.width() * room.height();
  }

  /** Returns the room's name. */
  private String furnish(Box room, int rank) {
    if (rank == 0) {
      lay(room, boards, 1.3, 0.14);
      stand(room, 2.3, 1.9, this::drawSofa);
      stand(room, 1.6, 1.9, this::drawTable);
      stand(room, 0.7, 0.7, this::drawPlant);
      return "Living Room";
    }
    if (rank == 2) {
      lay(room, 0xd9d5cc, 0.6, 0.6);
      stand(room, 2.4, 0.6, this::drawWorktop);
      stand(room, 1.6, 1.9, this::drawTable);
      return "Kitchen";
    }
    if (rank == plan.rooms.size() - 1 || (rank % 6 == 5 && area(room) < 10)) {
      lay(room, 0xc5d6dc, 0.3, 0.3);
      stand(
          room,
          1.7,
          0.75,
          () ->
              paint(
                  WHITE,
                  EDGE,
                  box(0, 0, 1.7, 0.75),
                  rounded(0.08, 0.08, 1.54, 0.59),
                  disc(0.25, 0.375, 0.03)));
      stand(
          room,
          0.5,
          0.7,
          () ->
              paint(
                  WHITE,
                  EDGE,
                  new Ellipse2D.Double(0.07, 0.12, 0.36, 0.55),
                  box(0.05, 0, 0.4, 0.2)));
      stand(
          room,
          0.6,
          0.45,
          () -> paint(WHITE, EDGE, box(0, 0, 0.6, 0.45), rounded(0.08, 0.1, 0.44, 0.3)));
      return "Bath";
    }
    if (rank % 3 == 0 || Math.min(room.width(), room.height()) < 2.6) {
      lay(room, boards, 1.3, 0.14);
      stand(room, 1.2, 0.4, () -> paint(OAK, EDGE, box(0, 0, 1.2, 0.4)));
      if (random.nextInt(4) == 0) {
        stand(room, 0.7, 0.7, this::drawPlant);
      }
      return List.of("Hall", "Study", "Utility", "Store").get(random.nextInt(4));
    }
    lay(room, 0xe3dccf, 0.04, 0.04);
    stand(room, 1.5, 2, this::drawBed);
    stand(room, 1.5, 0.6, () -> paint(WHITE, EDGE, box(0, 0, 0.75, 0.6), box(0.75, 0, 0.75, 0.6)));
    return "Bedroom";
  }

  /** Staggered boards if the pieces are long, tiles if square, and carpet if tiny. */
  private void lay(Box room, int colour, double length, double width) {
    Area floor = floor(room);
    Rectangle2D bounds = floor.getBounds2D();
    usePen(0.6);
    graphics.setColor(new Color(colour));
    graphics.fill(floor);
    graphics.setClip(floor);
    for (double y = bounds.getY(); y < bounds.getMaxY(); y += width) {
      double start = bounds.getX() - (length > width ? random.nextDouble(length) : 0);
      for (double x = start; x < bounds.getMaxX(); x += length) {
        Shape piece = box(x, y, length, width);
        graphics.setColor(new Color(60, 35, 10, random.nextInt(length > width ? 36 : 16)));
        graphics.fill(piece);
        if (width > 0.1) {
          graphics.setColor(new Color(60, 45, 30, 40));
          graphics.draw(piece);
        }
      }
    }
    graphics.setClip(null);
  }

  private void drawSofa() {
    paint(0xe9e4da, 0xcfc8ba, box(0, 0.6, 2.3, 1.3));
    paint(
        fabric,
        EDGE,
        rounded(0.1, 0, 2.1, 0.85),
        rounded(0.3, 0.22, 0.85, 0.66),
        rounded(1.15, 0.22, 0.85, 0.66));
    paint(OAK, EDGE, rounded(0.65, 1.15, 1, 0.5));
  }

  private void drawTable() {
    for (double x : List.of(0.25, 0.92)) {
      paint(fabric, EDGE, rounded(x, 0.2, 0.43, 0.45), rounded(x, 1.35, 0.43, 0.45));
    }
    paint(OAK, EDGE, box(0.05, 0.55, 1.5, 0.9));
  }

  private void drawBed() {
    paint(
        WHITE,
        EDGE,
        box(0, 0, 1.5, 2),
        rounded(0.1, 0.14, 0.6, 0.36),
        rounded(0.8, 0.14, 0.6, 0.36));
    paint(fabric, EDGE, box(0, 0.8, 1.5, 1.2));
    paint(OAK, EDGE, box(0, 0, 1.5, 0.08));
  }

  private void drawWorktop() {
    paint(0xa5a29d, EDGE, box(0, 0, 2.4, 0.6));
    paint(0xdde1e4, EDGE, box(0.2, 0.08, 0.8, 0.44), rounded(0.25, 0.13, 0.38, 0.34));
    paint(0x262626, EDGE, box(1.5, 0.05, 0.58, 0.5));
    for (double x : List.of(1.65, 1.93)) {
      paint(0x262626, WHITE, disc(x, 0.18, 0.08), disc(x, 0.42, 0.08));
    }
  }

  private void drawPlant() {
    new Vec(0.35, 0.35)
        .ring(0.17)
        .forEach(
            leaf ->
                paint(0x6c9a52, 0x42693a, disc(leaf.x(), leaf.y(), random.nextDouble(0.08, 0.14))));
    paint(0x82ad62, 0x42693a, disc(0.35, 0.35, 0.12));
  }

  @Override
  void drawWindow(Span window) {
    double half = window.length() / 2;
    paint(WHITE, EDGE, window.body(), box(0, -0.05, window.length(), 0.1));
    paint(
        0xcfe6ee,
        EDGE,
        box(0.05, -0.025, half - 0.08, 0.05),
        box(half + 0.03, -0.025, half - 0.08, 0.05));
  }

  @Override
  void drawDoor(Span door) {
    double width = door.length();
    paint(0xe6dccb, 0xb5a994, door.body());
    if (!door.isOuter() && random.nextInt(6) == 0) {
      // A sliding door, half open.
      paint(WHITE, EDGE, box(0, -0.02, 0.55 * width, 0.04));
      return;
    }
    hinge(door);
    graphics.setColor(new Color(255, 255, 255, 90));
    graphics.fill(swing(width, Arc2D.PIE));
    graphics.setColor(new Color(EDGE));
    graphics.draw(swing(width, Arc2D.OPEN));
    paint(WHITE, EDGE, box(0, 0, 0.045, width));
  }

  @Override
  void drawMargins(Box sheet) {
    Box box = plan.box;
    usePen(1);
    write("14 Alder Close - Ground Floor", 0, box.y1() + 1.3, 0.42);
    graphics.setColor(new Color(EDGE));
    write(
        Text.format(
            "Approx. gross internal area %.0f m²",
            plan.rooms.stream().mapToDouble(BrochureDecor::area).sum()),
        0,
        box.y1() + 0.85,
        0.25);
    write("For illustration only. All measurements are approximate.", 0, sheet.y0() + 0.4, 0.2);
    within(
        AffineTransform.getTranslateInstance(sheet.x1() - 3.6, sheet.y0() + 0.3), this::drawLogo);
    within(AffineTransform.getTranslateInstance(box.x1() + 1.1, box.y1() + 1), this::drawCompass);
    graphics.setColor(new Color(90, 90, 90, 45));
    furnishing.label("HARTWELL", box.centre(), box.width() / 8);
  }

  private void drawLogo() {
    paint(BRAND, BRAND, rounded(0, 0, 0.75, 0.75));
    write("HARTWELL", 0.9, 0.35, 0.42);
    write("Sales and lettings", 0.9, 0.06, 0.22);
    paint(
        WHITE,
        WHITE,
        box(0.22, 0.14, 0.31, 0.26),
        Furnishing.path(List.of(new Vec(0.1, 0.38), new Vec(0.375, 0.63), new Vec(0.65, 0.38))));
  }

  private void drawCompass() {
    graphics.rotate(random.nextDouble(2 * Math.PI));
    paint(WHITE, EDGE, disc(0, 0, 0.45));
    furnishing.label("N", new Vec(0, 0.53), 0.3);
    paint(
        BRAND,
        BRAND,
        Furnishing.path(
            List.of(Vec.ZERO, new Vec(-0.2, -0.3), new Vec(0, 0.43), new Vec(0.2, -0.3))));
  }
}
