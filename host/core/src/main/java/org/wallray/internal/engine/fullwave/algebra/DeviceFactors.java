package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongSupplier;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Tunable;

/** The factors on a device. It launches substitute.cl, and waits once for each refinement. */
final class DeviceFactors implements Factors {
  /** What is kept of a batch. */
  record Stored(BatchTables tables, StoredBuffer factors, StoredBuffer matrices) {}

  /** Real operations in a complex multiplication and addition. */
  private static final int OPERATIONS_AN_ENTRY = 8;

  private final WaveKernels kernels;
  private final Context context;
  private final Mesh mesh;
  private final Dissection tree;
  private final List<FrontBatch> batches;
  private final LongSupplier spareBytes;
  private final BatchTables.FrontPlace[] places;
  private final List<Stored> stored = new ArrayList<>();
  private final List<Buffer> owned = new ArrayList<>();
  private final DeviceVectors vectors;
  private final NodeChoice all;
  private final NodeChoice loaded;
  private final NodeChoice gauged;
  private List<Gauge> gauges = new ArrayList<>();
  private Work work = new Work();

  /** {@code spareBytes} tells how much more of the device's memory may be taken. */
  DeviceFactors(
      WaveKernels kernels,
      Mesh mesh,
      Dissection tree,
      List<FrontBatch> batches,
      LongSupplier spareBytes) {
    this.kernels = kernels;
    this.mesh = mesh;
    this.tree = tree;
    this.batches = batches;
    this.spareBytes = spareBytes;
    context = kernels.context;
    places = new BatchTables.FrontPlace[tree.fronts().size()];
    vectors = new DeviceVectors(kernels, mesh, tree, this::buffer);
    all = new NodeChoice(buffer());
    loaded = new NodeChoice(buffer());
    gauged = new NodeChoice(buffer());
  }

  /** Makes room for the next batch. */
  Stored store(FrontBatch batch) {
    Stored next =
        new Stored(
            new BatchTables(batch, places, mesh.wavenumber(), tree.precision(), this::buffer),
            new StoredBuffer(buffer(), batch.factorBytes),
            new StoredBuffer(buffer(), batch.matrixBytes));
    stored.add(next);
    if (stored.size() == batches.size()) {
      BitSet every = new BitSet();
      every.set(0, mesh.size() / Shape.BLOCK);
      all.choose(batches, stored, every);
    }
    return next;
  }

  private Buffer buffer() {
    Buffer buffer = context.buffer();
    owned.add(buffer);
    return buffer;
  }

