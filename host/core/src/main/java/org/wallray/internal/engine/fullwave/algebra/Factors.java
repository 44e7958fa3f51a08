package org.wallray.internal.engine.fullwave.algebra;

import java.util.BitSet;
import java.util.List;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.mesh.Shape;

/**
 * A factored matrix, which solves for several right-hand sides in one pass. No solution depends on
 * its companions, even by rounding. Each step gives its readings: by right-hand side, the real and
 * imaginary parts of each gauge in turn.
 */
public interface Factors extends AutoCloseable {
  /** The most right-hand sides of one pass, however much memory there is. */
  int MOST_DRIVES = 16;

  /**
   * A right-hand side. A shared unknown's load is the sum of its elements' loads.
   *
   * @param guess where its solution starts
   */
  record Drive(ElementVector guess, ElementVector loads) {}

  /** How many right-hand sides there is room for now; at least one. */
  int mostDrives();

  /** Sets the right-hand sides, and takes the first step of {@link #refine} for all of them. */
  float[][] start(List<Drive> drives, List<Gauge> gauges, Work work);

  /**
   * Solves for the residuals of the true matrix, and reads those corrections. Only the solutions of
   * some numbers gain theirs.
   */
  float[][] refine(BitSet corrected);

  /**
   * Reads the solutions' errors. Those are what {@link #refine} would add, and what the elements'
   * {@link Shape#tests test functions} would if they were unknowns too.
   */
  float[][] error();

  /** The real and imaginary parts of all elements' unknowns in turn. */
  float[] solution(int number);

  @Override
  void close();
}
