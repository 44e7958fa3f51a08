package org.wallray.cli.sweep;

import static org.wallray.internal.math.Statistics.quantile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.wallray.CoverageMap;
import org.wallray.PixelGrid;
import org.wallray.Transmitter;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.raster.Grid;

/** The numbers that the index gives of each job. */
final class Figures {
  static final List<String> OF_SITE = List.of("x", "y", "site-storey", "site-height");

  private static final List<String> OF_FIELD =
      List.of("nx", "ny", "median-level-db", "p10-level-db");
  private static final List<String> OF_COVERAGE =
      List.of(
          "nx",
          "ny",
          "median-power-dbm",
          "p10-power-dbm",
          "median-sinr-db",
          "building-share-above-threshold",
          "share-above-threshold",
          "noise-db",
          "building-median-sinr-db");

  /** Quantiles are of an even sample of at most this many pixels a side. */
  private static final int SAMPLE_SIDE = 100;

  private Figures() {}

  static List<String> names(JobKind kind) {
    return kind == JobKind.RUN ? OF_FIELD : OF_COVERAGE;
  }

  static Map<String, Double> ofSite(Transmitter site) {
    return named(OF_SITE, site.position().x(), site.position().y(), site.storey(), site.height());
  }

  /** A field may be larger than memory, so it is sampled from its file. */
  static Map<String, Double> ofField(Path result) throws IOException {
    try (StoredResult field = new StoredResult(result)) {
      Grid grid = field.grid();
      float[] pairs = new float[2 * grid.nx()];
      DoubleStream.Builder levels = DoubleStream.builder();
      for (int row : sample(grid.ny())) {
        field.read(row, 0, grid.nx(), pairs);
        for (int column : sample(grid.nx())) {
          levels.add(
              Decibels.ofPower(new Complex(pairs[2 * column], pairs[2 * column + 1]).norm()));
        }
      }
      double[] sorted = outsideWalls(levels);
      return named(OF_FIELD, grid.nx(), grid.ny(), quantile(sorted, 0.5), quantile(sorted, 0.1));
    }
  }

  static Map<String, Double> of(CoverageMap map) {
    PixelGrid grid = map.grid();
    DoubleStream.Builder powers = DoubleStream.builder();
    for (CoverageMap storey : map.storeys()) {
      for (int row : sample(grid.rows())) {
        for (int column : sample(grid.columns())) {
          powers.add(storey.powerDbm(grid.x(column), grid.y(row)));
        }
      }
    }
    double[] sorted = outsideWalls(powers);
    return named(
        OF_COVERAGE,
        grid.columns(),
        grid.rows(),
        quantile(sorted, 0.5),
        quantile(sorted, 0.1),
        map.medianSinrDb(),
        map.buildingShare(),
        map.coveredShare(),
        map.noiseDb(),
        map.buildingSinrDb(0.5));
  }

  private static int[] sample(int count) {
    int[] chosen = new int[Math.min(count, SAMPLE_SIDE)];
    Arrays.setAll(chosen, i -> (int) ((i + 0.5) * count / chosen.length));
    return chosen;
  }

  private static double[] outsideWalls(DoubleStream.Builder values) {
    return values.build().filter(value -> !Double.isNaN(value)).sorted().toArray();
  }

  /** A figure that is not finite, as where no signal arrives, is left out. */
  private static Map<String, Double> named(List<String> names, double... values) {
    Map<String, Double> figures = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        figures.put(names.get(i), values[i]);
      }
    }
    return figures;
  }
}
