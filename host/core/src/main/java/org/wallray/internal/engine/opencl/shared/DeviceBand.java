package org.wallray.internal.engine.opencl.shared;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Download;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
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
  private Slot current;

  /** The host reads the last band from this while a GPU sums the next into the other. */
  private Slot spare;

  private int firstRow;
  private int rows;
  private int pixels;
  private int maps;
  private @Nullable Held held;
  private @Nullable List<Face> zonedFaces;
  private List<Object> zonedRows = List.of();

  /** The pixels of a band, and their way across a bus. */
  private record Slot(Buffer field, Download download) {}

  /** A band that has been read back, and what hands it to its sink. */
  private record Held(Buffer.Loan values, Runnable handOver) {}

  public DeviceBand(Context context) {
    this.context = context;
    layout = context.buffer();
    current = new Slot(context.buffer(), context.download());
    spare = new Slot(context.buffer(), context.download());
    tallies = context.buffer();
  }

  /** For the same rows of some maps, which share a grid in local coordinates. */
  @SuppressWarnings("ReferenceEquality") // Only the very same list is cheap to recognise.
  public void load(Geometry geometry, Grid grid, int first, int count, int mapCount) {
    reserve(grid, first, count, mapCount);
    // The maps of a building's transmitters follow each other, all with the same zones.
    List<Object> wanted = List.of(grid, firstRow, rows);
    if (geometry.faces() != zonedFaces || !wanted.equals(zonedRows)) {
      zonedFaces = null;
      ZoneRuns zones = new ZoneRuns(geometry, grid, firstRow, rows);
      Words words = head(grid, firstRow, rows);
      words.startTable(BAND, "first_run").add(zones.firstRun());
      layout.write(words.startTable(BAND, "runs").add(zones.runs()));
      zonedFaces = geometry.faces();
      zonedRows = wanted;
    }
  }

  /** The same for a kernel that needs no {@link #layout}. */
  public void reserve(Grid grid, int first, int count, int mapCount) {
    firstRow = first;
    rows = count;
    maps = mapCount;
    pixels = rows * grid.nx();
    tallies.clear(2 * Tuning.TALLIES);
    field().reserve((long) Band.BYTES_A_PIXEL * pixels * maps);
  }

  /** The pixels, one map after another. */
  public Buffer field() {
    return current.field;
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
   * both happen while the next band is summed, or at {@link #flush}. A CPU device would only lose
   * its cores to the sink, so there they take turns.
   */
  public void deliver(ObjIntConsumer<Band> sink, Work work) {
    context.account(work, Work.Stage.READ_BACK);
    int size = Band.BYTES_A_PIXEL * pixels;
    try (Buffer.Loan counts = tallies.lend(Long.BYTES * Tuning.TALLIES)) {
      Held last = held;
      Buffer.Loan values =
          context.device().isDiscrete()
              ? current.download.start(current.field, size * maps)
              : current.field.lend(size * maps);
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
      Slot lent = current;
      current = spare;
      spare = lent;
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
