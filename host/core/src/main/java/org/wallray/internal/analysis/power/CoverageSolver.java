package org.wallray.internal.analysis.power;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.BandCoverage;
import org.wallray.internal.analysis.coverage.Channels;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.MapCorrection;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.SceneCoverage;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.RateTable;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.WifiBand;
import org.wallray.internal.model.value.Text;

/** Maps a scene band by band. Bands do not interfere, and a receiver may have only one of them. */
public final class CoverageSolver {
  /** A region that holds less of the building than this gets a warning. */
  private static final double WHOLE_SHARE = 0.98;

  /** What each band's result keeps of a pixel: power, server, SINR, rate and uncertainty. */
  private static final int BYTES_A_BAND = 20;

  private final Scene scene;
  private final Job job;
  private final List<FrequencyBand> bands;
  private final List<PowerSolver> solvers;

  /** For a scene from {@link PowerMethod#withDefaults}. Refuses bad transmitters before any map. */
  public CoverageSolver(
      Scene scene, Function<String, Antenna> antennas, Workspace workspace, Job job) {
    this.scene = scene;
    this.job = job;
    bands = FrequencyBand.chosen(scene);
    double count = bands.size();
    Ahead<List<PowerSolver>> compiling =
        new Ahead<>(
            () ->
                IntStream.range(0, bands.size())
                    .mapToObj(
                        i ->
                            PowerMethod.solver(
                                bands.get(i).only(scene),
                                antennas,
                                workspace,
                                job.step(i / count, (i + 1) / count)))
                    .toList());
    try {
      // The device opens while the walls compile.
      PowerMethod.open(scene, workspace, job);
    } finally {
      // A fault of the scene is reported before one of the device.
      solvers = compiling.get();
    }
  }

  /** Without a table of {@code rates}, Wi-Fi's bands get the usual one. */
  public SceneCoverage solve(
      PowerSolver.MapSink sink, Optional<RateTable> rates, Optional<MapCorrection> correction) {
    MemoryField.checkFits(
        scene.grid(),
        scene.storeys().maps() * (bands.size() + 1) * BYTES_A_BAND,
        "use a larger `pixel`");
    List<BandCoverage> solved = new ArrayList<>();
    for (FrequencyBand band : bands) {
      Coverage coverage =
          SceneCoverage.renumbered(
              solvers.get(solved.size()).coverage(new BandSink(band, sink, correction)),
              band,
              scene.transmitters().size());
      List<Service> storeys = coverage.storeys();
      solved.add(
          new BandCoverage(
              band,
              coverage,
              rates
                  .or(() -> WifiBand.at(band.hertz()).map(wifi -> RateTable.WIFI_6))
                  .map(table -> rates(storeys, table))
                  .orElse(List.of()),
              correction.map(survey -> uncertainties(storeys, survey)).orElse(List.of())));
    }
    SceneCoverage result = SceneCoverage.of(solved);
    result.anyBand().storeys().forEach(storey -> storey.floor().doubt().ifPresent(job::warn));
    warnOfPart(result.anyBand().storeys());
    job.watch().markSolve();
    return result;
  }

  /** Hands on a band's maps under the indices of the whole scene. */
  private record BandSink(
      FrequencyBand band, PowerSolver.MapSink sink, Optional<MapCorrection> correction)
      implements PowerSolver.MapSink {
    @Override
    public void accept(int storey, int transmitter, Raster dbm) {
      sink.accept(storey, band.transmitters().get(transmitter), dbm);
    }

    @Override
    public Raster corrected(int storey, int transmitter, Raster dbm) {
      return correction
          .map(survey -> survey.applied(storey, band.transmitters().get(transmitter), dbm))
          .orElse(dbm);
    }
  }

  private List<Raster> rates(List<Service> storeys, RateTable table) {
    Channels channels = new Channels(scene);
    List<DoubleUnaryOperator> byServer =
        IntStream.range(0, scene.transmitters().size())
            .mapToObj(index -> table.at(channels.width(channels.of(index))))
            .toList();
    return Parallel.map(
        storeys,
        service ->
            Raster.of(
                scene.grid(),
                pixel -> {
                  float sinr = service.sinr().values()[pixel];
                  int server = service.server()[pixel];
                  return Float.isNaN(sinr)
                      ? sinr
                      : server < 0 ? 0 : byServer.get(server).applyAsDouble(sinr);
                }));
  }

  private List<Raster> uncertainties(List<Service> storeys, MapCorrection survey) {
    return IntStream.range(0, storeys.size())
        .mapToObj(storey -> survey.uncertainty(storey, storeys.get(storey).server(), scene.grid()))
        .toList();
  }

  private void warnOfPart(List<Service> storeys) {
    double mapped = Service.squareMetres(storeys);
    double whole = storeys.stream().mapToDouble(storey -> storey.floor().wholeSquareMetres()).sum();
    if (mapped < WHOLE_SHARE * whole && scene.options().get(Setting.WINDOW).isEmpty()) {
      job.warn(
          Text.format(
              "the `region` holds only part of the building, %.0f of its %.0f square metres; the building's figures are of that part",
              mapped, whole));
    }
  }
}
