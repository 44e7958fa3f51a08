package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.Graphics2D;
import java.util.Random;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** A Finnish sales plan, scanned: fixed fittings only, abbreviations, a sauna and a terrace. */
final class NordicDecor extends HomeDecor {
  private final Fixtures fixtures = new Fixtures(this, style.paper, style.ink());

  NordicDecor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  @Override
  void drawRooms() {
    Span entrance = plan.doors.stream().filter(Span::isOuter).findFirst().orElseThrow();
    Box terrace = before(entrance, 0.6, 1.6);
    rule(terrace, 0x8a8a8a, 0.12);
    usePen(0.8);
    graphics.draw(Furnishing.rectangle(terrace));
    super.drawRooms();
  }

  @Override
  void furnish(Box room, Use use) {
    String name =
        switch (use) {
          case LIVING -> "OH";
          case KITCHEN -> {
            stand(room, 2.4, 0.6, this::drawKitchen);
            stand(room, 1.2, 0.6, () -> drawUnits("JK", "PA"));
            yield "K";
          }
          case BATH -> {
            lay(room, style.paper, 0.2, 0.2);
            fixtures.fitToilet(room);
            stand(room, 0.6, 0.6, () -> drawUnits("PK"));
            yield "KPH";
          }
          case BEDROOM -> {
            stand(room, 1.8, 0.6, () -> drawUnits("", "", ""));
            yield "MH";
          }
          case OTHER -> {
            if (area(room) < 7 && random.nextBoolean()) {
              stand(room, 1.5, 1.1, this::drawSauna);
              yield "S";
            }
            stand(room, 1.2, 0.6, () -> drawUnits("SK", ""));
            yield oneOf("ET", "VH", "KHH", "VAR");
          }
        };
    caption(
        room,
        name,
        use == Use.BEDROOM || use == Use.LIVING ? Text.format("%.1f m²", area(room)) : "",
        0.34);
  }

  private void drawKitchen() {
    fixtures.drawWorktop();
    // Wall cupboards hang above the plane of the cut.
    useDashes(style.ink(), 0.08f, 0.05f);
    line(0, 0.33, 1.45, 0.33);
  }

  /** A unit without a name is a wardrobe, with its rail. */
  private void drawUnits(String... names) {
    for (String name : names) {
      paint(style.paper, style.ink(), box(0, 0, 0.6, 0.6), box(0, 0.56, 0.6, 0.04));
      labelUpright(name, new Vec(0.3, 0.2), 0.2);
      if (name.isEmpty()) {
        useDashes(style.ink(), 0.1f, 0.05f);
        line(0, 0.28, 0.6, 0.28);
      }
      graphics.translate(0.6, 0);
    }
  }

  private void drawSauna() {
    for (int slat = 0; slat < 6; slat++) {
      paint(style.paper, 0x555555, box(0, 0.11 * slat, 1.5, 0.11));
    }
    paint(style.paper, style.ink(), box(0.05, 0.72, 0.38, 0.38), disc(0.24, 0.91, 0.13));
  }

  @Override
  void drawWindow(Span window) {
    // The deep frame of triple glazing sits towards the outside.
    double face = -window.thickness() / 2;
    paint(style.paper, style.ink(), window.body(), box(0, face + 0.04, window.length(), 0.13));
    line(0, face + 0.105, window.length(), face + 0.105);
    if (window.length() > 1.2) {
      paint(style.ink(), style.ink(), box(0.35, face + 0.04, 0.05, 0.13));
    }
  }

  @Override
  void drawDoor(Span door) {
    hinge(door);
    if (door.isOuter() || random.nextBoolean()) {
      usePen(0.6);
      line(0, 0, door.length(), 0); // A threshold.
    }
    drawLeaf(door.length(), 1.2);
  }

  @Override
  void drawMargins(Box sheet) {
    usePen(1);
    write(
        Text.format("%d H + K + S   %.1f m²", plan.rooms.size() / 2, totalArea()),
        0,
        plan.box.y1() + 0.8,
        0.5);
    write("As Oy Koivurinne, asunto B 7", 0, plan.box.y1() + 1.5, 0.28);
    drawScaleBar(new Vec(plan.box.x1() - 4, sheet.y0() + 0.25));
    write("1:100", plan.box.x1() + 0.2, sheet.y0() + 0.23, 0.25);
  }
}
