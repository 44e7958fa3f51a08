package org.wallray.internal.analysis.coverage;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/**
 * Received power from the exact field in the plane. Each lobe of an antenna is solved by itself.
 * The local mean of its field's power, and the lengths of its paths, then give its power in three
 * dimensions.
 */
public final class WavePower extends FlatPower {
  private @Nullable FullWaveSolver solver;
  private @Nullable Accuracy worst;

  /** By the frequency's walls, so that a draft of the first is recognised. */
  private final IdentityHashMap<Geometry, WaveProblem> problems = new IdentityHashMap<>();

  public WavePower(FlatModel model, Workspace workspace, Job job) {
    super(model, workspace, job);
  }

  FullWaveSolver solver() {
    if (solver == null) {
      solver =
          workspace.preparedSolver(
              problem(scene().requireTransmitters().get(0)), scene().options(), job);
    }
    return solver;
  }

  @Override
  public Engine.Description prepare() {
    return solver().description();
  }

  @Override
  public String label() {
    return WaveProblem.label(model.method().polarization());
  }

  @Override
  public Map<Setting<?>, @Nullable Object> settings() {
    return WaveProblem.settings(model.method().polarization());
  }

  @Override
  Optional<Accuracy> accuracy() {
    return Optional.ofNullable(worst);
  }

  @Override
  Supplier<Raster> maps(
      FlatModel source,
      List<Transmitter> transmitters,
      double height,
      Work work,
      Progress progress) {
    return new WaveMaps(this, transmitters, height, work, progress);
  }

  WaveProblem problem(Transmitter transmitter) {
    return problems.computeIfAbsent(
        model.geometry(transmitter),
        geometry -> WaveProblem.of(model.scene(), geometry, margin(geometry.wavelength())));
  }

  /** Metres round the map for its means and any antenna, so that all transmitters share factors. */
  private double margin(double wavelength) {
    double margin = WindowMeans.MARGIN_WAVELENGTHS * wavelength;
    for (Transmitter transmitter : model.scene().transmitters()) {
      margin = Math.max(margin, WaveLobe.reach(transmitter, wavelength));
    }
    return margin;
  }

  void record(Transmitter transmitter, Accuracy accuracy) {
    if (worst == null || accuracy.error() > worst.error()) {
      worst = accuracy;
    }
    accuracy.warning().ifPresent(text -> job.warn(Text.quote(transmitter.name()) + ": " + text));
  }
}
