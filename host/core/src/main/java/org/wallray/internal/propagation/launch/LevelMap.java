package org.wallray.internal.propagation.launch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Tube;

/**
 * The rough squared field at the points of a coarse grid, and the thresholds that follow from it.
 * It covers walls and sources only, so that a map's region has no say in its values.
 */
final class LevelMap {
  private static final double CELL_WAVELENGTHS = 3;

  /** A zone that no ray has entered counts as this share of the level round it: 30 dB down. */
  private static final double UNENTERED_SHARE = 1e-3;

  /** A level below any threshold, which unlike 0 counts as known. */
  private static final double DARK = Double.MIN_NORMAL;

  final Grid points;
  final int[] regions;

  /** Zero in walls, and where no ray has come. */
  final double[] power;

  private final boolean[] shadowed;
  private final Geometry geometry;
  private final double faintest;

  /** The strongest ray that has entered each zone. */
  private final double[] entering;

  LevelMap(Geometry geometry, Box sources, int mostCellsASide, double faintest) {
    this.geometry = geometry;
    this.faintest = faintest;
    double finest = CELL_WAVELENGTHS * geometry.wavelength();
    Box box = geometry.bounds().union(sources);
    box = box.grown(Math.max(0.1 * box.diagonal(), 4 * finest));
    points =
        Grid.covering(box, Math.max(finest, Math.max(box.width(), box.height()) / mostCellsASide));
    regions = new ZoneRuns(geometry, points).expand();
    power = new double[regions.length];
    shadowed = new boolean[regions.length];
    entering = new double[geometry.zones()];
  }

  Vec placeOf(int point) {
    return new Vec(points.x(point % points.nx()), points.y(point / points.nx()));
  }

  void add(Tube tube) {
    add(tube, false);
  }

  private void add(Tube tube, boolean onlyInShadows) {
    Ray ray = tube.ray();
    entering[ray.zone()] = Math.max(entering[ray.zone()], powerAt(ray, ray.start()));
    tube.within(points.bounds())
        .forEachSpan(
            points,
            0,
            points.ny(),
            (row, first, last) -> add(ray, row, first, last, onlyInShadows));
  }

  private void add(Ray ray, int row, int firstColumn, int lastColumn, boolean onlyInShadows) {
    for (int point = row * points.nx() + firstColumn;
        point <= row * points.nx() + lastColumn;
        point++) {
      if (regions[point] == ray.zone() && (shadowed[point] || !onlyInShadows)) {
        power[point] += powerAt(ray, placeOf(point));
      }
    }
  }

  /**
   * How many zones and cells no ray has reached. A lone dark point does not count, since it may
   * only lie between the survey's wide tubes.
   */
  long unlit() {
    long unlit = Arrays.stream(entering).filter(strongest -> strongest == 0).count();
    double[] cells = cellLevels();
    for (int cell = 0; cell < cells.length; cell++) {
      unlit += cells[cell] == 0 && cornersInAir(cell) > 1 ? 1 : 0;
    }
    return unlit;
  }

  private long cornersInAir(int cell) {
    return IntStream.of(0, 1, points.nx(), points.nx() + 1)
        .filter(step -> Geometry.isAir(regions[firstCorner(cell) + step]))
        .count();
  }

  private double powerAt(Ray ray, Vec place) {
    return ray.wave().roughPower(ray.wave().radiusAt(place), geometry.wavenumber());
  }

  /** Notes the points that rays have not reached, although they have entered their zones. */
  void markShadows() {
    for (int point = 0; point < power.length; point++) {
      shadowed[point] =
          power[point] == 0 && Geometry.isAir(regions[point]) && entering[regions[point]] > 0;
    }
  }

  /** Gives those points no level, so that any wave matters there, and returns their number. */
  long darken() {
    for (int point = 0; point < power.length; point++) {
      power[point] = shadowed[point] ? DARK : power[point];
    }
    return dark();
  }

