package org.wallray.internal.analysis.coverage;

import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Grid;

/**
 * Means over a square of four wavelengths, within the room. They are taken on a lattice of samples
 * that is tied to one point, and then interpolated, so neither a map's pixel nor its region
 * matters.
 */
final class WindowMeans {
  /** The side of the square that averages the fringes away. */
  private static final double SIDE_WAVELENGTHS = 4;

  /** The samples reach this far beyond a map: half a square, and two steps. */
  static final double MARGIN_WAVELENGTHS = 2.75;

  /**
   * Along a side. Fringes of power are half a wavelength apart or more, so these do not alias them.
   */
  private static final int FEWEST_SAMPLES = 11;

  /** Long waves get more, up to this many, so that a small room has some. */
  private static final int MOST_SAMPLES = 41;

  private static final double WANTED_STEP_METRES = 0.1;

  final Grid lattice;
  private final Geometry geometry;
  private final Grid map;
  private final double side;
  private final RoomAverage rooms;

  /** By pixel: a bit for each of the four samples round it that it can see; -1 in a wall. */
  private final byte[] seen;

  /** For a map and a point in the scene's coordinates. No sample lies on the point. */
  WindowMeans(Geometry geometry, Grid map, Vec anchor) {
    this.geometry = geometry;
    this.map = map;
    side = SIDE_WAVELENGTHS * geometry.wavelength();
    int samples =
        (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, side / WANTED_STEP_METRES)) | 1;
    double step = side / samples;
    Box box =
        new Box(map.x(0), map.y(0), map.x(map.nx() - 1), map.y(map.ny() - 1))
            .grown(side / 2 + step / 2);
    double x0 = anchor.x() + step * Math.floor((box.x0() - anchor.x()) / step);
    double y0 = anchor.y() + step * Math.floor((box.y0() - anchor.y()) / step);
    lattice =
        new Grid(
            x0,
            y0,
            step,
            (int) Math.ceil((box.x1() - x0) / step),
            (int) Math.ceil((box.y1() - y0) / step));
    rooms = new RoomAverage(geometry, lattice);
    int[] zones = new ZoneRuns(geometry, map.relativeTo(geometry.origin())).expand();
    seen = new byte[zones.length];
    for (int pixel = 0; pixel < zones.length; pixel++) {
      seen[pixel] =
          (byte) (Geometry.isAir(zones[pixel]) ? seenFrom(map.centre(pixel), zones[pixel]) : -1);
    }
  }

  /** The sample to the lower left of a point. */
  private int cell(Vec point) {
    double half = lattice.pixel() / 2;
    return lattice.row(point.y() - half) * lattice.nx() + lattice.column(point.x() - half);
  }

  private int corner(int cell, int which) {
    return cell + which % 2 + which / 2 * lattice.nx();
  }

  private int seenFrom(Vec point, int zone) {
    int cell = cell(point);
    boolean isOpen = rooms.isOpenSquare(cell);
    int bits = 0;
    for (int which = 0; which < 4; which++) {
      int sample = corner(cell, which);
      if (rooms.regions()[sample] == zone
          && (isOpen || sees(point, lattice.centre(sample), zone))) {
        bits |= 1 << which;
      }
    }
    return bits;
  }

  private boolean sees(Vec point, Vec sample, int zone) {
    double metres = sample.distance(point);
    Hit wall =
        metres == 0
            ? null
            : geometry.firstHit(point.minus(geometry.origin()), sample.minus(point).unit(), zone);
    return wall == null || wall.distance() > metres;
  }

  /** Whether a pixel lies in a nook of air that is too narrow for any sample. */
  boolean isInNook(int pixel) {
    return seen[pixel] == 0;
  }

  /** From a value at each sample, the mean round each pixel; NaN in walls and nooks. */
  double[] of(double[] samples) {
    double[] means = rooms.ofPower(samples, side);
    double[] values = new double[seen.length];
    for (int pixel = 0; pixel < values.length; pixel++) {
      Vec point = map.centre(pixel);
      int cell = cell(point);
      Vec within = point.minus(lattice.centre(cell)).times(1 / lattice.pixel());
      double sum = 0;
      double weights = 0;
      for (int which = 0; which < 4 && seen[pixel] > 0; which++) {
        if ((seen[pixel] >> which & 1) != 0) {
          // The small part keeps a weight for a pixel in line with samples that it cannot see.
          double weight =
              1e-9 + Math.abs((1 - which % 2 - within.x()) * (1 - (which >> 1) - within.y()));
          sum += weight * means[corner(cell, which)];
          weights += weight;
        }
      }
      values[pixel] = sum / weights;
    }
    return values;
  }
}
