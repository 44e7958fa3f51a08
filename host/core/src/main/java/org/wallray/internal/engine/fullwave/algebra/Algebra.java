package org.wallray.internal.engine.fullwave.algebra;

import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.pixels.FieldPainter;
import org.wallray.option.EngineKind;

/** Factors a mesh's matrix, on one device or in Java. */
public interface Algebra extends AutoCloseable {
  Engine.Description description();

  /** Builds the kernels, so that {@link #factor} does not have to. */
  default void prepare() {}

  /** The most bytes that factors and work space may take together. */
  long memoryBytes();

  /** After its device has run out of memory: lowers {@link #memoryBytes}, or returns false. */
  default boolean makeDoWithLess() {
    return false;
  }

  /** Undoes {@link #makeDoWithLess}, since other programs come and go. */
  default void forgetShortage() {}

  /**
   * Those that a tree needs at its peak; {@link Long#MAX_VALUE} where one part of it cannot fit.
   */
  long bytesFor(Mesh mesh, Dissection tree);

  /**
   * Roughly, for a forecast. A CPU's figures are in docs/performance.md; no GPU has been measured,
   * so its figure is low.
   */
  static double operationsASecond(Engine.Description engine) {
    double ofACore = engine.kind() == EngineKind.JAVA ? 4e9 : 30e9;
    return engine.deviceType().contains("GPU")
        ? 300e9
        : ofACore * Runtime.getRuntime().availableProcessors();
  }

  /** Whether it can work in double precision. */
  boolean hasDoubles();

  /** In the tree's precision, and with that precision's loss. */
  Factors factor(Mesh mesh, Dissection tree, Work work, Progress progress);

  /** For the fields that it has solved. */
  FieldPainter painter();

  @Override
  void close();
}