  /** Adds some fans' power to those points, and returns how many are still dark. */
  long light(List<Fan> fans, Tracer pruned) {
    for (Fan fan : fans) {
      for (int index = 0; index < fan.rays(); index++) {
        Ray ray = fan.ray(index);
        if (ray != null) {
          pruned.trace(ray, tube -> add(tube, true));
        }
      }
    }
    return dark();
  }

  private long dark() {
    return Arrays.stream(power).filter(level -> level == DARK).count();
  }

  /** The level up to which all thresholds are alike, if they lie some decibels below it. */
  double leastLevel(double decibels) {
    return faintest * Decibels.toPower(decibels);
  }

  /** Some decibels below the levels. Where no ray has come yet, nothing is pruned. */
  PruneMap thresholdsSoFar(double decibels) {
    return thresholds(decibels, cellLevels(), zoneLevels());
  }

  /**
   * The same for a finished survey, with a level for every place. A duct or a niche can lie between
   * the grid's points. Were nothing pruned there, its faintest echoes would outrank every other
   * wave.
   */
  PruneMap thresholds(double decibels) {
    double dimmest = dimmestWithin(0, Math.max(points.nx(), points.ny()), 0);
    double[] cells = cellLevels();
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = cells[cell] > 0 ? cells[cell] : dimmestWithin(firstCorner(cell), 2, dimmest);
    }
    double[] zones = zoneLevels();
    for (Face face : geometry.faces()) {
      int zone = face.region();
      if (Geometry.isAir(zone) && zones[zone] == 0) {
        zones[zone] =
            entering[zone] > 0
                ? entering[zone]
                : UNENTERED_SHARE * dimmestWithin(points.nearest(face.middle()), 2, dimmest);
      }
    }
    return thresholds(decibels, cells, zones);
  }

  private PruneMap thresholds(double decibels, double[] cellLevels, double[] zoneLevels) {
    Grid cells =
        new Grid(points.x(0), points.y(0), points.pixel(), points.nx() - 1, points.ny() - 1);
    return new PruneMap(
        cells,
        below(cellLevels, decibels),
        below(zoneLevels, decibels),
        Decibels.toPower(-decibels),
        PruneMap.Economy.NONE);
  }

  private float[] below(double[] levels, double decibels) {
    double share = Decibels.toPower(-decibels);
    float[] thresholds = new float[levels.length];
    for (int i = 0; i < levels.length; i++) {
      thresholds[i] = (float) Math.max(faintest, share * levels[i]);
    }
    return thresholds;
  }

  /** For each cell between four points, the dimmest of them that is lit; 0 if none is. */
  private double[] cellLevels() {
    double[] levels = new double[(points.nx() - 1) * (points.ny() - 1)];
    for (int cell = 0; cell < levels.length; cell++) {
      int below = firstCorner(cell);
      int above = below + points.nx();
      levels[cell] =
          dimmer(dimmer(power[below], power[below + 1]), dimmer(power[above], power[above + 1]));
    }
    return levels;
  }

  private int firstCorner(int cell) {
    return cell + cell / (points.nx() - 1);
  }

  /** The brightest point of each zone. */
  private double[] zoneLevels() {
    double[] levels = new double[entering.length];
    for (int point = 0; point < power.length; point++) {
      if (power[point] > 0 && power[point] > levels[regions[point]]) {
        levels[regions[point]] = power[point];
      }
    }
    return levels;
  }

  /** The dimmest lit point within some rows and columns of a point. */
  private double dimmestWithin(int point, int reach, double ifNone) {
    int row = point / points.nx();
    int column = point % points.nx();
    double dimmest = 0;
    for (int y = Math.max(0, row - reach); y <= Math.min(points.ny() - 1, row + reach); y++) {
      for (int x = Math.max(0, column - reach);
          x <= Math.min(points.nx() - 1, column + reach);
          x++) {
        dimmest = dimmer(dimmest, power[y * points.nx() + x]);
      }
    }
    return dimmest > 0 ? dimmest : ifNone;
  }

  /** The lower of two levels, not counting an unlit one. */
  static double dimmer(double one, double other) {
    return one == 0 || (other > 0 && other < one) ? other : one;
  }
}
