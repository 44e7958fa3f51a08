package org.wallray.internal.engine.fullwave.algebra;

import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Complex;

/** Finds what an element's polynomials miss. Twin of estimate_error.cl. */
final class TestFunctions {
  private final Shape shape;
  private final Precision precision;

  /** For each test function, its products with the element's own functions. */
  private final Columns couplings;

  /** The factor of their products with each other. */
  private final Columns factor;

  TestFunctions(Shape shape, Columns couplings, Triangle products, Precision precision) {
    this.shape = shape;
    this.precision = precision;
    this.couplings = couplings;
    factor = products.eliminate(shape.tests, false, () -> {});
  }

  /**
   * The coefficients that cancel a solution's residual against the test functions. What they load
   * the element's own functions with is added to {@code loads}. Each of these has one column.
   */
  Columns test(Columns solution, Columns loads) {
    Columns found = new Columns(1, shape.tests, precision);
    for (int test = 0; test < shape.tests; test++) {
      Complex residual =
          couplings
              .dot(test, solution.re[0], solution.im[0], 0, shape.size())
              .times(-shape.testGain);
      found.set(0, test, residual.re(), residual.im());
    }
    factor.forward(found.re[0], found.im[0]);
    factor.back(found.re[0], found.im[0]);
    for (int test = 0; test < shape.tests; test++) {
      couplings.subtract(
          test,
          found.re[0].get(test),
          found.im[0].get(test),
          loads.re[0],
          loads.im[0],
          0,
          shape.size());
    }
    return found;
  }
}
