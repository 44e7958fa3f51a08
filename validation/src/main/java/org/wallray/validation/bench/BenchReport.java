package org.wallray.validation.bench;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.engine.Traffic;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.Writing;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.Frame;
import org.wallray.internal.io.picture.LinePlot;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;

/** A benchmark's rows as a table, JSON, CSV and plots. */
public record BenchReport(List<BenchRow> rows, List<Device> devices) {
  private static final double SIZE = 20;
  private static final int BAR_AREA = 800;

  /**
   * How many times faster than the all-core reference on the same case, or for the dwelling than
   * FDTD on the same device; NaN without that row.
   */
  private double speedUp(BenchRow row) {
    // These are smaller jobs than the reference's.
    return rows.stream()
        .filter(
            other ->
                Stream.of("viewer", FullWaveRows.NEXT, FullWaveRows.PRODUCTS)
                        .noneMatch(row.series()::startsWith)
                    && other.subject().equals(row.subject())
                    && (other.series().equals(Benchmark.ALL_THREADS)
                        || (other.series().startsWith(Benchmark.DWELLING_FDTD)
                            && other.device().equals(row.device()))))
        .mapToDouble(other -> other.median() / row.median())
        .findFirst()
        .orElse(Double.NaN);
  }

  private List<String> hardware() {
    List<String> lines = new ArrayList<>(List.of("Host: " + Hardware.host()));
    devices.forEach(device -> lines.add(Hardware.of(device)));
    if (devices.stream().noneMatch(Device::isGpu)) {
      lines.add("No GPU was measured.");
    }
    return lines;
  }

  private Map<String, Object> columns(BenchRow row) {
    Work work = row.work();
    Statistics error = row.error();
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("case", row.subject().name());
    columns.put("row", row.series());
    columns.put("device", row.device());
    columns.put("device-type", row.deviceType());
    columns.put("walls", row.subject().scene().allWalls().size());
    columns.put("pixels", row.subject().scene().grid().pixels());
    columns.put("rays", row.rays());
    columns.put("segments", work.segments());
    columns.put("contributions", work.contributions());
    columns.put("repeats", row.seconds().size());
    columns.put("median-s", row.median());
    columns.put("min-s", row.seconds().get(0));
    columns.put("max-s", row.seconds().get(row.seconds().size() - 1));
    columns.put("setup-s", row.setup());
    for (Work.Stage stage : EnumSet.range(Work.Stage.UPLOAD, Work.Stage.READ_BACK)) {
      columns.put(Text.label(stage) + "-s", work.seconds(stage));
    }
    columns.put("trace-ns-per-segment", nanosASegment(work));
    columns.put("rays-per-s", row.rays() / row.median());
    columns.put("contributions-per-s", work.contributions() / row.median());
    columns.put("speed-up", speedUp(row));
    columns.put("error-median", error == null ? Double.NaN : error.median());
    columns.put("error-p99", error == null ? Double.NaN : error.p99());
    columns.put("error-rows", error == null ? Double.NaN : row.errorRows());
    columns.put("prune-db", row.pruneDb());
    columns.put("cold-solve-s", row.coldTimes().solve());
    columns.put("cold-whole-s", row.coldTimes().whole());
    Traffic traffic = work.traffic();
    columns.put("host-waits", traffic.waits());
    columns.put("launches", traffic.launches());
    columns.put("median-launch-items", traffic.medianItems());
    columns.put("bytes-moved", traffic.bytes());
    columns.put("host-only-s", row.hostOnlySeconds());
    columns.put("factor-s", work.seconds(Work.Stage.FACTOR));
    columns.put("factor-operations", work.operations());
    Optional<SpeedUps.Rivals> overJava = SpeedUps.of(rows).of(row);
    columns.put(
        "solve-speed-up-over-java", overJava.map(SpeedUps.Rivals::solve).orElse(Double.NaN));
    columns.put(
        "whole-speed-up-over-java", overJava.map(SpeedUps.Rivals::whole).orElse(Double.NaN));
    return columns;
  }

  private static double nanosASegment(Work work) {
    return work.seconds(Work.Stage.TRACE) > 0
        ? 1e9 * work.seconds(Work.Stage.TRACE) / work.segments()
        : Double.NaN;
  }

  public String table() {
    String speedUps = SpeedUps.of(rows).table();
    return timings() + (speedUps.isEmpty() ? "" : "\n" + speedUps);
  }

