package org.wallray.internal.engine.fullwave.algebra;

import java.util.List;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.dissection.Node;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Parallel;

/** The factors in the Java heap. Twin of substitute.cl. */
final class JavaFactors implements Factors {
  /** By a front's number: its factor. */
  final Columns[] columns;

  /** By the number of an element's front: its true matrix. */
  final Columns[] matrices;

  /** By the same number. */
  final TestFunctions[] tests;

  private final Precision precision;
  private final Mesh mesh;
  private final List<FrontBatch> batches;

  /** By a node's offset in blocks: the real and the imaginary parts of its rows. */
  private final Columns[] rows;

  /** The same for the solution, which only elements have. */
  private final Columns[] solution;

  private float[] loads = {};
  private Work work = new Work();

  JavaFactors(Mesh mesh, Dissection tree, List<FrontBatch> batches) {
    this.mesh = mesh;
    this.batches = batches;
    columns = new Columns[tree.fronts().size()];
    matrices = new Columns[columns.length];
    tests = new TestFunctions[columns.length];
    precision = tree.precision();
    rows = new Columns[tree.size() / Shape.BLOCK + 1];
    solution = new Columns[mesh.size() / Shape.BLOCK];
    // A node without rows shares its offset with the next, and never touches that one's.
    tree.nodes()
        .forEach(
            node ->
                rows[node.offset() / Shape.BLOCK] = new Columns(1, node.front().size(), precision));
  }

  @Override
  public void start(float[] guess, float[] newLoads, Work newWork) {
    for (Element element : mesh.elements()) {
      Columns own = new Columns(1, element.shape().size(), precision);
      read(guess, element.offset(), own);
      solution[element.offset() / Shape.BLOCK] = own;
    }
    loads = newLoads;
    work = newWork;
  }

  private static void read(float[] vector, int offset, Columns into) {
    for (int row = 0; row < into.re[0].length(); row++) {
      int at = Mesh.realPart(offset + row);
      into.set(0, row, vector[at], vector[at + Shape.BLOCK]);
    }
  }

  private static void write(Columns from, int offset, float[] vector) {
    for (int row = 0; row < from.re[0].length(); row++) {
      int at = Mesh.realPart(offset + row);
      vector[at] = (float) from.re[0].get(row);
      vector[at + Shape.BLOCK] = (float) from.im[0].get(row);
    }
  }

  @Override
  public float[] refine() {
    float[] correction = substitute(false);
    for (Element element : mesh.elements()) {
      Columns own = solution[element.offset() / Shape.BLOCK];
      rowsAt(element.offset())
          .subtract(0, -1.0, 0.0, own.re[0], own.im[0], 0, element.shape().size());
    }
    return correction;
  }

  @Override
  public float[] error() {
    return substitute(true);
  }

  private float[] substitute(boolean withTests) {
    long start = System.nanoTime();
    float[] found = new float[2 * mesh.size()];
    for (FrontBatch batch : batches) {
      Parallel.forEach(
          batch.nodes.size(), index -> forward(batch.nodes.get(index), withTests, found));
    }
    for (int number = batches.size() - 1; number >= 0; number--) {
      List<Node> nodes = batches.get(number).nodes;
      Parallel.forEach(nodes.size(), index -> back(nodes.get(index)));
    }
    mesh.elements().forEach(element -> write(rowsAt(element.offset()), element.offset(), found));
    work.addSeconds(Work.Stage.SUBSTITUTE, (System.nanoTime() - start) * 1e-9);
    return found;
  }

  private void forward(Node node, boolean withTests, float[] found) {
    Front front = node.front();
    Columns own = rowsAt(node.offset());
    Reals re = own.re[0];
    Reals im = own.im[0];
    if (front.shape() != null) {
      Columns known = solution[node.offset() / Shape.BLOCK];
      read(loads, node.offset(), own);
      for (int column = 0; column < front.size(); column++) {
        matrices[front.number()].subtract(
            column, known.re[0].get(column), known.im[0].get(column), re, im, 0, front.size());
      }
      if (withTests) {
        write(tests[front.number()].test(known, own), node.offset() + front.size(), found);
      }
    } else {
      re.clear(0, front.size());
      im.clear(0, front.size());
      exchange(node, true);
    }
    columns[front.number()].forward(re, im);
  }

  private void back(Node node) {
    columns[node.front().number()].back(rowsAt(node.offset()).re[0], rowsAt(node.offset()).im[0]);
    exchange(node, false);
  }

  /** As exchange in substitute.cl. */
  private void exchange(Node node, boolean upwards) {
    Columns own = rowsAt(node.offset());
    for (int i = 0; i < node.children().size(); i++) {
      Node child = node.children().get(i);
      Columns other = rowsAt(child.offset());
      int[] sources = node.front().sources()[i];
      exchange(own.re[0], other.re[0], sources, child.front(), upwards);
      exchange(own.im[0], other.im[0], sources, child.front(), upwards);
    }
  }

  private static void exchange(
      Reals own, Reals childs, int[] sources, Front child, boolean upwards) {
    int first = child.firstShared();
    for (int row = 0; row < sources.length; row++) {
      if (sources[row] >= 0 && upwards) {
        own.add(row, childs.get(first + sources[row]));
      } else if (sources[row] >= 0) {
        childs.set(first + sources[row], own.get(row));
      }
    }
    if (upwards) {
      childs.clear(first, child.size());
    }
  }

  private Columns rowsAt(int offset) {
    return rows[offset / Shape.BLOCK];
  }

  @Override
  public void close() {}
}
