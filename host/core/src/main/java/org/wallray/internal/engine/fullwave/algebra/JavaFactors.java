package org.wallray.internal.engine.fullwave.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.dissection.Node;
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

  private final Mesh mesh;
  private final List<FrontBatch> batches;

  /** By a node's offset in blocks: the real and the imaginary parts of its rows. */
  private final Columns[] rows;

  private float[] solution = {};
  private float[] loads = {};
  private Work work = new Work();

  JavaFactors(Mesh mesh, Dissection tree, List<FrontBatch> batches) {
    this.mesh = mesh;
    this.batches = batches;
    columns = new Columns[tree.fronts().size()];
    matrices = new Columns[columns.length];
    rows = new Columns[tree.size() / Shape.BLOCK + 1];
    // A node without rows shares its offset with the next, and never touches that one's.
    tree.nodes()
        .forEach(node -> rows[node.offset() / Shape.BLOCK] = new Columns(1, node.front().size()));
  }

  @Override
  public void start(Map<Integer, Float> guess, Map<Integer, Float> newLoads, Work newWork) {
    solution = dense(guess);
    loads = dense(newLoads);
    work = newWork;
  }

  private float[] dense(Map<Integer, Float> entries) {
    float[] values = new float[2 * mesh.size()];
    entries.forEach((index, value) -> values[index] = value);
    return values;
  }

  @Override
  public float[] refine() {
    long start = System.nanoTime();
    for (FrontBatch batch : batches) {
      Parallel.forEach(batch.nodes.size(), index -> forward(batch.nodes.get(index)));
    }
    for (int number = batches.size() - 1; number >= 0; number--) {
      List<Node> nodes = batches.get(number).nodes;
      Parallel.forEach(nodes.size(), index -> back(nodes.get(index)));
    }
    float[] norms = new float[2 * mesh.elements().size()];
    mesh.elements().forEach(element -> correct(element, norms));
    work.addSeconds(Work.Stage.SUBSTITUTE, (System.nanoTime() - start) * 1e-9);
    return norms;
  }

  private void forward(Node node) {
    Front front = node.front();
    float[] re = rowsAt(node.offset()).re[0];
    float[] im = rowsAt(node.offset()).im[0];
    if (front.shape() != null) {
      findResidual(node, re, im);
    } else {
      Arrays.fill(re, 0, front.size(), 0);
      Arrays.fill(im, 0, front.size(), 0);
      exchange(node, true);
    }
    columns[front.number()].forward(re, im);
  }

  private void back(Node node) {
    columns[node.front().number()].back(rowsAt(node.offset()).re[0], rowsAt(node.offset()).im[0]);
    exchange(node, false);
  }

  private void findResidual(Node node, float[] re, float[] im) {
    for (int row = 0; row < re.length; row++) {
      int at = Mesh.realPart(node.offset() + row);
      re[row] = loads[at];
      im[row] = loads[at + Shape.BLOCK];
    }
    for (int column = 0; column < re.length; column++) {
      int at = Mesh.realPart(node.offset() + column);
      matrices[node.front().number()].subtract(
          column, solution[at], solution[at + Shape.BLOCK], re, im, 0, re.length);
    }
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
      float[] own, float[] childs, int[] sources, Front child, boolean upwards) {
    int first = child.firstShared();
    for (int row = 0; row < sources.length; row++) {
      if (sources[row] >= 0 && upwards) {
        own[row] += childs[first + sources[row]];
      } else if (sources[row] >= 0) {
        childs[first + sources[row]] = own[row];
      }
    }
    if (upwards) {
      Arrays.fill(childs, first, child.size(), 0);
    }
  }

  private void correct(Element element, float[] norms) {
    Columns change = rowsAt(element.offset());
    for (int part = 0; part < 2; part++) {
      float[] values = (part == 0 ? change.re : change.im)[0];
      for (int row = 0; row < values.length; row++) {
        int at = Mesh.realPart(element.offset() + row) + part * Shape.BLOCK;
        solution[at] += values[row];
        norms[2 * element.number()] += values[row] * values[row];
        norms[2 * element.number() + 1] += solution[at] * solution[at];
      }
    }
  }

  private Columns rowsAt(int offset) {
    return rows[offset / Shape.BLOCK];
  }

  @Override
  public float[] solution() {
    return solution;
  }

  @Override
  public void close() {}
}
