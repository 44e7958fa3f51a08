package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.algebra.Algebra;
import org.wallray.internal.engine.fullwave.algebra.Factors;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;

/** A mesh with its factors, which solves for any transmitters. */
final class FactoredPlan implements AutoCloseable {
  /** Refinement stops once it has left less than this error. */
  private static final double RESIDUAL = 0.002;

  private static final int MOST_REFINEMENTS = 30;

  /** Refinement that gains less than this each step is given up. */
  private static final double SLOWEST_RATE = 0.9;

  private final Geometry geometry;
  private final Discretisation discretisation;
  private final Mesh mesh;
  private final double loss;
  private final Factors factors;

  FactoredPlan(
      Geometry geometry,
      Discretisation discretisation,
      double loss,
      Algebra algebra,
      Work work,
      Progress progress) {
    this.geometry = geometry;
    this.discretisation = discretisation;
    this.loss = loss;
    mesh = discretisation.mesh();
    factors = algebra.factor(mesh, discretisation.tree(), loss, work, progress);
    work.addOperations(discretisation.operations());
  }

  WaveField solve(List<Transmitter> transmitters, Work work, Runnable check) {
    Map<Integer, Float> guess = new HashMap<>();
    Map<Integer, Float> loads = new HashMap<>();
    List<LineSource> sources = new ArrayList<>();
    BitSet patches = new BitSet();
    for (Transmitter transmitter : transmitters) {
      Vec position = RayLauncher.position(transmitter, geometry);
      LineSource source =
          new LineSource(mesh, position, geometry.regionAt(position), transmitter.excitation());
      source.addTo(guess, loads);
      sources.add(source);
      patches.or(source.patch);
    }
    factors.start(guess, loads, work);
    factors.refine();
    // The first correction undoes the loss, so it is the field's response to a change of k².
    double first = change(factors.refine(), patches);
    double last = first;
    double rate = first;
    int refinements = 1;
    for (;
        remainder(last, rate) > RESIDUAL
            && refinements < MOST_REFINEMENTS
            && (rate < SLOWEST_RATE || refinements < 3);
        refinements++) {
      check.run();
      double next = change(factors.refine(), patches);
      rate = next / last;
      last = next;
    }

    double meshError = first * 2 * discretisation.dispersion() / loss;
    Accuracy accuracy =
        new Accuracy(
            discretisation.order(),
            mesh.unknowns(),
            refinements,
            remainder(last, rate),
            meshError,
            discretisation.operations(),
            discretisation.bytes());
    return new WaveField(geometry, mesh, factors.solution(), sources, accuracy);
  }

  /**
   * The sum of all later corrections, if they fall at the same rate. At rounding's floor they do
   * not fall.
   */
  private static double remainder(double last, double rate) {
    return rate < SLOWEST_RATE ? last * rate / (1 - rate) : last / (1 - SLOWEST_RATE);
  }

  /**
   * A correction as a share of the solution, at the 90th percentile. A patch holds only part of its
   * field.
   */
  private double change(float[] norms, BitSet patches) {
    float[] shares = new float[mesh.elements().size()];
    int count = 0;
    float[] all = new float[2];
    for (Element element : mesh.elements()) {
      float change = norms[2 * element.number()];
      float size = norms[2 * element.number() + 1];
      all[0] += change;
      all[1] += size;
      if (element.isOpenAir() && !patches.get(element.number()) && size > Float.MIN_NORMAL) {
        shares[count++] = change / size;
      }
    }
    if (!Float.isFinite(all[1])) {
      return Double.NaN;
    }
    if (count == 0) {
      return all[1] == 0 ? 0 : Math.sqrt(all[0] / all[1]);
    }
    Arrays.sort(shares, 0, count);
    return Math.sqrt(shares[(int) (0.9 * count)]);
  }

  long bytes() {
    return discretisation.bytes();
  }

  @Override
  public void close() {
    factors.close();
  }
}
