package org.wallray.internal.engine.fullwave.mesh;

import java.util.List;
import org.wallray.internal.math.Vec;

/**
 * A convex part of a box. Its four corners run anticlockwise. A triangle repeats the corner that
 * faces its shortest side as its last two; a quadrilateral starts at its lower left.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record BoxPiece(LatticePoint[] corners, boolean isTriangle) {
  /** A quadrilateral with a corner whose sine is smaller is no better than its two triangles. */
  static final double LEAST_SINE = 0.2;

  /** In steps of the finer lattice from a box's lower left. */
  record LatticePoint(long x, long y) {
    Vec minus(LatticePoint other) {
      return new Vec((double) (x - other.x), (double) (y - other.y));
    }
  }

  /** From three or four corners, anticlockwise. */
  static BoxPiece of(List<LatticePoint> ring) {
    int count = ring.size();
    int first = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      LatticePoint own = ring.get(i);
      double rank =
          count == 3 ? own.minus(ring.get((i + 1) % 3)).length() : (double) (own.x + own.y);
      first = rank < least ? i : first;
      least = Math.min(least, rank);
    }
    LatticePoint[] corners = new LatticePoint[4];
    for (int i = 0; i < 4; i++) {
      corners[i] = ring.get((first + Math.min(i, count - 1)) % count);
    }
    return new BoxPiece(corners, count == 3);
  }

  /** Of its distinct corners. */
  int count() {
    return isTriangle ? 3 : 4;
  }

  /** From a corner to the next, in steps. A triangle's side 2 has no length. */
  Vec side(int side) {
    return corners[(side + 1) % 4].minus(corners[side]);
  }

  /** In steps. */
  Vec centre() {
    return new Vec(
        (corners[0].x + corners[1].x + corners[2].x + corners[3].x) / 4.0,
        (corners[0].y + corners[1].y + corners[2].y + corners[3].y) / 4.0);
  }
}
