package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.propagation.diffraction.ShadowBoundaries.Jump;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Step;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * Finds the edge waves that matter to a sum of powers. They are far fewer than a field's {@link
 * EdgeWaves}: one that is a tenth of the local power adds 0.4 dB, where it would ripple a field by
 * 3 dB. Each search looks at one order of diffraction.
 */
public final class PowerWaves {
  /**
   * A wave matters where it comes this near to the local power, in dB. At 18 the plans of
   * validation/peers/score_shadows.py gain nothing.
   */
  private static final double DEPTH_DB = 10;

  /** A wave has at most a quarter of the power that lights its edge, and soon far less. */
  private static final double BEAM_A_WAVE = 8;

  /** Beyond their first wall, so many of a transmitter's rays are searched for shadows. */
  private static final int SEARCH_RAYS = 360;

  /** The {@link EdgeFan}'s fineness for weighing a wave, which gives it about six rays. */
  private static final double ROUGH_FINENESS = 0.06;

  private static final double LEAST_FINENESS = 0.12;
  private static final double MOST_FINENESS = 0.36;

  private final Corners corners;
  private final Runnable check;

  /**
   * The waves into one shadow, and how much they add to the local power, summed over their rays.
   */
  private record Shadow(Lineage cause, List<Jump> jumps, double weight) {
    /** Whether both stand for one change of a wall, which rays may see in several steps. */
    boolean repeats(Shadow other) {
      Boundary own = jumps.get(0).boundary();
      Boundary others = other.jumps.get(0).boundary();
      double zone = PowerShadows.ZONE_RADIANS / own.wavenumber();
      return own.litOnLeft() == others.litOnLeft()
          && own.edge().direction().distance(others.edge().direction()) < EdgeConstants.GRAZING_SINE
          && own.edge().distanceTo(others.origin()) < zone
          && own.origin().distance(others.origin()) < PowerShadows.DEPTH_ZONES * zone
          && cause.fan().equals(other.cause.fan())
          && cause.branches().equals(other.cause.branches());
    }
  }

  /** {@code check} may throw to stop a search. */
  public PowerWaves(Geometry geometry, Runnable check) {
    corners = new Corners(geometry);
    this.check = check;
  }

  /**
   * The same rays, with their tubes parted exactly at the silhouettes that the source sees. A sum
   * of powers has few rays, and far from the source half a tube can be a Fresnel zone wide.
   */
  public SourceFan aligned(SourceFan source, Tracer tracer) {
    Map<Integer, Vec> midLines = new HashMap<>();
    Step right = unsplit(source.ray(0), tracer);
    for (int index = 0; index < source.rays(); index++) {
      Step left = unsplit(source.ray(index + 1), tracer);
      Parting gap = Parting.between(right, left, corners, tracer.geometry().margin());
      for (boolean litOnLeft : new boolean[] {false, true}) {
        Corners.Corner silhouette = gap.silhouette(litOnLeft, corners);
        Vec way = silhouette == null ? Vec.ZERO : silhouette.point().minus(source.position());
        if (right.ray().direction().cross(way) > 0 && left.ray().direction().cross(way) < 0) {
          midLines.put(index, way.unit());
        }
      }
      right = left;
    }
    return source.withMidLines(midLines);
  }

  private static Step unsplit(Ray ray, Tracer tracer) {
    return new Step(ray, tracer.firstHit(ray), null);
  }

  /**
   * The fans into the heaviest of the shadows that some fans' rays leave.
   *
   * @param tracer gives the prominence of segments
   * @param faintest the squared field that a wave must exceed somewhere, to be of any use
   */
  public List<Fan> behind(List<Fan> fans, Tracer tracer, double faintest, int mostShadows) {
    PruneMap thresholds = Objects.requireNonNull(tracer.pruning());
    double bar = Math.max(1, Decibels.toPower(-DEPTH_DB) / thresholds.share());
    Tracer pruned = tracer.pruningBy(thresholds.with(new PruneMap.Economy(1, faintest / bar, 1)));
    List<Shadow> found = new ArrayList<>();
    Parallel.map(fans, fan -> search(fan, pruned, bar)).forEach(found::addAll);
    found.sort(Comparator.comparingDouble(shadow -> -shadow.weight));
    List<Shadow> chosen = new ArrayList<>();
    List<Fan> waves = new ArrayList<>();
    for (Shadow shadow : found) {
      if (chosen.size() < mostShadows && chosen.stream().noneMatch(shadow::repeats)) {
        chosen.add(shadow);
        double lead =
            Math.min(Math.max(1, shadow.weight / bar), (double) mostShadows / chosen.size());
        waves.addAll(
            fans(
                shadow.cause,
                shadow.jumps,
                Math.min(MOST_FINENESS, LEAST_FINENESS * Math.cbrt(lead))));
      }
    }
    return waves;
  }

  private List<Shadow> search(Fan fan, Tracer pruned, double bar) {
    boolean isSource = fan instanceof SourceFan;
    BeamWalk walk =
        new BeamWalk(
            pruned, isSource ? BEAM_A_WAVE * bar : bar, isSource ? fan.rays() / SEARCH_RAYS : 1);
    walk.launch(fan, 0, isSource ? fan.rays() : fan.rays() - 1, 1);
    while (!walk.beams().isEmpty()) {
      check.run();
      walk.advance(walk.beams().pop());
    }
    List<Shadow> found = new ArrayList<>();
    for (BeamWalk.Neighbours gap : walk.gaps()) {
      for (List<Jump> jumps : PowerShadows.between(pruned, corners, gap.one(), gap.other())) {
        weighed(gap.cause(), jumps, pruned, bar).ifPresent(found::add);
      }
    }
    return found;
  }

  /** By a few rays as far as their first wall; empty unless one rises above the bar. */
  private static Optional<Shadow> weighed(
      Lineage cause, List<Jump> jumps, Tracer pruned, double bar) {
    double weight = 0;
    double peak = 0;
    for (Fan rough : fans(cause, jumps, ROUGH_FINENESS)) {
      for (int index = 0; index < rough.rays(); index++) {
        Ray ray = rough.ray(index);
        if (ray != null) {
          PruneMap.Prominence own = pruned.prominence(ray, pruned.firstHit(ray));
          weight += own.mean() * own.length();
          peak = Math.max(peak, own.peak());
        }
      }
    }
    return peak > bar ? Optional.of(new Shadow(cause, jumps, weight)) : Optional.empty();
  }

  private static List<Fan> fans(Lineage cause, List<Jump> jumps, double fineness) {
    List<Fan> fans = new ArrayList<>();
    for (Jump jump : jumps) {
      fans.addAll(new Edge(cause, jump.boundary(), jump.radiator(), 0).sides(fineness));
    }
    return fans;
  }
}
