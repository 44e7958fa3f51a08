package org.wallray.internal.engine.fullwave.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Divides one box into convex pieces that no cut crosses. It joins the cuts' ends into triangles by
 * the shortest edges that fit (a greedy triangulation), and then pairs triangles into
 * quadrilaterals.
 */
final class BoxPieces {
  /** A quadrilateral with a corner whose sine is smaller is no better than its two triangles. */
  private static final double LEAST_SINE = 0.2;

  /** An edge grazes a point from which its ends lie within 3 degrees of opposite ways. */
  private static final double GRAZING_TANGENT = 0.05;

  private static final byte FREE = 1;
  private static final byte CUT = 2;

  private final long[] x;
  private final long[] y;
  private int points;
  private final byte[][] edgeKinds;
  private final List<int[]> edges = new ArrayList<>();

  /**
   * Each piece as x and y of four corners, anticlockwise. A triangle repeats the corner that faces
   * its shortest side as its last two; a quadrilateral starts at its lower left.
   *
   * @param cuts as from {@link BoxCuts#of}
   */
  static List<int[]> of(List<Integer> cuts) {
    return new BoxPieces(cuts).pair();
  }

  private BoxPieces(List<Integer> cuts) {
    x = new long[4 + cuts.size() / 2];
    y = new long[x.length];
    for (int corner = 0; corner < 4; corner++) {
      pointAt(corner % 2 * BoxGrid.STEPS, corner / 2 * BoxGrid.STEPS);
    }
    int[] ends = new int[cuts.size() / 2];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = pointAt(cuts.get(2 * i), cuts.get(2 * i + 1));
    }
    edgeKinds = new byte[points][points];
    for (int i = 0; i < ends.length; i += 2) {
      addCut(ends[i], ends[i + 1]);
    }
    triangulate();
  }

  private int pointAt(int atX, int atY) {
    for (int i = 0; i < points; i++) {
      if (x[i] == atX && y[i] == atY) {
        return i;
      }
    }
    x[points] = atX;
    y[points] = atY;
    return points++;
  }

  private void addCut(int a, int b) {
    int between = pointBetween(a, b);
    if (between >= 0) {
      addCut(a, between);
      addCut(between, b);
    } else if (a != b) {
      // Two cuts can cross only where they lie within the snapping distance of each other.
      addUnlessCrossing(a, b, CUT);
    }
  }

  private void triangulate() {
    // Each pair of points as its squared length, with the points' numbers in the low bits.
    long[] pairs = new long[points * (points - 1) / 2];
    for (int a = 0, count = 0; a < points; a++) {
      for (int b = 0; b < a; b++) {
        pairs[count++] = squaredLength(a, b) << 20 | (long) a << 10 | b;
      }
    }
    Arrays.sort(pairs);
    for (boolean mayGraze : new boolean[] {false, true}) {
      for (long pair : pairs) {
        int a = (int) (pair >> 10) & 1023;
        int b = (int) pair & 1023;
        if (!crossesAnEdge(a, b) && (mayGraze ? pointBetween(a, b) < 0 : !grazesAPoint(a, b))) {
          addUnlessCrossing(a, b, FREE);
        }
      }
    }
  }

  /**
   * Such an edge would leave a flat triangle, whose matrix single precision cannot hold. So it is a
   * last resort.
   */
  private boolean grazesAPoint(int a, int b) {
    for (int c = 0; c < points; c++) {
      if (Math.abs(turn(a, b, c)) < -GRAZING_TANGENT * dotAt(c, a, b)) {
        return true;
      }
    }
    return false;
  }

  /** The dot product of the ways from c to a and to b. */
  private long dotAt(int c, int a, int b) {
    return (x[a] - x[c]) * (x[b] - x[c]) + (y[a] - y[c]) * (y[b] - y[c]);
  }

  private void addUnlessCrossing(int a, int b, byte kind) {
    if (edgeKinds[a][b] == 0 && !crossesAnEdge(a, b)) {
      edgeKinds[a][b] = kind;
      edgeKinds[b][a] = kind;
      edges.add(new int[] {a, b});
    }
  }

  private boolean crossesAnEdge(int a, int b) {
    for (int i = 0; i < edges.size(); i++) {
      int c = edges.get(i)[0];
      int d = edges.get(i)[1];
      if (Long.signum(turn(a, b, c)) * Long.signum(turn(a, b, d)) < 0
          && Long.signum(turn(c, d, a)) * Long.signum(turn(c, d, b)) < 0) {
        return true;
      }
    }
    return false;
  }

  /** A point on the line from a to b, and strictly between them; or -1. */
  private int pointBetween(int a, int b) {
    for (int c = 0; c < points; c++) {
      if (turn(a, b, c) == 0 && dotAt(c, a, b) < 0) {
        return c;
      }
    }
    return -1;
  }

  /** The third corner of the triangle to the left of an edge; -1 outside the box. */
  private int apex(int a, int b) {
    int apex = -1;
    for (int c = 0; c < points; c++) {
      if (edgeKinds[a][c] != 0
          && edgeKinds[b][c] != 0
          && turn(a, b, c) > 0
          && (apex < 0 || turn(a, b, c) < turn(a, b, apex))) {
        apex = c;
      }
    }
    return apex;
  }

  /** Takes the squarest quadrilaterals first, and then the triangles that are left. */
  private List<int[]> pair() {
    List<int[]> quads = new ArrayList<>();
    for (int[] edge : edges) {
      int[] quad = {edge[0], apex(edge[1], edge[0]), edge[1], apex(edge[0], edge[1])};
      if (edgeKinds[edge[0]][edge[1]] == FREE
          && quad[1] >= 0
          && quad[3] >= 0
          && leastSine(quad) > LEAST_SINE) {
        int place = 0;
        while (place < quads.size() && leastSine(quads.get(place)) >= leastSine(quad)) {
          place++;
        }
        quads.add(place, quad);
      }
    }
    // Whether the triangle to the left of an edge is part of a piece.
    boolean[][] used = new boolean[points][points];
    List<int[]> pieces = new ArrayList<>();
    for (int[] quad : quads) {
      if (!used[quad[0]][quad[2]] && !used[quad[2]][quad[0]]) {
        use(used, quad[0], quad[1], quad[2]);
        use(used, quad[0], quad[2], quad[3]);
        pieces.add(quadrilateral(quad));
      }
    }
    for (int i = 0; i < 2 * edges.size(); i++) {
      int a = edges.get(i / 2)[i % 2];
      int b = edges.get(i / 2)[1 - i % 2];
      int c = used[a][b] ? -1 : apex(a, b);
      if (c >= 0 && squaredLength(a, b) <= Math.min(squaredLength(b, c), squaredLength(c, a))) {
        use(used, a, b, c);
        pieces.add(corners(a, b, c, c));
      }
    }
    return pieces;
  }

  private static void use(boolean[][] used, int a, int b, int c) {
    used[a][b] = true;
    used[b][c] = true;
    used[c][a] = true;
  }

  private int[] quadrilateral(int[] quad) {
    int first = 0;
    for (int i = 1; i < 4; i++) {
      first = x[quad[i]] + y[quad[i]] < x[quad[first]] + y[quad[first]] ? i : first;
    }
    return corners(
        quad[first], quad[(first + 1) % 4], quad[(first + 2) % 4], quad[(first + 3) % 4]);
  }

  private int[] corners(int... numbers) {
    int[] corners = new int[8];
    for (int i = 0; i < 4; i++) {
      corners[2 * i] = (int) x[numbers[i]];
      corners[2 * i + 1] = (int) y[numbers[i]];
    }
    return corners;
  }

  private double leastSine(int[] quad) {
    double least = 1;
    for (int i = 0; i < 4; i++) {
      int a = quad[i];
      int b = quad[(i + 1) % 4];
      int c = quad[(i + 2) % 4];
      least =
          Math.min(
              least, turn(a, b, c) / Math.sqrt((double) squaredLength(a, b) * squaredLength(b, c)));
    }
    return least;
  }

  /** Twice a triangle's area; positive where c lies to the left of the line from a to b. */
  private long turn(int a, int b, int c) {
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  private long squaredLength(int a, int b) {
    return (x[b] - x[a]) * (x[b] - x[a]) + (y[b] - y[a]) * (y[b] - y[a]);
  }
}
