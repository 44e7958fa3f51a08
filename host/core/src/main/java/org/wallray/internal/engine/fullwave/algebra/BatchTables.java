package org.wallray.internal.engine.fullwave.algebra;

import java.util.List;
import java.util.function.Supplier;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.dissection.Node;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Quadrature;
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
  private static final Struct NODE = Struct.declaredIn("fronts.cl", "Node");
  private static final Struct SHAPE = Struct.declaredIn("shapes.cl", "Shape");

  /**
   * Where a front lies: its batch, its place there, and its Schur complement's offset in floats.
   */
  record FrontPlace(int batch, int index, int schur) {}

  private final Precision precision;

  final Buffer fronts;
  final Buffer children;
  final Buffer rows;
  final Buffer shapes;
  final Buffer nodes;
  final Buffer childVectors;

  /** The most functions along ξ of any of its elements, with the constant. */
  int functions;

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
    long factorBytes = 0;
    long schurBytes = 0;
    long matrixBytes = 0;
    for (Front front : batch.fronts) {
      Shape shape = front.shape();
      places[front.number()] =
          new FrontPlace(batch.number, frontWords.size() / FRONT.words(), floats(schurBytes));
      FRONT
          .appendTo(frontWords)
          .whole("pivots", front.pivots())
          .whole("pivot_blocks", front.firstShared() / Shape.BLOCK)
          .whole("blocks", front.size() / Shape.BLOCK)
          .whole(
              "bandwidth",
              Shape.padded(shape == null ? front.pivots() : shape.bandwidth) / Shape.BLOCK)
          .whole("factor", floats(factorBytes))
          .whole("schur", floats(schurBytes))
          .whole("first_child", childWords.size() / CHILD.words())
          .whole("children", front.children().size())
          .end();
      addChildren(front, places, childWords, rowWords);
      if (shape != null) {
        addShape(shape, wavenumber, floats(matrixBytes), shapeWords, rowWords);
      }
      factorBytes += front.factorBytes();
      schurBytes += front.schurBytes();
      matrixBytes += front.matrixBytes();
    }
    Words nodeWords = new Words(NODE.words() * batch.nodes.size());
    Words vectorWords = new Words(0);
    for (Node node : batch.nodes) {
      addNode(node, places, nodeWords, vectorWords);
    }
    fronts = buffers.get().write(frontWords);
    children = buffers.get().write(childWords);
    rows = buffers.get().write(rowWords);
    shapes = buffers.get().write(shapeWords);
    nodes = buffers.get().write(nodeWords);
    childVectors = buffers.get().write(vectorWords);
  }

  private static void addChildren(
      Front front, FrontPlace[] places, Words childWords, Words rowWords) {
    for (int i = 0; i < front.children().size(); i++) {
      Front child = front.children().get(i);
      CHILD
          .appendTo(childWords)
          .whole("batch", places[child.number()].batch)
          .whole("schur", places[child.number()].schur)
          .whole("sources", rowWords.size())
          .whole("pivot_blocks", child.firstShared() / Shape.BLOCK)
          .whole("blocks", child.size() / Shape.BLOCK)
          .end();
      rowWords.add(front.sources()[i]);
    }
  }

  private static void addNode(Node node, FrontPlace[] places, Words nodeWords, Words vectorWords) {
    NODE.appendTo(nodeWords)
        .whole("front", places[node.front().number()].index)
        .whole("vector", 2 * node.offset())
        .whole("first_child", vectorWords.size())
        .end();
    for (Node child : node.children()) {
      vectorWords.add(2 * child.offset());
    }
  }

  private void addShape(Shape shape, double k, int matrix, Words shapeWords, Words rowWords) {
    functions = Math.max(functions, shape.highestXi + 2);
    int points = shape.quadrature().points;
    SHAPE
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
        .whole("order_xi", shape.highestXi)
        .whole("order_eta", shape.highestEta)
        .whole("tests", shape.tests)
        .whole("is_parallelogram", shape.isParallelogram ? 1 : 0)
        .whole("unknowns", rowWords.size())
        .whole("points", points)
        .whole("rule", ruleOffset(points))
        .whole("matrix", matrix)
        .end();
    rowWords.add(shape.unknowns());
  }

  /** Every quadrature rule, from the smallest up. */
  static Words rules(Precision precision) {
    Words words = new Words(0);
    for (int order = 0; order <= Basis.MAX_ORDER; order += Quadrature.STEP) {
      Quadrature rule = Quadrature.forOrder(order);
      for (double[] list : List.of(rule.nodes, rule.weights)) {
        for (double value : list) {
          add(value, precision, words);
        }
      }
      for (int table = 0; table < 4; table++) {
        double[][] byPoint = table % 2 == 0 ? rule.values : rule.slopes;
        for (int i = 0; i < rule.points * rule.points; i++) {
          add(
              table < 2
                  ? byPoint[i % rule.points][i / rule.points]
                  : byPoint[i / rule.points][i % rule.points],
              precision,
              words);
        }
      }
    }
    return words;
  }

  private static Vec parts(Complex z) {
    return new Vec(z.re(), z.im());
  }

  private static void add(double value, Precision precision, Words words) {
    if (precision == Precision.SINGLE) {
      words.addReal(value);
    } else {
      long bits = Double.doubleToLongBits(value);
      words.add((int) bits).add((int) (bits >> 32));
    }
  }

  private static int ruleOffset(int points) {
    int offset = 0;
    for (int smaller = Quadrature.STEP; smaller < points; smaller += Quadrature.STEP) {
      offset += smaller * (2 + 4 * smaller);
    }
    return offset;
  }

  private int floats(long bytes) {
    return Math.toIntExact(bytes / precision.bytes);
  }
}
