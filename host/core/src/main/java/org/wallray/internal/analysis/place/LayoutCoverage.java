package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;

/** A layout as a full coverage run sees it. */
public final class LayoutCoverage {
  private static final int LISTED_GAPS = 8;
  private static final double LEAST_GAP_SQUARE_METRES = 0.1;

  /** As it is saved. */
  public final Scene scene;

  /** With coverage's defaults. */
  public final Scene solved;

  public final Coverage coverage;
  public final List<Service> storeys;
  public final Receiver receiver;
  public final Shares shares;

  /** By storey: the power that must reach the threshold, and the wanted pixels as its inside. */
  public final List<Service> judged = new ArrayList<>();

  /** The largest, first. */
  public final List<Gap> gaps;

  final List<String> warnings;
  private final Map<Integer, float[][]> strongest = new HashMap<>();

  LayoutCoverage(
      Scene scene,
      Scene solved,
      Goal goal,
      Premises premises,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job outer) {
    this.scene = scene;
    this.solved = solved;
    Job job = Job.checkedBy(outer::check);
    PowerSolver.MapSink maps =
        (storey, index, dbm) -> {
          if (goal.roaming()) {
            rank(storey, dbm.values());
          }
        };
    coverage = PowerMethod.solver(solved, antennas, workspace, job).coverage(maps);
    storeys = coverage.storeys();
    receiver = coverage.receiver();
    warnings = job.warnings();
    Grid grid = solved.grid();
    List<Gap> all = new ArrayList<>();
    long[] required = new long[premises.required.size()];
    long[] requiredDark = required.clone();
    for (int storey = 0; storey < storeys.size(); storey++) {
      Service own = storeys.get(storey);
      float[] best = own.best().values();
      float[] dbm = goal.roaming() ? ranks(storey, best.length)[1] : best;
      BitSet wanted = new BitSet();
      BitSet dark = new BitSet();
      for (int pixel = 0; pixel < best.length; pixel++) {
        Vec at = Premises.centre(grid, pixel);
        if (Float.isNaN(best[pixel])) {
          dbm[pixel] = Float.NaN;
        } else if (premises.isWanted(storey, at)) {
          wanted.set(pixel);
          dark.set(pixel, dbm[pixel] < receiver.thresholdDbm());
          for (int area = 0; area < required.length; area++) {
            if (premises.required.get(area).test(storey, at)) {
              required[area]++;
              requiredDark[area] += dark.get(pixel) ? 1 : 0;
            }
          }
        }
      }
      judged.add(
          new Service(
              new Raster(grid, dbm),
              own.server(),
              own.sinr(),
              own.area(),
              own.covered(),
              wanted,
              (wanted.cardinality() - dark.cardinality()) / Math.max(1.0, wanted.cardinality()),
              own.shares()));
      all.addAll(Gap.among(dark, grid, storey));
    }
    strongest.clear();
    shares =
        new Shares(
            Service.coveredInside(judged),
            IntStream.range(0, required.length)
                .mapToObj(area -> 1 - (double) requiredDark[area] / Math.max(1, required[area]))
                .toList());
    gaps =
        all.stream()
            .filter(gap -> gap.squareMetres() >= LEAST_GAP_SQUARE_METRES)
            .sorted(Comparator.comparingDouble(gap -> -gap.squareMetres()))
            .limit(LISTED_GAPS)
            .toList();
  }

  /** The strongest power so far, and the second. */
  private float[][] ranks(int storey, int pixels) {
    return strongest.computeIfAbsent(
        storey,
        key -> {
          float[] none = new float[pixels];
          Arrays.fill(none, Float.NEGATIVE_INFINITY);
          return new float[][] {none, none.clone()};
        });
  }

  private void rank(int storey, float[] dbm) {
    float[][] ranks = ranks(storey, dbm.length);
    for (int pixel = 0; pixel < dbm.length; pixel++) {
      ranks[1][pixel] = Math.max(ranks[1][pixel], Math.min(ranks[0][pixel], dbm[pixel]));
      ranks[0][pixel] = Math.max(ranks[0][pixel], dbm[pixel]);
    }
  }

  /** The SINR in dB that some share of the wanted area stays below. */
  public double sinrDb(double share) {
    double[] all =
        judged.stream()
            .flatMapToDouble(
                storey ->
                    storey.inside().stream().mapToDouble(pixel -> storey.sinr().values()[pixel]))
            .sorted()
            .toArray();
    return all.length == 0 ? Double.NEGATIVE_INFINITY : all[(int) (share * (all.length - 1))];
  }
}
