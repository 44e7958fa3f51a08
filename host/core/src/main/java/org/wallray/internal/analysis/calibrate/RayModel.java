package org.wallray.internal.analysis.calibrate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.model.scene.Scene;

/**
 * The coverage model, with its {@link Unknowns}, each transmitter's power, and the side of the
 * square that power is averaged over. Maps are solved only a few times. Between them, {@link
 * SurveyPaths} tell how each sample's power changes.
 */
final class RayModel implements Model {
  static final int MOST_SOLVES = 6;

  /** Of a fit's time: the first solve, all the rough ones with their paths, and the last. */
  private static final double FIRST_SHARE = 0.2;

  private static final double LAST_SHARE = 0.4;

  /** A factor e in an unknown weighs as much as one sample that is this many dB off. */
  private static final double PRIOR_DB = 3;

  /** Another solve must promise to lower the RMS error by this much. */
  private static final double WORTHWHILE_DB = 0.01;

  private static final double LONGEST_STEP = 1;
  private static final double CONVERGED_STEP = 0.003;
  private static final double SETTLED_SHARE = 2e-4;
  private static final int MOST_TRIALS = 30;

  private final Unknowns unknowns;
  private final double[] start;
  private final double[] expected;
  private final SamplePowers powers;
  private final List<Sample> all;
  private final IdentityHashMap<Sample, Integer> indices = new IdentityHashMap<>();
  private final Function<Scene, BuildingModel> models;
  private final Runnable check;

  /** Of the scene as it was given, by average and sample. */
  private final double[][] givenDbm;

  private Anchor anchor;

  /**
   * A solve's powers, and the paths that lead from there to other values. {@code levels} are theirs
   * at the solve's values.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Anchor(
      double[] values, double[][] dbm, SurveyPaths paths, List<SpotPaths.SpotPower> levels) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record SolvedValues(FittedValues fit, double[][] dbm) {}

  /** Values of the unknowns, and how well they fit. */
  final class FittedValues implements Fitted {
    final double[] values;
    final int averaging;
    final Misfit misfit;

    private FittedValues(double[] values, int averaging, Misfit misfit) {
      this.values = values;
      this.averaging = averaging;
      this.misfit = misfit;
    }

    @Override
    public double applyAsDouble(Sample sample) {
      return misfit.predicted(Objects.requireNonNull(indices.get(sample)));
    }

    private double cost() {
      return misfit.squares()
          + IntStream.range(0, start.length)
              .mapToDouble(i -> Math.pow(PRIOR_DB * (values[i] - expected[i]), 2))
              .sum();
    }
  }

  /** Solves the scene as it is. {@code all} holds every sample that will be fitted or predicted. */
  RayModel(
      Unknowns unknowns,
      SamplePowers powers,
      List<Sample> all,
      Function<Scene, BuildingModel> models,
      Job job) {
    this.unknowns = unknowns;
    this.powers = powers;
    this.all = all;
    this.models = models;
    check = job::check;
    start = unknowns.start();
    expected = unknowns.expected();
    all.forEach(sample -> indices.put(sample, indices.size()));
    givenDbm = powers.solve(powers.scene(), job.part(0, FIRST_SHARE));
    SurveyPaths paths = trace(start);
    anchor = new Anchor(start, givenDbm, paths, paths.at(unknowns.given()));
  }

  /** The scene as it was given, with its own averaging or none. */
  Model offsetsOnly() {
    return samples -> new FittedValues(start, 0, misfit(chosen(samples), givenDbm[0]));
  }

