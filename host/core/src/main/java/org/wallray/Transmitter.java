package org.wallray;

import static org.wallray.internal.model.scene.Transmitter.AMPLITUDE;
import static org.wallray.internal.model.scene.Transmitter.ANGLE;
import static org.wallray.internal.model.scene.Transmitter.HEIGHT;
import static org.wallray.internal.model.scene.Transmitter.POWER;
import static org.wallray.internal.model.scene.Transmitter.TILT;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.scene.Transmitter.Radio;
import org.wallray.internal.model.value.InputException;
import org.wallray.option.Mount;

/**
 * A source. Each setter returns a changed copy.
 *
 * <p>Field maps and paths take it as a vertical line with an amplitude and a phase. Coverage,
 * power, links and calibration take it as a radio with a power, a height and an antenna.
 */
public final class Transmitter {
  private final org.wallray.internal.model.scene.Transmitter value;

  Transmitter(org.wallray.internal.model.scene.Transmitter value) {
    this.value = value;
  }

  /** One with the usual properties. Its name must be the only such in its scene. */
  public static Transmitter at(String name, Point position) {
    return new Transmitter(
        org.wallray.internal.model.scene.Transmitter.at(
            Objects.requireNonNull(name), position.value(), Simulation.IN_CODE));
  }

  /** Its name in scene files, surveys and results. */
  public String name() {
    return value.name();
  }

  /** Where it stands. */
  public Point position() {
    return new Point(value.position());
  }

  /** Moves it. */
  public Transmitter position(Point point) {
    return new Transmitter(value.movedTo(point.value(), Simulation.IN_CODE));
  }

  /** The factor on its field. */
  public double amplitude() {
    return value.amplitude();
  }

  /** Sets the factor on its field; 1, the default, gives (i/4) H0(k r) in free space. */
  public Transmitter amplitude(double factor) {
    return new Transmitter(value.withExcitation(AMPLITUDE.check("amplitude", factor), phase()));
  }

  /** The phase of its field, in degrees. */
  public double phase() {
    return value.phaseDegrees();
  }

  /** Sets the phase of its field; 0 by default. */
  public Transmitter phase(double degrees) {
    return new Transmitter(value.withExcitation(amplitude(), ANGLE.check("phase", degrees)));
  }

  /** The power into its antenna, in dBm. */
  public double power() {
    return value.radio().powerDbm();
  }

  /** Sets the power into its antenna; 20 dBm by default. */
  public Transmitter power(double dbm) {
    return with(value.radio().withPower(POWER.check("power", dbm)));
  }

  /** Its antenna's height above the floor, in metres. */
  public double height() {
    return value.radio().height();
  }

  /** Sets its antenna's height above the floor; 1.5 m by default. */
  public Transmitter height(double metres) {
    return with(value.radio().withHeight(HEIGHT.check("height", metres)));
  }

  /** "isotropic", "dipole", or the absolute path of an MSI Planet file. */
  public String antenna() {
    return value.radio().antenna();
  }

  /** Sets "isotropic" (the default), "dipole", or the path of an MSI file, which each job reads. */
  public Transmitter antenna(String nameOrFile) {
    return with(value.radio().withAntenna(located(nameOrFile)));
  }

  /** An antenna's name, or the absolute path of its file. */
  static String located(String nameOrFile) {
    return Radio.DEFAULT.withAntenna(nameOrFile).hasAntennaFile()
        ? Path.of(nameOrFile).toAbsolutePath().normalize().toString()
        : nameOrFile;
  }

  /** The bearing of its antenna's boresight, in degrees clockwise from +y. */
  public double azimuth() {
    return value.radio().azimuthDegrees();
  }

  /** Sets the bearing of its antenna's boresight, clockwise from +y; 0 by default. */
  public Transmitter azimuth(double degrees) {
    return with(value.radio().withAzimuth(ANGLE.check("azimuth", degrees)));
  }

  /** The index of its storey, from 0. */
  public int storey() {
    return value.radio().mounting().storey();
  }

  /** Puts it on the storey with this index; the lowest by default. */
  public Transmitter storey(int index) {
    return with(value.radio().withStorey(index));
  }

  /** How its antenna is fixed. */
  public Mount mount() {
    return value.radio().mounting().mount();
  }

  /** Sets how its antenna is fixed, in a scene with storeys; upright by default. */
  public Transmitter mount(Mount mount) {
    return with(value.radio().withAim(Objects.requireNonNull(mount), tilt()));
  }

  /** How far its boresight is turned down, in degrees. */
  public double tilt() {
    return value.radio().mounting().tiltDegrees();
  }

  /**
   * Turns its boresight down from where the mount points it, in a scene with storeys; 0 by default.
   */
  public Transmitter tilt(double degrees) {
    return with(value.radio().withAim(mount(), TILT.check("tilt", degrees)));
  }

  /** Its array; empty where it has one antenna. */
  public Optional<AntennaArray> array() {
    return Optional.ofNullable(value.radio().array()).map(AntennaArray::new);
  }

  /**
   * Gives it an array, which faces as its {@link #antenna()} does, and whose elements have that
   * pattern. They share its power evenly. A scene that has any is saved as version 3.
   */
  public Transmitter array(AntennaArray array) {
    return with(value.radio().withArray(array.value(), value.radio().steering()));
  }

  /** How far its array's beam points to the right of the boresight, in degrees. */
  public double steerRight() {
    return value.radio().steering().rightDegrees();
  }

  /** How far its array's beam points above the boresight, in degrees. */
  public double steerUp() {
    return value.radio().steering().upDegrees();
  }

  /**
   * Steers its array's beam, by up to 90 degrees each way; 0 by default. That acts on received
   * power. A {@link Link} keeps the elements apart, and gives the beam's weights.
   */
  public Transmitter steer(double degreesRightOfBoresight, double degreesUp) {
    Steering beam =
        new Steering(
            Steering.ANGLE.check("`steer`", degreesRightOfBoresight),
            Steering.ANGLE.check("`steer`", degreesUp));
    return with(value.radio().withArray(value.radio().array(), beam));
  }

  /** The name of its channel, which may be empty. */
  public String channel() {
    return value.radio().channel();
  }

  /**
   * Sets its channel. Wi-Fi channels, such as "6", "6+" or "36/80" with a width in MHz, interfere
   * as far as they overlap, and set the frequency of its power and its links. Any other name
   * interferes with the same name at the same frequency.
   */
  public Transmitter channel(String name) {
    return with(value.radio().withChannel(name));
  }

  /** Its own frequency in hertz; empty where it has the scene's. */
  public OptionalDouble frequency() {
    Double own = value.radio().frequency();
    return own == null ? OptionalDouble.empty() : OptionalDouble.of(own);
  }

  /** Gives it a frequency of its own. A field map needs all transmitters at the scene's. */
  public Transmitter frequency(double hertz) {
    return with(value.radio().withFrequency(Simulation.checked(Setting.FREQUENCY, hertz)));
  }

  /** The addresses by which a survey may name it, as 02:00:5e:10:00:01. */
  public List<String> bssids() {
    return value.bssids();
  }

  /** Sets those addresses, in any usual spelling. A scene that has any is saved as version 3. */
  public Transmitter bssids(List<String> addresses) {
    return new Transmitter(InputException.at("bssids", () -> value.withBssids(addresses)));
  }

  org.wallray.internal.model.scene.Transmitter value() {
    return value;
  }

  private Transmitter with(Radio radio) {
    return new Transmitter(value.withRadio(radio));
  }

  @Override
  public String toString() {
    return name() + " at " + position();
  }
}
