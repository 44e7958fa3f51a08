package org.wallray.internal.analysis.coverage;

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
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.option.Accumulation;

/** Received power in a flat plan as the sum of the paths' powers. */
public final class RayPower extends FlatPower {
  private @Nullable Engine engine;

  /** With no {@code engine}, it takes the one that the scene's settings ask for. */
  public RayPower(FlatModel model, @Nullable Engine engine, Workspace workspace, Job job) {
    super(model, workspace, job);
    this.engine = engine;
  }

  private Engine engine() {
    if (engine == null) {
      engine = engine(scene().options(), workspace, job);
    }
    return engine;
  }

  /** The one that some settings ask for. */
  public static Engine engine(Options options, Workspace workspace, Job job) {
    // Coarse pixels leave beams little to share, so on a device "auto" means atomic here.
    boolean isOpen =
        options.get(Setting.ACCUMULATE).orElse(Accumulation.AUTO) == Accumulation.AUTO
            && Engines.usesOpenCl(options);
    return workspace.engine(
        isOpen ? options.with(Setting.ACCUMULATE, Accumulation.ATOMIC) : options, job);
  }

  @Override
  public Engine.Description prepare() {
    engine().prepare();
    return engine().description();
  }

  @Override
  public String label() {
    return model.method().label();
  }

  @Override
  public Map<Setting<?>, @Nullable Object> settings() {
    return model.method().settings();
  }

  @Override
  public Optional<String> forecast(int maps) {
    Transmitter first = scene().transmitters().get(0);
    return TimeEstimate.warning(
        model.plan(first, receiver.height()),
        scene().grid(),
        engine().description(),
        maps * model.lobes(first, receiver.height()).size());
  }

  @Override
  Supplier<Raster> maps(
      FlatModel source,
      List<Transmitter> transmitters,
      double height,
      Work work,
      Progress progress) {
    return new PowerMaps(source, transmitters, height, engine(), work, progress, job::warn)::next;
  }
}
