package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.util.List;
import java.util.Random;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** A home as estate agents' software exports it: textured floors, coloured furniture, branding. */
final class BrochureDecor extends HomeDecor {
  private static final int WHITE = 0xfbfbfa;
  private static final int EDGE = 0x6f6a64;
  private static final int OAK = 0xa9835a;
  private static final int BRAND = 0x14606e;
  private static final List<Integer> BOARDS = List.of(0xdcbf96, 0xc9a273, 0xd8cbb8);
  private static final List<Integer> FABRICS = List.of(0x7f97a8, 0x9a9c98, 0xb9a48c, 0x6b7680);

  private final int boards = BOARDS.get(random.nextInt(BOARDS.size()));
  private final Fixtures fixtures =
      new Fixtures(this, WHITE, EDGE, OAK, FABRICS.get(random.nextInt(FABRICS.size())));

  BrochureDecor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  @Override
  void furnish(Box room, Use use) {
    String name =
        switch (use) {
          case LIVING -> {
            lay(room, boards, 1.3, 0.14);
            stand(room, 2.3, 1.9, this::drawSofaOnRug);
            stand(room, 1.6, 1.9, fixtures::drawTable);
            stand(room, 0.7, 0.7, this::drawPlant);
            yield "Living Room";
          }
          case KITCHEN -> {
            lay(room, 0xd9d5cc, 0.6, 0.6);
            stand(room, 2.4, 0.6, () -> fixtures.drawWorktop(0xa5a29d, 0xdde1e4, 0x262626, WHITE));
            stand(room, 1.6, 1.9, fixtures::drawTable);
            yield "Kitchen";
          }
          case BATH -> {
            lay(room, 0xc5d6dc, 0.3, 0.3);
            fixtures.fitBathroom(room);
            yield "Bath";
          }
          case OTHER -> {
            lay(room, boards, 1.3, 0.14);
            stand(room, 1.2, 0.4, () -> paint(OAK, EDGE, box(0, 0, 1.2, 0.4)));
            if (random.nextInt(4) == 0) {
              stand(room, 0.7, 0.7, this::drawPlant);
            }
            yield oneOf("Hall", "Study", "Utility", "Store");
          }
          case BEDROOM -> {
            lay(room, 0xe3dccf, 0.04, 0.04);
            stand(room, 1.5, 2, fixtures::drawBed);
            stand(
                room,
                1.5,
                0.6,
                () -> paint(WHITE, EDGE, box(0, 0, 0.75, 0.6), box(0.75, 0, 0.75, 0.6)));
            yield "Bedroom";
          }
        };
    caption(room, name, Text.format("%.1f m²", area(room)), 0.25);
  }

  private void drawSofaOnRug() {
    paint(0xe9e4da, 0xcfc8ba, box(0, 0.6, 2.3, 1.3));
    fixtures.drawSofa();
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
        Text.format("Approx. gross internal area %.0f m²", totalArea()), 0, box.y1() + 0.85, 0.25);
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
