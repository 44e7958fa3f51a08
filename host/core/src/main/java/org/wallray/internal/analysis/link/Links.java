package org.wallray.internal.analysis.link;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.MapCorrection;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.option.Polarization;

/** The links from a probe's transmitters to its points. Each is made when it is asked for. */
public final class Links {
  private final ProbeResult paths;
  private final Scene scene;
  private final List<LinkEnd> sources;
  private final LinkEnd receiver;

  /** {@code receiving} is the pattern of each of the receiver's elements. */
  public Links(ProbeResult paths, Function<String, Antenna> antennas, Antenna receiving) {
    this.paths = paths;
    scene = paths.scene();
    Polarization polarization =
        scene.options().get(Setting.POLARIZATION).orElse(Polarization.ELECTRIC);
    Map<String, Antenna> read = new HashMap<>();
    sources =
        scene.transmitters().stream()
            .map(
                one ->
                    LinkEnd.of(
                        one.radio(),
                        read.computeIfAbsent(one.radio().antenna(), antennas),
                        polarization))
            .toList();
    receiver = LinkEnd.of(scene.options().receiver(), receiving, polarization);
  }

  public ProbeResult paths() {
    return paths;
  }

  public int points() {
    return paths.channels().size();
  }

  public int transmitters() {
    return sources.size();
  }

  /** The dBm that a building's paths and tails add up to, with any survey's correction. */
  public PointPower powers(Optional<MapCorrection> correction) {
    double[][] dbm = new double[transmitters()][points()];
    Stream.of(dbm).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int index : FrequencyBand.chosenTransmitters(scene)) {
      double sent = scene.transmitters().get(index).radio().powerDbm();
      Parallel.forEach(
          points(),
          point ->
              dbm[index][point] =
                  sent
                      + Decibels.ofPower(link(point, index).beamGain())
                      + correction
                          .map(survey -> survey.at(index, paths.sites().get(point)))
                          .orElse(0.0));
    }
    return new PointPower(paths.label(), ProbeResult.ENGINE, scene, paths.sites(), dbm);
  }

  public LinkResponse link(int point, int index) {
    Transmitter transmitter = scene.transmitters().get(index);
    SceneRules.checkMounting(scene, transmitter);
    LinkEnd source = sources.get(index);
    Dispersion dispersion = new Dispersion(scene.frequencyOf(transmitter), paths.wallModel());
    double wavenumber = 2 * Math.PI * dispersion.hertz() / Scene.SPEED_OF_LIGHT;
    double rise = paths.sites().get(point).vertical().height() - transmitter.radio().height();
    return new LinkResponse(
        dispersion,
        source,
        transmitter.radio().steering(),
        receiver,
        paths.channels().get(point).from(transmitter.name()),
        path ->
            path.depth() == null
                ? IncidentWave.inPlan(path, source, transmitter.excitation(), rise, wavenumber)
                : IncidentWave.inBuilding(
                    path, path.depth(), transmitter.excitation(), dispersion.wallSeconds(path)));
  }
}
