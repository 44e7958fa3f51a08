package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Words;

/** The factors on a device. It launches substitute.cl, and waits once for each refinement. */
final class DeviceFactors implements Factors {
  /** What is kept of a batch. */
  record Stored(BatchTables tables, StoredBuffer factors, StoredBuffer matrices) {}

  private final Context context;
  private final Program program;
  private final Mesh mesh;
  private final List<FrontBatch> batches;
  private final BatchTables.FrontPlace[] places;
  private final List<Stored> stored = new ArrayList<>();
  private final List<Buffer> owned = new ArrayList<>();

  private final Buffer vector;
  private final Buffer solution;
  private final Buffer loads;
  private final Buffer entries;
  private final Buffer elementVectors;
  private final Buffer norms;

  DeviceFactors(
      Context context, Program program, Mesh mesh, Dissection tree, List<FrontBatch> batches) {
    this.context = context;
    this.program = program;
    this.mesh = mesh;
    this.batches = batches;
    places = new BatchTables.FrontPlace[tree.fronts().size()];

    vector = buffer().reserve(2L * Float.BYTES * tree.size());
    solution = buffer();
    loads = buffer();
    entries = buffer();
    Words offsets = new Words(mesh.elements().size() + 1);
    for (Element element : mesh.elements()) {
      offsets.add(2 * element.offset());
    }
    elementVectors = buffer().write(offsets.add(2 * mesh.size()));
    norms = buffer().reserve(2L * Float.BYTES * mesh.elements().size());
  }

  /** Makes room for the next batch. */
  Stored store(FrontBatch batch, double loss) {
    Stored next =
        new Stored(
            new BatchTables(batch, places, mesh.wavenumber(), loss, this::buffer),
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
  public void start(Map<Integer, Float> guess, Map<Integer, Float> newLoads, Work work) {
    context.account(work, Work.Stage.SUBSTITUTE);
    set(solution, guess);
    set(loads, newLoads);
  }

  private void set(Buffer target, Map<Integer, Float> values) {
    Words pairs = new Words(2 * values.size());
    values.forEach((index, value) -> pairs.add(index).addReal(value));
    program
        .kernel("set_entries")
        .with("entries", entries.write(pairs))
        .with("vector", target.clear(2L * mesh.size()))
        .runAll(values.size());
  }

  @Override
  public float[] refine() {
    for (FrontBatch batch : batches) {
      if (batch.holdsElements()) {
        findResiduals(batch, stored.get(batch.number));
      }
      forward(batch, stored.get(batch.number));
    }
    for (int number = batches.size() - 1; number >= 0; number--) {
      back(batches.get(number), stored.get(number));
    }
    program
        .kernel("correct_solution")
        .with("element_vectors", elementVectors)
        .with("vector", vector)
        .with("solution", solution)
        .with("norms", norms)
        .runAll(mesh.elements().size());
    return norms.readFloats(2 * mesh.elements().size());
  }

  private void findResiduals(FrontBatch batch, Stored own) {
    int parts = takesWholeNodes(batch) ? 1 : batch.rowsBelow(0);
    kernel("find_residuals", own)
        .with("parts", parts)
        .with("shapes", own.tables.shapes)
        .with("matrices", own.matrices.use())
        .with("loads", loads)
        .with("solution", solution)
        .runAll(batch.nodes.size() * parts);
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
  public float[] solution() {
    return solution.readFloats(2 * mesh.size());
  }

  @Override
  public void close() {
    owned.forEach(context::free);
  }
}
