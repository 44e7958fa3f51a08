package org.wallray.internal.engine.fullwave.algebra;

import java.util.Arrays;
import java.util.function.Supplier;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.dissection.Node;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;

/** A batch's fronts, shapes and nodes on a device, as fronts.cl and shapes.cl lay them out. */
final class BatchTables {
  private static final Struct FRONT = Struct.declaredIn("fronts.cl", "Front");
  private static final Struct CHILD = Struct.declaredIn("fronts.cl", "Child");
  static final Struct NODE = Struct.declaredIn("fronts.cl", "Node");
  private static final Struct SHAPE = Struct.declaredIn("shapes.cl", "Shape");

  /** Where a front lies: its batch, its place there, and its Schur complement's offset. */
  record FrontPlace(int batch, int index, int schur) {}

  private final Precision precision;

  final Buffer fronts;
  final Buffer children;
  final Buffer rows;
  final Buffer shapes;
  final Buffer childRows;

  /** For each element, its test functions' products with each other as a front of their own. */
  final Buffer testFronts;

  /** Each {@link NodeChoice} takes some of these to the device. */
  final Words nodes;

  // The most that any of its elements has: functions along ξ that need a quadrature, rows of
  // blocks with the test functions', and those alone.
  int functions;
  int rowsWithTests;
  int testBlocks;

  /** {@code places} is by a front's number; it has the earlier batches' fronts, and gets these. */
  BatchTables(
      FrontBatch batch,
      FrontPlace[] places,
      double wavenumber,
      Precision precision,
      Supplier<Buffer> buffers) {
    this.precision = precision;
    Words frontWords = new Words(0);
    Words childWords = new Words(0);
    Words rowWords = new Words(0);
    Words shapeWords = new Words(0);
    Words testWords = new Words(0);
    long factorBytes = 0;
    long schurBytes = 0;
    long matrixBytes = 0;
    long integralBytes = 0;
    for (Front front : batch.fronts) {
      Shape shape = front.shape();
      places[front.number()] =
          new FrontPlace(batch.number, frontWords.size() / FRONT.words(), entries(schurBytes));
      startFront(
              front.pivots(),
              front.size(),
              shape == null ? front.pivots() : shape.bandwidth,
              frontWords)
          .whole("factor", entries(factorBytes))
          .whole("schur", entries(schurBytes))
          .whole("first_child", childWords.size() / CHILD.words())
          .whole("children", front.children().size())
          .end();
      addChildren(front, places, childWords, rowWords);
      if (shape != null) {
        int testMatrix = entries(matrixBytes + front.matrixBytes() - front.testBytes());
        startShape(shape, wavenumber, shapeWords, rowWords)
            .whole("integrals", 2 * entries(integralBytes))
            .whole("matrix", entries(matrixBytes))
            .whole("test_matrix", testMatrix)
            .end();
        startFront(shape.tests, Shape.padded(shape.tests), shape.tests, testWords)
            .whole("factor", testMatrix)
            .whole("schur", 0)
            .whole("first_child", 0)
            .whole("children", 0)
            .end();
      }
      factorBytes += front.factorBytes();
      schurBytes += front.schurBytes();
      matrixBytes += front.matrixBytes();
      integralBytes += front.integralBytes();
    }
    nodes = new Words(NODE.words() * batch.nodes.size());
    Words childRowWords = new Words(0);
    for (Node node : batch.nodes) {
      addNode(node, places, childRowWords);
    }
    fronts = buffers.get().write(frontWords);
    children = buffers.get().write(childWords);
    rows = buffers.get().write(rowWords);
    shapes = buffers.get().write(shapeWords);
    testFronts = buffers.get().write(testWords);
    childRows = buffers.get().write(childRowWords);
  }

  private static Struct.Packer startFront(int pivots, int size, int bandwidth, Words words) {
    return FRONT
        .appendTo(words)
        .whole("pivots", pivots)
        .whole("pivot_blocks", Shape.padded(pivots) / Shape.BLOCK)
        .whole("blocks", size / Shape.BLOCK)
        .whole("bandwidth", Shape.padded(bandwidth) / Shape.BLOCK);
  }

  private static void addChildren(
      Front front, FrontPlace[] places, Words childWords, Words rowWords) {
    for (int i = 0; i < front.children().size(); i++) {
      Front child = front.children().get(i);
      int[] sources = front.sources()[i];
      int[] targets = new int[Shape.padded(child.shared())];
      Arrays.fill(targets, -1);
      for (int row = 0; row < sources.length; row++) {
        if (sources[row] >= 0) {
          targets[sources[row]] = row;
        }
      }
      CHILD
          .appendTo(childWords)
          .whole("batch", places[child.number()].batch)
          .whole("schur", places[child.number()].schur)
          .whole("sources", rowWords.size())
          .whole("targets", rowWords.size() + sources.length)
          .whole("pivot_blocks", child.firstShared() / Shape.BLOCK)
          .whole("blocks", child.size() / Shape.BLOCK)
          .end();
      rowWords.add(sources).add(targets);
    }
  }

  private void addNode(Node node, FrontPlace[] places, Words childRowWords) {
    NODE.appendTo(nodes)
        .whole("front", places[node.front().number()].index)
        .whole("row", node.offset())
        .whole("first_child", childRowWords.size())
        .end();
    for (Node child : node.children()) {
      childRowWords.add(child.offset());
    }
  }

  private Struct.Packer startShape(Shape shape, double k, Words shapeWords, Words rowWords) {
    functions = Math.max(functions, shape.stiffnessTerms() == 0 ? 0 : shape.highestXi + 2);
    rowsWithTests = Math.max(rowsWithTests, shape.sizeWithTests() / Shape.BLOCK);
    testBlocks = Math.max(testBlocks, Shape.padded(shape.tests) / Shape.BLOCK);
    int points = shape.quadrature().points;
    int products = rowWords.size();
    rowWords.add(shape.products());
    boolean isLined = false;
    for (int side = 0; side < 4; side++) {
      isLined |= shape.surface(side).norm() > 0;
    }
    return SHAPE
        .appendTo(shapeWords)
        .vector("bottom", shape.side(0).times(k))
        .vector("top", shape.side(2).times(k))
        .vector("left", shape.side(3).times(k))
        .vector("right", shape.side(1).times(k))
        .vector("along_x", parts(shape.medium.alongX()))
        .vector("along_y", parts(shape.medium.alongY()))
        .vector("mass", parts(shape.medium.mass()))
        .vector("on_bottom", parts(shape.surface(0)))
        .vector("on_top", parts(shape.surface(2)))
        .vector("on_left", parts(shape.surface(3)))
        .vector("on_right", parts(shape.surface(1)))
        .real("jacobian_0", k * k * shape.jacobianAt(0))
        .real("jacobian_1", k * k * shape.jacobianAt(1))
        .real("jacobian_2", k * k * shape.jacobianAt(2))
        .real("jacobian_3", k * k * shape.jacobianAt(3))
        .real("damping", shape.medium.damping(precision.loss))
        .real("test_gain", shape.testGain)
        .whole("functions", shape.highestXi + 2)
        .whole("tests", shape.tests)
        .whole("is_lined", isLined ? 1 : 0)
        .whole("terms", shape.stiffnessTerms())
        .whole("products", products)
        .whole("points", points)
        .whole("rule", WaveKernels.ruleOffset(points));
  }

  private static Vec parts(Complex z) {
    return new Vec(z.re(), z.im());
  }

  /** The complex numbers in so many bytes. */
  private int entries(long bytes) {
    return Math.toIntExact(bytes / (2L * precision.bytes));
  }
}
