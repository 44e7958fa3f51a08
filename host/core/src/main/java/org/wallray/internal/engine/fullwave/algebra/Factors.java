package org.wallray.internal.engine.fullwave.algebra;

import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.mesh.Mesh;

/**
 * A factored matrix, and one solution at a time. Vectors hold each element's own unknowns, as
 * {@link Mesh#realPart} lays them out; a shared unknown's load is the sum of its elements' loads.
 */
public interface Factors extends AutoCloseable {
  /** Sets the solution's start, and the right-hand side. */
  void start(float[] guess, float[] loads, Work work);

  /** Solves for the residual of the true matrix, and returns what that adds to the solution. */
  float[] refine();

  /**
   * The solution's error, which it keeps. That is what {@link #refine} would add, and what the
   * elements' {@link Shape#tests test functions} would if they were unknowns too.
   */
  float[] error();

  @Override
  void close();
}
