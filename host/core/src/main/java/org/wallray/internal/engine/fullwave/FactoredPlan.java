package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.algebra.Factors;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.Geometry;

/** A mesh with its factors, which solves for any sources. */
final class FactoredPlan implements AutoCloseable {
  /** Refinement stops once it has left less than this error. */
  private static final double RESIDUAL = 0.002;

  private static final int MOST_REFINEMENTS = 6;

  /** Refinement that gains less than this each step is given up. */
  private static final double SLOWEST_RATE = 0.5;

  /**
   * Walls are rounded by so many metres, and the elements' sizes by this share. Only a resonance
   * shows that.
   */
  private static final double ROUNDED_METRES = 1e-7;

  private static final double ROUNDED_SHARE = 2e-8;

  private final Geometry geometry;
  private final Discretisation discretisation;
  private final Mesh mesh;
  private final Factors factors;

  /** Of the last map. */
  private final Map<Box, Spots> spotsOfMap = new HashMap<>();

  FactoredPlan(Geometry geometry, Discretisation discretisation, Work work, Progress progress) {
    this.geometry = geometry;
    this.discretisation = discretisation;
    mesh = discretisation.mesh();
    factors = discretisation.algebra().factor(mesh, discretisation.tree(), work, progress);
    work.addOperations(discretisation.operations());
  }

  /** The field, with its error over a map in the scene's coordinates. */
  WaveField solve(List<Filament> filaments, Box map, Work work, Runnable check) {
    List<LineSource> sources = new ArrayList<>();
    for (Filament filament : filaments) {
      sources.add(new LineSource(mesh, filament, geometry.regionAt(filament.position())));
    }
    float[] solution = start(sources, new float[2 * mesh.size()], work);
    Spots spots = spots(map);
    add(factors.refine(), solution);
    // The first correction undoes the loss, so it is the field's response to a change of k².
    float[] correction = add(factors.refine(), solution);
    Complex[] direct = spots.direct(sources);
    Complex[] field = fieldAt(spots, solution, direct);
    double first = spots.share(spots.values(correction), field, filaments);
    double last = first;
    double rate = first;
    int refinements = 1;
    while (last * rate > RESIDUAL
        && refinements < MOST_REFINEMENTS
        && (rate < SLOWEST_RATE || refinements == 1)) {
      check.run();
      correction = add(factors.refine(), solution);
      refinements++;
      field = fieldAt(spots, solution, direct);
      double next = spots.share(spots.values(correction), field, filaments);
      rate = next / last;
      last = next;
    }
    double residual = last * Math.min(1, rate);
    double error = Math.max(residual, spots.share(spots.values(factors.error()), field, filaments));
    if (error > Accuracy.TARGET) {
      // One more correction shows how much of that is rounding, which no finer mesh would mend.
      residual = spots.share(spots.values(factors.refine()), field, filaments);
    }
    Precision precision = discretisation.tree().precision();
    // The field's relative change, for a relative change of k or of the plan's size.
    double sensitivity = 2 * first / precision.loss;
    if (precision == Precision.DOUBLE && !geometry.faces().isEmpty()) {
      error =
          Math.hypot(
              error, sensitivity * (ROUNDED_METRES / geometry.bounds().diagonal() + ROUNDED_SHARE));
    }
    Accuracy accuracy =
        new Accuracy(
            discretisation.order(),
            precision,
            mesh.unknowns(),
            refinements,
            residual,
            error,
            sensitivity / mesh.wavenumber(),
            discretisation.operations(),
            discretisation.bytes());
    return new WaveField(geometry, mesh, solution, sources, accuracy);
  }

  /** The derivative of one of its fields by the wavenumber in the air, in metres. */
  WaveField slope(WaveField field, Work work) {
    List<LineSource> sources = field.sources.stream().map(LineSource::slope).toList();
    float[] solution =
        start(sources, AirMass.times(mesh, 2 * mesh.wavenumber(), field.solution), work);
    add(factors.refine(), solution);
    return new WaveField(geometry, mesh, solution, sources, field.accuracy());
  }

  /** Adds the sources to some loads, and returns the solution's start. */
  private float[] start(List<LineSource> sources, float[] loads, Work work) {
    float[] guess = new float[loads.length];
    for (LineSource source : sources) {
      source.addTo(guess, loads);
    }
    factors.start(guess, loads, work);
    return guess;
  }

  private Spots spots(Box map) {
    spotsOfMap.keySet().retainAll(List.of(map));
    return spotsOfMap.computeIfAbsent(
        map, key -> new Spots(mesh, map.relativeTo(geometry.origin())));
  }

  private static Complex[] fieldAt(Spots spots, float[] solution, Complex[] direct) {
    Complex[] field = spots.values(solution);
    for (int i = 0; i < field.length; i++) {
      field[i] = field[i].plus(direct[i]);
    }
    return field;
  }

  /** Returns the correction. */
  private static float[] add(float[] correction, float[] solution) {
    for (int i = 0; i < solution.length; i++) {
      solution[i] += correction[i];
    }
    return correction;
  }

  long bytes() {
    return discretisation.bytes();
  }

  @Override
  public void close() {
    factors.close();
  }
}
