package org.wallray.internal.engine.fullwave.mesh;

import java.util.Arrays;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;

/**
 * An element without its place. Equal elements share one, and with it their matrix and its factors.
 *
 * <p>It is the image of the square -1 ≤ ξ, η ≤ 1 under a bilinear map, with its corners 0 to 3
 * anticlockwise from (-1, -1). In a triangle, corners 2 and 3 coincide. Each unknown belongs to a
 * product of two functions of the {@link Basis}: number a along ξ, and number b along η.
 *
 * <p>The inner unknowns come first. From the next whole {@link #BLOCK} on come those that it
 * shares: its corners', and then its sides'. Side s runs from corner s to the next. Last, again
 * from a whole block on, come its {@link #tests}.
 */
public final class Shape {
  /** Matrices and vectors are stored in blocks of this many rows. */
  public static final int BLOCK = 8;

  /** The test functions go this many orders beyond the inner unknowns. */
  private static final int TEST_ORDERS = 1;

  /** Of a side or of the inner unknowns, which leaves room for the test functions. */
  public static final int MAX_ORDER = Basis.MAX_ORDER - TEST_ORDERS;

  /** The bit of a {@link #products product} that counts negatively. */
  public static final int NEGATIVE = 1 << 16;

  /** Sides that differ by less than this share are equal in single precision. */
  private static final double ROUNDING = 1e-8;

  /** By corner or side: the corner's two functions; a side keeps one of those constant. */
  private static final int[] CORNER_A = {0, 1, 1, 0};

  private static final int[] CORNER_B = {0, 0, 1, 1};

  /** Metres from corner 0. */
  public final double[] x;

  public final double[] y;
  public final Medium medium;
  public final boolean isTriangle;
  public final boolean isParallelogram;

  /** Whether it is a rectangle whose ξ runs along x. */
  public final boolean isUpright;

  /** The highest function along ξ that an unknown has. */
  public final int orderXi;

  public final int orderEta;

  /** With the test functions. The next number stands for the constant 1, at a triangle's tip. */
  public final int highestXi;

  public final int highestEta;

  /**
   * How many functions of the next higher order vanish on its sides. They are no unknowns, but the
   * residual against them shows what the unknowns miss.
   */
  public final int tests;

  /** All that the unknowns miss, over the part of it that the test functions find. */
  public final double testGain;

  public final int inner;
  public final int shared;

  /**
   * Inner unknowns that are further apart than this do not couple. In a parallelogram the Legendre
   * polynomials are orthogonal, so only functions within two numbers of each other do. In a
   * rectangle no odd function couples with an even one, so those are numbered apart.
   */
  public final int bandwidth;

  private final int[] sideOrders;
  private final Complex[] surfaces;

  /** At a (highestEta + 1) + b: 0 for a product that is not used; else its {@link #unknown}. */
  private final int[] unknowns;

  private final int[] products;

  Shape(
      double[] x,
      double[] y,
      Medium medium,
      int innerXi,
      int innerEta,
      int[] sideOrders,
      Complex[] surfaces,
      double testGain) {
    this.surfaces = surfaces;
    this.testGain = testGain;
    this.x = x;
    this.y = y;
    this.medium = medium;
    this.sideOrders = sideOrders;
    isTriangle = x[2] == x[3] && y[2] == y[3];
    orderXi = Math.max(innerXi, Math.max(sideOrders[0], sideOrders[2]));
    orderEta = Math.max(innerEta, Math.max(sideOrders[1], sideOrders[3]));
    highestXi = Math.max(orderXi, innerXi + TEST_ORDERS);
    highestEta = Math.max(orderEta, innerEta + TEST_ORDERS);
    unknowns = new int[(highestXi + 2) * (highestEta + 1)];
    isParallelogram =
        side(0).distance(side(2)) <= ROUNDING * Math.min(side(0).length(), side(3).length());
    isUpright = isParallelogram && y[1] == 0 && x[3] == 0;
    int step = isUpright ? 2 : 1;
    int next = 0;
    for (int parities = 0; parities < step * step; parities++) {
      for (int a = 2 + parities / 2; a <= innerXi; a += step) {
        for (int b = 2 + parities % 2; b <= innerEta; b += step) {
          unknowns[at(a, b)] = ++next;
        }
      }
    }
    inner = next;
    bandwidth =
        Math.min(inner, isUpright ? innerEta / 2 + 1 : isParallelogram ? 2 * innerEta : inner);
    next = padded(inner);
    for (int corner = 0; corner < corners(); corner++) {
      unknowns[atCorner(corner)] = ++next;
    }
    for (int side = 0; side < 4; side++) {
      // Both elements at a side must run along it the same way: that of rising x, or else rising y.
      int from = startOf(side);
      int to = endOf(side);
      boolean isReversed = x[to] < x[from] || (x[to] == x[from] && y[to] < y[from]);
      for (int n = 2; n <= sideOrders[side]; n++) {
        next++;
        unknowns[atSide(side, n)] = isReversed && n % 2 == 1 ? -next : next;
      }
    }
    shared = next - padded(inner);
    next = size();
    for (int a = 2; a <= innerXi + TEST_ORDERS; a++) {
      for (int b = a > innerXi ? 2 : innerEta + 1; b <= innerEta + TEST_ORDERS; b++) {
        unknowns[at(a, b)] = ++next;
      }
    }
    tests = next - size();
    products = new int[sizeWithTests()];
    Arrays.fill(products, -1);
    for (int a = 0; a <= highestXi + 1; a++) {
      for (int b = 0; b <= highestEta; b++) {
        int unknown = unknowns[at(a, b)];
        if (unknown != 0) {
          products[Math.abs(unknown) - 1] =
              (a > highestXi ? 0 : a + 1) | (b + 1) << 8 | (unknown < 0 ? NEGATIVE : 0);
        }
      }
    }
  }

