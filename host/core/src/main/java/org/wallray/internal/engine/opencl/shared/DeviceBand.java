package org.wallray.internal.engine.opencl.shared;

import java.nio.ByteBuffer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;

/** The rows of a map that are on a device, as band.cl lays them out, and their way back. */
public final class DeviceBand {
  private static final Struct BAND = Struct.declaredIn("band.cl", "Band");

  private final Context context;
  public final Buffer layout;
  public final Buffer tallies;
  private Buffer field;

  /** The host reads the last band from this while a GPU sums the next into the other. */
  private Buffer spareField;

  private int firstRow;
  private int rows;
  private int pixels;
  private int maps;
  private @Nullable Held held;

  /** A band that has been read back, and what hands it to its sink. */
  private record Held(Buffer.Loan values, Runnable handOver) {}

  public DeviceBand(Context context) {
    this.context = context;
    layout = context.buffer();
    field = context.buffer();
    spareField = context.buffer();
    tallies = context.buffer();
  }

  /** For the same rows of some maps, which share a grid in local coordinates. */
  public void load(Geometry geometry, Grid grid, int first, int count, int mapCount) {
    reserve(grid, first, count, mapCount);
    ZoneRuns zones = new ZoneRuns(geometry, grid, firstRow, rows);
    Words words = head(grid, firstRow, rows);
    words.startTable(BAND, "first_run").add(zones.firstRun());
    layout.write(words.startTable(BAND, "runs").add(zones.runs()));
  }

  /** The same for a kernel that needs no {@link #layout}. */
  public void reserve(Grid grid, int first, int count, int mapCount) {
    firstRow = first;
    rows = count;
    maps = mapCount;
    pixels = rows * grid.nx();
    tallies.clear(2 * Tuning.TALLIES);
    field.reserve((long) Band.BYTES_A_PIXEL * pixels * maps);
  }

  /** The pixels, one map after another. */
  public Buffer field() {
    return field;
  }

  /** The struct that describes some rows of a grid, as yet without its tables of zones. */
  public static Words head(Grid grid, int firstRow, int rows) {
    Words words = new Words(0);
    BAND.appendTo(words)
        .vector("centre", new Vec(grid.x(0), grid.y(0)))
        .real("pixel", grid.pixel())
        .whole("columns", grid.nx())
        .whole("first_row", firstRow)
        .whole("rows", rows)
        .whole("first_run", 0)
        .whole("runs", 0)
        .end();
    return words;
  }

  public int rows() {
    return rows;
  }

  /** Of one map. */
  public int pixels() {
    return pixels;
  }

  /**
   * Reads the band back, and gives each map's part to the sink with that map's number. On a GPU
   * that happens while the next band is summed, or at {@link #flush}. A CPU device would only lose
   * its cores to the sink, so there they take turns.
   */
  public void deliver(ObjIntConsumer<Band> sink, Work work) {
    context.account(work, Work.Stage.READ_BACK);
    int size = Band.BYTES_A_PIXEL * pixels;
    try (Buffer.Loan counts = tallies.lend(Long.BYTES * Tuning.TALLIES)) {
      Held last = held;
      Buffer.Loan values = field.lend(size * maps);
      held = hold(values, firstRow, rows, maps, size, sink);
      if (last == null) {
        context.finish();
      } else {
        context.finishAfter(() -> handOver(last));
      }
      for (ByteBuffer each = counts.bytes(); each.hasRemaining(); ) {
        work.addContributions(each.getLong());
      }
    }
    if (context.device().isFedAsGpu()) {
      Buffer lent = field;
      field = spareField;
      spareField = lent;
    } else {
      flush();
    }
  }

  /** Hands over a band that is still held. Must follow the last {@link #deliver} of a solve. */
  public void flush() {
    Held last = held;
    held = null;
    if (last != null) {
      handOver(last);
    }
  }

  /** Drops a band that a failed solve has left. */
  public void discard() {
    if (held != null) {
      held = new Held(held.values, () -> {});
      flush();
    }
  }

  private static Held hold(
      Buffer.Loan values, int firstRow, int rows, int maps, int size, ObjIntConsumer<Band> sink) {
    return new Held(
        values,
        () -> {
          for (int map = 0; map < maps; map++) {
            sink.accept(new Band(firstRow, rows, values.bytes().slice(map * size, size)), map);
          }
        });
  }

  private static void handOver(Held band) {
    try {
      band.handOver.run();
    } finally {
      band.values.close();
    }
  }
}
