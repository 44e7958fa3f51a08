package org.wallray.internal.engine.choice;

import java.util.Optional;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Work;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/** Estimates a solve's work from a few of its rays, so that a long one can be announced. */
public final class TimeEstimate {
  private static final int PILOT_RAYS = 97;
  public static final double WORTH_SAYING_SECONDS = 600;

  /** The pilot's pixels, along the longer side. */
  private static final int PILOT_SIDE = 64;

  /** Nanoseconds on one CPU core for a segment and for a contribution; see docs/performance.md. */
  private record Cost(double segment, double contribution) {}

  private static final Cost JAVA = new Cost(3000, 150);
  private static final Cost JAVA_TILED = new Cost(1000, 2);
  private static final Cost ATOMIC = new Cost(1000, 50);
  private static final Cost TILED = new Cost(200, 0.6);

  /** Nanoseconds to find and fit one ray of an edge wave. */
  private static final double EDGE_SEARCH = 10_000;

  /** No GPU has been measured; this errs towards announcing. */
  private static final int CORES_A_GPU = 30;

  private TimeEstimate() {}

  /**
   * A warning where so many solves like this look long. Refuses rays that split beyond the limit.
   */
  public static Optional<String> warning(
      RaySet plan, Grid grid, Engine.Description engine, int solves) {
    Cost cost = costOf(engine);
    double cores = coresOf(engine);
    double tree = Math.pow(2, plan.method().maxInteractions() + 1);
    double atMost =
        solves
            * tree
            * (plan.rays() * cost.segment
                + (double) grid.pixels() * plan.fans().size() * cost.contribution)
            * 1e-9
            / cores;
    if (atMost < WORTH_SAYING_SECONDS && tree < Limits.SEGMENTS_A_RAY) {
      return Optional.empty();
    }
    double[] work = pilot(plan, grid.bounds().relativeTo(plan.geometry().origin()));
    double segments = solves * work[0];
    double contributions = solves * work[1] / (grid.pixel() * grid.pixel());
    double seconds = (segments * cost.segment + contributions * cost.contribution) * 1e-9 / cores;
    if (seconds < WORTH_SAYING_SECONDS) {
      return Optional.empty();
    }
    return Optional.of(
        Text.format(
            "this may take about %s: %.1e ray segments and %.1e pixel contributions. Larger pixels, fewer rays or interactions, or `prune(35)` shorten it; `Session.cancelWhen` stops it",
            Text.duration(seconds), segments, contributions));
  }

  /** The same for so many searches and traces like this plan's, to points and in Java. */
  public static Optional<String> ofPaths(RaySet plan, int traces) {
    double segments = pilot(plan, plan.geometry().bounds())[0];
    double search = plan.method().diffraction() ? plan.rays() * EDGE_SEARCH : 0;
    double seconds =
        traces
            * (search + segments * JAVA_TILED.segment)
            * 1e-9
            / Runtime.getRuntime().availableProcessors();
    String remedy =
        plan.method().diffraction()
            ? "with diffraction each point takes a trace of its own. `diffraction(false)` serves all points by one, and a lower `prune` shortens each"
            : "fewer rays or interactions, or `prune(35)`, shorten it";
    return seconds < WORTH_SAYING_SECONDS
        ? Optional.empty()
        : Optional.of(Text.format("this may take about %s: %s", Text.duration(seconds), remedy));
  }

  /** Of a solve with edge waves that has been done, from its counts and not from the clock. */
  public static double secondsOf(RaySet plan, Work work, Engine.Description engine) {
    Cost cost = costOf(engine);
    return (plan.rays() * EDGE_SEARCH
            + work.segments() * cost.segment
            + work.contributions() * cost.contribution)
        * 1e-9
        / coresOf(engine);
  }

  private static Cost costOf(Engine.Description engine) {
    if (engine.accumulation() == Accumulation.TILED) {
      return engine.kind() == EngineKind.JAVA ? JAVA_TILED : TILED;
    }
    return engine.accumulation() == null ? JAVA : ATOMIC;
  }

  private static double coresOf(Engine.Description engine) {
    return engine.deviceType().contains("GPU")
        ? CORES_A_GPU
        : Runtime.getRuntime().availableProcessors();
  }

  /** The estimated segments, and the square metres that their tubes cover within a box. */
  private static double[] pilot(RaySet plan, Box box) {
    double[] work = new double[2];
    double weight = (double) plan.rays() / PILOT_RAYS;
    double next = weight / 2;
    for (Fan fan : plan.fans()) {
      for (; next < fan.rays(); next += weight) {
        Ray ray = fan.ray((int) next);
        if (ray != null) {
          plan.tracer()
              .trace(
                  ray,
                  tube -> {
                    work[0] += weight;
                    work[1] += weight * fan.step() * sweep(tube, box);
                  });
        }
      }
      next -= fan.rays();
    }
    return work;
  }

  /** The area for each radian of a tube's width: the integral of its radius along it. */
  private static double sweep(Tube tube, Box box) {
    Ray ray = tube.ray();
    double length =
        tube.hit() == null
            ? ray.start().distance(box.centre()) + box.diagonal()
            : tube.hit().distance();
    double area = 0;
    for (int i = 0; i < PILOT_SIDE; i++) {
      Vec point = ray.pointAt((i + 0.5) * length / PILOT_SIDE);
      area += box.contains(point) ? ray.wave().radiusAt(point) * length / PILOT_SIDE : 0;
    }
    return area;
  }
}