  private String timings() {
    StringBuilder table = new StringBuilder(String.join("\n", hardware())).append('\n');
    BenchRow.Case shown = null;
    for (BenchRow row : rows) {
      if (!row.subject().equals(shown)) {
        shown = row.subject();
        Grid grid = shown.scene().grid();
        table.append(
            Text.format(
                "\n%s: %d walls, %d x %d pixels\n",
                Text.printable(shown.name()),
                shown.scene().allWalls().size(),
                grid.nx(),
                grid.ny()));
        table.append(
            line(
                "",
                "solve s",
                "cold s",
                "whole s",
                "spread",
                "runs",
                "set-up",
                "upload",
                "trace",
                "accum.",
                "read",
                "ns/seg",
                "rays/s",
                "contr./s",
                "speed-up",
                "err. %",
                "p99 %"));
      }
      Work work = row.work();
      Statistics error = row.error();
      table.append(
          line(
              row.series(),
              cell("%.3f", row.median()),
              cell("%.3f", row.coldTimes().solve()),
              cell("%.2f", row.coldTimes().whole()),
              cell("%.0f%%", 100 * row.spread()),
              cell("%.0f", row.seconds().size()),
              cell("%.2f", row.setup()),
              cell("%.3f", work.seconds(Work.Stage.UPLOAD)),
              cell("%.3f", work.seconds(Work.Stage.TRACE)),
              cell("%.3f", work.seconds(Work.Stage.ACCUMULATE)),
              cell("%.3f", work.seconds(Work.Stage.READ_BACK)),
              cell("%.0f", nanosASegment(work)),
              cell("%.1e", row.rays() / row.median()),
              cell("%.1e", work.contributions() / row.median()),
              cell("%.1f", speedUp(row)),
              error == null ? "-" : Text.format("%.3f", 100 * error.median()),
              error == null ? "-" : Text.format("%.3f", 100 * error.p99())));
    }
    table.append(trafficTable());
    List<String> notes = footnotes();
    return table + (notes.isEmpty() ? "" : "\n" + String.join("\n", notes) + "\n");
  }

  /** For the rows that launch kernels. */
  private String trafficTable() {
    StringBuilder table = new StringBuilder();
    for (BenchRow row : rows) {
      Traffic traffic = row.work().traffic();
      if (traffic.launches() > 0) {
        table.append(
            line(
                row.series(),
                cell("%.0f", (double) traffic.waits()),
                cell("%.0f", (double) traffic.launches()),
                cell("%.0f", traffic.medianItems()),
                cell("%.1f", traffic.bytes() * 1e-6),
                cell("%.3f", row.hostOnlySeconds()),
                cell("%.1f", row.median() / row.hostOnlySeconds())));
      }
    }
    return table.isEmpty()
        ? ""
        : "\n"
            + line("Host and device", "waits", "launches", "items", "MB", "host s", "bound")
            + table
            + "items is the median launch. host s is the time in which no kernel ran, and bound the most that a faster device could gain.\n";
  }

  /** What a reader must know before quoting a figure. */
  private List<String> footnotes() {
    List<String> notes = new ArrayList<>(FullWaveRows.footnotes(rows));
    if (rows.stream().anyMatch(row -> row.cold() != null)) {
      notes.add(
          "solve s is warm. cold s is the solve of its command in a new JVM, and whole s all of that command"
              + (ColdCommand.hasClassArchive() ? "." : ", here without a class archive."));
    }
    if (rows.stream().anyMatch(row -> row.series().startsWith(Benchmark.DWELLING_FDTD))) {
      notes.add("The dwelling's speed-up is over FDTD, which runs once, with its set-up.");
    }
    for (BenchRow row : rows) {
      BenchRow.Case subject = row.subject();
      String name =
          row.series() + (subject.parameter().isEmpty() ? "" : " (" + subject.name() + ")");
      if (row.pruneDb() > 0) {
        notes.add(name + ": with --prune " + Text.number(row.pruneDb()) + ".");
      }
      if (row.errorIsFromAStrip()) {
        notes.add(
            Text.format(
                "%s: the error is from a strip of %d of the %d rows.",
                name, row.errorRows(), subject.scene().grid().ny()));
      }
    }
    return notes;
  }

  private static String cell(String pattern, double value) {
    return value > 0 ? String.format(Locale.ROOT, pattern, value) : "-";
  }

  private static String line(String name, String... cells) {
    return Text.format("%-27s", name)
        + Arrays.stream(cells).map(cell -> Text.format("%9s", cell)).collect(Collectors.joining())
        + "\n";
  }