  /**
   * Fits and solves in turn. The result's powers are those of a solve, and later fits count from
   * it.
   */
  FittedValues settle(List<Sample> samples, Progress progress) {
    int[] chosen = chosen(samples);
    if (start.length == 0) {
      return bestAveraged(start, chosen, givenDbm);
    }
    List<FittedValues> hollows = hollows(chosen);
    // The paths tell a building's far hollows too roughly to choose between them without a solve.
    Deque<FittedValues> waiting =
        new ArrayDeque<>(unknowns.isBuilding() ? hollows : hollows.subList(0, 1));
    Progress steps = progress.part(FIRST_SHARE, 1 - LAST_SHARE);
    SolvedValues best = null;
    double[] last = null;
    for (int solve = 0; last == null; solve++) {
      double[] values = waiting.remove().values;
      Progress own = steps.part(solve / (MOST_SOLVES - 2.0), (solve + 1) / (MOST_SOLVES - 2.0));
      SolvedValues tried = solved(values, chosen, powers.solveRoughly(applied(values), own));
      boolean isBetter = best == null || tried.fit.cost() < best.fit.cost();
      best = isBetter ? tried : Objects.requireNonNull(best);
      if (waiting.isEmpty() && Arrays.equals(anchor.values, best.fit.values)) {
        last = best.fit.values;
      } else if (waiting.isEmpty()) {
        SurveyPaths paths = trace(best.fit.values);
        anchor = new Anchor(best.fit.values, best.dbm, paths, paths.at(best.fit.values));
        FittedValues promised = descend(best.fit.values, chosen);
        double gain =
            Math.sqrt(best.fit.cost() / chosen.length) - Math.sqrt(promised.cost() / chosen.length);
        if (gain > WORTHWHILE_DB && solve + 3 < MOST_SOLVES) {
          waiting.add(promised);
        } else {
          last = gain > WORTHWHILE_DB ? promised.values : best.fit.values;
        }
      }
    }
    return finished(Objects.requireNonNull(best), last, chosen, progress.part(1 - LAST_SHARE, 1));
  }

  /** Solves the last values without roughness, or the best so far if those prove worse. */
  private FittedValues finished(SolvedValues best, double[] last, int[] chosen, Progress progress) {
    boolean isNew = !Arrays.equals(last, best.fit.values);
    SolvedValues kept = best;
    if (isNew || powers.isNoisy()) {
      kept = solved(last, chosen, powers.solve(applied(last), progress));
    }
    if (isNew && kept.fit.cost() > best.fit.cost()) {
      double[] values = best.fit.values;
      kept =
          powers.isNoisy()
              ? solved(values, chosen, powers.solve(applied(values), progress.part(1, 1)))
              : best;
    }
    anchor = new Anchor(kept.fit.values, kept.dbm, anchor.paths, anchor.paths.at(kept.fit.values));
    return kept.fit;
  }

  private SolvedValues solved(double[] values, int[] chosen, double[][] dbm) {
    return new SolvedValues(bestAveraged(values, chosen, dbm), dbm);
  }

  private Scene applied(double[] values) {
    return unknowns.applied(powers.scene(), values);
  }

  /** From the scene's own values, and without a solve. */
  @Override
  public FittedValues fit(List<Sample> samples) {
    return hollows(chosen(samples)).get(0);
  }

  /** Where descents from the start and from the best of the other starts end, the better first. */
  private List<FittedValues> hollows(int[] chosen) {
    FittedValues best = predict(start, anchor.paths.at(start), chosen);
    double plain = best.cost();
    double[] combined = start.clone();
    for (int material = 0; material < unknowns.materialCount(); material++) {
      FittedValues own =
          unknowns.otherStarts(material).stream()
              .map(values -> predict(values, anchor.paths.at(values), chosen))
              .min(Comparator.comparingDouble(FittedValues::cost))
              .orElseThrow();
      if (own.cost() < plain) {
        Arrays.setAll(combined, i -> combined[i] + own.values[i] - start[i]);
      }
      best = own.cost() < best.cost() ? own : best;
    }
    double[] other =
        predict(combined, anchor.paths.at(combined), chosen).cost() < best.cost()
            ? combined
            : best.values;
    // A start that is better as it stands may still lead to a worse hollow.
    FittedValues near = descend(start, chosen);
    FittedValues far = Arrays.equals(other, start) ? near : descend(other, chosen);
    List<FittedValues> both =
        Stream.of(near, far).sorted(Comparator.comparingDouble(FittedValues::cost)).toList();
    return new ArrayRealVector(near.values).getLInfDistance(new ArrayRealVector(far.values))
            < LONGEST_STEP / 2
        ? both.subList(0, 1)
        : both;
  }

