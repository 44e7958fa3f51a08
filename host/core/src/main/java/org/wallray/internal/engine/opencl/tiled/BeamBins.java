package org.wallray.internal.engine.opencl.tiled;

import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.shared.DeviceBand;
import org.wallray.internal.engine.opencl.shared.TracingSource;
import org.wallray.internal.model.raster.Grid;

/** Launches bin_beams.cl, which lists for each bin of pixels the stored beams that may reach it. */
final class BeamBins {
  private static final Struct TOTALS = Struct.declaredIn("bin_beams.cl", "BinTotals");
  private static final Struct BIN = Struct.declaredIn("bin_beams.cl", "Bin");

  /** The chunks times the bins of one listing. This many cannot list more than 2^30 entries. */
  private static final int MAX_CURSORS = (1 << 30) / TracingSource.BEAMS_A_CHUNK;

  /** A bin's work-item walks its chunks twice, within llvmpipe's limit on loops. */
  private static final int MAX_CHUNKS = 1 << 14;

  /** Two shorts. */
  private static final int ROW_RANGE_BYTES = 4;

  private final Device device;
  private final BeamStore store;
  private final DeviceBand band;
  private final long mostEntries;
  private final Buffer map;
  private final Buffer rowRanges;
  private final Buffer cursors;
  private final Buffer totals;
  final Buffer bins;
  final Buffer entries;

  /** The lists hold the store's beams up to place {@code end} in its order. */
  record Listing(int end, int longestList) {}

  BeamBins(Context context, Tuning tuning, BeamStore store, DeviceBand band) {
    device = context.device();
    this.store = store;
    this.band = band;
    mostEntries = tuning.bufferBytes() / 4 / Integer.BYTES;
    map = context.buffer();
    rowRanges = context.buffer();
    cursors = context.buffer();
    totals = context.buffer();
    bins = context.buffer();
    entries = context.buffer();
  }

  void prepare(Program program) {
    boundKernel(program).warmUp();
    listKernel(program, 0, 0, false).warmUp();
    placeKernel(program, 0, 0).warmUp();
  }

  /** Finds which rows of a grid, in local coordinates, each of the store's beams reaches. */
  void bound(Program program, Grid grid) {
    store.uploadOrder();
    map.write(DeviceBand.head(grid, 0, grid.ny()));
    rowRanges.reserve((long) ROW_RANGE_BYTES * store.count());
    boundKernel(program).runAll(store.count());
  }

  /**
   * Lists the beams from one place in the order on, as many as fit, for the band that is loaded.
   */
  Listing list(Program program, int first, int columns, int rows) {
    int binRows = wholeParts(rows, TracingSource.BIN_SIDE);
    int binCount = binRows * wholeParts(columns, TracingSource.BIN_SIDE);
    bins.reserve(BIN.bytes() * binCount);
    int chunks =
        Math.min(
            wholeParts(store.count() - first, TracingSource.BEAMS_A_CHUNK),
            Math.max(1, Math.min(MAX_CHUNKS, MAX_CURSORS / binCount)));
    while (true) {
      int end = Math.min(store.count(), first + chunks * TracingSource.BEAMS_A_CHUNK);
      cursors.reserve((long) Integer.BYTES * chunks * binCount);
      totals.clear(TOTALS.words());
      listKernel(program, first, end, false).runAll(chunks * binRows);
      placeKernel(program, binCount, chunks).runAll(binCount);
      int[] counted = totals.read(TOTALS.words());
      if (counted[TOTALS.offset("int", "loops_cut")] != 0) {
        throw DeviceException.loopLimit(device);
      }
      int needed = counted[TOTALS.offset("int", "entries")];
      if (needed <= mostEntries || chunks == 1) {
        entries.reserve((long) Integer.BYTES * needed);
        listKernel(program, first, end, true).runAll(chunks * binRows);
        return new Listing(end, counted[TOTALS.offset("int", "longest_list")]);
      }
      chunks = (int) Math.max(1, Math.min(chunks / 2, chunks * mostEntries / needed));
    }
  }

  /** The quotient, rounded up. */
  static int wholeParts(int count, int part) {
    return (count + part - 1) / part;
  }

  private Kernel boundKernel(Program program) {
    return program
        .kernel("bound_beams")
        .with("beams", store.beams())
        .with("order", store.order())
        .with("map_words", map)
        .with("row_ranges", rowRanges);
  }

  private Kernel listKernel(Program program, int first, int end, boolean fills) {
    return program
        .kernel("list_beams")
        .with("beams", store.beams())
        .with("order", store.order())
        .with("row_ranges", rowRanges)
        .with("first_place", first)
        .with("end_place", end)
        .with("band_words", band.layout)
        .with("fills", fills)
        .with("cursors", cursors)
        .with("entries", entries)
        .with("totals", totals);
  }

  private Kernel placeKernel(Program program, int binCount, int chunks) {
    return program
        .kernel("place_bins")
        .with("bin_count", binCount)
        .with("chunks", chunks)
        .with("cursors", cursors)
        .with("bins", bins)
        .with("totals", totals);
  }
}
