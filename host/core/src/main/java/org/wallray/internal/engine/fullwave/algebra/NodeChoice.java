package org.wallray.internal.engine.fullwave.algebra;

import java.util.BitSet;
import java.util.List;
import org.wallray.internal.engine.fullwave.dissection.Node;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Words;

/**
 * The nodes that a sweep of the tree visits, as a table on a device. A transmitter loads only a few
 * elements, and gauges read only a few, so such sweeps need only those and their ancestors.
 */
final class NodeChoice {
  final Buffer table;

  /** By a batch's number: where its nodes start in the table. */
  private int[] starts = {};

  /** By the same: the complex numbers in its nodes' factors, and in their true matrices. */
  private double[] factorEntries = {};

  private double[] matrixEntries = {};

  NodeChoice(Buffer table) {
    this.table = table;
  }

  /** {@code elements} has the bit of each one's first block of rows. It gains the ancestors'. */
  void choose(List<FrontBatch> batches, List<DeviceFactors.Stored> stored, BitSet elements) {
    Words words = new Words(0);
    int size = BatchTables.NODE.words();
    starts = new int[batches.size() + 1];
    factorEntries = new double[batches.size()];
    matrixEntries = new double[batches.size()];
    for (FrontBatch batch : batches) {
      for (int i = 0; i < batch.nodes.size(); i++) {
        Node node = batch.nodes.get(i);
        // A node without rows shares its offset with the next, and passes nothing on.
        if (node.front().size() > 0 && isChosen(node, elements)) {
          elements.set(node.offset() / Shape.BLOCK);
          words.add(stored.get(batch.number).tables().nodes.array(), size * i, size);
          double entryBytes = 2.0 * node.front().precision().bytes;
          factorEntries[batch.number] += node.front().factorBytes() / entryBytes;
          matrixEntries[batch.number] += node.front().matrixBytes() / entryBytes;
        }
      }
      starts[batch.number + 1] = words.size() / size;
    }
    table.write(words);
  }

  private static boolean isChosen(Node node, BitSet chosen) {
    for (Node child : node.children()) {
      if (child.front().size() > 0 && chosen.get(child.offset() / Shape.BLOCK)) {
        return true;
      }
    }
    return chosen.get(node.offset() / Shape.BLOCK);
  }

  int first(FrontBatch batch) {
    return starts[batch.number];
  }

  int count(FrontBatch batch) {
    return starts[batch.number + 1] - starts[batch.number];
  }

  double factorEntries(FrontBatch batch) {
    return factorEntries[batch.number];
  }

  double matrixEntries(FrontBatch batch) {
    return matrixEntries[batch.number];
  }
}
