package org.wallray;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.BandCoverage;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.SceneCoverage;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.value.Range;

/**
 * The local mean power of a scene's transmitters, as its receiver gets it. Transmitters are counted
 * as in {@link Simulation#transmitters()}. Shares run from 0 to 1, and are of the area outside
 * walls. In a building they are of all storeys, while values at a point are of the {@link
 * Simulation#storey} that was chosen, or else of the first transmitter's; {@link #storeys} gives
 * each by itself. Immutable.
 */
public final class CoverageMap {
  private static final Range SHARE = new Range(0, 1);
  private final SceneCoverage coverage;
  private final List<Service> storeys;
  private final int shown;
  private final Service result;
  private final Optional<Powers> points;
  private final PixelGrid grid;
  private final Report report;

  CoverageMap(SceneCoverage coverage, int shown, Optional<Powers> points, Job job) {
    this(
        coverage,
        shown,
        points,
        new Report(
            job,
            coverage.anyBand().label(),
            coverage.anyBand().engine(),
            coverage.anyBand().accuracy()));
  }

  private CoverageMap(SceneCoverage coverage, int shown, Optional<Powers> points, Report report) {
    this.points = points;
    this.coverage = coverage;
    this.shown = shown;
    this.report = report;
    storeys = coverage.anyBand().storeys();
    result = storeys.get(shown);
    grid = new PixelGrid(result.best().grid());
  }

  /** One map for each storey, from the bottom up; a flat plan has one. */
  public List<CoverageMap> storeys() {
    return IntStream.range(0, storeys.size())
        .mapToObj(i -> new CoverageMap(coverage.storey(i), 0, points, report))
        .toList();
  }

  /**
   * One map for each frequency band, from the lowest. This map itself is for a receiver that takes
   * the strongest transmitter of any band.
   */
  public List<CoverageMap> bands() {
    return coverage.bands().stream()
        .map(band -> new CoverageMap(SceneCoverage.of(List.of(band)), shown, points, report))
        .toList();
  }

  /** The frequency that its band is named after, such as 5e9; empty if it has several bands. */
  public OptionalDouble band() {
    return onlyBand().stream().mapToDouble(band -> band.band().hertz()).findFirst();
  }

  /** The indices of the transmitters in its bands. */
  public List<Integer> transmitters() {
    return coverage.bands().stream()
        .flatMap(band -> band.band().transmitters().stream())
        .sorted()
        .toList();
  }

  private Optional<BandCoverage> onlyBand() {
    return coverage.bands().size() == 1 ? Optional.of(coverage.bands().get(0)) : Optional.empty();
  }

  private Optional<Raster> ofOnlyBand(Function<BandCoverage, List<Raster>> maps) {
    return onlyBand().map(maps).filter(list -> !list.isEmpty()).map(list -> list.get(shown));
  }

  private double valueOf(Function<BandCoverage, List<Raster>> maps, double x, double y) {
    return ofOnlyBand(maps)
        .map(map -> (double) map.at(grid.row(y), grid.column(x)))
        .orElse(Double.NaN);
  }

  private float[] valuesOf(Function<BandCoverage, List<Raster>> maps) {
    return ofOnlyBand(maps)
        .orElseGet(() -> Raster.of(result.best().grid(), cell -> Double.NaN))
        .values()
        .clone();
  }

  /**
   * The random error in dB that the best power stays within at nine pixels in ten, on the worst
   * storey. A flat plan has none. See {@link Simulation#tolerance}.
   */
  public double noiseDb() {
    return coverage.anyBand().noise().map(Coverage.RandomError::worstDb).orElse(0.0);
  }

  /** How the map was made, and what to know before trusting it. */
  public Report report() {
    return report;
  }

  /** The map's pixels. */
  public PixelGrid grid() {
    return grid;
  }

  /** The strongest transmitter's power: NaN in a wall, and negative infinity where none arrives. */
  public double powerDbm(double x, double y) {
    return result.best().at(grid.row(y), grid.column(x));
  }

  /** The same at every pixel, row by row from the lowest, in a new array. */
  public float[] powerDbm() {
    return result.best().values().clone();
  }

