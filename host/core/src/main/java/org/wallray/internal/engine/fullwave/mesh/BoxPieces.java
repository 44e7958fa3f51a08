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
  /** An edge grazes a point from which its ends lie within 3 degrees of opposite ways. */
  private static final double GRAZING_TANGENT = 0.05;

  private static final byte FREE = 1;
  private static final byte CUT = 2;

  private final long[] x;
  private final long[] y;
  private int points;
  private final byte[][] edgeKinds;
  private final List<int[]> edges = new ArrayList<>();

  /** For cuts as from {@link BoxCuts#of}. */
  static List<BoxPiece> of(List<Integer> cuts) {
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
    } else if (a != b && edgeKinds[a][b] == 0) {
      int crossed = crossedEdge(a, b);
      if (crossed < 0) {
        addUnlessCrossing(a, b, CUT);
      } else {
        uncross(a, b, crossed);
      }
    }
  }

  /** Rounding can leave the end of one cut just beyond another. That one then bends through it. */
  private void uncross(int a, int b, int crossed) {
    int c = edges.get(crossed)[0];
    int d = edges.get(crossed)[1];
    int own = overshoot(c, d, a) < overshoot(c, d, b) ? a : b;
    int other = overshoot(a, b, c) < overshoot(a, b, d) ? c : d;
    if (overshoot(a, b, other) < overshoot(c, d, own)) {
      addCut(a, other);
      addCut(other, b);
    } else if (Double.isFinite(overshoot(c, d, own))) {
      edges.remove(crossed);
      edgeKinds[c][d] = 0;
      edgeKinds[d][c] = 0;
      addCut(c, own);
      addCut(own, d);
      addCut(a, b);
    }
  }

  /** How far c lies from the line from a to b; infinite unless it lies between them. */
  private double overshoot(int a, int b, int c) {
    return dotAt(c, a, b) < 0
        ? Math.abs(turn(a, b, c)) / Math.sqrt((double) squaredLength(a, b))
        : Double.POSITIVE_INFINITY;
  }

  private void triangulate() {
    // Each pair of points as its squared length's bits, with the points' numbers in the low bits.
    long[] pairs = new long[points * (points - 1) / 2];
    for (int a = 0, count = 0; a < points; a++) {
      for (int b = 0; b < a; b++) {
        pairs[count++] =
            (long) Float.floatToIntBits((float) squaredLength(a, b)) << 20 | (long) a << 10 | b;
      }
    }
    Arrays.sort(pairs);
    for (boolean mayGraze : new boolean[] {false, true}) {
      for (long pair : pairs) {
        int a = (int) (pair >> 10) & 1023;
        int b = (int) pair & 1023;
        if (crossedEdge(a, b) < 0 && (mayGraze ? pointBetween(a, b) < 0 : !grazesAPoint(a, b))) {
          addUnlessCrossing(a, b, FREE);
        }
      }
    }
  }

  /**
   * Such an edge would leave a flat triangle, which follows a wave badly. So it is a last resort.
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
    if (edgeKinds[a][b] == 0 && crossedEdge(a, b) < 0) {
      edgeKinds[a][b] = kind;
      edgeKinds[b][a] = kind;
      edges.add(new int[] {a, b});
    }
  }

  /** The place in {@link #edges} of one that the line from a to b crosses; or -1. */
  private int crossedEdge(int a, int b) {
    for (int i = 0; i < edges.size(); i++) {
      int c = edges.get(i)[0];
      int d = edges.get(i)[1];
      if (Long.signum(turn(a, b, c)) * Long.signum(turn(a, b, d)) < 0
          && Long.signum(turn(c, d, a)) * Long.signum(turn(c, d, b)) < 0) {
        return i;
      }
    }
    return -1;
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
  private List<BoxPiece> pair() {
    List<int[]> quads = new ArrayList<>();
    for (int[] edge : edges) {
      int[] quad = {edge[0], apex(edge[1], edge[0]), edge[1], apex(edge[0], edge[1])};
      if (edgeKinds[edge[0]][edge[1]] == FREE
          && quad[1] >= 0
          && quad[3] >= 0
          && leastSine(quad) > BoxPiece.LEAST_SINE) {
        int place = 0;
        while (place < quads.size() && leastSine(quads.get(place)) >= leastSine(quad)) {
          place++;
        }
        quads.add(place, quad);
      }
    }
    // Whether the triangle to the left of an edge is part of a piece.
    boolean[][] used = new boolean[points][points];
    List<BoxPiece> pieces = new ArrayList<>();
    for (int[] quad : quads) {
      if (!used[quad[0]][quad[2]] && !used[quad[2]][quad[0]]) {
        use(used, quad[0], quad[1], quad[2]);
        use(used, quad[0], quad[2], quad[3]);
        pieces.add(piece(quad));
      }
    }
    for (int i = 0; i < 2 * edges.size(); i++) {
      int a = edges.get(i / 2)[i % 2];
      int b = edges.get(i / 2)[1 - i % 2];
      int c = used[a][b] ? -1 : apex(a, b);
      if (c >= 0) {
        use(used, a, b, c);
        pieces.add(piece(a, b, c));
      }
    }
    return pieces;
  }

  private static void use(boolean[][] used, int a, int b, int c) {
    used[a][b] = true;
    used[b][c] = true;
    used[c][a] = true;
  }

  private BoxPiece piece(int... numbers) {
    List<BoxPiece.LatticePoint> corners = new ArrayList<>();
    for (int number : numbers) {
      corners.add(
          new BoxPiece.LatticePoint(
              x[number] << BoxGrid.FINER_BITS, y[number] << BoxGrid.FINER_BITS));
    }
    return BoxPiece.of(corners);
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
