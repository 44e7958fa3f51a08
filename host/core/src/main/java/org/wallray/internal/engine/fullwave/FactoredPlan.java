package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.algebra.ElementVector;
import org.wallray.internal.engine.fullwave.algebra.Factors;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.pixels.Polynomials;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.geometry.Geometry;

/** A mesh with its factors, which solves for any sources. */
final class FactoredPlan implements AutoCloseable {
  /**
   * Walls are rounded by so many metres, and the elements' sizes by this share. Only a resonance
   * shows that.
   */
  private static final double ROUNDED_METRES = 1e-7;

  private static final double ROUNDED_SHARE = 2e-8;

  /** Waves seldom cross a mesh more often than this. */
  private static final double USUAL_CROSSINGS = 3;

  private final Geometry geometry;
  private final Discretisation discretisation;
  private final Mesh mesh;
  private final long unknowns;
  private final Factors factors;

  /** Of the last map. */
  private final Map<Box, Spots> spotsOfMap = new HashMap<>();

  FactoredPlan(Geometry geometry, Discretisation discretisation, Work work, Progress progress) {
    this.geometry = geometry;
    this.discretisation = discretisation;
    mesh = discretisation.mesh();
    unknowns = mesh.unknowns();
    factors = discretisation.algebra().factor(mesh, discretisation.tree(), work, progress);
    work.addOperations(discretisation.operations());
  }

  /** How many fields it can solve in one pass. */
  int mostTogether() {
    // Each field, and perhaps its slope, then lies in the heap.
    long inHeap = Runtime.getRuntime().maxMemory() / 4 / (6L * Float.BYTES * mesh.size());
    return (int) Math.max(1, Math.min(factors.mostDrives(), inHeap));
  }

  /** The field of each list of sources, with its error over a map in the scene's coordinates. */
  List<WaveField> solve(List<List<Filament>> radiators, Box map, Work work, Runnable check) {
    Spots spots = spots(map);
    // The first correction undoes the factors' loss, over the length of the waves' paths.
    double usualFirst =
        USUAL_CROSSINGS
            * mesh.grid().boxes().bounds().diagonal()
            * mesh.wavenumber()
            * discretisation.tree().precision().loss
            / 2;
    Refinement[] fields = new Refinement[radiators.size()];
    Factors.Drive[] drives = new Factors.Drive[fields.length];
    Parallel.forEach(
        fields.length,
        i -> {
          List<LineSource> sources = new ArrayList<>();
          for (Filament filament : radiators.get(i)) {
            sources.add(new LineSource(mesh, filament, geometry.regionAt(filament.position())));
          }
          drives[i] = drive(sources, new ElementVector());
          fields[i] =
              new Refinement(spots, sources, drives[i].guess(), radiators.get(i), usualFirst);
        });
    float[][] readings = factors.start(List.of(drives), spots.gauges, work);
    BitSet unfinished = new BitSet();
    for (int i = 0; i < fields.length; i++) {
      fields[i].add(readings[i]);
      unfinished.set(i);
    }
    while (!unfinished.isEmpty()) {
      readings = factors.refine(unfinished);
      for (int i = unfinished.nextSetBit(0); i >= 0; i = unfinished.nextSetBit(i + 1)) {
        unfinished.set(i, fields[i].correct(readings[i]));
      }
      check.run();
    }
    readings = factors.error();
    float[][] further = {};
    List<WaveField> solved = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      Refinement field = fields[i];
      double residual = field.residual();
      double error = Math.max(residual, field.share(readings[i]));
      if (error > Fineness.aim(unknowns)) {
        // One more correction shows how much of that is rounding, which no finer mesh would mend.
        further = further.length == 0 ? factors.refine(new BitSet()) : further;
        residual = Math.max(residual, field.share(further[i]));
      }
      solved.add(field(i, field.sources, accuracy(field, residual, error)));
    }
    return solved;
  }

  private WaveField field(int number, List<LineSource> sources, Accuracy accuracy) {
    return new WaveField(
        new Polynomials(geometry, mesh, factors.solution(number), sources),
        sources,
        discretisation.algebra().painter(),
        accuracy);
  }

  private Accuracy accuracy(Refinement field, double residual, double error) {
    Precision precision = discretisation.tree().precision();
    // The first correction undoes the loss, so this is the field's relative change for a relative
    // change of k or of the plan's size.
    double sensitivity = 2 * field.firstCorrection() / precision.loss;
    double rounded =
        precision == Precision.DOUBLE && !geometry.faces().isEmpty()
            ? sensitivity * (ROUNDED_METRES / geometry.bounds().diagonal() + ROUNDED_SHARE)
            : 0;
    return new Accuracy(
        discretisation.order(),
        precision,
        unknowns,
        field.corrections(),
        residual,
        Math.hypot(error, rounded),
        sensitivity / mesh.wavenumber(),
        discretisation.operations(),
        discretisation.bytes());
  }

  /** The derivatives of some of its fields by the wavenumber in the air, in metres. */
  List<WaveField> slopes(List<WaveField> fields, Work work) {
    List<List<LineSource>> sources =
        fields.stream()
            .map(field -> field.sources.stream().map(LineSource::slope).toList())
            .toList();
    Factors.Drive[] drives = new Factors.Drive[fields.size()];
    Parallel.forEach(
        drives.length,
        i ->
            drives[i] =
                drive(
                    sources.get(i),
                    AirMass.times(
                        mesh, 2 * mesh.wavenumber(), fields.get(i).polynomials.solution())));
    factors.start(List.of(drives), List.of(), work);
    List<WaveField> slopes = new ArrayList<>();
    for (int i = 0; i < drives.length; i++) {
      slopes.add(field(i, sources.get(i), fields.get(i).accuracy()));
    }
    return slopes;
  }

  /** Adds the sources to some loads. */
  private static Factors.Drive drive(List<LineSource> sources, ElementVector loads) {
    ElementVector guess = new ElementVector();
    for (LineSource source : sources) {
      source.addTo(guess, loads);
    }
    return new Factors.Drive(guess, loads);
  }

  private Spots spots(Box map) {
    spotsOfMap.keySet().retainAll(List.of(map));
    return spotsOfMap.computeIfAbsent(
        map, key -> new Spots(mesh, map.relativeTo(geometry.origin())));
  }

  long bytes() {
    return discretisation.bytes();
  }

  @Override
  public void close() {
    factors.close();
  }
}
