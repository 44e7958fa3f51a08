package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * An edge wave that could be launched.
 *
 * @param weight how much it matters, on the scale of a segment's prominence
 */
record Edge(Lineage cause, Boundary boundary, Radiator radiator, double weight) {

  /**
   * Weighs an edge wave by the two rays beside its shadow boundary, which are its strongest. The
   * weight is their prominence summed over the area of the penumbra. So a wave that soon leaves the
   * plan counts for little, and one that leads into a dim room for much.
   *
   * @param least the prominence below which those rays are not followed
   */
  static Edge weighed(Lineage cause, ShadowBoundaries.Jump jump, Tracer pruned, double least) {
    WeightSum scale = new WeightSum(pruned, least);
    for (EdgeFan fan : new Edge(cause, jump.boundary(), jump.radiator(), 0).sides(1)) {
      Ray ray = fan.outward(0);
      if (ray != null) {
        scale.add(ray, 0, EdgeConstants.WEIGHED_INTERACTIONS);
      }
    }
    return new Edge(
        cause,
        jump.boundary(),
        jump.radiator(),
        Math.min(scale.sum / 2, EdgeConstants.MOST_WEIGHT_A_PEAK * scale.peak));
  }

  /** Its fans to the right and to the left of the boundary, where it has room for them. */
  List<EdgeFan> sides(double fineness) {
    List<EdgeFan> sides = new ArrayList<>(2);
    for (boolean toLeft : new boolean[] {false, true}) {
      EdgeFan fan = new EdgeFan(cause, boundary, radiator, toLeft, fineness);
      if (fan.rays() > 0) {
        sides.add(fan);
      }
    }
    return sides;
  }

  /** Adds up a ray's tree. Lengths count in usual ranges, and areas in penumbras of that length. */
  private static final class WeightSum {
    private final Tracer tracer;
    private final double least;
    private double sum;
    private double peak;

    WeightSum(Tracer tracer, double least) {
      this.tracer = tracer;
      this.least = least;
    }

    void add(Ray ray, double from, int wallsLeft) {
      Hit hit = tracer.firstHit(ray);
      PruneMap.Prominence own = tracer.prominence(ray, hit);
      double to =
          from
              + own.length()
                  / (EdgeConstants.USUAL_RANGE_WAVELENGTHS * tracer.geometry().wavelength());
      // A penumbra widens as the root of the distance from its edge.
      sum += own.mean() * (to * Math.sqrt(to) - from * Math.sqrt(from));
      peak = Math.max(peak, own.peak());
      if (wallsLeft > 0 && own.peak() > least) {
        tracer.step(ray, hit).forEachNext(next -> add(next, to, wallsLeft - 1));
      }
    }
  }
}
