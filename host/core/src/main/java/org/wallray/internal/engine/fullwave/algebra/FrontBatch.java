package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.dissection.Node;
import org.wallray.internal.engine.fullwave.mesh.Shape;

/** Fronts of one height and of like size, which share their launches and their buffers. */
final class FrontBatch {
  /** A launch has the work-items of its largest front for every front; this many may be idle. */
  private static final int FEW_FRONTS = 16;

  final int number;
  final List<Front> fronts = new ArrayList<>();
  final List<Node> nodes = new ArrayList<>();

  /** The batches that hold its fronts' children, in order. */
  final Set<FrontBatch> sources = new LinkedHashSet<>();

  /** The number of the last batch that reads its Schur complements. */
  int lastReader;

  long factorBytes;
  long schurBytes;
  long matrixBytes;
  long integralBytes;
  double operations;
  int pivotBlocks;

  /** By a number of blocks of pivots: the most blocks of a front that has so many. */
  private int[] blocksByPivots = {};

  private FrontBatch(int number) {
    this.number = number;
    lastReader = number;
  }

  /**
   * In the order of their factorisation. Only a single front may make a buffer larger than wanted.
   */
  static List<FrontBatch> of(Dissection tree, long wantedBytes) {
    // By height, and then from the largest down; each with its number in the low bits.
    long[] order = new long[tree.fronts().size()];
    for (Front front : tree.fronts()) {
      order[front.number()] =
          (long) front.height() << 52 | (long) ((1 << 20) - front.size()) << 31 | front.number();
    }
    Arrays.sort(order);
    List<FrontBatch> batches = new ArrayList<>();
    FrontBatch[] batchOfFront = new FrontBatch[order.length];
    for (long key : order) {
      Front front = tree.fronts().get((int) key & Integer.MAX_VALUE);
      if (batches.isEmpty() || !batches.get(batches.size() - 1).takes(front, wantedBytes)) {
        batches.add(new FrontBatch(batches.size()));
      }
      FrontBatch batch = batches.get(batches.size() - 1);
      batch.add(front);
      batchOfFront[front.number()] = batch;
      for (Front child : front.children()) {
        batch.sources.add(batchOfFront[child.number()]);
        batchOfFront[child.number()].lastReader = batch.number;
      }
    }
    // The nodes of one front follow each other, so that its factors stay in the cache.
    long[] nodes = new long[tree.nodes().size()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = (long) tree.nodes().get(i).front().number() << 32 | i;
    }
    Arrays.sort(nodes);
    for (long key : nodes) {
      batchOfFront[(int) (key >> 32)].nodes.add(tree.nodes().get((int) key));
    }
    return batches;
  }

  /** The most bytes of Schur complements and integrals that are alive at one time. */
  static long peakSchurBytes(List<FrontBatch> batches) {
    long alive = 0;
    long peak = 0;
    for (FrontBatch batch : batches) {
      alive += batch.schurBytes;
      peak = Math.max(peak, alive + batch.integralBytes);
      for (FrontBatch source : batch.sources) {
        alive -= source.lastReader == batch.number ? source.schurBytes : 0;
      }
    }
    return peak;
  }

  private boolean takes(Front front, long wantedBytes) {
    Front largest = fronts.get(0);
    return front.height() == largest.height()
        && (2 * front.size() > largest.size() || fronts.size() < FEW_FRONTS)
        && Math.max(
                largestBuffer() + Math.max(front.matrixBytes(), front.integralBytes()),
                Math.max(factorBytes + front.factorBytes(), schurBytes + front.schurBytes()))
            <= wantedBytes;
  }

  private void add(Front front) {
    fronts.add(front);
    factorBytes += front.factorBytes();
    schurBytes += front.schurBytes();
    matrixBytes += front.matrixBytes();
    integralBytes += front.integralBytes();
    operations += front.operations();
    int pivots = front.firstShared() / Shape.BLOCK;
    pivotBlocks = Math.max(pivotBlocks, pivots);
    if (blocksByPivots.length <= pivots) {
      blocksByPivots = Arrays.copyOf(blocksByPivots, pivots + 1);
    }
    blocksByPivots[pivots] = Math.max(blocksByPivots[pivots], front.size() / Shape.BLOCK);
  }

  long largestBuffer() {
    return Math.max(Math.max(matrixBytes, integralBytes), Math.max(factorBytes, schurBytes));
  }

  boolean holdsElements() {
    return fronts.get(0).height() == 0;
  }

  /** The most rows of blocks that a front has below the panel that ends at a block. */
  int rowsBelow(int end) {
    int most = 0;
    for (int pivots = 0; pivots <= pivotBlocks; pivots++) {
      most = Math.max(most, blocksByPivots[pivots] - Math.min(end, pivots));
    }
    return most;
  }
}
