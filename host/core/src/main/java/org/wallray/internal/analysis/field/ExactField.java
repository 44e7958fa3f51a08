package org.wallray.internal.analysis.field;

import java.util.function.Consumer;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveField;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayPlanner;
import org.wallray.option.Polarization;

/** Solves a scene's complex field by the full-wave solver. */
public final class ExactField {
  /** How a map was made. */
  public record Result(
      Polarization polarization, Engine.Description engine, Accuracy accuracy, Work work) {}

  /** The share of a solve that drawing the pixels usually takes, for showing progress. */
  private static final double DRAWING_SHARE = 0.2;

  private final Scene scene;
  private final Workspace workspace;
  private final WaveProblem problem;

  /** Refuses a bad scene at once, before room is made for its map. */
  public ExactField(Scene scene, Workspace workspace) {
    this.scene = scene;
    this.workspace = workspace;
    Geometry geometry = workspace.geometry(scene);
    scene.coherentTransmitters().forEach(transmitter -> RayPlanner.position(transmitter, geometry));
    problem = WaveProblem.of(scene, geometry);
  }

  /** Hands the map to a sink band by band, so that it may be larger than memory. */
  public Result solve(Consumer<Band> sink, Job job) {
    FullWaveSolver solver = workspace.fullWaveSolver(scene.options(), job);
    solver.prepare();
    problem.simplifications().forEach(job::note);
    Consumer<String> notes = job::note;
    job.watch().markSetup();
    Work work = new Work();
    WaveField field =
        solver.solve(problem, scene.transmitters(), work, notes, job.part(0, 1 - DRAWING_SHARE));
    field.accuracy().warning().ifPresent(job::warn);
    field.draw(scene.grid(), sink, job.part(1 - DRAWING_SHARE, 1));
    job.watch().markSolve();
    return new Result(problem.polarization(), solver.description(), field.accuracy(), work);
  }
}
