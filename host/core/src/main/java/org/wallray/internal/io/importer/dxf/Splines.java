package org.wallray.internal.io.importer.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.wallray.internal.io.importer.shapes.Arcs;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Splines as points, which lie about as close as the chords of an arc. */
final class Splines {
  private static final int MOST_DEGREE = 11;
  private static final int STEPS_A_SPAN = 24;

  /** A chord ends once the curve has turned by this many radians. */
  private static final double TURN = Arcs.STEP / 2;

  private Splines() {}

  /** A rational B-spline; {@code weights} may be empty. */
  static List<Vec> byControls(int degree, double[] knots, List<Vec> controls, double[] weights) {
    if (degree < 1
        || degree > MOST_DEGREE
        || controls.size() <= degree
        || knots.length != controls.size() + degree + 1) {
      throw new InputException("a spline's degree, knots and control points do not go together");
    }
    Limits.check(
        "a spline", "control points", controls.size(), Limits.DRAWING_SEGMENTS / STEPS_A_SPAN);
    List<Vec> points = new ArrayList<>();
    for (int span = degree; span < controls.size(); span++) {
      for (int step = points.isEmpty() ? 0 : 1;
          knots[span + 1] > knots[span] && step <= STEPS_A_SPAN;
          step++) {
        points.add(
            deBoor(
                degree,
                knots,
                controls,
                weights,
                span,
                knots[span] + (knots[span + 1] - knots[span]) * step / STEPS_A_SPAN));
      }
    }
    return thinned(points);
  }

  private static Vec deBoor(
      int degree, double[] knots, List<Vec> controls, double[] weights, int span, double at) {
    Vec3[] blended = new Vec3[degree + 1];
    Arrays.setAll(
        blended,
        i ->
            Vec3.of(controls.get(span - degree + i), 1)
                .times(weights.length == controls.size() ? weights[span - degree + i] : 1));
    for (int round = 1; round <= degree; round++) {
      for (int i = degree; i >= round; i--) {
        double low = knots[span - degree + i];
        blended[i] =
            blended[i - 1].plus(
                blended[i].minus(blended[i - 1]), (at - low) / (knots[span + 1 + i - round] - low));
      }
    }
    return blended[degree].plan().times(1 / blended[degree].z());
  }

  /**
   * The natural cubic through some points, with its parameter by the chords' lengths, as CAD
   * programs fit it.
   */
  static List<Vec> through(List<Vec> given) {
    List<Vec> points =
        IntStream.range(0, given.size())
            .filter(i -> i == 0 || given.get(i).distance(given.get(i - 1)) > 0)
            .mapToObj(given::get)
            .toList();
    Limits.check("a spline", "fit points", points.size(), Limits.DRAWING_SEGMENTS / STEPS_A_SPAN);
    double[] along = new double[points.size()];
    for (int i = 1; i < along.length; i++) {
      along[i] = along[i - 1] + points.get(i).distance(points.get(i - 1));
      if (!(along[i] > along[i - 1] && Double.isFinite(along[i]))) {
        return points;
      }
    }
    if (points.size() < 3) {
      return points;
    }
    var x =
        new SplineInterpolator().interpolate(along, points.stream().mapToDouble(Vec::x).toArray());
    var y =
        new SplineInterpolator().interpolate(along, points.stream().mapToDouble(Vec::y).toArray());
    List<Vec> curve = new ArrayList<>(List.of(points.get(0)));
    for (int i = 1; i < along.length; i++) {
      for (int step = 1; step <= STEPS_A_SPAN; step++) {
        double at =
            Math.min(along[i], along[i - 1] + (along[i] - along[i - 1]) * step / STEPS_A_SPAN);
        curve.add(new Vec(x.value(at), y.value(at)));
      }
    }
    return thinned(curve);
  }

  /** Without the points where it hardly turns. */
  private static List<Vec> thinned(List<Vec> points) {
    List<Vec> kept = new ArrayList<>();
    for (int i = 0, from = 0; i < points.size(); i++) {
      if (i == 0
          || i == points.size() - 1
          || points
                  .get(from + 1)
                  .minus(points.get(from))
                  .unit()
                  .dot(points.get(i + 1).minus(points.get(i)).unit())
              < Math.cos(TURN)) {
        kept.add(points.get(i));
        from = i;
      }
    }
    return kept;
  }
}
