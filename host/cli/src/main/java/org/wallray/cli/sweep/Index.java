package org.wallray.cli.sweep;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.io.format.Writing;
import org.wallray.internal.model.value.Quantities;

/**
 * A sweep's index.csv: a row for every job, in order. Finished rows wait in a temporary file and
 * not in memory. The index is rewritten from that as the sweep goes on, so it is whole at any time.
 */
final class Index implements Closeable {
  static final String NAME = "index.csv";

  private static final long LEAST_PAUSE_NANOS = 2_000_000_000L;

  /** A pause is at least this many times the writing, which so stays a small part of the time. */
  private static final int PAUSE_FACTOR = 50;

  private final SweepSpec plan;
  private final Store store;
  private final List<String> siteFigures;
  private final FileChannel spool;

  private final Path spoolFile;

  /** Outcomes that have come before an earlier job's. */
  private final Map<Integer, JobOutcome> early = new HashMap<>();

  private int spooled;
  private long dueNanos;

  Index(SweepSpec plan, Store store) throws IOException {
    this.plan = plan;
    this.store = store;
    siteFigures = plan.sites().count() > 0 ? Figures.OF_SITE : List.of();
    spoolFile = Files.createTempFile("wallray-index", ".csv");
    spool =
        FileChannel.open(
            spoolFile,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  void add(JobOutcome outcome) throws IOException {
    early.put(outcome.job(), outcome);
    while (early.containsKey(spooled)) {
      ByteBuffer row = ByteBuffer.wrap(row(spooled, early.remove(spooled)));
      Writing.to(spoolFile, () -> Npy.writeFully(spool, row, spool.size()));
      spooled++;
    }
    if (System.nanoTime() - dueNanos > 0) {
      write();
    }
  }

  void write() throws IOException {
    long start = System.nanoTime();
    store.write(
        NAME,
        file -> {
          OutputStream out = new BufferedOutputStream(file);
          out.write(line(header()));
          Channels.newInputStream(spool.position(0)).transferTo(out);
          for (int job = spooled, count = plan.count(); job < count; job++) {
            out.write(row(job, early.get(job)));
          }
          out.flush();
        });
    long end = System.nanoTime();
    dueNanos = end + Math.max(LEAST_PAUSE_NANOS, PAUSE_FACTOR * (end - start));
  }

  private List<Object> header() {
    List<Object> names = new ArrayList<>(List.of("job", "scene"));
    plan.axes().forEach(axis -> names.add(axis.name()));
    names.addAll(siteFigures.isEmpty() ? List.of() : List.of("site"));
    names.addAll(siteFigures);
    names.addAll(List.of("folder", "status", "seconds"));
    names.addAll(Figures.names(plan.kind()));
    names.addAll(List.of("solved-by", "message"));
    return names;
  }

  /** Without an outcome, the job is pending. */
  private byte[] row(int number, @Nullable JobOutcome outcome) {
    SweepJob job = plan.job(number);
    Map<String, Double> figures = outcome == null ? Map.of() : outcome.figures();
    List<Object> cells = new ArrayList<>(List.of(number, job.scene().file().path()));
    for (Axis axis : plan.axes()) {
      String value = Objects.requireNonNull(job.settings().get(axis.name()));
      cells.add(Quantities.isNumber(value) ? (Object) Quantities.number(value) : value);
    }
    cells.addAll(siteFigures.isEmpty() ? List.of() : List.of(plan.sites().label(job.site())));
    siteFigures.forEach(name -> cells.add(figures.getOrDefault(name, Double.NaN)));
    if (outcome != null && outcome.isDone()) {
      cells.addAll(List.of(job.folder(), "done", outcome.seconds()));
    } else {
      cells.addAll(List.of("", outcome == null ? "pending" : "failed", ""));
    }
    Figures.names(plan.kind())
        .forEach(name -> cells.add(figures.getOrDefault(name, Double.NaN).floatValue()));
    cells.addAll(
        outcome == null
            ? List.of("", "")
            : List.of(outcome.engine(), outcome.error() + String.join(" | ", outcome.warnings())));
    return line(cells);
  }

  private static byte[] line(List<Object> cells) {
    return CsvWriter.line(cells).getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
