package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Steps;
import org.wallray.internal.engine.Traffic;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Tunable;

/** Launches the kernels that make the fronts and factor them, one batch after another. */
final class Factoriser implements AutoCloseable {
  /** The host waits, to show progress and to hear of a cancellation, after this many operations. */
  private static final double OPERATIONS_A_WAIT = 2e10;

  /** One team factors a panel's triangle, so a panel is never wider than this many blocks. */
  private static final int WIDEST_PANEL = 32;

  /** Real operations in the product of two blocks. */
  private static final double OPERATIONS_A_PRODUCT = 8 * Math.pow(Shape.BLOCK, 3);

  private final Context context;
  private final WaveKernels kernels;
  private final Traffic traffic;
  private final Steps steps;
  private final Map<FrontBatch, Buffer> schurs = new HashMap<>();

  /** Buffers whose Schur complements are used up. New memory would cost a CPU its page faults. */
  private final List<Buffer> spare = new ArrayList<>();

  private double unawaited;

  Factoriser(WaveKernels kernels, List<FrontBatch> batches, Traffic traffic, Progress progress) {
    this.kernels = kernels;
    this.traffic = traffic;
    context = kernels.context;
    double operations = 0;
    for (FrontBatch batch : batches) {
      operations += batch.operations;
    }
    steps = new Steps(progress, operations);
  }

  void factor(FrontBatch batch, DeviceFactors.Stored stored) {
    Buffer schur = room(batch.schurBytes);
    schurs.put(batch, schur);
    Buffer factors = stored.factors().use();
    if (batch.holdsElements()) {
      integrate(batch, stored, factors, schur);
    } else {
      assemble(batch, stored.tables(), factors, schur);
    }
    Buffer fronts = stored.tables().fronts;
    int count = batch.fronts.size();
    int panel =
        kernels.fillDevice(count)
            ? WIDEST_PANEL
            : context.tuning().get(Tunable.PANEL_COLUMNS) / Shape.BLOCK;
    Kernel pivots = kernel("factor_pivots", fronts, factors);
    Kernel below = kernel("factor_rows", fronts, factors);
    Kernel update = kernel("update_fronts", fronts, factors).with("schurs", schur);
    KernelShape shape = kernels.shape;
    for (int from = 0; from < batch.pivotBlocks; from += panel) {
      int to = Math.min(batch.pivotBlocks, from + panel);
      int rows = batch.rowsBelow(to);
      int tiles = (rows + shape.tile() - 1) / shape.tile();
      pivots.with("from", from).with("to", to).runGroups(count);
      below.with("rows", rows).with("from", from).with("to", to);
      below.runAll(count * rows * shape.slices());
      update.with("tiles", tiles).with("from", from).with("to", to);
      update.runGroups(Math.multiplyExact(count, tiles * (tiles + 1) / 2));
      account(batch, from, to);
      advance(batch.operations * (to - from) / batch.pivotBlocks);
    }
    invertDiagonals(fronts, count, batch.pivotBlocks, factors);
  }

  private void invertDiagonals(Buffer fronts, int count, int mostBlocks, Buffer factors) {
    int blocksATeam = Math.max(1, kernels.shape.lanes() / kernels.shape.slices());
    int parts = (mostBlocks + blocksATeam - 1) / blocksATeam;
    kernel("invert_diagonals", fronts, factors).with("parts", parts).runGroups(count * parts);
  }

  /** Notes the operations of a panel's three launches, with the work-items that have any. */
  private void account(FrontBatch batch, int from, int to) {
    long[] items = new long[3];
    double[] products = new double[3];
    for (Front front : batch.fronts) {
      int end = Math.min(to, front.firstShared() / Shape.BLOCK);
      if (end > from) {
        double depth = end - from;
        long rows = (long) (front.size() / Shape.BLOCK) - end;
        long blocks = rows * (rows + 1) / 2;
        items[0] += kernels.shape.lanes();
        items[1] += rows * kernels.shape.slices();
        items[2] += blocks * kernels.shape.slices();
        products[0] += depth * depth * depth / 6;
        products[1] += (double) rows * depth * depth / 2;
        products[2] += (double) blocks * depth;
      }
    }
    for (int launch = 0; launch < items.length; launch++) {
      traffic.addOperations(items[launch], OPERATIONS_A_PRODUCT * products[launch]);
    }
  }

  private void integrate(
      FrontBatch batch, DeviceFactors.Stored stored, Buffer factors, Buffer schur) {
    BatchTables tables = stored.tables();
    int count = batch.fronts.size();
    Buffer integrals = room(batch.integralBytes);
    spare.add(integrals);
    Buffer matrices = stored.matrices().use();
    kernels
        .get("integrate_along_xi")
        .with("most_functions", tables.functions)
        .with("shapes", tables.shapes)
        .with("rules", kernels.rules)
        .with("integrals", integrals)
        .runGroups(count * tables.functions);
    kernel("integrate_elements", tables.fronts, factors)
        .with("rows", tables.rowsWithTests)
        .with("shapes", tables.shapes)
        .with("row_table", tables.rows)
        .with("rules", kernels.rules)
        .with("integrals", integrals)
        .with("matrices", matrices)
        .with("schurs", schur)
        .runGroups(count * tables.rowsWithTests);
    kernel("factor_pivots", tables.testFronts, matrices)
        .with("from", 0)
        .with("to", tables.testBlocks)
        .runGroups(count);
    invertDiagonals(tables.testFronts, count, tables.testBlocks, matrices);
  }

  private void assemble(FrontBatch batch, BatchTables tables, Buffer factors, Buffer schur) {
    int rows = batch.rowsBelow(0);
    Kernel add =
        kernel("add_children", tables.fronts, factors)
            .with("rows", rows)
            .with("children", tables.children)
            .with("row_table", tables.rows)
            .with("schurs", schur)
            .with("starts", true);
    for (FrontBatch source : batch.sources) {
      add.with("batch", source.number)
          .with("child_schurs", Objects.requireNonNull(schurs.get(source)))
          .runGroups(batch.fronts.size() * rows);
      add.with("starts", false);
      if (source.lastReader == batch.number) {
        spare.add(Objects.requireNonNull(schurs.remove(source)));
      }
    }
  }

  private Kernel kernel(String name, Buffer fronts, Buffer factors) {
    return kernels.get(name).with("fronts", fronts).with("factors", factors);
  }

  private void advance(double operations) {
    unawaited += operations;
    if (unawaited > OPERATIONS_A_WAIT) {
      context.finish();
      steps.advance(unawaited);
      unawaited = 0;
    }
  }

  /** The smallest spare buffer that is large enough; else a new one, in place of the spare ones. */
  private Buffer room(long bytes) {
    Buffer best = null;
    for (Buffer buffer : spare) {
      best =
          buffer.capacity() >= bytes && (best == null || buffer.capacity() < best.capacity())
              ? buffer
              : best;
    }
    if (best != null) {
      spare.remove(best);
      return best;
    }
    spare.forEach(context::free);
    spare.clear();
    return context.buffer().reserve(bytes);
  }

  @Override
  public void close() {
    spare.forEach(context::free);
    schurs.values().forEach(context::free);
  }
}
