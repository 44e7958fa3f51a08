package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Vec;

/**
 * An element without its place. Equal elements share one, and with it their matrix and its factors.
 *
 * <p>It is the image of the square -1 ≤ ξ, η ≤ 1 under a bilinear map, with its corners 0 to 3
 * anticlockwise from (-1, -1). In a triangle, corners 2 and 3 coincide. Each unknown belongs to a
 * product of two functions of the {@link Basis}: number a along ξ, and number b along η.
 *
 * <p>The inner unknowns come first. From the next whole {@link #BLOCK} on come those that it
 * shares: its corners', and then its sides'. Side s runs from corner s to the next.
 */
public final class Shape {
  /** Matrices and vectors are stored in blocks of this many rows. */
  public static final int BLOCK = 8;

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

  /**
   * The highest function along ξ. The next number stands for the constant 1, at a triangle's tip.
   */
  public final int orderXi;

  public final int orderEta;
  public final int inner;
  public final int shared;

  /**
   * Inner unknowns that are further apart than this do not couple. In a parallelogram the Legendre
   * polynomials are orthogonal, so only functions within two numbers of each other do.
   */
  public final int bandwidth;

  private final int[] sideOrders;

  /** At a (orderEta + 1) + b: 0 for a product that is not used; else its {@link #unknown}. */
  private final int[] unknowns;

  Shape(double[] x, double[] y, Medium medium, int innerXi, int innerEta, int[] sideOrders) {
    this.x = x;
    this.y = y;
    this.medium = medium;
    this.sideOrders = sideOrders;
    isTriangle = x[2] == x[3] && y[2] == y[3];
    orderXi = Math.max(innerXi, Math.max(sideOrders[0], sideOrders[2]));
    orderEta = Math.max(innerEta, Math.max(sideOrders[1], sideOrders[3]));
    unknowns = new int[(orderXi + 2) * (orderEta + 1)];
    int next = 0;
    for (int a = 2; a <= innerXi; a++) {
      for (int b = 2; b <= innerEta; b++) {
        unknowns[at(a, b)] = ++next;
      }
    }
    inner = next;
    boolean isParallelogram =
        side(0).distance(side(2)) <= ROUNDING * Math.min(side(0).length(), side(3).length());
    bandwidth = isParallelogram ? Math.min(inner, 2 * (innerEta - 1) + 2) : inner;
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
  }

  /** Up to the next whole block. */
  public static int padded(int count) {
    return (count + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** The length of its vectors, with their padding. */
  public int size() {
    return padded(inner) + padded(shared);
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

  public int unknownOfCorner(int corner) {
    return unknowns[atCorner(corner)];
  }

  /** For function n along a side; 0 and 1 are those of its corners. */
  public int unknownOfSide(int side, int n) {
    return n < 2
        ? unknownOfCorner(n == 0 ? startOf(side) : endOf(side))
        : unknowns[atSide(side, n)];
  }

  /** All of them, as {@link #unknown} gives them. */
  public int[] unknowns() {
    return unknowns;
  }

  public Quadrature quadrature() {
    return Quadrature.forOrder(Math.max(orderXi, orderEta));
  }

  /** The map's Jacobian at a corner, in square metres. Between the corners it is linear. */
  public double jacobianAt(int corner) {
    int next = (corner + 1) % 4;
    int last = (corner + 3) % 4;
    return ((x[next] - x[corner]) * (y[last] - y[corner])
            - (y[next] - y[corner]) * (x[last] - x[corner]))
        / 4;
  }

  private int at(int a, int b) {
    return a * (orderEta + 1) + b;
  }

  private int atCorner(int corner) {
    return isTriangle && corner >= 2 ? at(orderXi + 1, 1) : at(CORNER_A[corner], CORNER_B[corner]);
  }

  private int atSide(int side, int n) {
    return side % 2 == 0 ? at(n, CORNER_B[side]) : at(CORNER_A[side], n);
  }
}
