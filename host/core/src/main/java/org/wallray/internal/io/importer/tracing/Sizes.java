package org.wallray.internal.io.importer.tracing;

/**
 * The sizes in which a plan is drawn, in pixels.
 *
 * @param pen the width of its usual line
 * @param metre by the width of its doors; by the given scale only where it shows none
 * @param pixelMetres by the given scale
 */
record Sizes(double pen, double metre, double pixelMetres, DoorArcs doors) {
  /** By what factor the metre may be wrong, either way: it is, where no door confirms it. */
  double doubt() {
    return doors.usualWidth().isPresent() ? 1 : 2;
  }
}
