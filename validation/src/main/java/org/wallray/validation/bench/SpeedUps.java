package org.wallray.validation.bench;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wallray.internal.model.value.Text;

/** How many times as fast as Java each device does each job, by the same algorithm. */
record SpeedUps(List<Rivals> pairs) {
  static final String EXPLANATION =
      "Java uses all threads, and the same algorithm as the device. The solve is warm; the whole command runs in a new JVM, and writes its files.";

  /** One job in Java and on a device. */
  record Rivals(BenchRow java, BenchRow device) {
    String job() {
      BenchRow.Case subject = device.subject();
      return device.job() + (subject.parameter().isEmpty() ? "" : ", " + subject.name());
    }

    /** Such as "GPU 1". */
    String platform() {
      return device.series().substring(device.job().length() + Platform.SEPARATOR.length());
    }

    double solve() {
      return java.median() / device.median();
    }

    /** NaN where the job is no command of its own. */
    double whole() {
      return java.coldTimes().whole() / device.coldTimes().whole();
    }
  }

  static SpeedUps of(List<BenchRow> rows) {
    return new SpeedUps(
        rows.stream()
            .filter(row -> !row.isJava())
            .flatMap(
                row ->
                    rows.stream()
                        .filter(other -> other.isJava() && other.job().equals(row.job()))
                        .filter(other -> other.subject().equals(row.subject()))
                        .map(other -> new Rivals(other, row)))
            .toList());
  }

  Optional<Rivals> of(BenchRow device) {
    return pairs.stream().filter(pair -> pair.device.equals(device)).findFirst();
  }

  /** A Markdown table whose columns also line up as plain text; empty without pairs. */
  String table() {
    if (pairs.isEmpty()) {
      return "";
    }
    String format = "| %-32s | %-6s | %14s | %10s | %8s | %14s | %10s | %8s |\n";
    return Text.format(
            format,
            "Speed-up over Java",
            "Device",
            "Solve: Java, s",
            "device, s",
            "speed-up",
            "Whole: Java, s",
            "device, s",
            "speed-up")
        + Text.format(format, (Object[]) ":,:,-:,-:,-:,-:,-:,-:".split(",", -1))
            .replaceAll("(?<!\\|) (?!\\|)", "-")
        + pairs.stream()
            .map(
                pair ->
                    Text.format(
                        format,
                        pair.job(),
                        pair.platform(),
                        figure(pair.java.median()),
                        figure(pair.device.median()),
                        figure(pair.solve()),
                        figure(pair.java.coldTimes().whole()),
                        figure(pair.device.coldTimes().whole()),
                        figure(pair.whole())))
            .collect(Collectors.joining())
        + "\n"
        + EXPLANATION
        + "\n";
  }

  static String figure(double value) {
    return Double.isNaN(value) ? "-" : Text.number(value, 3);
  }
}
