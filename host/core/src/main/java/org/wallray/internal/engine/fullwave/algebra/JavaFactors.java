package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

  /** By the same offset. */
  private final Element[] elements;

  /** By right-hand side: the same for its solution, which only elements have. */
  private final List<Columns[]> solutions = new ArrayList<>();

  private List<Drive> drives = List.of();
  private List<Gauge> gauges = List.of();
  private Work work = new Work();

  JavaFactors(Mesh mesh, Dissection tree, List<FrontBatch> batches) {
    this.mesh = mesh;
    this.batches = batches;
    columns = new Columns[tree.fronts().size()];
    matrices = new Columns[columns.length];
    tests = new TestFunctions[columns.length];
    precision = tree.precision();
    rows = new Columns[tree.size() / Shape.BLOCK + 1];
    elements = new Element[mesh.size() / Shape.BLOCK];
    mesh.elements().forEach(element -> elements[element.offset() / Shape.BLOCK] = element);
    // A node without rows shares its offset with the next, and never touches that one's.
    tree.nodes()
        .forEach(
            node ->
                rows[node.offset() / Shape.BLOCK] = new Columns(1, node.front().size(), precision));
  }

  /** Java is limited by its arithmetic and not by memory, so company would gain nothing. */
  @Override
  public int mostDrives() {
    return 1;
  }

  @Override
  public float[][] start(List<Drive> newDrives, List<Gauge> newGauges, Work newWork) {
    drives = newDrives;
    gauges = newGauges;
    work = newWork;
    solutions.clear();
    for (Drive drive : drives) {
      Columns[] solution = new Columns[mesh.size() / Shape.BLOCK];
      for (Element element : mesh.elements()) {
        Columns own = new Columns(1, element.shape().size(), precision);
        read(drive.guess().peek(element), own);
        solution[element.offset() / Shape.BLOCK] = own;
      }
      solutions.add(solution);
    }
    BitSet all = new BitSet();
    all.set(0, drives.size());
    return refine(all);
  }

  /** An empty array stands for zeros. */
  private static void read(float[] values, Columns into) {
    for (int row = 0; row < into.re[0].length(); row++) {
      boolean isGiven = values.length > 0;
      into.set(0, row, isGiven ? values[2 * row] : 0, isGiven ? values[2 * row + 1] : 0);
    }
  }

  private static void write(Columns from, int offset, float[] vector) {
    for (int row = 0; row < from.re[0].length(); row++) {
      vector[2 * (offset + row)] = (float) from.re[0].get(row);
      vector[2 * (offset + row) + 1] = (float) from.im[0].get(row);
    }
  }

  @Override
  public float[][] refine(BitSet corrected) {
    float[][] readings = new float[drives.size()][];
    for (int number = 0; number < readings.length; number++) {
      readings[number] = substitute(number, false);
      for (Element element : corrected.get(number) ? mesh.elements() : List.<Element>of()) {
        Columns own = solutions.get(number)[element.offset() / Shape.BLOCK];
        rowsAt(element.offset())
            .subtract(0, -1.0, 0.0, own.re[0], own.im[0], 0, element.shape().size());
      }
    }
    return readings;
  }

  @Override
  public float[][] error() {
    float[][] readings = new float[drives.size()][];
    Arrays.setAll(readings, number -> substitute(number, true));
    return readings;
  }

  @Override
  public float[] solution(int number) {
    float[] values = new float[2 * mesh.size()];
    for (Element element : mesh.elements()) {
      write(solutions.get(number)[element.offset() / Shape.BLOCK], element.offset(), values);
    }
    return values;
  }

  /** Leaves the correction in the elements' rows, and reads it. */
  private float[] substitute(int number, boolean withTests) {
    long start = System.nanoTime();
    @Nullable Columns[] found = new Columns[mesh.elements().size()];
    for (FrontBatch batch : batches) {
      Parallel.forEach(
          batch.nodes.size(), index -> forward(batch.nodes.get(index), number, withTests, found));
    }
    for (int batch = batches.size() - 1; batch >= 0; batch--) {
      List<Node> nodes = batches.get(batch).nodes;
      Parallel.forEach(nodes.size(), index -> back(nodes.get(index)));
    }
    float[] readings = new float[2 * gauges.size()];
    for (int i = 0; i < gauges.size(); i++) {
      Element element = gauges.get(i).element();
      float[] own = new float[2 * element.shape().sizeWithTests()];
      write(rowsAt(element.offset()), 0, own);
      Columns ofTests = found[element.number()];
      if (ofTests != null) {
        write(ofTests, element.shape().size(), own);
      }
      gauges.get(i).addTo(readings, i, own);
    }
    work.addSeconds(Work.Stage.SUBSTITUTE, (System.nanoTime() - start) * 1e-9);
    return readings;
  }

  /** {@code found} gets the test functions' coefficients, by the element's number. */
  private void forward(Node node, int number, boolean withTests, @Nullable Columns[] found) {
    Front front = node.front();
    Columns own = rowsAt(node.offset());
    Reals re = own.re[0];
    Reals im = own.im[0];
    if (front.shape() != null) {
      Element element = elements[node.offset() / Shape.BLOCK];
      Columns known = solutions.get(number)[node.offset() / Shape.BLOCK];
      read(drives.get(number).loads().peek(element), own);
      for (int column = 0; column < front.size(); column++) {
        matrices[front.number()].subtract(
            column, known.re[0].get(column), known.im[0].get(column), re, im, 0, front.size());
      }
      if (withTests) {
        found[element.number()] = tests[front.number()].test(known, own);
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
