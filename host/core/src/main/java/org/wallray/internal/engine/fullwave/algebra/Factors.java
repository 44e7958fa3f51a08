package org.wallray.internal.engine.fullwave.algebra;

import java.util.Map;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.mesh.Mesh;

/**
 * A factored matrix, and one solution at a time. Vectors hold each element's own unknowns, as
 * {@link Mesh#realPart} lays them out; a shared unknown's load is the sum of its elements' loads.
 */
public interface Factors extends AutoCloseable {
  /**
   * Sets the solution's start, and the right-hand side: each float that is not zero, by its index.
   */
  void start(Map<Integer, Float> guess, Map<Integer, Float> loads, Work work);

  /**
   * Solves for the residual of the true matrix, and adds that correction to the solution.
   *
   * @return for each element, the squared norms of its correction and of its new solution
   */
  float[] refine();

  float[] solution();

  @Override
  void close();
}
