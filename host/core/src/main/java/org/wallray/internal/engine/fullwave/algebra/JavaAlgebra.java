package org.wallray.internal.engine.fullwave.algebra;

import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.HostMemory;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Steps;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.fullwave.pixels.FieldPainter;
import org.wallray.internal.engine.fullwave.pixels.JavaPainter;
import org.wallray.internal.math.Parallel;
import org.wallray.option.EngineKind;

/** The full-wave solver's algebra in Java, on all cores. */
public final class JavaAlgebra implements Algebra {
  private static final double USABLE_HEAP = 0.6;

  private final int threads = Runtime.getRuntime().availableProcessors();

  static long heapBytes() {
    return (long) (USABLE_HEAP * HostMemory.now().heapBytes());
  }

  @Override
  public Engine.Description description() {
    return new Engine.Description(
        EngineKind.JAVA, null, threads + (threads == 1 ? " thread" : " threads"), "CPU");
  }

  @Override
  public long memoryBytes() {
    return heapBytes();
  }

  @Override
  public boolean hasDoubles() {
    return true;
  }

  @Override
  public long bytesFor(Mesh mesh, Dissection tree) {
    long entry = 2L * tree.precision().bytes;
    long bytes = entry * (3L * mesh.size() + tree.size());
    long largest = 0;
    for (Front front : tree.fronts()) {
      // It keeps both halves of a true matrix.
      bytes += 2 * front.matrixBytes() + entry * front.pivots() * front.size();
      largest = Math.max(largest, front.factorBytes() + front.schurBytes());
    }
    return bytes + FrontBatch.peakSchurBytes(batches(tree)) + 2 * largest;
  }

  private static List<FrontBatch> batches(Dissection tree) {
    return FrontBatch.of(tree, Long.MAX_VALUE);
  }

  @Override
  public Factors factor(Mesh mesh, Dissection tree, Work work, Progress progress) {
    long start = System.nanoTime();
    List<FrontBatch> batches = batches(tree);
    Steps steps =
        new Steps(progress, batches.stream().mapToDouble(batch -> batch.operations).sum());
    JavaFactors factors = new JavaFactors(mesh, tree, batches);
    @Nullable Triangle[] schurs = new Triangle[tree.fronts().size()];
    for (FrontBatch batch : batches) {
      boolean isFew = batch.fronts.size() < 2 * threads;
      IntConsumer task =
          index -> {
            Front front = batch.fronts.get(index);
            Triangle matrix = assemble(front, mesh.wavenumber(), schurs, factors);
            factors.columns[front.number()] =
                matrix.eliminate(front.pivots(), isFew, () -> steps.advance(0));
            schurs[front.number()] = matrix.from(front.firstShared());
            steps.advance(front.operations());
          };
      if (isFew) {
        IntStream.range(0, batch.fronts.size()).forEach(task);
      } else {
        Parallel.forEach(batch.fronts.size(), task);
      }
      batch.sources.stream()
          .filter(source -> source.lastReader == batch.number)
          .flatMap(source -> source.fronts.stream())
          .forEach(used -> schurs[used.number()] = null);
    }
    work.addSeconds(Work.Stage.FACTOR, (System.nanoTime() - start) * 1e-9);
    return factors;
  }

  private static Triangle assemble(
      Front front, double wavenumber, @Nullable Triangle[] schurs, JavaFactors factors) {
    Shape shape = front.shape();
    if (shape != null) {
      ElementMatrix element = new ElementMatrix(shape, wavenumber, front.precision());
      factors.matrices[front.number()] = element.matrix;
      factors.tests[front.number()] = element.tests;
      return element.front;
    }
    Triangle matrix = new Triangle(front.size(), front.precision());
    for (int i = 0; i < front.children().size(); i++) {
      matrix.add(
          Objects.requireNonNull(schurs[front.children().get(i).number()]), front.sources()[i]);
    }
    return matrix;
  }

  @Override
  public FieldPainter painter() {
    return new JavaPainter();
  }

  @Override
  public void close() {}
}
