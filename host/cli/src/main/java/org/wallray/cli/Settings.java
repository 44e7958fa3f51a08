package org.wallray.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import org.wallray.Simulation;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;

/** Hands the settings that flags give to the library's setters. */
final class Settings {
  private final Options given;
  private Simulation simulation;

  private Settings(Options given, Simulation simulation) {
    this.given = given;
    this.simulation = simulation;
  }

  /** Reads a scene file, with the flags overruling it. */
  static Simulation load(Path file, Options given) {
    Simulation loaded =
        given.get(Setting.FREQUENCY).isPresent()
            ? Simulation.load(file, given.get(Setting.FREQUENCY).orElseThrow())
            : Simulation.load(file);
    Settings settings = new Settings(given, loaded);
    settings.setMethod();
    settings.setEngine();
    settings.setOutputs();
    return settings.simulation;
  }

  private void setMethod() {
    // It comes first, since the other flags overrule what it bundles.
    if (given.accurate()) {
      simulation = simulation.accurate();
    }
    set(Setting.WALL_MODEL, Simulation::wallModel);
    set(Setting.POLARIZATION, Simulation::polarization);
    set(Setting.MAX_INTERACTIONS, Simulation::maxInteractions);
    set(Setting.RAYS, Simulation::rays);
    set(Setting.DIFFRACTION, Simulation::diffraction);
    set(Setting.PRUNE, Simulation::prune);
    set(Setting.MIN_DISTANCE, Simulation::minDistance);
    set(Setting.CELL, Simulation::cell);
    set(Setting.MAX_TRAVEL, Simulation::maxTravel);
  }

  private void setEngine() {
    // The later of two setters would win in silence.
    given.checkEngine();
    set(Setting.DEVICE, Simulation::device);
    set(Setting.ENGINE, Simulation::engine);
    set(Setting.ACCUMULATE, Simulation::accumulate);
  }

  private void setOutputs() {
    set(Setting.PIXEL, Simulation::pixel);
    set(Setting.REGION, (scene, box) -> scene.region(box.x0(), box.y0(), box.x1(), box.y1()));
    set(Setting.AVERAGE, Simulation::average);
    set(Setting.RECEIVER_HEIGHT, Simulation::receiverHeight);
    set(Setting.THRESHOLD, Simulation::threshold);
    set(Setting.NOISE, Simulation::noise);
    set(Setting.STOREY, Simulation::storey);
    set(Setting.TOLERANCE, Simulation::tolerance);
    set(Setting.SEED, Simulation::seed);
    set(Setting.LEVELS, Simulation::levels);
    set(Setting.ENCODING, Simulation::encoding);
  }

  private <T> void set(Setting<T> setting, BiFunction<Simulation, T, Simulation> setter) {
    Optional<T> value = given.get(setting);
    if (value.isPresent()) {
      simulation = setter.apply(simulation, value.get());
    }
  }
}
