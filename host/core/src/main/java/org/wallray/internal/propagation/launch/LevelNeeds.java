package org.wallray.internal.propagation.launch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.diffraction.EdgeConstants;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * Turns surveyed levels into those that pruning should follow. A ray that is faint where it is may
 * be strong where it is going, so levels are lowered towards dim rooms.
 */
final class LevelNeeds {

  /** How many cells from a wall the room behind it has a say. */
  private static final double NEAR_WALL_CELLS = 2.5;

  /** Two sweeps each way carry a level round a corner. */
  private static final int SWEEPS = 4;

  /** East and north come first. */
  private static final List<Vec> WAYS =
      List.of(new Vec(1, 0), new Vec(0, 1), new Vec(-1, 0), new Vec(0, -1));

  private final Tracer tracer;
  private final LevelMap levels;
  private final double[] power;
  private final int[] regions;
  private final Grid points;

  /** For each of the {@link #WAYS} and each point, the wall that lies near in that direction. */
  private final @Nullable Hit[][] nearWalls;

  LevelNeeds(Tracer tracer, LevelMap levels) {
    this.tracer = tracer;
    this.levels = levels;
    power = levels.power;
    regions = levels.regions;
    points = levels.points;
    nearWalls = new Hit[WAYS.size()][power.length];
  }

  private void findWalls(int point) {
    for (int way = 0; way < WAYS.size() && Geometry.isAir(regions[point]); way++) {
      Hit hit = tracer.geometry().firstHit(levels.placeOf(point), WAYS.get(way), regions[point]);
      nearWalls[way][point] =
          hit != null && hit.distance() < NEAR_WALL_CELLS * points.pixel() ? hit : null;
    }
  }

  /** Changes the levels, for sources within a box. */
  void apply(Box sources) {
    if (!tracer.method().diffraction() || tracer.purpose() == Tracer.Purpose.POWER) {
      levels.markShadows();
      fillShadows();
      // Most of a large floor is too faint for its level to matter.
      double least = levels.leastLevel(tracer.method().pruneDb());
      IntStream.range(0, power.length)
          .parallel()
          .filter(point -> power[point] > least)
          .forEach(this::findWalls);
      lowerBeforeDimRooms();
      return;
    }
    IntStream.range(0, power.length).parallel().forEach(this::findWalls);
    int[] links = openLinks();
    softenShadows(links);
    fillShadows();
    boolean[] outdoors = raiseOutdoors(sources);
    lowerBeforeDimRooms();
    lowerTowardsDimPlaces(links, outdoors);
  }

  /** The pairs of neighbouring points that no wall separates, one after the other. */
  private int[] openLinks() {
    int[] links = new int[4 * power.length];
    int size = 0;
    for (int point = 0; point < power.length - points.nx(); point++) {
      for (int way = 0; way < 2 && Geometry.isAir(regions[point]); way++) {
        int next = point + (way == 0 ? 1 : points.nx());
        Hit wall = nearWalls[way][point];
        if ((wall == null || wall.distance() > points.pixel())
            && regions[next] == regions[point]
            && (way == 1 || next % points.nx() > 0)) {
          links[size++] = point;
          links[size++] = next;
        }
      }
    }
    return Arrays.copyOf(links, size);
  }

  /** Edge waves will light the rays' shadows, so through open air a level falls only so fast. */
  private void softenShadows(int[] links) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < links.length; i++) {
        int end = sweep % 2 == 0 ? i : links.length - 1 - i;
        power[links[end]] =
            Math.max(power[links[end]], EdgeConstants.STEEPEST_FALL * power[links[end ^ 1]]);
      }
    }
  }

  /** A point that no ray reaches counts as the dimmest lit one of its zone. */
  private void fillShadows() {
    double[] dimmest = new double[tracer.geometry().zones()];
    for (int point = 0; point < power.length; point++) {
      if (Geometry.isAir(regions[point])) {
        dimmest[regions[point]] = LevelMap.dimmer(dimmest[regions[point]], power[point]);
      }
    }
    for (int point = 0; point < power.length; point++) {
      if (power[point] == 0 && Geometry.isAir(regions[point])) {
        power[point] = dimmest[regions[point]];
      }
    }
  }

  /**
   * Outside is the dimmest part of most maps, and would claim up to half of all edge waves. Returns
   * which points lie there: beyond the box round the walls, if that holds the sources.
   */
  private boolean[] raiseOutdoors(Box sources) {
    Box building = tracer.geometry().bounds();
    boolean[] outdoors = new boolean[power.length];
    if (building.union(sources).equals(building)) {
      double factor = Decibels.toPower(EdgeConstants.OUTDOORS_DB);
      for (int point = 0; point < power.length; point++) {
        outdoors[point] = !building.contains(levels.placeOf(point));
        power[point] *= outdoors[point] ? factor : 1;
      }
    }
    return outdoors;
  }

  private void lowerBeforeDimRooms() {
    double[] own = power.clone();
    IntStream.range(0, power.length)
        .parallel()
        .forEach(point -> power[point] = neededBehindWalls(point, own));
  }

  /**
   * A point's level, or less where a wall is near and the room behind it is dimmer than that level
   * would make it. Such a room is lit by weak rays that meet the wall more squarely than the
   * strong.
   */
  private double neededBehindWalls(int point, double[] own) {
    double needed = own[point];
    for (@Nullable Hit[] walls : nearWalls) {
      Hit near = walls[point];
      Ray passed = near == null ? null : squarelyThrough(near.face(), point);
      int behind = passed == null ? -1 : points.nearest(passed.pointAt(points.pixel()));
      if (passed != null && regions[behind] == passed.zone()) {
        double level = own[behind] / passed.wave().gain().norm();
        needed = level > 0 && level < needed ? level : needed;
      }
    }
    return needed;
  }

  /** What gets through a wall of a unit wave from a point, along the wall's normal. */
  private @Nullable Ray squarelyThrough(Face face, int point) {
    Vec at = levels.placeOf(point);
    Vec square = face.normal().times(-1);
    Ray probe =
        new Ray(
            Wavefront.from(at, square, square, square, Complex.ONE, Penumbra.NONE),
            at,
            null,
            regions[point],
            1);
    return tracer.meet(probe, new Hit(face, face.height(at))).transmitted();
  }

  /**
   * The far end of a corridor is lit by edge waves that are negligible at the bright door they
   * leave.
   */
  private void lowerTowardsDimPlaces(int[] links, boolean[] outdoors) {
    double[] own = power.clone();
    double rise = Decibels.toPower(EdgeConstants.RISE_DB_A_METRE * points.pixel());
    double leastShare = Decibels.toPower(-EdgeConstants.MOST_LOWERING_DB);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < links.length; i++) {
        int end = sweep % 2 == 0 ? i : links.length - 1 - i;
        int point = links[end];
        if (!outdoors[point] && !outdoors[links[end ^ 1]]) {
          power[point] =
              Math.max(
                  leastShare * own[point], Math.min(power[point], rise * power[links[end ^ 1]]));
        }
      }
    }
  }
}
