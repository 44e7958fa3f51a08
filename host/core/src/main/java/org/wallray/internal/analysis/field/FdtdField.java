package org.wallray.internal.analysis.field;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.fdtd.Fdtd;
import org.wallray.internal.engine.fdtd.SteadyState;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Polarization;

/** Solves a scene's complex field by full-wave FDTD. */
public final class FdtdField implements AutoCloseable {
  /**
   * How a map was made.
   *
   * @param nodes one pixel for each cell of the lattice
   * @param travel light's way in that many steps, in metres
   * @param change the largest relative change of the field between the last two checks
   */
  public record SteadyField(
      Engine.Description engine,
      Polarization polarization,
      Grid nodes,
      long steps,
      double travel,
      boolean settled,
      double change) {}

  private final Options options;
  private final @Nullable Double maxTravel;
  private final Job job;
  private final Fdtd fdtd;

  /** Sets up the lattice, and refuses one that cannot fit, before room is made for the map. */
  public FdtdField(Scene scene, Workspace workspace, Job job) {
    this.job = job;
    options = scene.options();
    maxTravel = options.get(Setting.MAX_TRAVEL).orElse(null);
    fdtd =
        new Fdtd(
            scene.withOptions(workspace.onDevice(scene.options())),
            workspace.geometry(scene),
            options.get(Setting.CELL).orElse(null),
            job::note,
            job::warn);
  }

  /** Hands the map to a sink band by band. */
  public SteadyField solve(Consumer<Band> sink) {
    Grid nodes = fdtd.lattice().nodes();
    job.note(
        Text.format(
            "FDTD on %d x %d cells of %s mm, with %s",
            nodes.nx(), nodes.ny(), Text.number(nodes.pixel() * 1000, 4), fdtd.description()));
    fdtd.forecast(maxTravel).ifPresent(job::warn);
    job.watch().markSetup();
    fdtd.solve(maxTravel, sink, job);
    job.watch().markSolve();
    SteadyState state = fdtd.state();
    if (!state.settled()) {
      job.warn(
          Text.format(
              "the field had not settled, and still changed by %.0f%% somewhere; a room with little loss rings on. `maxTravel` lets it run longer",
              100 * state.change()));
    }
    return new SteadyField(
        fdtd.description(),
        options.get(Setting.POLARIZATION).orElse(Polarization.ELECTRIC),
        nodes,
        state.steps(),
        state.travelled(),
        state.settled(),
        state.change());
  }

  @Override
  public void close() {
    fdtd.close();
  }
}