  public void write(ResultFolder folder) throws IOException {
    CsvWriter csv = new CsvWriter(List.copyOf(columns(rows.get(0)).keySet()));
    List<JsonObject> objects = new ArrayList<>();
    for (BenchRow row : rows) {
      csv.row(List.copyOf(columns(row).values()));
      JsonObject object = new JsonObject();
      columns(row).forEach(object::put);
      objects.add(object);
    }
    csv.write(folder.file("bench.csv"));
    Writing.text(folder.file("bench.txt"), table());
    Writing.text(
        folder.file("report.md"),
        OwnerReport.markdown(devices, SpeedUps.of(rows).table(), timings()));
    Map<String, List<BenchRow>> sweeps =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.subject().parameter(), LinkedHashMap::new, Collectors.toList()));
    Canvas.sideBySide(
            sweeps.entrySet().stream()
                .map(
                    sweep ->
                        sweep.getKey().isEmpty()
                            ? bars(sweep.getValue())
                            : curves(sweep.getKey(), sweep.getValue()))
                .toList())
        .write(folder.file("bench.png"));
    List<SpeedUps.Rivals> plotted =
        SpeedUps.of(rows).pairs().stream()
            .filter(pair -> pair.device().subject().parameter().isEmpty())
            .toList();
    if (!plotted.isEmpty()) {
      SpeedUpPlot.draw(plotted, hardware()).write(folder.file("speed-up.png"));
    }
    folder.commit(ResultFolder.newRecord("bench").put("hardware", hardware()).put("rows", objects));
  }

  private Canvas curves(String parameter, List<BenchRow> swept) {
    LinePlot plot =
        new LinePlot(String.join(" | ", hardware()), parameter, "solve time (s)")
            .logarithmic(!parameter.equals(Setting.MAX_INTERACTIONS.name()), true);
    swept.stream()
        .map(BenchRow::series)
        .distinct()
        .forEach(
            series ->
                plot.add(
                    series,
                    swept.stream()
                        .filter(row -> row.series().equals(series))
                        .map(row -> new Vec(row.subject().value(), row.median()))
                        .toList()));
    return plot.draw();
  }

  private Canvas bars(List<BenchRow> shown) {
    int height = (int) (2 * SIZE * shown.size());
    Canvas canvas =
        new Canvas(
            (int) (BAR_AREA + 20 * SIZE), (int) (height + SIZE * (7 + 1.2 * hardware().size())));
    double low =
        Math.floor(
            Math.log10(shown.stream().mapToDouble(BenchRow::median).min().orElseThrow()) - 0.1);
    double high = Math.log10(shown.stream().mapToDouble(BenchRow::median).max().orElseThrow());
    Frame frame =
        new Frame(
            canvas,
            (int) (18 * SIZE),
            (int) (2.6 * SIZE),
            BAR_AREA,
            height,
            new Box(low, 0, high + 0.25 * (high - low), 1));
    canvas.text(
        Canvas.shortened(Text.printable(shown.get(0).subject().name()), SIZE, BAR_AREA),
        frame.left(),
        1.3 * SIZE,
        SIZE,
        Canvas.Align.LEFT,
        Canvas.INK);
    for (int i = 0; i < shown.size(); i++) {
      BenchRow row = shown.get(i);
      double y = frame.top() + SIZE * (2 * i + 1);
      double end = frame.x(Math.log10(row.median()));
      canvas.fill(
          new Rectangle2D.Double(frame.left(), y - 0.6 * SIZE, end - frame.left(), 1.2 * SIZE),
          ColourMap.distinct(
              row.series().startsWith("Java") ? 3 : row.deviceType().equals("GPU") ? 2 : 0));
      canvas.text(
          row.series() + (row.subject().equals(shown.get(0).subject()) ? "" : " (other plan)"),
          frame.left() - SIZE / 2,
          y,
          SIZE,
          Canvas.Align.RIGHT,
          Canvas.INK);
      canvas.text(
          Text.number(row.median(), 3)
              + " s"
              + (speedUp(row) > 0 ? " (" + Text.number(speedUp(row), 3) + "×)" : ""),
          end + SIZE / 2,
          y,
          0.9 * SIZE,
          Canvas.Align.LEFT,
          Canvas.INK);
    }
    List<Double> decades =
        IntStream.rangeClosed((int) low, (int) Math.floor(frame.data().x1()))
            .mapToObj(decade -> (double) decade)
            .toList();
    frame.drawAxes(
        "median solve time (s), and speed-up over Java on all threads (dwelling: over FDTD)",
        decades,
        x -> Text.number(Math.pow(10, x)),
        "",
        List.of(),
        y -> "",
        SIZE);
    for (int i = 0; i < hardware().size(); i++) {
      canvas.text(
          hardware().get(i),
          SIZE,
          frame.top() + height + SIZE * (4.2 + 1.2 * i),
          0.8 * SIZE,
          Canvas.Align.LEFT,
          Canvas.INK);
    }
    return canvas;
  }
}
