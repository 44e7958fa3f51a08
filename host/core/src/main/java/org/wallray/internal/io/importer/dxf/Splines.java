package org.wallray.internal.io.importer.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
   * The cubic through some points, with its parameter by the chords' lengths, as CAD programs fit
   * it. Each end has the given tangent, or no curvature where that is zero.
   */
  static List<Vec> through(List<Vec> given, Vec startTangent, Vec endTangent) {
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
    if (points.size() < 2) {
      return points;
    }
    Vec[] slopes = slopes(points, along, startTangent, endTangent);
    List<Vec> curve = new ArrayList<>(List.of(points.get(0)));
    for (int i = 1; i < along.length; i++) {
      double length = along[i] - along[i - 1];
      for (int step = 1; step <= STEPS_A_SPAN; step++) {
        // Hermite's form.
        double t = (double) step / STEPS_A_SPAN;
        curve.add(
            points
                .get(i - 1)
                .plus(points.get(i).minus(points.get(i - 1)), t * t * (3 - 2 * t))
                .plus(slopes[i - 1], length * t * (1 - t) * (1 - t))
                .plus(slopes[i], length * t * t * (t - 1)));
      }
    }
    return thinned(curve);
  }

  /** The slopes at the points that make the curvature continuous, by Thomas' algorithm. */
  private static Vec[] slopes(List<Vec> points, double[] along, Vec start, Vec end) {
    int last = points.size() - 1;
    double[] above = new double[last + 1];
    Vec[] slopes = new Vec[last + 1];
    for (int i = 0; i <= last; i++) {
      Vec given = i == 0 ? start : i == last ? end : Vec.ZERO;
      if (given.length() > 0) {
        slopes[i] = given.unit();
        continue;
      }
      double before = i == 0 ? 0 : 1 / (along[i] - along[i - 1]);
      double after = i == last ? 0 : 1 / (along[i + 1] - along[i]);
      int previous = Math.max(0, i - 1);
      Vec right =
          points
              .get(i)
              .minus(points.get(previous))
              .times(3 * before * before)
              .plus(points.get(Math.min(last, i + 1)).minus(points.get(i)), 3 * after * after);
      double pivot = 2 * (before + after) - before * above[previous];
      above[i] = after / pivot;
      slopes[i] = (i == 0 ? right : right.plus(slopes[previous], -before)).times(1 / pivot);
    }
    for (int i = last - 1; i >= 0; i--) {
      slopes[i] = slopes[i].plus(slopes[i + 1], -above[i]);
    }
    return slopes;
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
