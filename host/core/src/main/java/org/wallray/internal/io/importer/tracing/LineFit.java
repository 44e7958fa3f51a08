package org.wallray.internal.io.importer.tracing;

import java.util.function.DoubleFunction;
import org.wallray.internal.math.Vec;

/**
 * The line of least squares through weighted points, which are given along and aside a rough one.
 */
final class LineFit {
  private double weights;
  private double xs;
  private double ys;
  private double squares;
  private double products;

  void add(double x, double y, double weight) {
    weights += weight;
    xs += weight * x;
    ys += weight * y;
    squares += weight * x * x;
    products += weight * x * y;
  }

  /** All points of a piece, by Gauss's rule of two points. */
  void add(Bar rough, Bar piece) {
    for (int side = -1; side <= 1; side += 2) {
      Vec point = piece.at(piece.length() * (0.5 + side / Math.sqrt(12)));
      add(rough.place(point), rough.aside(point), piece.length());
    }
  }

  Bar over(Bar rough, double from, double to) {
    double spread = weights * squares - xs * xs;
    double slope = spread > 0 ? (weights * products - xs * ys) / spread : 0;
    DoubleFunction<Vec> at =
        x -> rough.at(x).plus(rough.along().left(), (ys + slope * (weights * x - xs)) / weights);
    return Bar.between(at.apply(from), at.apply(to));
  }
}
