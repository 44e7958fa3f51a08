package org.wallray.internal.analysis.link;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.probe.ProbeResult;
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
