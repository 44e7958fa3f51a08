package org.wallray.internal.propagation.launch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Step;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * Estimates the local level everywhere from a few rays, so that paths can be pruned relative to it.
 * Rays advance one interaction at a time and are pruned by the level so far, which only rises.
 */
final class LevelSurvey {
  /** Rays round each source, and how far below the level they are followed. */
  private record Effort(int rays, double decibels) {}

  /** A better survey pays only where much tracing follows, as for edge waves. */
  private static final Effort FOR_FIELDS = new Effort(720, 20);

  private static final Effort FOR_POWER = new Effort(240, 10);
  private static final double CELL_WAVELENGTHS = 3;
  private static final int MAX_CELLS_A_SIDE = 128;

  /** The survey stops at this many rays. Its levels are then too low, which only prunes less. */
  private static final int MAX_RAYS_AT_ONCE = 200_000;

  /** The least ratio of the powers at two neighbouring points that no wall separates. */
  private static final double STEEPEST_FALL = 0.25;

  private static final int RAYS_A_SLICE = 20_000;

  private final Tracer tracer;

  /** The squared field below which no threshold lies. */
  private final double faintest;

  private final Grid points;
  private final int[] regions;
  private final double[] power;

  /** It covers walls and sources only, so that a map's region has no say in its values. */
  LevelSurvey(Tracer tracer, List<SourceFan> sources, double faintest, Runnable check) {
    this.tracer = tracer.incoherent();
    this.faintest = faintest;
    Geometry geometry = tracer.geometry();
    Box box =
        geometry.bounds().union(Box.around(sources.stream().map(SourceFan::position).toList()));
    box = box.grown(Math.max(0.1 * box.diagonal(), 4 * CELL_WAVELENGTHS * geometry.wavelength()));
    points =
        Grid.covering(
            box,
            Math.max(
                CELL_WAVELENGTHS * geometry.wavelength(),
                Math.max(box.width(), box.height()) / MAX_CELLS_A_SIDE));
    regions = new ZoneRuns(geometry, points).expand();
    power = new double[regions.length];
    Effort effort = tracer.coherent() ? FOR_FIELDS : FOR_POWER;
    int rays =
        Math.min(effort.rays, Math.max(Limits.MIN_RAYS, MAX_RAYS_AT_ONCE / 8 / sources.size()));
    List<Ray> front =
        sources.stream()
            .flatMap(source -> IntStream.range(0, rays).mapToObj(source.withRays(rays)::ray))
            .toList();
    while (!front.isEmpty() && front.size() < MAX_RAYS_AT_ONCE) {
      front = advance(front, effort.decibels, check);
    }
    if (tracer.method().diffraction()) {
      softenShadows();
    }
    fillShadows();
    double[] own = power.clone();
    IntStream.range(0, power.length)
        .parallel()
        .filter(point -> Geometry.isAir(regions[point]))
        .forEach(point -> power[point] = neededBehindWalls(point, own));
  }

  private List<Ray> advance(List<Ray> front, double decibels, Runnable check) {
    Tracer pruned = tracer.pruningBy(thresholds(decibels));
    List<Ray> next = new ArrayList<>();
    for (int first = 0; first < front.size(); first += RAYS_A_SLICE) {
      check.run();
      for (Step step :
          front.subList(first, Math.min(front.size(), first + RAYS_A_SLICE)).parallelStream()
              .map(pruned::keptStep)
              .filter(Objects::nonNull)
              .toList()) {
        deposit(pruned.tube(step, null));
        step.forEachNext(next::add);
      }
    }
    return next;
  }

  private void deposit(Tube tube) {
    Wavefront wave = tube.ray().wave();
    tube.within(points.bounds())
        .forEachSpan(
            points,
            0,
            points.ny(),
            (row, first, last) -> {
              for (int column = first; column <= last; column++) {
                if (regions[row * points.nx() + column] == tube.ray().zone()) {
                  power[row * points.nx() + column] +=
                      wave.roughPower(
                          wave.radiusAt(new Vec(points.x(column), points.y(row))),
                          tracer.geometry().wavenumber());
                }
              }
            });
  }

