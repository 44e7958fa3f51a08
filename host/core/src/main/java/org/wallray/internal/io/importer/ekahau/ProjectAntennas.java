package org.wallray.internal.io.importer.ekahau;

import static org.wallray.internal.io.importer.ekahau.ProjectTable.number;
import static org.wallray.internal.io.importer.ekahau.ProjectTable.text;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.result.UnpackedFiles;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Range;
import org.wallray.option.Mount;

/** Gives radios their antennas' patterns, and points them. */
final class ProjectAntennas {
  /** Degrees below the horizon that a device faces, by what it is fixed to. */
  private static final Map<String, Integer> FACING = Map.of("CEILING", 90, "WALL", 0, "FLOOR", -90);

  private static final Range GAIN = new Range(-100, 100);
  private static final Range DEEPEST_NULL = new Range(-1e9, 100);

  /** A tenth of a degree is finer than any pattern is measured, and bounds a table's rows. */
  private static final int STEPS_A_DEGREE = 10;

  private final Map<Json, String> names = new HashMap<>();
  private int files;

  /** {@code row} is the radio's record, and {@code type} its antenna's. */
  Transmitter.Radio fitted(Transmitter.Radio radio, Json row, Json type, FloorPlan floor) {
    String antenna = names.computeIfAbsent(type, this::unpack);
    double bearing =
        number(row, "antennaDirection", Transmitter.ANGLE).orElse(0.0)
            - Math.toDegrees(floor.turn());
    // A pattern is stated as the antenna is usually mounted, so only another mounting turns it.
    Integer mounted = FACING.get(text(row, "antennaMounting"));
    Integer usual = FACING.get(text(type, "defaultMounting"));
    int turn = mounted == null || usual == null ? 0 : mounted - usual;
    // Ekahau counts a tilt upwards.
    double down = -number(row, "antennaTilt", Transmitter.ANGLE).orElse(0.0);
    boolean hangs = turn == 90;
    return radio
        .withAntenna(antenna)
        .withAzimuth(rounded((bearing % 360 + 360) % 360))
        .withAim(
            hangs ? Mount.CEILING : Mount.WALL,
            rounded(Math.IEEEremainder(hangs ? down : down + turn, 360)));
  }

  /** The name by which a scene knows the pattern. */
  private String unpack(Json type) {
    Map<Double, Double> horizontal = cut(type, "hplane");
    Map<Double, Double> vertical = cut(type, "eplane");
    List<Double> gains =
        Stream.concat(horizontal.values().stream(), vertical.values().stream()).toList();
    double listedPeak = gains.isEmpty() ? 0 : Collections.max(gains);
    double peak = number(type, "maxGain", GAIN).orElse(listedPeak);
    if (peak == 0 && gains.stream().allMatch(gain -> gain == listedPeak)) {
      return Transmitter.Radio.DEFAULT.antenna();
    }
    // A missing cut is the same all round.
    Stream.of(horizontal, vertical).filter(Map::isEmpty).forEach(cut -> cut.put(0.0, listedPeak));
    CsvWriter table = new CsvWriter("angle", "horizontal (dBi)", "vertical (dBi)");
    Stream.concat(horizontal.keySet().stream(), vertical.keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            angle ->
                table.row(
                    angle,
                    rounded(horizontal.getOrDefault(angle, Double.NaN) + peak - listedPeak),
                    rounded(vertical.getOrDefault(angle, Double.NaN) + peak - listedPeak)));
    return UnpackedFiles.keep(
            "antenna-" + files++ + ".csv", table.toString().getBytes(StandardCharsets.UTF_8))
        .toString();
  }

  /**
   * Gains by degrees clockwise from the boresight, or down from it. Ekahau's angles run the other
   * way, and have the boresight at their alignment angle.
   */
  private static Map<Double, Double> cut(Json type, String key) {
    Map<Double, Double> gains = new HashMap<>();
    Json plane = type.find(key).orElse(null);
    if (plane != null) {
      double boresight = number(plane, "alignmentAngle", Transmitter.ANGLE).orElse(0.0);
      for (Json point : ProjectTable.list(plane, "gains")) {
        long steps =
            Math.round((boresight - point.get("angle").number(-720, 720)) * STEPS_A_DEGREE);
        double degrees = (double) Math.floorMod(steps, 360 * STEPS_A_DEGREE) / STEPS_A_DEGREE;
        number(point, "gain", DEEPEST_NULL)
            .ifPresent(gain -> gains.put(degrees, Math.max(GAIN.lowest(), gain)));
      }
    }
    return gains;
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4 + 0.0;
  }
}
