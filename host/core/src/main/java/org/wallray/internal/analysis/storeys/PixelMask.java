package org.wallray.internal.analysis.storeys;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.RoomAverage;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.building.Partitions;
import org.wallray.internal.model.building.Sheet;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;

/**
 * One storey's pixels at the receivers' height. A pixel that a wall runs through catches rays from
 * both sides, so it takes the mean of its whole neighbours on its centre's side instead.
 */
final class PixelMask {
  /** A wall this near a pixel's border, as a share of its side, leaves it whole. */
  private static final double BORDER_SHARE = 1e-3;

  private final Geometry section;
  private final int[] regions;
  private final int[][] standIns;
  private final RoomAverage rooms;
  private final Grid local;
  private final Partitions sheets;
  private final Vec origin;
  private final double height;

  /** {@code grid} is in the scene's coordinates, and the sheets are about {@code origin}. */
  PixelMask(Geometry section, Grid grid, Partitions sheets, Vec origin, double height) {
    this.section = section;
    rooms = new RoomAverage(section, grid);
    regions = rooms.regions();
    local = grid.relativeTo(origin);
    this.sheets = sheets;
    this.origin = origin;
    this.height = height;
    BitSet cut = new BitSet();
    for (Sheet sheet : sheets.sheets()) {
      if (sheet.bottom() <= height && height <= sheet.top()) {
        mark(sheet, local, cut);
      }
    }
    standIns = new int[regions.length][];
    cut.stream()
        .filter(this::isAir)
        .forEach(
            pixel ->
                standIns[pixel] =
                    neighbours(
                        pixel,
                        centre(pixel),
                        other -> !cut.get(other) && regions[other] == regions[pixel]));
  }

  boolean isAir(int pixel) {
    return Geometry.isAir(regions[pixel]);
  }

  RoomAverage rooms() {
    return rooms;
  }

  /**
   * A point in the scene's coordinates as a local one; if it is in a wall, a pixel's centre in air.
   */
  Vec inAir(Vec point) {
    Vec at = point.minus(origin);
    if (!section.isInWall(point)) {
      return at;
    }
    double pixel =
        PointPower.nearestInAir(Raster.of(local, index -> isAir(index) ? index : Double.NaN), at);
    return pixel >= 0 ? centre((int) pixel) : at;
  }

  /** The centre of the nearest pixel on a point's own side of any wall; else the point itself. */
  Vec centreSeenFrom(Vec point) {
    Vec at = point.minus(origin);
    int pixel = local.nearest(at);
    if (isAir(pixel) && sheets.isClear(at, centre(pixel), height)) {
      return point;
    }
    return Arrays.stream(neighbours(pixel, at, this::isAir))
        .mapToObj(this::centre)
        .min(Comparator.comparingDouble(at::distance))
        .orElse(at)
        .plus(origin);
  }

  /**
   * A value at a local point, interpolated between the centres of the pixels round it that are on
   * its side of any wall. If there is none, it is its own pixel's.
   */
  double interpolated(IntToDoubleFunction value, Vec point) {
    double sum = 0;
    double weights = 0;
    for (int pixel : neighbours(local.nearest(point), point, this::isAir)) {
      Vec offset = centre(pixel).minus(point).times(1 / local.pixel());
      double weight = Math.max(0, 1 - Math.abs(offset.x())) * Math.max(0, 1 - Math.abs(offset.y()));
      sum += weight * value.applyAsDouble(pixel);
      weights += weight;
    }
    return weights > 0 ? sum / weights : value.applyAsDouble(local.nearest(point));
  }

  /** What a pixel in air has caught, or its stand-ins. */
  double caught(float[] sums, int pixel) {
    int[] others = standIns[pixel];
    if (others == null || others.length == 0) {
      return sums[pixel];
    }
    double sum = 0;
    for (int other : others) {
      sum += sums[other];
    }
    return sum / others.length;
  }

  private static void mark(Sheet sheet, Grid grid, BitSet cut) {
    Box box = Box.around(List.of(sheet.a(), sheet.b()));
    double reach =
        (0.5 - BORDER_SHARE)
            * grid.pixel()
            * (Math.abs(sheet.normal().x()) + Math.abs(sheet.normal().y()));
    for (int row = Math.max(0, grid.row(box.y0()));
        row <= Math.min(grid.ny() - 1, grid.row(box.y1()));
        row++) {
      for (int column = Math.max(0, grid.column(box.x0()));
          column <= Math.min(grid.nx() - 1, grid.column(box.x1()));
          column++) {
        if (Math.abs(sheet.height(new Vec(grid.x(column), grid.y(row)))) < reach) {
          cut.set(row * grid.nx() + column);
        }
      }
    }
  }

  private Vec centre(int pixel) {
    return new Vec(local.x(pixel % local.nx()), local.y(pixel / local.nx()));
  }

  /** The pixels round one that qualify, and whose centres a local point can see. */
  private int[] neighbours(int pixel, Vec seenFrom, IntPredicate qualifies) {
    int row = pixel / local.nx();
    int column = pixel % local.nx();
    IntStream.Builder found = IntStream.builder();
    for (int y = Math.max(0, row - 1); y <= Math.min(local.ny() - 1, row + 1); y++) {
      for (int x = Math.max(0, column - 1); x <= Math.min(local.nx() - 1, column + 1); x++) {
        int other = y * local.nx() + x;
        if (qualifies.test(other) && sheets.isClear(seenFrom, centre(other), height)) {
          found.add(other);
        }
      }
    }
    return found.build().toArray();
  }
}
