package org.wallray.internal.analysis.storeys;

import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;

/** One transmitter's power at some sites: at the very points, or else as means over squares. */
final class SiteEstimate {
  /** One pixel's noise says little, so those this near to a site are judged with it. */
  private static final int NEIGHBOUR_PIXELS = 2;

  private record Place(int storey, Vec local) {}

  private final BuildingModel model;
  private final Grid grid;
  private final Estimate estimate;
  private final List<Site> sites;
  private final double[] averages;
  private final double eirpDbm;

  /** The sites and their exact gains; none where the power is averaged. */
  private final List<Place> places;

  private final List<Double> exact;

  /** {@code averages} are the sides of the squares, in metres. */
  SiteEstimate(PowerSolver.Query query, Estimate estimate, double[] averages) {
    model = estimate.model;
    grid = model.scene().grid();
    this.estimate = estimate;
    this.averages = averages;
    sites = query.sites();
    Transmitter source = model.scene().transmitters().get(query.transmitter());
    eirpDbm = model.eirpDbm(source);
    IntSummaryStatistics range =
        Stream.concat(sites.stream(), Stream.of(source.site()))
            .mapToInt(site -> site.vertical().storey())
            .summaryStatistics();
    estimate.keepTo(
        Math.max(0, range.getMin() - 1),
        Math.min(model.scene().storeys().count() - 1, range.getMax() + 1));
    boolean isAveraged = DoubleStream.of(averages).anyMatch(side -> side > 0);
    places = isAveraged ? List.of() : sites.stream().map(this::placeOf).toList();
    exact = Parallel.map(places, place -> estimate.exactGain(place.storey, place.local));
    if (!isAveraged) {
      float[] byPixel = new float[estimate.receivers().pixels()];
      for (int i = 0; i < sites.size(); i++) {
        for (int pixel :
            pixelsRound(sites.subList(i, i + 1), source.radio().mounting().storey(), grid)) {
          byPixel[pixel] = exact.get(i).floatValue();
        }
      }
      estimate.keepToPoints(byPixel);
    }
  }

  private Place placeOf(Site site) {
    int storey = site.vertical().storey();
    return new Place(
        storey,
        model
            .mask(new Storeys.VerticalPosition(storey, estimate.receivers().height()))
            .inAir(site.at()));
  }

  /** What brings the noise at the sites within the tolerance. */
  Rounds rounds() {
    RoughMap rough = estimate.rough();
    double dimmest =
        sites.stream()
            .mapToDouble(
                site -> rough.at(site.vertical().storey(), rough.cellOf(grid.nearest(site.at()))))
            .min()
            .orElse(0);
    return new Rounds(
        estimate,
        storey -> new Estimate.NoiseGoal(pixelsRound(sites, storey, grid), Noise.MISSING_SHARE),
        (storey, cell) -> dimmest,
        model.sampling().toleranceDb());
  }

  /** Once the rounds have run: by average, and then by site. */
  double[][] dbm() {
    if (places.isEmpty()) {
      return averaged();
    }
    double[] dbm =
        IntStream.range(0, sites.size())
            .mapToDouble(
                i -> exact.get(i) + estimate.tracedGain(places.get(i).storey, places.get(i).local))
            .map(gain -> eirpDbm + Decibels.ofPower(gain))
            .toArray();
    return DoubleStream.of(averages).mapToObj(side -> dbm).toArray(double[][]::new);
  }

  private double[][] averaged() {
    double[][] dbm = new double[averages.length][sites.size()];
    for (int storey :
        sites.stream().mapToInt(site -> site.vertical().storey()).distinct().toArray()) {
      float[] gains = estimate.gains(storey).values();
      PixelMask mask =
          model.mask(new Storeys.VerticalPosition(storey, estimate.receivers().height()));
      List<Vec> centres =
          sites.stream()
              .map(
                  site ->
                      site.vertical().storey() == storey
                          ? mask.centreSeenFrom(site.at())
                          : site.at())
              .toList();
      Raster map = Raster.of(grid, pixel -> eirpDbm + Decibels.ofPower(gains[pixel]));
      for (int averaging = 0; averaging < averages.length; averaging++) {
        Raster averaged = mask.rooms().of(map, averages[averaging]);
        for (int i = 0; i < sites.size(); i++) {
          if (sites.get(i).vertical().storey() == storey) {
            dbm[averaging][i] = PointPower.nearestInAir(averaged, centres.get(i));
          }
        }
      }
    }
    return dbm;
  }

  private static int[] pixelsRound(List<Site> sites, int storey, Grid grid) {
    BitSet pixels = new BitSet();
    for (Site site : sites) {
      for (int row = -NEIGHBOUR_PIXELS;
          site.vertical().storey() == storey && row <= NEIGHBOUR_PIXELS;
          row++) {
        int middle = grid.nearest(site.at()) + row * grid.nx();
        pixels.set(middle - NEIGHBOUR_PIXELS, middle + NEIGHBOUR_PIXELS + 1);
      }
    }
    return pixels.stream().toArray();
  }
}
