package org.wallray.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wallray.Point;
import org.wallray.Powers;
import org.wallray.Simulation;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** Reads the points of --at, and prints the powers there. */
final class PointsFlag {
  static final String LABEL = "x,y[,z]|FILE";
  static final String HELP =
      "A point in metres, or a CSV with the columns x, y and optionally z, which counts from the lowest floor. May be repeated.";

  private PointsFlag() {}

  static List<Point> points(List<String> texts, Simulation simulation, Console console) {
    return texts.stream()
        .flatMap(
            text ->
                text.matches("[-+.,\\d\\seE]*")
                    ? Stream.of(InputException.at("--at", () -> point(text)))
                    : simulation.readPoints(Path.of(text), console::warn).stream())
        .toList();
  }

  private static Point point(String text) {
    int last = text.lastIndexOf(',');
    boolean hasZ = last != text.indexOf(',');
    Vec at = Quantities.point(hasZ ? text.substring(0, last) : text);
    return hasZ
        ? Point.of(at.x(), at.y(), Quantities.number(text.substring(last + 1)))
        : Point.of(at.x(), at.y());
  }

  /** Such as "-31.9 dBm, SINR 22.0 dB"; empty for a transmitter in a band that was left out. */
  static Optional<String> power(Powers powers, int transmitter, int point) {
    double dbm = powers.dbm(transmitter, point);
    return Double.isNaN(dbm)
        ? Optional.empty()
        : Optional.of(
            Double.isFinite(dbm)
                ? Text.format("%.1f dBm, SINR %.1f dB", dbm, powers.sinrDb(transmitter, point))
                : "no signal");
  }
}