  /** Edge waves will light the rays' shadows, so through open air a level falls only so fast. */
  private void softenShadows() {
    int[] steps = {1, points.nx()};
    boolean[][] open = new boolean[2][power.length];
    for (int point = 0; point < power.length - points.nx(); point++) {
      for (int axis = 0; axis < 2 && Geometry.isAir(regions[point]); axis++) {
        Hit hit =
            tracer.geometry().firstHit(placeOf(point), new Vec(1 - axis, axis), regions[point]);
        open[axis][point] =
            (hit == null || hit.distance() > points.pixel())
                && (axis == 1 || (point + 1) % points.nx() > 0);
      }
    }
    for (int sweep = 0; sweep < 4; sweep++) {
      for (int i = 0; i < 2 * power.length; i++) {
        int point = sweep % 2 == 0 ? i / 2 : power.length - 1 - i / 2;
        int next = point + steps[i % 2];
        if (open[i % 2][point] && regions[next] == regions[point]) {
          power[point] = Math.max(power[point], STEEPEST_FALL * power[next]);
          power[next] = Math.max(power[next], STEEPEST_FALL * power[point]);
        }
      }
    }
  }

  private Vec placeOf(int point) {
    return new Vec(points.x(point % points.nx()), points.y(point / points.nx()));
  }

  /** A point that no ray reaches counts as the dimmest lit one of its zone. */
  private void fillShadows() {
    double[] dimmest = new double[tracer.geometry().zones()];
    for (int point = 0; point < power.length; point++) {
      if (power[point] > 0
          && (dimmest[regions[point]] == 0 || power[point] < dimmest[regions[point]])) {
        dimmest[regions[point]] = power[point];
      }
    }
    Arrays.setAll(
        power,
        point ->
            power[point] == 0 && Geometry.isAir(regions[point])
                ? dimmest[regions[point]]
                : power[point]);
  }

  /**
   * A point's level, or less where a wall is near and the room behind it is dimmer than that level
   * would make it. Such a room lives on weak rays that meet the wall more squarely than the strong.
   */
  private double neededBehindWalls(int point, double[] own) {
    Vec at = placeOf(point);
    double needed = own[point];
    for (Vec way : List.of(new Vec(1, 0), new Vec(0, 1), new Vec(-1, 0), new Vec(0, -1))) {
      Hit near = tracer.geometry().firstHit(at, way, regions[point]);
      if (near != null && near.distance() < 2.5 * points.pixel()) {
        Vec square = near.face().normal().times(-1);
        Ray probe =
            new Ray(
                Wavefront.from(at, square, square, square, Complex.ONE, Penumbra.NONE),
                at,
                null,
                regions[point],
                1);
        Ray passed = tracer.meet(probe, new Hit(near.face(), near.face().height(at))).transmitted();
        int behind = passed == null ? -1 : pointAt(passed.pointAt(points.pixel()));
        if (passed != null && regions[behind] == passed.zone()) {
          double level = own[behind] / passed.wave().gain().norm();
          needed = level > 0 && level < needed ? level : needed;
        }
      }
    }
    return needed;
  }

  private int pointAt(Vec place) {
    return Math.max(0, Math.min(points.ny() - 1, points.row(place.y()))) * points.nx()
        + Math.max(0, Math.min(points.nx() - 1, points.column(place.x())));
  }

  /** Thresholds some decibels below the weakest of the four surveyed points round each place. */
  PruneMap thresholds(double decibels) {
    double share = Decibels.toPower(-decibels);
    Grid cells =
        new Grid(points.x(0), points.y(0), points.pixel(), points.nx() - 1, points.ny() - 1);
    float[] thresholds = new float[(int) cells.pixels()];
    for (int cell = 0; cell < thresholds.length; cell++) {
      double weakest = Double.POSITIVE_INFINITY;
      for (int corner = 0; corner < 4; corner++) {
        int point = cell + cell / cells.nx() + corner % 2 + corner / 2 * points.nx();
        // Points in walls, and in zones that no ray has reached, have no level and are left out.
        // Nothing is pruned in such a zone, because its cap below stays at the faintest level.
        weakest = power[point] > 0 && power[point] < weakest ? power[point] : weakest;
      }
      thresholds[cell] =
          (float) Math.max(faintest, weakest < Double.POSITIVE_INFINITY ? share * weakest : 0);
    }
    float[] caps = new float[tracer.geometry().zones()];
    Arrays.fill(caps, (float) faintest);
    for (int point = 0; point < power.length; point++) {
      if (Geometry.isAir(regions[point])) {
        caps[regions[point]] = Math.max(caps[regions[point]], (float) (share * power[point]));
      }
    }
    return new PruneMap(cells, thresholds, caps);
  }
}
