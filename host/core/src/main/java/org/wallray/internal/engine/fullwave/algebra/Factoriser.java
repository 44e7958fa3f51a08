package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Steps;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;

/** Launches assemble_fronts.cl and factor_fronts.cl, one batch after another. */
final class Factoriser implements AutoCloseable {
  /** The host waits, to show progress and to hear of a cancellation, after this many operations. */
  private static final double OPERATIONS_A_WAIT = 2e10;

  /** One work-item factors a panel's triangle, so a panel is never wider than this many blocks. */
  private static final int WIDEST_PANEL = 32;

  private final Context context;
  private final Program program;
  private final Buffer rules;
  private final Steps steps;
  private final Map<FrontBatch, Buffer> schurs = new HashMap<>();

  /** Buffers whose Schur complements are used up. New memory would cost a CPU its page faults. */
  private final List<Buffer> spare = new ArrayList<>();

  private double unawaited;

  Factoriser(
      Context context, Program program, Buffer rules, List<FrontBatch> batches, Progress progress) {
    this.context = context;
    this.program = program;
    this.rules = rules;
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
    assemble(batch, stored, factors, schur);
    Tuning tuning = context.tuning();
    int count = batch.fronts.size();
    int panel =
        FrontBatch.fillsDevice(count, tuning)
            ? WIDEST_PANEL
            : tuning.get(Tunable.PANEL_COLUMNS) / Shape.BLOCK;
    Kernel pivots = kernel("factor_pivots", stored, factors);
    Kernel below = kernel("factor_rows", stored, factors);
    Kernel update = kernel("update_fronts", stored, factors).with("schurs", schur);
    for (int from = 0; from < batch.pivotBlocks; from += panel) {
      int to = Math.min(batch.pivotBlocks, from + panel);
      int rows = batch.rowsBelow(to);
      pivots.with("from", from).with("to", to).runAll(count);
      below.with("rows", rows).with("from", from).with("to", to).runAll(count * rows);
      update.with("rows", rows).with("from", from).with("to", to).runAll(shares(count, rows));
      advance(batch.operations * (to - from) / batch.pivotBlocks);
    }
    kernel("invert_diagonals", stored, factors)
        .with("rows", batch.pivotBlocks)
        .runAll(count * batch.pivotBlocks);
  }

  private void assemble(
      FrontBatch batch, DeviceFactors.Stored stored, Buffer factors, Buffer schur) {
    BatchTables tables = stored.tables();
    int count = batch.fronts.size();
    int rows = batch.rowsBelow(0);
    Kernel add =
        kernel("add_children", stored, factors)
            .with("rows", rows)
            .with("children", tables.children)
            .with("row_table", tables.rows)
            .with("schurs", schur)
            .with("starts", true);
    for (FrontBatch source : batch.sources) {
      add.with("batch", source.number)
          .with("child_schurs", Objects.requireNonNull(schurs.get(source)))
          .runAll(shares(count, rows));
      add.with("starts", false);
      if (source.lastReader == batch.number) {
        spare.add(Objects.requireNonNull(schurs.remove(source)));
      }
    }
    if (batch.holdsElements()) {
      // With no children this only makes the fronts blank.
      add.with("batch", -1).with("child_schurs", rules).runAll(shares(count, rows));
      Buffer matrices = stored.matrices().use();
      program
          .kernel("clear_matrices")
          .with("fronts", tables.fronts)
          .with("rows", rows)
          .with("shapes", tables.shapes)
          .with("matrices", matrices)
          .runAll(count * rows);
      kernel("integrate_elements", stored, factors)
          .with("functions", tables.functions)
          .with("shapes", tables.shapes)
          .with("row_table", tables.rows)
          .with("rules", rules)
          .with("matrices", matrices)
          .with("schurs", schur)
          .runAll(count * tables.functions * tables.functions);
      program
          .kernel("invert_tests")
          .with("fronts", tables.fronts)
          .with("shapes", tables.shapes)
          .with("matrices", matrices)
          .runAll(count);
    }
  }

  private Kernel kernel(String name, DeviceFactors.Stored stored, Buffer factors) {
    return program.kernel(name).with("fronts", stored.tables().fronts).with("factors", factors);
  }

  /** The work-items of share_of in fronts.cl. */
  private int shares(int fronts, int rows) {
    int blocks = context.tuning().get(Tunable.BLOCKS_AN_ITEM);
    return Math.multiplyExact(fronts, rows * ((rows + blocks - 1) / blocks));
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
