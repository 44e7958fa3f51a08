package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Vec;

/** Circular arcs as chords. */
public final class Arcs {
  /** Arcs break at multiples of this, so the chords of concentric ones are parallel. */
  public static final double STEP = Math.toRadians(7.5);

  private Arcs() {}

  /** From one point to another, turning anticlockwise by {@code sweep} radians; straight for 0. */
  public static List<Stroke> between(Vec a, Vec b, double sweep, double width) {
    if (Math.abs(sweep) < 1e-6 || a.distance(b) == 0) {
      return List.of(new Stroke(a, b, width, false));
    }
    Vec centre = a.plus(b).times(0.5).plus(b.minus(a).left(), 0.5 / Math.tan(sweep / 2));
    return about(centre, a.distance(centre), a.minus(centre).angle(), sweep, width);
  }

  /** From the angle {@code from}, by at most a whole turn either way. */
  public static List<Stroke> about(
      Vec centre, double radius, double from, double sweep, double width) {
    double start = Math.IEEEremainder(from, 2 * Math.PI);
    double sign = Math.signum(sweep);
    List<Stroke> chords = new ArrayList<>();
    Vec last = centre.plus(Vec.atAngle(start), radius);
    // No chord is shorter than a fifth of a step.
    for (double step = Math.ceil(sign * start / STEP + 0.2);
        step < (sign * start + Math.abs(sweep)) / STEP - 0.2;
        step++) {
      Vec next = centre.plus(Vec.atAngle(sign * step * STEP), radius);
      chords.add(new Stroke(last, next, width, true));
      last = next;
    }
    chords.add(new Stroke(last, centre.plus(Vec.atAngle(start + sweep), radius), width, true));
    return chords;
  }

  /** Anticlockwise; equal ends mean a whole turn. */
  public static double sweep(double from, double to) {
    double sweep = (to - from) % (2 * Math.PI);
    return sweep > 1e-9 ? sweep : sweep + 2 * Math.PI;
  }
}
