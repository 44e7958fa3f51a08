package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Random;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** An office's space plan from CAD: a structural grid, departments, desks, tags and a legend. */
final class FacilitiesDecor extends Decor {
  private record Department(String name, int tint) {}

  private static final int WHITE = 0xffffff;
  private static final int GREY = 0x77797c;
  private static final int BLUE = 0x2f55a4;
  private static final Department OFFICE = new Department("Office", 0xe4eef9);
  private static final Department MEETING = new Department("Meeting", 0xfcefd9);
  private static final Department SUPPORT = new Department("Support", 0xe9f3e4);
  private static final Department VACANT = new Department("Vacant", WHITE);

  FacilitiesDecor(
      Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  @Override
  void drawRooms() {
    reserveStructure();
    List<Department> departments = plan.rooms.stream().map(this::allot).toList();
    for (int i = 0; i < departments.size(); i++) {
      graphics.setColor(new Color(departments.get(i).tint()));
      graphics.fill(floor(plan.rooms.get(i)));
    }
    drawGrid();
    for (int i = 0; i < departments.size(); i++) {
      furnish(plan.rooms.get(i), departments.get(i), 101 + i);
    }
  }

  private Department allot(Box room) {
    if (Math.min(room.width(), room.height()) < 2.3) {
      return SUPPORT;
    }
    int lot = random.nextInt(12);
    return lot == 0 ? VACANT : lot < 4 ? MEETING : OFFICE;
  }

  private void drawGrid() {
    Box box = plan.box;
    int columns = (int) Math.round(box.width() / 4.5);
    for (int i = 0; i <= columns; i++) {
      double x = i * box.width() / columns;
      drawAxis(new Vec(x, -0.8), new Vec(x, box.y1() + 2), Character.toString('A' + i));
      if (i > 0) {
        usePen(0.7);
        graphics.draw(
            new Line2D.Double(x - box.width() / columns, box.y1() + 1.2, x, box.y1() + 1.2));
        furnishing.label(
            Text.format("%.0f", 1000 * box.width() / columns),
            new Vec(x - box.width() / columns / 2, box.y1() + 1.28),
            0.22);
      }
    }
    for (int i = 0; i <= 2; i++) {
      double y = i * box.height() / 2;
      drawAxis(new Vec(box.x1() + 0.8, y), new Vec(-2, y), Integer.toString(i + 1));
    }
  }

  private void drawAxis(Vec from, Vec bubble, String name) {
    useDashes(0x9a9a9a, 0.6f, 0.1f, 0.08f, 0.1f);
    graphics.draw(Furnishing.path(List.of(from, bubble)));
    paint(WHITE, style.ink(), disc(bubble.x(), bubble.y(), 0.32));
    furnishing.label(name, bubble.plus(new Vec(0, -0.12)), 0.34);
  }

  private void furnish(Box room, Department department, int number) {
    Vec middle = room.centre();
    if (department.equals(MEETING)) {
      stand(room, 2, 2, this::drawMeetingTable);
    }
    for (int i = 0; department.equals(OFFICE) && i < room.width() * room.height() / 5; i++) {
      stand(room, 1.5, 1.3, this::drawDesk);
    }
    // Desks and tables may lie under the tag, as they do in real drawings.
    furnishing.reserve(box(middle.x() - 0.45, middle.y() - 0.35, 0.9, 0.75));
    for (int i = 0; !department.equals(VACANT) && i < 2; i++) {
      stand(room, 0.9, 0.45, this::drawCabinet);
    }
    paint(WHITE, style.ink(), box(middle.x() - 0.36, middle.y() - 0.13, 0.72, 0.28));
    furnishing.label("1." + number, middle.plus(new Vec(0, -0.06)), 0.2);
    furnishing.label(department.name(), middle.plus(new Vec(0, 0.24)), 0.21);
    furnishing.label(
        Text.format("%.1f m²", room.width() * room.height()), middle.plus(new Vec(0, -0.35)), 0.17);
  }

  private void drawDesk() {
    paint(
        WHITE,
        GREY,
        rounded(0.52, 0.68, 0.46, 0.46),
        rounded(0.5, 1.12, 0.5, 0.1),
        box(0, 0.04, 1.5, 0.7),
        box(0.5, 0.16, 0.5, 0.05),
        box(0.54, 0.42, 0.42, 0.14));
    // A data outlet.
    paint(
        BLUE,
        BLUE,
        Furnishing.path(List.of(new Vec(0.1, 0.1), new Vec(0.3, 0.1), new Vec(0.2, 0.28))));
  }

  private void drawMeetingTable() {
    for (int i = 0; i < 5; i++) {
      within(
          AffineTransform.getRotateInstance(0.4 * Math.PI * i, 1, 1),
          () ->
              paint(WHITE, GREY, rounded(0.79, 1.48, 0.42, 0.42), rounded(0.77, 1.85, 0.46, 0.08)));
    }
    paint(WHITE, GREY, disc(1, 1, 0.55));
  }

  private void drawCabinet() {
    paint(WHITE, GREY, box(0, 0.04, 0.9, 0.41));
    graphics.draw(new Line2D.Double(0, 0.04, 0.9, 0.45));
    graphics.draw(new Line2D.Double(0, 0.45, 0.9, 0.04));
  }

  @Override
  void drawWindow(Span window) {
    double length = window.length();
    paint(WHITE, style.ink(), window.body());
    paint(WHITE, BLUE, box(0, -0.02, length, 0.04));
    int panes = length > 1.2 ? 2 : 1;
    for (int i = 0; i <= panes; i++) {
      paint(WHITE, style.ink(), box(i * (length - 0.06) / panes, -0.05, 0.06, 0.1));
    }
  }

  @Override
  void drawDoor(Span door) {
    double leaf = door.length() - 0.08;
    hinge(door);
    for (double x : List.of(0.0, leaf + 0.04)) {
      paint(WHITE, style.ink(), box(x, -door.thickness(), 0.04, door.thickness()));
    }
    graphics.translate(0.04, 0);
    paint(WHITE, style.ink(), box(0, 0, 0.04, leaf));
    useDashes(style.ink(), 0.09f, 0.05f);
    graphics.draw(swing(leaf, Arc2D.OPEN));
  }

  @Override
  void drawMargins(Box sheet) {
    Box frame = sheet.grown(-0.3);
    usePen(1.6);
    graphics.draw(Furnishing.rectangle(frame));
    List<String> cells =
        List.of("ESTATES AND FACILITIES", "Block C, Level 1: space plan", "FM-C-01 Rev. D");
    double width = frame.width() / cells.size();
    usePen(1);
    for (int i = 0; i < cells.size(); i++) {
      graphics.draw(box(frame.x0() + i * width, frame.y0(), width, 0.9));
      furnishing.label(
          cells.get(i), new Vec(frame.x0() + (i + 0.5) * width, frame.y0() + 0.33), 0.32);
    }
    double x = frame.x0() + 0.4;
    for (Department department : List.of(OFFICE, MEETING, SUPPORT, VACANT)) {
      paint(department.tint(), style.ink(), box(x, frame.y0() + 1.2, 0.5, 0.3));
      write(department.name(), x + 0.62, frame.y0() + 1.27, 0.22);
      x += 1.9;
    }
    drawScaleBar(new Vec(frame.x1() - 4.8, frame.y0() + 1.2));
    for (int metres = 0; metres <= 4; metres += 2) {
      furnishing.label(metres + " m", new Vec(frame.x1() - 4.8 + metres, frame.y0() + 1.42), 0.18);
    }
    Vec north = new Vec(frame.x1() - 1, frame.y1() - 1.5);
    paint(WHITE, style.ink(), disc(north.x(), north.y(), 0.4));
    furnishing.arrow(List.of(north.plus(new Vec(0, -0.4)), north.plus(new Vec(0, 0.4))), 0.06);
    furnishing.label("N", north.plus(new Vec(0, 0.5)), 0.3);
  }
}
