package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Limits;

/** Makes a sheet on the centre line of each straight piece of a storey's runs. */
final class RunSheets {
  /** Gaps of this width are drawing errors, as in a flat plan. */
  private static final double SNAP_METRES = 0.0015;

  /** At a flatter junction, sheets would have to grow far to meet. */
  private static final double LEAST_SINE = 0.1;

  private record Thick(Sheet sheet, double half) {}

  private RunSheets() {}

  static List<Sheet> of(List<Openings.Remnant> pieces, Vec origin, BuildUps buildUps) {
    List<Thick> all = new ArrayList<>();
    STRtree near = new STRtree();
    for (Openings.Remnant piece : pieces) {
      for (int i = 1; piece.wall() instanceof Wall.Run run && i < run.points().size(); i++) {
        Vec a = run.points().get(i - 1).minus(origin);
        Vec b = run.points().get(i).minus(origin);
        if (a.distance(b) >= Limits.MIN_THICKNESS_METRES) {
          Sheet sheet =
              new Sheet(
                  a,
                  b,
                  b.minus(a).unit().left(),
                  piece.bottom(),
                  piece.top(),
                  buildUps.of(run.layers()),
                  buildUps.ofReversed(run.layers()),
                  piece.index());
          Thick thick = new Thick(sheet, run.thickness() / 2);
          all.add(thick);
          near.insert(Openings.envelope(a, b, thick.half + SNAP_METRES), thick);
        }
      }
    }
    List<Sheet> sheets = new ArrayList<>();
    for (Thick own : all) {
      sheets.add(
          own.sheet.between(
              end(own, own.sheet.a(), own.sheet.b(), near),
              end(own, own.sheet.b(), own.sheet.a(), near)));
      addStep(own, own.sheet.a(), own.sheet.b(), near, sheets);
      addStep(own, own.sheet.b(), own.sheet.a(), near, sheets);
    }
    return sheets;
  }

  /**
   * Where a wall goes on as a thicker one on another centre line, a short sheet closes the step
   * between the two.
   */
  private static void addStep(Thick own, Vec end, Vec otherEnd, STRtree near, List<Sheet> sheets) {
    Vec onward = end.minus(otherEnd).unit();
    for (Thick other :
        Noding.typed(near.query(Openings.envelope(end, end, own.half)), Thick.class)) {
      Sheet next = other.sheet;
      double aside = next.height(end);
      double from = Math.min(onward.dot(next.a().minus(end)), onward.dot(next.b().minus(end)));
      double to = Math.max(onward.dot(next.a().minus(end)), onward.dot(next.b().minus(end)));
      boolean isThinner =
          own.half < other.half || (own.half == other.half && own.sheet.wall() < next.wall());
      double bottom = Math.max(own.sheet.bottom(), next.bottom());
      double top = Math.min(own.sheet.top(), next.top());
      if (isThinner
          && Math.abs(next.normal().dot(onward)) <= LEAST_SINE
          && Math.abs(aside) > Limits.MIN_THICKNESS_METRES
          && Math.abs(aside) < own.half + other.half + SNAP_METRES
          && from < SNAP_METRES
          && to > SNAP_METRES
          && bottom < top) {
        Vec across = next.normal().times(-Math.signum(aside));
        sheets.add(
            new Sheet(
                end.plus(across, -SNAP_METRES / 2),
                end.plus(across, Math.abs(aside) + SNAP_METRES / 2),
                across.left(),
                bottom,
                top,
                own.sheet.front(),
                own.sheet.back(),
                own.sheet.wall()));
      }
    }
  }

  /**
   * Where a sheet should end. Walls that touch are one body, so it runs on to the centre line of
   * any wall that its end touches; else rays would slip through half that wall's thickness.
   */
  private static Vec end(Thick own, Vec end, Vec otherEnd, STRtree near) {
    Vec onward = end.minus(otherEnd).unit();
    double more = 0;
    for (Thick other :
        Noding.typed(near.query(Openings.envelope(end, end, own.half)), Thick.class)) {
      Sheet sheet = other.sheet;
      double sine = sheet.normal().dot(onward);
      double reach = other.half + own.half * Math.abs(sheet.normal().cross(onward)) + SNAP_METRES;
      if (Math.abs(sine) > LEAST_SINE && Math.abs(sheet.height(end)) < reach) {
        double distance = -sheet.height(end) / sine;
        Vec along = sheet.b().minus(sheet.a());
        double place = along.unit().dot(end.plus(onward, distance).minus(sheet.a()));
        double slack = (own.half + other.half) / Math.abs(sine) + SNAP_METRES;
        more = place > -slack && place < along.length() + slack ? Math.max(more, distance) : more;
      }
    }
    return end.plus(onward, more + SNAP_METRES / 2);
  }
}