  /** Up to the next whole block. */
  public static int padded(int count) {
    return (count + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** The rows of its matrix, with their padding. */
  public int size() {
    return padded(inner) + padded(shared);
  }

  /** The length of its vectors, which also hold the test functions. */
  public int sizeWithTests() {
    return size() + padded(tests);
  }

  /** What multiplies the integral of u v over ξ or η on a side that an opaque conductor lines. */
  public Complex surface(int side) {
    return surfaces[side];
  }

  /** Whether two functions along one direction have no product at all; see {@link #bandwidth}. */
  public boolean areOrthogonal(int higher, int lower) {
    return isParallelogram && higher > Math.max(lower, 1) + 2;
  }

  public int corners() {
    return isTriangle ? 3 : 4;
  }

  /** The corner at which ξ or η is -1 on a side. */
  public static int startOf(int side) {
    return side < 2 ? side : (side + 1) % 4;
  }

  /** The corner at which it is +1. */
  public static int endOf(int side) {
    return side < 2 ? side + 1 : side;
  }

  /** A triangle has no side 2. */
  public boolean hasSide(int side) {
    return side != 2 || !isTriangle;
  }

  /** From its start to its end, in metres. */
  public Vec side(int side) {
    return new Vec(x[endOf(side)] - x[startOf(side)], y[endOf(side)] - y[startOf(side)]);
  }

  public int sideOrder(int side) {
    return sideOrders[side];
  }

  /**
   * One more than the index of a product's unknown, and negative where it counts negatively; or 0.
   */
  public int unknown(int a, int b) {
    return unknowns[at(a, b)];
  }

  /**
   * The same for a polynomial in which the constant at a triangle's tip is two linear functions.
   */
  public int coefficient(int a, int b) {
    return unknown(isTriangle && a < 2 && b == 1 ? highestXi + 1 : a, b);
  }

  public int unknownOfCorner(int corner) {
    return unknowns[atCorner(corner)];
  }

  /** For function n along a side; 0 and 1 are those of its corners. */
  public int unknownOfSide(int side, int n) {
    return n < 2
        ? unknownOfCorner(n == 0 ? startOf(side) : endOf(side))
        : unknowns[atSide(side, n)];
  }

  /**
   * By row, with the test functions': one more than its a, and from bit 8 on one more than its b,
   * and perhaps {@link #NEGATIVE}. The constant has 0 for its a, and padding is -1.
   */
  public int[] products() {
    return products;
  }

  /**
   * Into how many real integrals its stiffness falls, which need a quadrature: those along x and
   * along y, or their sum. A parallelogram's needs none.
   */
  public int stiffnessTerms() {
    return isParallelogram ? 0 : medium.alongX().minus(medium.alongY()).norm() == 0 ? 1 : 2;
  }

  public Quadrature quadrature() {
    return Quadrature.forOrder(Math.max(highestXi, highestEta));
  }

  /** The map's Jacobian at a corner, in square metres. Between the corners it is linear. */
  public double jacobianAt(int corner) {
    int next = (corner + 1) % 4;
    int last = (corner + 3) % 4;
    return ((x[next] - x[corner]) * (y[last] - y[corner])
            - (y[next] - y[corner]) * (x[last] - x[corner]))
        / 4;
  }

  /** The square of its longest side over its area. */
  double aspect() {
    double longest = 0;
    for (int side = 0; side < 4; side++) {
      longest = Math.max(longest, side(side).dot(side(side)));
    }
    return longest / (2 * (jacobianAt(0) + jacobianAt(2)));
  }

  /**
   * Sets ξ and η of a point, given in metres from corner 0. It inverts the bilinear map p = u e + v
   * f + u v g, for u and v from 0 to 1.
   */
  public void locate(double px, double py, double[] reference) {
    double ex = x[1];
    double ey = y[1];
    double fx = x[3];
    double fy = y[3];
    double gx = x[2] - ex - fx;
    double gy = y[2] - ey - fy;
    // The cross product of p - v f with e + v g vanishes: a v² + b v + c = 0.
    double a = gx * fy - gy * fx;
    double b = ex * fy - ey * fx + px * gy - py * gx;
    double c = px * ey - py * ex;
    double root = Math.sqrt(Math.max(0, b * b - 4 * a * c));
    double v = b > 0 ? -2 * c / (b + root) : (root - b) / (2 * a);
    double alongX = ex + v * gx;
    double alongY = ey + v * gy;
    double u =
        ((px - v * fx) * alongX + (py - v * fy) * alongY) / (alongX * alongX + alongY * alongY);
    reference[0] = held(2 * u - 1);
    reference[1] = held(2 * v - 1);
  }

  /** Within [-1, 1]. A triangle's tip has no ξ, and any will do. */
  public static double held(double coordinate) {
    return coordinate > -1 ? (coordinate < 1 ? coordinate : 1) : -1;
  }

  private int at(int a, int b) {
    return a * (highestEta + 1) + b;
  }

  private int atCorner(int corner) {
    return isTriangle && corner >= 2
        ? at(highestXi + 1, 1)
        : at(CORNER_A[corner], CORNER_B[corner]);
  }

  private int atSide(int side, int n) {
    return side % 2 == 0 ? at(n, CORNER_B[side]) : at(CORNER_A[side], n);
  }
}
