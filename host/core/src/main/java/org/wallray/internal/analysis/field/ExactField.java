package org.wallray.internal.analysis.field;

import java.util.Optional;
import java.util.function.Consumer;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveField;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.scene.Scene;

/** Solves a scene's complex field by the full-wave solver. */
record ExactField(Scene scene, Workspace workspace) implements FieldSolver {

  /** The share of a solve that drawing the pixels usually takes, for showing progress. */
  private static final double DRAWING_SHARE = 0.2;

  @Override
  public SolvedField solve(Consumer<Band> sink, Job job) {
    WaveProblem problem = WaveProblem.of(scene, workspace.geometry(scene));
    FullWaveSolver solver = workspace.preparedSolver(problem, scene.options(), job);
    problem.simplifications().forEach(job::note);

    job.watch().markSetup();
    Work work = new Work();
    WaveField field =
        solver.solveAmong(
            problem,
            scene.transmitters(),
            workspace.expected(),
            work,
            job::note,
            job.part(0, 1 - DRAWING_SHARE));
    field.accuracy().warning().ifPresent(job::warn);
    field.draw(scene.grid(), sink, job.part(1 - DRAWING_SHARE, 1));
    job.watch().markSolve();
    return new SolvedField(
        WaveProblem.label(problem.polarization()),
        WaveProblem.settings(problem.polarization()),
        solver.description(),
        0,
        work,
        Optional.of(field.accuracy()));
  }
}
