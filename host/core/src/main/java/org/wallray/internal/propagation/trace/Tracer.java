package org.wallray.internal.propagation.trace;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.Reception;
import org.wallray.internal.propagation.wall.Refraction;

/** Follows a ray and its reflected and transmitted branches. Twin of trace.cl. */
public record Tracer(
    Geometry geometry,
    Method method,
    WallModels models,
    Purpose purpose,
    @Nullable PruneMap pruning) {

  /** What the rays are for, which decides how they pass walls. */
  public enum Purpose {
    FIELD,
    /** Estimating a field's levels. That spares the slab's second-order term. */
    FIELD_LEVELS,
    /** Received power; see {@link StraightPassage}. */
    POWER
  }

  /** Without pruning. Where all walls get one model, its method names that. */
  public static Tracer of(Geometry geometry, Method method, Purpose purpose) {
    WallModels models = WallModels.of(geometry, method.wallModel());
    return new Tracer(
        geometry, models.common().map(method::withWallModel).orElse(method), models, purpose, null);
  }

  public boolean coherent() {
    return purpose == Purpose.FIELD;
  }

  /** Visits each segment of a ray's tree, depth first. */
  public void trace(Ray ray, Consumer<Tube> visitor) {
    trace(ray, any -> true, visitor);
  }

  /** The same, without the rays that are not wanted and all that follows them. */
  public void trace(Ray ray, Predicate<Ray> wanted, Consumer<Tube> visitor) {
    trace(ray, null, wanted, visitor, new int[1]);
  }

  private void trace(
      Ray ray,
      @Nullable Tube previous,
      Predicate<Ray> wanted,
      Consumer<Tube> visitor,
      int[] segments) {
    Step step = wanted.test(ray) ? keptStep(ray) : null;
    if (step == null) {
      return;
    }
    if (++segments[0] > Limits.SEGMENTS_A_RAY) {
      throw tooManySegments();
    }
    Tube tube = tube(step, previous);
    visitor.accept(tube);
    step.forEachNext(next -> trace(next, tube, wanted, visitor, segments));
  }

  /** Takes a ray to the wall that it hits, and splits it there. */
  public Step step(Ray ray, @Nullable Hit hit) {
    return new Step(ray, hit, hit == null || ray.interactionsLeft() == 0 ? null : meet(ray, hit));
  }

  public Step step(Ray ray) {
    return step(ray, firstHit(ray));
  }

  /** The same, or null where pruning drops the segment. */
  public @Nullable Step keptStep(Ray ray) {
    Hit hit = firstHit(ray);
    return keeps(ray, hit) ? step(ray, hit) : null;
  }

  public static InputException tooManySegments() {
    return new InputException(
        Text.format(
            "a ray splits into too many segments; the limit is %,d. Lower `maxInteractions`, or drop negligible paths with `prune(35)`",
            Limits.SEGMENTS_A_RAY));
  }

  public @Nullable Hit firstHit(Ray ray) {
    return geometry.firstHit(ray.start(), ray.direction(), ray.zone());
  }

  /**
   * Whether a segment survives pruning. In a sum of powers a wave's first always does, since it may
   * be all that reaches a shadow which is smaller than the cells.
   */
  public boolean keeps(Ray ray, @Nullable Hit hit) {
    return pruning == null
        || (purpose == Purpose.POWER && ray.from() == null)
        || pruning.along(ray, hit, geometry.wavenumber(), false, 1).peak() > 1;
  }

  /** The most that a segment rises above its own thresholds, for a tracer that prunes. */
  public double peakProminence(Ray ray, @Nullable Hit hit) {
    return Objects.requireNonNull(pruning)
        .along(ray, hit, geometry.wavenumber(), false, Double.POSITIVE_INFINITY)
        .peak();
  }

  /** How far a segment rises above the thresholds for edge waves, for a tracer that prunes. */
  public PruneMap.Prominence prominence(Ray ray, @Nullable Hit hit) {
    return Objects.requireNonNull(pruning)
        .along(ray, hit, geometry.wavenumber(), true, Double.POSITIVE_INFINITY);
  }

  public Tube tube(Step step, @Nullable Tube previous) {
    return Tube.of(step.ray(), step.hit(), previous, geometry.margin());
  }

  public Meeting meet(Ray ray, Hit hit) {
    return new WallCrossing(this, ray, hit, true).meet();
  }

  /**
   * Much quicker, and with the same starts, directions and routes; but the waves mean nothing else.
   */
  public Meeting meetWithoutField(Ray ray, Hit hit) {
    return new WallCrossing(this, ray, hit, false).meet();
  }

  public Tracer pruningBy(PruneMap map) {
    return new Tracer(geometry, method, models, purpose, map);
  }

  /** For estimating levels. */
  public Tracer incoherent() {
    return new Tracer(
        geometry, method, models, coherent() ? Purpose.FIELD_LEVELS : purpose, pruning);
  }

  /** The constants that the kernels share with this package, as compiler options. */
  public static String kernelConstants() {
    return " -DPARALLEL="
        + WallCrossing.PARALLEL
        + "f -DOPAQUE_NEPERS="
        + WallCrossing.OPAQUE_NEPERS
        + "f -DMAX_FACES="
        + WallCrossing.MAX_FACES
        + " -DMIN_COSINE="
        + Refraction.MIN_COSINE
        + "f -DNEAREST_RADIANS="
        + Wavefront.NEAREST_RADIANS
        + "f -DPRUNE_SAMPLES="
        + PruneMap.SAMPLES
        + " -DPRUNE_EDGE_SAMPLES="
        + PruneMap.EDGE_SAMPLES
        + " -DPRUNE_CLEARANCE="
        + PruneMap.CLEARANCE
        + "f -DMAX_SEGMENTS="
        + Limits.SEGMENTS_A_RAY
        + " -DMAX_INTERACTIONS="
        + Limits.INTERACTIONS
        + " -DELEVATIONS="
        + Reception.ELEVATIONS;
  }
}
