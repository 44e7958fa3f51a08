package org.wallray.internal.propagation.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.diffraction.EdgeWaves;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Tracer;

/** Decides which rays to launch for a scene. */
public final class RayPlanner {
  /** An edge wave that starts barely above the pruning threshold would at once fall below it. */
  private static final double EDGE_MARGIN_DB = 5;

  /** Of each order, at the default depth of pruning; a small office needs about this many. */
  private static final double EDGE_WAVES_A_SOURCE = 4000;

  private static final int MOST_EDGE_WAVES = 100_000;

  private RayPlanner() {}

  /** For the coherent field of all the scene's transmitters. */
  public static RayPlan field(Scene scene, Geometry geometry) {
    return field(scene, geometry, () -> {});
  }

  /** The same; {@code check} is called now and then, and may throw to stop the work. */
  public static RayPlan field(Scene scene, Geometry geometry, Runnable check) {
    Method method = Method.of(scene);
    List<SourceFan> sources = new ArrayList<>();
    double scale = 0;
    for (Transmitter transmitter : scene.coherentTransmitters()) {
      Complex excitation = transmitter.excitation();
      sources.add(source(transmitter, geometry, method, angle -> excitation));
      scale += transmitter.amplitude();
    }
    return plan(new Tracer(geometry, method, true, null), sources, null, scale, 0, check);
  }

  /**
   * For the path gain from one transmitter.
   *
   * @param pattern the field pattern round the antenna, at most 1, by radians anticlockwise from +x
   * @param leastGain the path gain below which pruning may drop a path, however faint its room
   */
  public static RayPlan pathGain(
      Transmitter transmitter,
      Geometry geometry,
      Method method,
      DoubleUnaryOperator pattern,
      Reception reception,
      double leastGain) {
    SourceFan source =
        source(transmitter, geometry, method, angle -> Complex.real(pattern.applyAsDouble(angle)));
    // A path gain is about |G|² λ / l, and so faint a path has seldom come less far than this l.
    double faintest =
        leastGain * Math.max(geometry.bounds().diagonal() / 4, 1) / geometry.wavelength();
    return plan(
        new Tracer(geometry, method, false, null),
        List.of(source),
        reception,
        1,
        faintest,
        () -> {});
  }

  /** A transmitter's local position; one on a wall's face is moved just off it. */
  public static Vec position(Transmitter transmitter, Geometry geometry) {
    Vec local = transmitter.position().minus(geometry.origin());
    return geometry
        .inAir(local)
        .orElseThrow(
            () ->
                new InputException(
                    transmitter.place(),
                    "transmitter "
                        + Text.quote(transmitter.name())
                        + " at "
                        + Text.point(transmitter.position())
                        + " is inside a wall"));
  }

  private static SourceFan source(
      Transmitter transmitter, Geometry geometry, Method method, DoubleFunction<Complex> pattern) {
    Vec position = position(transmitter, geometry);
    return new SourceFan(
        position,
        geometry.regionAt(position),
        method.rays(),
        method.maxInteractions(),
        geometry.wavenumber(),
        pattern);
  }

  private static RayPlan plan(
      Tracer tracer,
      List<SourceFan> sources,
      @Nullable Reception reception,
      double scale,
      double faintest,
      Runnable check) {
    Method method = tracer.method();
    List<Fan> fans = new ArrayList<>(sources);
    if (method.pruneDb() == 0 && !method.diffraction()) {
      return new RayPlan(tracer, fans, reception, scale, List.of());
    }
    LevelSurvey levels = new LevelSurvey(tracer, sources, faintest, check);
    List<String> warnings = new ArrayList<>();
    if (method.diffraction()) {
      double pruneDb = method.pruneDb() == 0 ? Method.DEFAULT_PRUNE_DB : method.pruneDb();
      double budget =
          EDGE_WAVES_A_SOURCE
              * sources.size()
              * Decibels.toPower(Math.max(0, pruneDb - Method.DEFAULT_PRUNE_DB));
      EdgeWaves edges =
          new EdgeWaves(
              sources,
              tracer,
              levels::thresholds,
              pruneDb - EDGE_MARGIN_DB,
              (int) Math.min(MOST_EDGE_WAVES, budget),
              check);
      fans.addAll(edges.fans());
      if (edges.reachedDb() < pruneDb - 2 * EDGE_MARGIN_DB) {
        warnings.add(
            Text.format(
                "this plan has very many edges, so only the %,d strongest edge waves of each order are traced; a higher `prune` takes in more",
                edges.budget()));
      }
    }
    return new RayPlan(
        method.pruneDb() == 0 ? tracer : tracer.pruningBy(levels.thresholds(method.pruneDb())),
        fans,
        reception,
        scale,
        warnings);
  }
}
