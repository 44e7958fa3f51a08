package org.wallray.internal.engine.fullwave;

import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.fullwave.algebra.Algebra;
import org.wallray.internal.engine.fullwave.mesh.Mesher;
import org.wallray.internal.engine.fullwave.mesh.Orders;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.raster.Grid;

/** What nested dissection costs on a square of so many boxes, before any mesh is made. */
public final class RoughCost {
  /** Of the eliminations, for each box to the power 1.5. */
  private static final double TREE_OPERATIONS = 1e5;

  /** As many as would take the time of a box's mesh, matrices and substitutions. */
  private static final double OPERATIONS_A_BOX = 1e7;

  /** On each side: two rings, and what rounding up to whole boxes adds. */
  private static final double BORDER_BOXES = 2.4;

  /** On one core. */
  private static final double SECONDS_A_PIXEL = 8e-8;

  private RoughCost() {}

  /** Less than most plans need, so that only a hopeless one is refused unseen. */
  static double bytes(double boxes) {
    return 2500 * boxes * Math.log(2 + boxes) / Math.log(2);
  }

  /** If all boxes were of air, with the least absorbing border. */
  static double unknowns(WaveProblem problem, Orders orders) {
    double side = Mesher.largestSide(problem.geometry(), orders);
    double order = orders.along(side / problem.geometry().wavelength(), Complex.ONE);
    Box meshed = problem.domain().grown(BORDER_BOXES * side);
    return meshed.width() * meshed.height() * Math.pow(order / side, 2);
  }

  /** The seconds that a map would take on some kind of engine. */
  public static double seconds(WaveProblem problem, Grid map, Engine.Description engine) {
    double side = Mesher.largestSide(problem.geometry(), new Orders(0));
    double boxes = problem.domain().width() * problem.domain().height() / (side * side);
    double operations = TREE_OPERATIONS * Math.pow(boxes, 1.5) + OPERATIONS_A_BOX * boxes;
    return operations / Algebra.operationsASecond(engine)
        + SECONDS_A_PIXEL * (double) map.pixels() / Runtime.getRuntime().availableProcessors();
  }
}
