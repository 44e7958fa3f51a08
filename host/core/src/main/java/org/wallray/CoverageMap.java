package org.wallray;

import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.model.raster.Raster;

/**
 * The local mean power of a scene's transmitters, as its receiver gets it. Transmitters are counted
 * as in {@link Simulation#transmitters()}. Shares run from 0 to 1, and are of the area outside
 * walls. In a building they are of all storeys, while values at a point are of the {@link
 * Simulation#storey} that was chosen, or else of the first transmitter's; {@link #storeys} gives
 * each by itself. Immutable.
 */
public final class CoverageMap {
  private final List<Service> storeys;
  private final Service result;
  private final Receiver receiver;
  private final List<Double> noisesDb;
  private final double noiseDb;
  private final PixelGrid grid;
  private final Report report;

  CoverageMap(Coverage result, int shown, Job job) {
    this(
        result.storeys(),
        shown,
        result.receiver(),
        result.noise().map(Coverage.RandomError::storeysDb).orElse(List.of(0.0)),
        result.noise().map(Coverage.RandomError::worstDb).orElse(0.0),
        new Report(job, result.label(), result.engine(), result.accuracy()));
  }

  private CoverageMap(
      List<Service> storeys,
      int shown,
      Receiver receiver,
      List<Double> noisesDb,
      double noiseDb,
      Report report) {
    this.storeys = storeys;
    this.receiver = receiver;
    this.noisesDb = noisesDb;
    this.noiseDb = noiseDb;
    this.report = report;
    result = storeys.get(shown);
    grid = new PixelGrid(result.best().grid());
  }

  /** One map for each storey, from the bottom up; a flat plan has one. */
  public List<CoverageMap> storeys() {
    return IntStream.range(0, storeys.size())
        .mapToObj(
            i ->
                new CoverageMap(
                    List.of(storeys.get(i)),
                    0,
                    receiver,
                    List.of(noisesDb.get(i)),
                    noisesDb.get(i),
                    report))
        .toList();
  }

  /**
   * The random error in dB that the best power stays within at nine pixels in ten, on the worst
   * storey. A flat plan has none. See {@link Simulation#tolerance}.
   */
  public double noiseDb() {
    return noiseDb;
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

  /** The index of the strongest transmitter; -1 in a wall, and where none arrives. */
  public int bestServer(double x, double y) {
    return result.server()[grid.row(y) * grid.columns() + grid.column(x)];
  }

  /** Its power over the noise and that of all others on its channel, sending at once. */
  public double sinrDb(double x, double y) {
    return result.sinr().at(grid.row(y), grid.column(x));
  }

  /** The median of {@link #sinrDb}, from an even sample of the pixels that some path reaches. */
  public double medianSinrDb() {
    if (storeys.stream()
        .allMatch(storey -> IntStream.of(storey.server()).allMatch(index -> index < 0))) {
      return Double.NEGATIVE_INFINITY;
    }
    return Raster.quantiles(storeys.stream().map(Service::sinr).toList(), 0.5)[0];
  }

  /** The power that counts as covered; see {@link Simulation#threshold}. */
  public double thresholdDbm() {
    return receiver.thresholdDbm();
  }

  /**
   * The share of the building that any transmitter covers: of the area within its {@link
   * Simulation#outline}, so without the yard.
   */
  public double buildingShare() {
    return Service.coveredInside(storeys);
  }

  /** The square metres that {@link #buildingShare} is of. */
  public double buildingArea() {
    return storeys.stream().mapToDouble(Service::squareMetres).sum();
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
