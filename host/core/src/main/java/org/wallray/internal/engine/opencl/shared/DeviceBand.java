package org.wallray.internal.engine.opencl.shared;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Struct;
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
  public final Buffer field;
  public final Buffer tallies;
  private int firstRow;
  private int rows;
  private int pixels;

  public DeviceBand(Context context) {
    this.context = context;
    layout = context.buffer();
    field = context.buffer();
    tallies = context.buffer();
  }

  /** For some rows of a grid in local coordinates. */
  public void load(Geometry geometry, Grid grid, int first, int count) {
    firstRow = first;
    rows = count;
    pixels = rows * grid.nx();
    ZoneRuns zones = new ZoneRuns(geometry, grid, firstRow, rows);
    Words words = head(grid, firstRow, rows);
    words.startTable(BAND, "first_run").add(zones.firstRun());
    layout.write(words.startTable(BAND, "runs").add(zones.runs()));
    tallies.clear(2 * Tuning.TALLIES);
    field.reserve((long) Band.BYTES_A_PIXEL * pixels);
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

  public int pixels() {
    return pixels;
  }

  public void deliver(Consumer<Band> sink, Work work) {
    context.account(work, Work.Stage.READ_BACK);
    try (Buffer.Loan counts = tallies.lend(Long.BYTES * Tuning.TALLIES);
        Buffer.Loan values = field.lend(Band.BYTES_A_PIXEL * pixels)) {
      context.finish();
      for (ByteBuffer each = counts.bytes(); each.hasRemaining(); ) {
        work.addContributions(each.getLong());
      }
      sink.accept(new Band(firstRow, rows, values.bytes()));
    }
  }
}
