package org.wallray.internal.propagation.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Tracer;

/** Decides which rays to launch for a scene. */
public final class RayLauncher {
  private RayLauncher() {}

  /** For the coherent field of all the scene's transmitters. */
  public static RaySet field(Scene scene, Geometry geometry) {
    return field(scene, geometry, () -> {});
  }

  /** The same; {@code check} is called now and then, and may throw to stop the work. */
  public static RaySet field(Scene scene, Geometry geometry, Runnable check) {
    Method method = Method.of(scene);
    if (Method.hasOpenDepth(scene)) {
      Method deepest = Method.deepened(scene, Limits.INTERACTIONS);
      int needed =
          LevelSurvey.interactionsNeeded(
              Tracer.of(geometry, deepest, Tracer.Purpose.FIELD_LEVELS),
              sources(scene, geometry, deepest),
              check);
      if (needed > method.maxInteractions()) {
        // One more reaches the corners that are smaller than the survey's cells.
        method = Method.deepened(scene, Math.min(Limits.INTERACTIONS, needed + 1));
      }
    }
    return plan(
        Tracer.of(geometry, method, Tracer.Purpose.FIELD),
        sources(scene, geometry, method),
        null,
        scene.coherentTransmitters().stream().map(Transmitter::amplitude).reduce(0.0, Double::sum),
        0,
        check);
  }

  private static List<SourceFan> sources(Scene scene, Geometry geometry, Method method) {
    return scene.coherentTransmitters().stream()
        .map(one -> source(one, geometry, method, angle -> one.excitation()))
        .toList();
  }

  /**
   * For the path gain from one transmitter.
   *
   * @param pattern the field pattern round the antenna, at most 1, by radians anticlockwise from +x
   * @param leastGain the path gain below which pruning may drop a path, however faint its room
   */
  public static RaySet pathGain(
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
        Tracer.of(geometry, method, Tracer.Purpose.POWER),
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
        pattern,
        Map.of());
  }

  private static RaySet plan(
      Tracer tracer,
      List<SourceFan> sources,
      @Nullable Reception reception,
      double scale,
      double faintest,
      Runnable check) {
    Method method = tracer.method();
    List<Fan> fans = new ArrayList<>(sources);
    if (method.pruneDb() == 0 && !method.diffraction()) {
      return new RaySet(tracer, fans, reception, scale, List.of());
    }
    LevelMap levels = LevelSurvey.of(tracer, sources, faintest, check);
    double pruneDb = method.pruneDb() == 0 ? Method.DEFAULT_PRUNE_DB : method.pruneDb();
    PruneMap thresholds = levels.thresholds(pruneDb);
    List<String> warnings = new ArrayList<>();
    if (method.diffraction() && reception != null) {
      ShadowFill filled = ShadowFill.of(sources, tracer, levels, pruneDb, check);
      fans = filled.fans();
      thresholds = filled.thresholds();
    } else if (method.diffraction()) {
      EdgeBudget edges = EdgeBudget.spend(sources, tracer, thresholds, pruneDb, check);
      fans.addAll(edges.fans());
      thresholds = edges.thresholds();
      warnings.addAll(edges.warnings());
    }
    return new RaySet(
        method.pruneDb() == 0 ? tracer : tracer.pruningBy(thresholds),
        fans,
        reception,
        scale,
        warnings);
  }
}