  @Override
  public int mostDrives() {
    long room = spareBytes.getAsLong() / 2 + vectors.heldBytes();
    long most =
        Math.min(
            room / DeviceVectors.bytesOfOne(mesh, tree),
            OpenClAlgebra.largestBuffer(context) / (2L * tree.precision().bytes * tree.size()));
    return (int) Math.max(1, Math.min(MOST_DRIVES, most) & -kernels.shape.bundle());
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The same list is not sent again.
  public float[][] start(List<Drive> drives, List<Gauge> newGauges, Work newWork) {
    work = newWork;
    context.account(work, Work.Stage.SUBSTITUTE);
    if (newGauges != gauges) {
      BitSet read = new BitSet();
      newGauges.forEach(gauge -> read.set(gauge.element().offset() / Shape.BLOCK));
      gauged.choose(batches, stored, read);
      vectors.setGauges(newGauges);
      gauges = newGauges;
    }
    BitSet driven = new BitSet();
    for (Drive drive : drives) {
      for (ElementVector vector : List.of(drive.guess(), drive.loads())) {
        for (int number : vector.parts.keySet()) {
          driven.set(mesh.elements().get(number).offset() / Shape.BLOCK);
        }
      }
    }
    loaded.choose(batches, stored, driven);
    vectors.set(drives);
    return substitute(loaded, false, (1 << drives.size()) - 1);
  }

  @Override
  public float[][] refine(BitSet corrected) {
    return substitute(all, false, corrected.isEmpty() ? 0 : (int) corrected.toLongArray()[0]);
  }

  @Override
  public float[][] error() {
    return substitute(all, true, 0);
  }

  @Override
  public float[] solution(int number) {
    return vectors.solution(number);
  }

  /** {@code corrected} has a bit for each solution that gains its correction. */
  private float[][] substitute(NodeChoice upwards, boolean tests, int corrected) {
    for (FrontBatch batch : batches) {
      if (upwards.count(batch) > 0) {
        BatchSweep sweep = new BatchSweep(batch, upwards);
        if (batch.holdsElements()) {
          sweep.findResiduals(tests);
        }
        sweep.forward();
      }
    }
    NodeChoice downwards = corrected == 0 ? gauged : all;
    for (int number = batches.size() - 1; number >= 0; number--) {
      if (downwards.count(batches.get(number)) > 0) {
        new BatchSweep(batches.get(number), downwards).back(corrected);
      }
    }
    return vectors.readings();
  }

  /** The launches for some nodes of one batch. */
  private final class BatchSweep {
    private final FrontBatch batch;
    private final Stored own;
    private final NodeChoice nodes;
    private final int teams;

    /** Whether a team takes a whole node, so that the batch needs one launch each way. */
    private final boolean isWhole;

    /** In blocks. */
    private final int panel;

    BatchSweep(FrontBatch batch, NodeChoice nodes) {
      this.batch = batch;
      this.nodes = nodes;
      own = stored.get(batch.number);
      teams = nodes.count(batch) * vectors.bundles();
      int usual = context.tuning().get(Tunable.SWEEP_COLUMNS) / Shape.BLOCK;
      // The two ways round differently, so the choice must not depend on the nodes or the vectors.
      // A small node takes a team no longer than one panel of a large one does.
      isWhole =
          kernels.fillDevice(batch.nodes.size())
              || batch.pivotBlocks * batch.rowsBelow(0) <= usual * usual;
      panel = isWhole ? Math.max(1, batch.pivotBlocks) : usual;
    }

    void findResiduals(boolean tests) {
      Buffer matrices = own.matrices.use();
      int parts = Math.min(batch.rowsBelow(0), kernels.partsToFill(teams));
      // Most entries are used twice, as the triangle's and as its mirror image's.
      run(
          elementKernel("find_residuals", matrices)
              .with("loads", vectors.loads)
              .with("parts", parts),
          parts,
          2 * nodes.matrixEntries(batch));
      if (tests) {
        elementKernel("test_elements", matrices)
            .with("test_fronts", own.tables.testFronts)
            .runGroups(teams);
      }
      own.matrices.endUse(context);
    }

    void forward() {
      Buffer factors = own.factors.use();
      Kernel pivots = pivotKernel("forward_pivots", factors);
      // The first step also gathers the children's rows, so even a batch without pivots takes it.
      for (int from = 0; from == 0 || from < batch.pivotBlocks; from += panel) {
        run(inPanel(pivots, from), 1, entries(from, false));
        int rows = batch.rowsBelow(from + panel);
        if (!isWhole) {
          Kernel below = kernel("forward_rows").with("factors", factors).with("rows", rows);
          run(inPanel(below, from), rows, entries(from, true));
        }
      }
      own.factors.endUse(context);
    }

    void back(int corrected) {
      Buffer factors = own.factors.use();
      Kernel pivots =
          pivotKernel("back_pivots", factors)
              .with("corrected", corrected)
              .with("solutions", vectors.solutions);
      int last = Math.max(0, batch.pivotBlocks - 1) / panel * panel;
      for (int from = last; from >= 0; from -= panel) {
        int columns = Math.min(panel, batch.pivotBlocks - from);
        if (!isWhole && batch.rowsBelow(from + panel) > 0) {
          Kernel below = kernel("back_rows").with("factors", factors).with("columns", columns);
          run(inPanel(below, from), columns, entries(from, true));
        }
        run(inPanel(pivots, from), 1, entries(from, false));
      }
      own.factors.endUse(context);
    }

    /** Of the factors in a panel's triangle or below it, if all nodes were like the largest. */
    private double entries(int from, boolean isBelow) {
      if (isWhole) {
        return nodes.factorEntries(batch);
      }
      double rows = batch.rowsBelow(0);
      double columns = Math.min(panel, batch.pivotBlocks - from);
      double blocks = columns * (isBelow ? rows - from - columns : (columns + 1) / 2);
      return nodes.factorEntries(batch)
          * blocks
          / (batch.pivotBlocks * (rows - (batch.pivotBlocks - 1) / 2.0));
    }

    private void run(Kernel kernel, int parts, double entries) {
      int groups = Math.multiplyExact(teams, parts);
      kernel.runGroups(groups);
      work.traffic()
          .addOperations(
              (long) groups * kernels.shape.lanes(),
              OPERATIONS_AN_ENTRY * entries * vectors.padded());
    }

    private Kernel inPanel(Kernel kernel, int from) {
      return kernel.with("from", from).with("to", from + panel);
    }

    private Kernel kernel(String name) {
      return vectors
          .bind(kernels.get(name))
          .with("nodes", nodes.table)
          .with("first_node", nodes.first(batch))
          .with("fronts", own.tables.fronts);
    }

    private Kernel elementKernel(String name, Buffer matrices) {
      return kernel(name)
          .with("shapes", own.tables.shapes)
          .with("matrices", matrices)
          .with("solutions", vectors.solutions);
    }

    private Kernel pivotKernel(String name, Buffer factors) {
      return kernel(name)
          .with("whole", isWhole)
          .with("children", own.tables.children)
          .with("row_table", own.tables.rows)
          .with("child_rows", own.tables.childRows)
          .with("factors", factors);
    }
  }

  @Override
  public void close() {
    owned.forEach(context::free);
  }
}