  /** The index of the strongest transmitter; -1 in a wall, and where none arrives. */
  public int bestServer(double x, double y) {
    return result.server()[grid.row(y) * grid.columns() + grid.column(x)];
  }

  /** The same at every pixel, as {@link #powerDbm()}. */
  public int[] bestServer() {
    return result.server().clone();
  }

  /** Its power over the noise and that of all others on its channel, sending at once. */
  public double sinrDb(double x, double y) {
    return result.sinr().at(grid.row(y), grid.column(x));
  }

  /** The same at every pixel, as {@link #powerDbm()}. */
  public float[] sinrDb() {
    return result.sinr().values().clone();
  }

  /**
   * The median of {@link #sinrDb(double, double)}, from an even sample of the pixels that some path
   * reaches.
   */
  public double medianSinrDb() {
    if (storeys.stream()
        .allMatch(storey -> IntStream.of(storey.server()).allMatch(index -> index < 0))) {
      return Double.NEGATIVE_INFINITY;
    }
    return Raster.quantiles(storeys.stream().map(Service::sinr).toList(), 0.5)[0];
  }

  /**
   * The SINR that a share of the building lies below; 0.5 gives the median. Pixels without signal
   * count as the worst, so it may be negative infinity.
   */
  public double buildingSinrDb(double share) {
    return Service.quantile(storeys, Service::sinr, SHARE.check("share", share));
  }

  /** The same for the strongest transmitter's power. */
  public double buildingPowerDbm(double share) {
    return Service.quantile(storeys, Service::best, SHARE.check("share", share));
  }

  /**
   * The likely data rate from the best server, by {@link Simulation#rates}. It is NaN in a wall, in
   * a map of several {@link #bands}, and outside Wi-Fi's bands unless a table was given.
   */
  public double dataRateMbps(double x, double y) {
    return valueOf(BandCoverage::rates, x, y);
  }

  /** The same at every pixel, as {@link #powerDbm()}. */
  public float[] dataRateMbps() {
    return valuesOf(BandCoverage::rates);
  }

  /** The data rate that a share of the building lies below; NaN where the map has none. */
  public double buildingDataRateMbps(double share) {
    SHARE.check("share", share);
    return onlyBand().map(band -> band.rateQuantile(share).orElse(Double.NaN)).orElse(Double.NaN);
  }

  /**
   * With a {@link Simulation#survey}, the RMS difference to expect between {@link #powerDbm(double,
   * double)} and a new measurement. It is NaN without one, where there is no best server, and in a
   * map of several {@link #bands}.
   */
  public double uncertaintyDb(double x, double y) {
    return valueOf(BandCoverage::uncertainties, x, y);
  }

  /** The same at every pixel, as {@link #powerDbm()}. */
  public float[] uncertaintyDb() {
    return valuesOf(BandCoverage::uncertainties);
  }

  /** The powers at the points that {@link Session#coverage(Simulation, List)} was given. */
  public Optional<Powers> points() {
    return points;
  }

  /** The power that counts as covered; see {@link Simulation#threshold}. */
  public double thresholdDbm() {
    return coverage.anyBand().receiver().thresholdDbm();
  }

  /**
   * The share of the building that any transmitter covers: of the area within its {@link
   * Simulation#outline}, so without the yard.
   */
  public double buildingShare() {
    return Service.coveredInside(storeys);
  }

  /** The square metres of floor that {@link #buildingShare} is of, whatever the pixel. */
  public double buildingArea() {
    return Service.squareMetres(storeys);
  }

  /** The share of the whole map that any transmitter covers. */
  public double coveredShare() {
    return Service.mean(storeys, Service::covered);
  }

  /** The share that one transmitter covers. */
  public double coveredShare(int transmitter) {
    return Service.mean(storeys, storey -> storey.shares().get(transmitter).above());
  }

  /** The share where one transmitter is the strongest. */
  public double bestServerShare(int transmitter) {
    return Service.mean(storeys, storey -> storey.shares().get(transmitter).best());
  }
}
