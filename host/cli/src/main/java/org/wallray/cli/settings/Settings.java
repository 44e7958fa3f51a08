package org.wallray.cli.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.wallray.AntennaArray;
import org.wallray.Point;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.value.InputException;

/** Hands the settings that flags give to the library's setters. */
public final class Settings {
  /** The settings that only rays have. */
  private static final List<Setting<?>> OF_RAYS =
      List.of(
          Setting.ACCURATE,
          Setting.WALL_MODEL,
          Setting.MAX_INTERACTIONS,
          Setting.RAYS,
          Setting.DIFFRACTION,
          Setting.PRUNE,
          Setting.ACCUMULATE,
          Setting.TOLERANCE);

  private final Options given;
  private Simulation simulation;

  private Settings(Options given, Simulation simulation) {
    this.given = given;
    this.simulation = simulation;
  }

  /** Reads a scene file, which may lack the frequency if the flags give one. */
  public static Simulation read(Path file, Options given) {
    return given
        .get(Setting.FREQUENCY)
        .map(hertz -> Simulation.load(file, hertz))
        .orElseGet(() -> Simulation.load(file));
  }

  /**
   * The one way in which flags overrule a scene, for every command and for a sweep's jobs.
   *
   * @param positions of the transmitters; none leaves the scene's
   */
  public static Simulation apply(Simulation scene, Options given, List<Point> positions) {
    Settings settings = new Settings(given, scene);
    settings.setMethod();
    settings.setEngine();
    settings.setOutputs();
    Simulation placed =
        positions.isEmpty() ? settings.simulation : settings.simulation.transmittersAt(positions);
    return placed.transmitters(
        placed.transmitters().stream().map(own -> overruled(own, given)).toList());
  }

  /** Returns the flags of one command, or refuses those that only rays have beside full wave. */
  public static Options checked(Options flags) {
    for (Setting<?> setting : flags.fullWave() ? OF_RAYS : List.<Setting<?>>of()) {
      if (flags.get(setting).isPresent()) {
        throw new InputException(
            "--" + setting.name(), "only rays have this; leave it out, or leave out --full-wave");
      }
    }
    return flags;
  }

  private static Transmitter overruled(Transmitter own, Options given) {
    Steering beam = given.get(Setting.STEER).orElse(new Steering(own.steerRight(), own.steerUp()));
    return given
        .get(Setting.ARRAY)
        .map(array -> own.array(published(array)))
        .orElse(own)
        .steer(beam.rightDegrees(), beam.upDegrees())
        .power(given.get(Setting.POWER).orElse(own.power()))
        .height(given.get(Setting.TRANSMITTER_HEIGHT).orElse(own.height()))
        .azimuth(given.get(Setting.AZIMUTH).orElse(own.azimuth()))
        .tilt(given.get(Setting.TILT).orElse(own.tilt()))
        .mount(given.get(Setting.MOUNT).orElse(own.mount()))
        .antenna(given.get(Setting.ANTENNA).orElse(own.antenna()));
  }

  private static AntennaArray published(org.wallray.internal.model.scene.AntennaArray array) {
    return AntennaArray.planar(array.rows(), array.columns(), array.spacing());
  }

  private void setMethod() {
    // It comes first, since the other flags overrule what it bundles.
    set(Setting.ACCURATE, Simulation::accurate);
    set(Setting.FREQUENCY, Simulation::frequency);
    set(Setting.FULL_WAVE, Simulation::fullWave);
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
    set(Setting.RECEIVER_ARRAY, (scene, array) -> scene.receiverArray(published(array)));
    set(Setting.RECEIVER_ANTENNA, Simulation::receiverAntenna);
    set(Setting.RECEIVER_AZIMUTH, Simulation::receiverAzimuth);
    set(Setting.RECEIVER_TILT, Simulation::receiverTilt);
    set(Setting.THRESHOLD, Simulation::threshold);
    set(Setting.NOISE, Simulation::noise);
    set(Setting.BAND, Simulation::band);
    set(Setting.RATES, (scene, file) -> scene.rates(Path.of(file)));
    set(Setting.SURVEY, (scene, file) -> scene.survey(Path.of(file)));
    set(Setting.STOREY, Simulation::storey);
    set(Setting.TOLERANCE, Simulation::tolerance);
    set(Setting.SEED, Simulation::seed);
    set(
        Setting.OUTLINE,
        (scene, outline) ->
            scene.outline(outline.points().stream().map(at -> Point.of(at.x(), at.y())).toList()));
    set(Setting.PICTURES, (scene, none) -> scene.withoutPicture());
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