  /** By damped Gauss-Newton steps. */
  private FittedValues descend(double[] from, int[] chosen) {
    List<SpotPaths.SpotPower> levels = anchor.paths.at(from);
    FittedValues best = predict(from, levels, chosen);
    double longest = LONGEST_STEP;
    for (int trial = 0; trial < MOST_TRIALS && start.length > 0; trial++) {
      check.run();
      double[] next = stepped(best, levels, longest);
      double length = new ArrayRealVector(next).getLInfDistance(new ArrayRealVector(best.values));
      if (length < CONVERGED_STEP) {
        break;
      }
      List<SpotPaths.SpotPower> nextLevels = anchor.paths.at(next);
      FittedValues tried = predict(next, nextLevels, chosen);
      if (tried.cost() < best.cost()) {
        boolean settled = tried.cost() > (1 - SETTLED_SHARE) * best.cost();
        best = tried;
        levels = nextLevels;
        if (settled) {
          break;
        }
      } else {
        longest = length / 3;
      }
    }
    return best;
  }

  private double[] stepped(FittedValues from, List<SpotPaths.SpotPower> levels, double longest) {
    int count = start.length;
    double[][] normal = new double[count][count];
    double[] downhill = new double[count];
    from.misfit.addTo(normal, downhill, levels);
    for (int i = 0; i < count; i++) {
      normal[i][i] += PRIOR_DB * PRIOR_DB;
      downhill[i] -= PRIOR_DB * PRIOR_DB * (from.values[i] - expected[i]);
      if (unknowns.bounded(i, from.values[i] + Math.signum(downhill[i])) == from.values[i]) {
        // It presses against its bound, so the others must do without it.
        Arrays.fill(normal[i], 0);
        normal[i][i] = 1;
        downhill[i] = 0;
      }
    }
    RealVector step =
        new LUDecomposition(MatrixUtils.createRealMatrix(normal))
            .getSolver()
            .solve(new ArrayRealVector(downhill));
    double scale = Math.min(1, longest / step.getLInfNorm());
    return IntStream.range(0, count)
        .mapToDouble(i -> unknowns.bounded(i, from.values[i] + scale * step.getEntry(i)))
        .toArray();
  }

  private FittedValues predict(double[] values, List<SpotPaths.SpotPower> levels, int[] chosen) {
    double[][] dbm = new double[anchor.dbm.length][all.size()];
    for (int i = 0; i < all.size(); i++) {
      double change = levels.get(i).db() - anchor.levels.get(i).db();
      for (int averaging = 0; averaging < dbm.length; averaging++) {
        // Where no path was recorded, the solve's power stands.
        dbm[averaging][i] = anchor.dbm[averaging][i] + (Double.isFinite(change) ? change : 0);
      }
    }
    return bestAveraged(values, chosen, dbm);
  }

  private FittedValues bestAveraged(double[] values, int[] chosen, double[][] dbm) {
    return IntStream.range(0, dbm.length)
        .mapToObj(averaging -> new FittedValues(values, averaging, misfit(chosen, dbm[averaging])))
        .min(Comparator.comparingDouble(FittedValues::cost))
        .orElseThrow();
  }

  private Misfit misfit(int[] chosen, double[] dbm) {
    return new Misfit(all, chosen, dbm, powers.scene().transmitters().size());
  }

  private int[] chosen(List<Sample> samples) {
    return samples.stream()
        .mapToInt(sample -> Objects.requireNonNull(indices.get(sample)))
        .toArray();
  }

  private SurveyPaths trace(double[] values) {
    return new SurveyPaths(applied(values), unknowns, values, all, models, check);
  }
}
