package org.wallray.internal.io.importer.tracing;

/**
 * A stretch that may be a wall, in pixels.
 *
 * @param isSolid whether it is all ink, and not two lines
 * @param rgb of its ink
 * @param clean the share of its length where both edges have ink behind them and paper before them
 */
record WallCandidate(Bar axis, double thickness, boolean isSolid, int rgb, double clean) {
  double length() {
    return axis.length();
  }

  WallCandidate on(Bar other) {
    return new WallCandidate(other, thickness, isSolid, rgb, clean);
  }

  boolean isParallelTo(WallCandidate other) {
    return Math.abs(axis.along().cross(other.axis.along())) < 0.12;
  }

  /** Whether another lies on its line, and is about as thick. */
  boolean isInLineWith(WallCandidate other) {
    return isParallelTo(other)
        && Math.abs(thickness - other.thickness) < 1 + 0.3 * Math.max(thickness, other.thickness)
        && Math.abs(axis.aside(other.axis.middle())) < 1 + thickness / 4;
  }

  /** Between their nearest ends, along it; negative where they overlap. */
  double gapTo(WallCandidate other) {
    return Math.max(axis.start(other.axis) - length(), -axis.end(other.axis));
  }
}
