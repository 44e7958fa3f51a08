package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Tunable;

/** The factors on a device. It launches substitute.cl, and waits once for each refinement. */
final class DeviceFactors implements Factors {
  /** What is kept of a batch. */
  record Stored(BatchTables tables, StoredBuffer factors, StoredBuffer matrices) {}

  private final Context context;
  private final Program program;
  private final Mesh mesh;
  private final Precision precision;
  private final List<FrontBatch> batches;
  private final BatchTables.FrontPlace[] places;
  private final List<Stored> stored = new ArrayList<>();
  private final List<Buffer> owned = new ArrayList<>();

  private final Buffer vector;
  private final Buffer solution;
  private final Buffer loads;

  /** A vector on its way from or to the host, in single precision. */
  private final Buffer transfer;

  DeviceFactors(
      Context context, Program program, Mesh mesh, Dissection tree, List<FrontBatch> batches) {
    this.context = context;
    this.program = program;
    this.mesh = mesh;
    this.batches = batches;
    places = new BatchTables.FrontPlace[tree.fronts().size()];

    precision = tree.precision();
    long bytesARow = 2L * precision.bytes;
    vector = buffer().reserve(bytesARow * tree.size());
    solution = buffer().reserve(bytesARow * mesh.size());
    loads = buffer().reserve(bytesARow * mesh.size());
    transfer = buffer();
  }

  /** Makes room for the next batch. */
  Stored store(FrontBatch batch) {
    Stored next =
        new Stored(
            new BatchTables(batch, places, mesh.wavenumber(), precision, this::buffer),
            new StoredBuffer(buffer(), batch.factorBytes),
            new StoredBuffer(buffer(), batch.matrixBytes));
    stored.add(next);
    return next;
  }

  private Buffer buffer() {
    Buffer buffer = context.buffer();
    owned.add(buffer);
    return buffer;
  }

  @Override
  public void start(float[] guess, float[] newLoads, Work work) {
    context.account(work, Work.Stage.SUBSTITUTE);
    set(solution, guess);
    set(loads, newLoads);
  }

  private void set(Buffer target, float[] values) {
    program
        .kernel("set_vector")
        .with("given", transfer.write(values))
        .with("vector", target)
        .runAll(mesh.size() / Shape.BLOCK);
  }

  @Override
  public float[] refine() {
    return substitute(false);
  }

  @Override
  public float[] error() {
    return substitute(true);
  }

  private float[] substitute(boolean tests) {
    for (FrontBatch batch : batches) {
      if (batch.holdsElements()) {
        findResiduals(batch, stored.get(batch.number), tests);
      }
      forward(batch, stored.get(batch.number));
    }
    for (int number = batches.size() - 1; number >= 0; number--) {
      back(batches.get(number), stored.get(number));
    }
    program
        .kernel("take_correction")
        .with("vector", vector)
        .with("counts", !tests)
        .with("solution", solution)
        .with("taken", transfer)
        .runAll(mesh.size() / Shape.BLOCK);
    return transfer.readFloats(2 * mesh.size());
  }

  private void findResiduals(FrontBatch batch, Stored own, boolean tests) {
    Buffer matrices = own.matrices.use();
    int parts = takesWholeNodes(batch) ? 1 : batch.rowsBelow(0);
    elementKernel("find_residuals", own, matrices)
        .with("parts", parts)
        .runAll(batch.nodes.size() * parts);
    if (tests) {
      elementKernel("test_elements", own, matrices).runAll(batch.nodes.size());
    }
    own.matrices.endUse(context);
  }

  private void forward(FrontBatch batch, Stored own) {
    Buffer factors = own.factors.use();
    Kernel pivots = pivotKernel("forward_pivots", batch, factors);
    int panel = panel(batch);
    Kernel below = kernel("forward_rows", own).with("factors", factors);
    // The first step also gathers the children's rows, so even a batch without pivots takes it.
    for (int from = 0; from == 0 || from < batch.pivotBlocks; from += panel) {
      int rows = takesWholeNodes(batch) ? 0 : batch.rowsBelow(from + panel);
      pivots.with("from", from).with("to", from + panel).runAll(batch.nodes.size());
      below
          .with("rows", rows)
          .with("from", from)
          .with("to", from + panel)
          .runAll(batch.nodes.size() * rows);
    }
    own.factors.endUse(context);
  }

  private void back(FrontBatch batch, Stored own) {
    Buffer factors = own.factors.use();
    Kernel pivots = pivotKernel("back_pivots", batch, factors);
    int panel = panel(batch);
    Kernel below = kernel("back_rows", own).with("factors", factors);
    for (int from = Math.max(0, batch.pivotBlocks - 1) / panel * panel; from >= 0; from -= panel) {
      int columns = takesWholeNodes(batch) ? 0 : Math.min(panel, batch.pivotBlocks - from);
      below
          .with("columns", columns)
          .with("from", from)
          .with("to", from + panel)
          .runAll(batch.nodes.size() * columns);
      pivots.with("from", from).with("to", from + panel).runAll(batch.nodes.size());
    }
    own.factors.endUse(context);
  }

  private Kernel kernel(String name, Stored own) {
    return program
        .kernel(name)
        .with("nodes", own.tables.nodes)
        .with("fronts", own.tables.fronts)
        .with("vector", vector);
  }

  private Kernel elementKernel(String name, Stored own, Buffer matrices) {
    return kernel(name, own)
        .with("shapes", own.tables.shapes)
        .with("matrices", matrices)
        .with("loads", loads)
        .with("solution", solution);
  }

  private boolean takesWholeNodes(FrontBatch batch) {
    return FrontBatch.fillsDevice(batch.nodes.size(), context.tuning());
  }

  /** In blocks. */
  private int panel(FrontBatch batch) {
    return takesWholeNodes(batch)
        ? Math.max(1, batch.pivotBlocks)
        : context.tuning().get(Tunable.SWEEP_COLUMNS) / Shape.BLOCK;
  }

  private Kernel pivotKernel(String name, FrontBatch batch, Buffer factors) {
    Stored own = stored.get(batch.number);
    return kernel(name, own)
        .with("whole", takesWholeNodes(batch))
        .with("children", own.tables.children)
        .with("row_table", own.tables.rows)
        .with("child_vectors", own.tables.childVectors)
        .with("factors", factors);
  }

  @Override
  public void close() {
    owned.forEach(context::free);
  }
}
