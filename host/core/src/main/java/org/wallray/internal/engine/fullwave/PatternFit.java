package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;

/**
 * Line sources round a point that together radiate a pattern. Like a real antenna they need more
 * room for a narrower beam, and they keep to the air that the point can see.
 */
public final class PatternFit {
  /** No source lies further from the point than this many wavelengths. */
  public static final double REACH_WAVELENGTHS = 4;

  /**
   * The radii of the sources' circles, in wavelengths. Each row is added if those before fit too
   * badly. Two circles a quarter of a wavelength apart can send a wave outwards alone.
   */
  private static final double[][] CIRCLES = {
    {0}, {0.25, 0.5}, {0.75, 1}, {1.75, 2}, {REACH_WAVELENGTHS - 0.25, REACH_WAVELENGTHS}
  };

  private static final double SPACING_WAVELENGTHS = 0.4;
  private static final int ANGLES = 240;

  /** A fit is good once the field is within this share in every direction: 0.25 dB. */
  private static final double TOLERANCE = 0.03;

  /**
   * Directions that get less of the peak's field than this, -30 dB, are fitted as closely as that.
   */
  private static final double FAINTEST = 0.03;

  /** Keeps the sources from cancelling with large currents, whose near field would enter walls. */
  private static final double DAMPING = 1e-3;

  /** A pattern says nothing of the phase, so each round takes that of the last fit. */
  private static final int ROUNDS = 12;

  private final Geometry geometry;
  private final int mostSources;
  private final double[] pattern = new double[ANGLES];
  private final double[] weights = new double[ANGLES];

  /** By the sources' offsets from their point. Most points see the same ones. */
  private final Map<List<Vec>, Excitations> fits = new HashMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Excitations(Complex[] values, double misfit) {}

  /**
   * For a pattern that gives the field by radians anticlockwise from +x.
   *
   * @param mostSources no more circles are added once a point has so many
   */
  public PatternFit(Geometry geometry, DoubleUnaryOperator around, int mostSources) {
    this.geometry = geometry;
    this.mostSources = mostSources;
    Arrays.setAll(pattern, i -> around.applyAsDouble(2 * Math.PI * i / ANGLES));
    double peak = Math.max(Float.MIN_NORMAL, Arrays.stream(pattern).max().orElseThrow());
    Arrays.setAll(weights, i -> 1 / Math.max(FAINTEST, pattern[i] / peak));
  }

  /** The sources round a local point in the air. */
  public List<Filament> at(Vec point, Complex excitation) {
    int zone = geometry.regionAt(point);
    List<Vec> offsets = new ArrayList<>();
    Excitations fit;
    int row = 0;
    do {
      for (double radius : CIRCLES[row]) {
        int count = Math.max(1, (int) Math.ceil(2 * Math.PI * radius / SPACING_WAVELENGTHS));
        for (int i = 0; i < count; i++) {
          Vec way = Vec.atAngle(2 * Math.PI * (i + 0.5) / count);
          Hit wall = geometry.firstHit(point, way, zone);
          if (radius == 0
              || wall == null
              || wall.distance() > (radius + 0.02) * geometry.wavelength()) {
            offsets.add(way.times(radius));
          }
        }
      }
      fit = fits.computeIfAbsent(List.copyOf(offsets), this::fit);
    } while (fit.misfit > TOLERANCE && ++row < CIRCLES.length && offsets.size() < mostSources);
    List<Filament> filaments = new ArrayList<>();
    for (int i = 0; i < offsets.size(); i++) {
      filaments.add(
          new Filament(
              point.plus(offsets.get(i), geometry.wavelength()), fit.values[i].times(excitation)));
    }
    return filaments;
  }

  /**
   * By least squares. The real unknowns are the excitations' real parts, then their imaginary ones.
   */
  private Excitations fit(List<Vec> offsets) {
    int count = offsets.size();
    // Each direction's real and imaginary field, for each unknown.
    double[][] fields = new double[2 * count][2 * ANGLES];
    Vec middle = offsets.stream().reduce(Vec.ZERO, Vec::plus).times(1.0 / count);
    double[] wanted = new double[2 * ANGLES];
    for (int angle = 0; angle < ANGLES; angle++) {
      Vec way = Vec.atAngle(2 * Math.PI * angle / ANGLES).times(-2 * Math.PI);
      for (int i = 0; i < count; i++) {
        Complex field = Complex.polar(weights[angle], way.dot(offsets.get(i)));
        set(fields[i], angle, field);
        set(fields[count + i], angle, field.times(Complex.I));
      }
      set(wanted, angle, Complex.polar(weights[angle] * pattern[angle], way.dot(middle)));
    }
    DecompositionSolver solver = normalEquations(fields);
    Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(fields, false);
    double[] found = {};
    double misfit = 0;
    double peak = Math.max(Float.MIN_NORMAL, Arrays.stream(pattern).max().orElseThrow());
    for (int round = 0; round < ROUNDS; round++) {
      found = solver.solve(new ArrayRealVector(matrix.operate(wanted), false)).toArray();
      double[] radiated = matrix.preMultiply(found);
      misfit = 0;
      for (int angle = 0; angle < ANGLES; angle++) {
        Complex field = new Complex(radiated[2 * angle], radiated[2 * angle + 1]);
        misfit = Math.max(misfit, Math.abs(field.abs() - weights[angle] * pattern[angle]) / peak);
        set(wanted, angle, Complex.polar(weights[angle] * pattern[angle], field.arg()));
      }
    }
    Complex[] excitations = new Complex[count];
    for (int i = 0; i < count; i++) {
      excitations[i] = new Complex(found[i], found[count + i]);
    }
    return new Excitations(excitations, misfit);
  }

  private static DecompositionSolver normalEquations(double[][] fields) {
    double[][] products = new double[fields.length][fields.length];
    for (int i = 0; i < fields.length; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = i == j ? DAMPING * ANGLES : 0;
        for (int n = 0; n < 2 * ANGLES; n++) {
          sum += fields[i][n] * fields[j][n];
        }
        products[i][j] = sum;
        products[j][i] = sum;
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(products, false)).getSolver();
  }

  private static void set(double[] parts, int angle, Complex value) {
    parts[2 * angle] = value.re();
    parts[2 * angle + 1] = value.im();
  }
}
