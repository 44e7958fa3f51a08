package org.wallray.internal.analysis.place;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.BandCoverage;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.coverage.SceneCoverage;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.CoverageSolver;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.RateTable;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;

/** A layout as a full coverage run sees it. */
public final class LayoutCoverage {
  private static final int LISTED_GAPS = 8;
  private static final double LEAST_GAP_SQUARE_METRES = 0.1;

  /** As it is saved. */
  public final Scene scene;

  /** With coverage's defaults. */
  public final Scene solved;

  public final SceneCoverage coverage;
  public final Receiver receiver;

  /** Each in the worst of the bands that decide. */
  public final Shares shares;

  /** The largest, first. */
  public final List<Gap> gaps;

  /** Of the wanted area, in the bands that decide. */
  final double weakestDbm;

  final List<String> warnings;
  private final Premises premises;
  private final IdentityHashMap<Coverage, List<Service>> judged = new IdentityHashMap<>();

  /** By the indices of some transmitters, and by storey. Only roaming needs them. */
  private final Map<List<Object>, SecondStrongest> seconds = new HashMap<>();

  /** What a layout is judged by. */
  record Criteria(
      Goal goal, Premises premises, List<Double> decidingBands, Optional<RateTable> rates) {}

  LayoutCoverage(
      Scene scene,
      Scene solved,
      Criteria criteria,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job job) {
    this.scene = scene;
    this.solved = solved;
    premises = criteria.premises;
    boolean roaming = criteria.goal.roaming();
    coverage =
        new CoverageSolver(solved, antennas, workspace, job)
            .solve(
                roaming ? ranking() : PowerSolver.MapSink.NONE, criteria.rates, Optional.empty());
    receiver = coverage.anyBand().receiver();
    warnings = job.warnings();
    coverage.bands().forEach(band -> judge(band.coverage(), band.band().transmitters(), roaming));
    judge(coverage.anyBand(), everyTransmitter(), roaming);
    seconds.clear();
    List<BandCoverage> asked =
        coverage.bands().stream()
            .filter(band -> criteria.decidingBands.stream().anyMatch(band.band()::holds))
            .toList();
    List<List<Service>> deciding =
        (asked.isEmpty() ? coverage.bands() : asked)
            .stream().map(band -> judged(band.coverage())).toList();
    shares =
        new Shares(
            deciding.stream().mapToDouble(Service::coveredInside).min().orElseThrow(),
            premises.required.stream()
                .map(
                    area ->
                        deciding.stream()
                            .mapToDouble(storeys -> shareOf(area, storeys))
                            .min()
                            .orElseThrow())
                .toList());
    weakestDbm =
        deciding.stream()
            .flatMap(List::stream)
            .flatMapToDouble(
                storey ->
                    storey.inside().stream().mapToDouble(pixel -> storey.best().values()[pixel]))
            .min()
            .orElse(0);
    gaps =
        IntStream.range(0, premises.storeys())
            .boxed()
            .flatMap(storey -> Gap.among(dark(deciding, storey), solved.grid(), storey).stream())
            .filter(gap -> gap.squareMetres() >= LEAST_GAP_SQUARE_METRES)
            .sorted(Comparator.comparingDouble(gap -> -gap.squareMetres()))
            .limit(LISTED_GAPS)
            .toList();
  }

  /**
   * By storey, for one band's coverage or that of any band: the power that must reach the
   * threshold, and the wanted pixels as its inside.
   */
  public List<Service> judged(Coverage own) {
    return Objects.requireNonNull(judged.get(own));
  }

  public int accessPoints() {
    return AccessPoint.of(scene.transmitters()).size();
  }

  private List<Integer> everyTransmitter() {
    return IntStream.range(0, solved.transmitters().size()).boxed().toList();
  }

  private PowerSolver.MapSink ranking() {
    List<AccessPoint> devices = AccessPoint.of(solved.transmitters());
    Set<List<Integer>> groups = new HashSet<>(List.of(everyTransmitter()));
    FrequencyBand.of(solved).forEach(band -> groups.add(band.transmitters()));
    return (storey, index, dbm) -> {
      Transmitter radio = solved.transmitters().get(index);
      int device =
          IntStream.range(0, devices.size())
              .filter(i -> devices.get(i).radios().contains(radio))
              .findFirst()
              .orElseThrow();
      groups.stream()
          .filter(group -> group.contains(index))
          .forEach(group -> second(group, storey).add(device, dbm.values()));
    };
  }

  private SecondStrongest second(List<Integer> transmitters, int storey) {
    return seconds.computeIfAbsent(
        List.of(transmitters, storey), key -> new SecondStrongest((int) solved.grid().pixels()));
  }

  private void judge(Coverage own, List<Integer> transmitters, boolean roaming) {
    judged.computeIfAbsent(
        own,
        key ->
            IntStream.range(0, premises.storeys())
                .mapToObj(
                    storey -> {
                      Service service = own.storeys().get(storey);
                      Raster dbm =
                          roaming
                              ? second(transmitters, storey).like(service.best())
                              : service.best();
                      return Service.of(
                          dbm,
                          service.server(),
                          service.sinr(),
                          premises.wanted(storey, dbm.grid()),
                          receiver.thresholdDbm(),
                          new long[solved.transmitters().size()]);
                    })
                .toList());
  }

  private boolean isDark(Service service, int pixel) {
    return service.best().values()[pixel] < receiver.thresholdDbm();
  }

  private BitSet dark(List<List<Service>> bands, int storey) {
    BitSet dark = new BitSet();
    bands.stream()
        .map(band -> band.get(storey))
        .forEach(
            service ->
                service.inside().stream()
                    .filter(pixel -> isDark(service, pixel))
                    .forEach(dark::set));
    return dark;
  }

  private double shareOf(BiPredicate<Integer, Vec> area, List<Service> storeys) {
    Grid grid = solved.grid();
    return IntStream.range(0, storeys.size())
        .flatMap(
            storey ->
                storeys.get(storey).inside().stream()
                    .filter(pixel -> area.test(storey, grid.centre(pixel)))
                    .map(pixel -> isDark(storeys.get(storey), pixel) ? 0 : 1))
        .average()
        .orElse(1);
  }
}
