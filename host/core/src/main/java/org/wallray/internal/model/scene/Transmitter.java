package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Mount;

/**
 * A source.
 *
 * @param amplitude of the line source in a field map; 1 gives (i/4) H0(k r) in free space
 * @param phaseDegrees of that line source
 * @param radio what coverage needs besides
 * @param bssids the addresses by which surveys know it, as {@link #bssid} spells them
 * @param place where the user gave its position, for error messages
 */
public record Transmitter(
    String name,
    Vec position,
    double amplitude,
    double phaseDegrees,
    Radio radio,
    List<String> bssids,
    String place)
    implements Serializable {
  public static final Range AMPLITUDE = new Range(1e-6, 1e6);

  /** Of a phase or a bearing, in degrees. */
  public static final Range ANGLE = new Range(-1e9, 1e9);

  public static final Range POWER = new Range(-200, 200);
  public static final Range HEIGHT = new Range(0, 1000);

  public static final Range TILT = new Range(-180, 180);
  private static final Pattern SEPARATOR = Pattern.compile("[-:. ]");

  public Transmitter {
    phaseDegrees = storable(phaseDegrees, 720);
  }

  /** The same angle, without whole turns if it exceeds what the oldest scene format holds. */
  public static double storable(double degrees, double most) {
    return Math.abs(degrees) > most ? degrees % 360 : degrees;
  }

  /**
   * What only a scene with storeys can tell of a transmitter.
   *
   * @param tiltDegrees how far the boresight is turned down from where the mount points it
   */
  public record Mounting(int storey, Mount mount, double tiltDegrees) implements Serializable {
    public static final Mounting DEFAULT = new Mounting(0, Mount.WALL, 0);

    /** Of the boresight below the horizon. */
    public double dipRadians() {
      return Math.toRadians(tiltDegrees + (mount == Mount.CEILING ? 90 : 0));
    }
  }

  /**
   * A transmitter as a radio in three dimensions.
   *
   * @param height of the antenna above the floor, in metres
   * @param antenna {@code isotropic}, {@code dipole}, or an MSI file's path
   * @param azimuthDegrees of the antenna's boresight, clockwise from +y like a compass bearing
   * @param channel a {@link WifiChannel}, or a name that interferes with the same name at the same
   *     frequency
   * @param frequency in hertz, where it is not the scene's
   * @param array where there is one, {@code antenna} is each element's pattern
   */
  public record Radio(
      double powerDbm,
      double height,
      String antenna,
      double azimuthDegrees,
      String channel,
      @Nullable Double frequency,
      Mounting mounting,
      @Nullable AntennaArray array,
      Steering steering)
      implements Serializable {
    public static final Radio DEFAULT =
        new Radio(20, 1.5, "isotropic", 0, "", null, Mounting.DEFAULT);

    /** Spreadsheets write channel 6 as 6.0 or 6,0; it is still the same channel. */
    public Radio {
      channel = channel.replaceFirst("^(\\d+)[.,]0+$", "$1");
      azimuthDegrees = storable(azimuthDegrees, 360);
    }

    /** Without an array. */
    public Radio(
        double powerDbm,
        double height,
        String antenna,
        double azimuthDegrees,
        String channel,
        @Nullable Double frequency,
        Mounting mounting) {
      this(
          powerDbm,
          height,
          antenna,
          azimuthDegrees,
          channel,
          frequency,
          mounting,
          null,
          Steering.NONE);
    }

    /** Its array, or else its one element. */
    public AntennaArray elements() {
      return array == null ? AntennaArray.SINGLE : array;
    }

    public Radio withArray(@Nullable AntennaArray other, Steering beam) {
      return new Radio(
          powerDbm, height, antenna, azimuthDegrees, channel, frequency, mounting, other, beam);
    }

    public boolean hasAntennaFile() {
      return !Set.of("isotropic", "dipole").contains(Names.key(antenna));
    }

    public Storeys.VerticalPosition vertical() {
      return new Storeys.VerticalPosition(mounting.storey, height);
    }

    public Radio withMounting(Mounting other) {
      return new Radio(
          powerDbm, height, antenna, azimuthDegrees, channel, frequency, other, array, steering);
    }

    public Radio withStorey(int index) {
      return withMounting(new Mounting(index, mounting.mount, mounting.tiltDegrees));
    }

    public Radio withAim(Mount mount, double tiltDegrees) {
      return withMounting(new Mounting(mounting.storey, mount, tiltDegrees));
    }

    public Radio withPower(double dbm) {
      return new Radio(
          dbm, height, antenna, azimuthDegrees, channel, frequency, mounting, array, steering);
    }

    public Radio withFrequency(@Nullable Double hertz) {
      return new Radio(
          powerDbm, height, antenna, azimuthDegrees, channel, hertz, mounting, array, steering);
    }

    public Radio withHeight(double metres) {
      return new Radio(
          powerDbm, metres, antenna, azimuthDegrees, channel, frequency, mounting, array, steering);
    }

    public Radio withAzimuth(double degrees) {
      return new Radio(
          powerDbm, height, antenna, degrees, channel, frequency, mounting, array, steering);
    }

    public Radio withChannel(String name) {
      return new Radio(
          powerDbm, height, antenna, azimuthDegrees, name, frequency, mounting, array, steering);
    }

    /** On another channel, which then sets the frequency within the band of any own one. */
    public Radio movedToChannel(String name) {
      return withChannel(name)
          .withFrequency(frequency == null ? null : WifiChannel.rounded(frequency));
    }

    public Radio withAntenna(String name) {
      return new Radio(
          powerDbm, height, name, azimuthDegrees, channel, frequency, mounting, array, steering);
    }
  }

  public static Transmitter at(String name, Vec position, String place) {
    return new Transmitter(name, position, 1, 0, Radio.DEFAULT, List.of(), place);
  }

  public Site site() {
    return new Site(position, radio.vertical());
  }

  public Transmitter movedTo(Vec point, String givenAt) {
    return new Transmitter(name, point, amplitude, phaseDegrees, radio, bssids, givenAt);
  }

  public Transmitter withRadio(Radio other) {
    return new Transmitter(name, position, amplitude, phaseDegrees, other, bssids, place);
  }

  public Transmitter withExcitation(double factor, double degrees) {
    return new Transmitter(name, position, factor, degrees, radio, bssids, place);
  }

  public Transmitter withBssids(List<String> addresses) {
    return new Transmitter(
        name,
        position,
        amplitude,
        phaseDegrees,
        radio,
        addresses.stream().map(Transmitter::checkedBssid).distinct().toList(),
        place);
  }

  /** A MAC address as 02:00:5e:10:00:01, from any usual spelling; none for other text. */
  public static Optional<String> bssid(String text) {
    String digits = SEPARATOR.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    return digits.length() == 12 && digits.chars().allMatch(HexFormat::isHexDigit)
        ? Optional.of(HexFormat.ofDelimiter(":").formatHex(HexFormat.of().parseHex(digits)))
        : Optional.empty();
  }

  public static String checkedBssid(String text) {
    return bssid(text)
        .orElseThrow(
            () ->
                new InputException(
                    "expected a BSSID such as 02:00:5e:10:00:01, found " + Text.quote(text)));
  }

  public Complex excitation() {
    return Complex.polar(amplitude, Math.toRadians(phaseDegrees));
  }
}
