package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.job.FloorSpace;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Footprint;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.Perimeter;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.option.Mount;

/**
 * Where coverage is wanted and where access points may hang, storey by storey. A flat plan is one.
 */
final class Premises {
  /** There must be air this far round an access point, in metres. */
  static final double CLEARANCE = 0.1;

  private static final double BELOW_CEILING_METRES = 0.05;

  /** An access point within this of the ceiling hangs from it. */
  private static final double HANGING_METRES = 1;

  private static final double GOLDEN_SHARE = 0.618034;

  /** In pixels. A square then fills one word of {@link Scoring}'s bits. */
  private static final int SQUARE_SIDE = 8;

  private record StoreyRules(
      Footprint floor,
      Predicate<Vec> ignored,
      Predicate<Vec> closed,
      Geometry atReceiver,
      Geometry atMount,
      Storeys.VerticalPosition mount) {}

  private final List<StoreyRules> plans = new ArrayList<>();
  private final Box region;
  private final Map<Integer, Double> areas = new HashMap<>();

  /** For each required area, whether it holds a point of some storey. */
  final List<BiPredicate<Integer, Vec>> required;

  Premises(Scene scene, Goal goal, Transmitter.Radio radio, Workspace workspace) {
    double mountHeight = radio.height();
    region = scene.region();
    required = goal.required(scene);
    double receiverHeight = Sections.commonHeight(scene);
    for (int storey = 0; storey < scene.storeys().maps(); storey++) {
      Storeys.VerticalPosition mount =
          new Storeys.VerticalPosition(
              storey,
              mountHeight >= scene.storeys().ceiling(storey)
                  ? scene.storeys().ceiling(storey) - BELOW_CEILING_METRES
                  : mountHeight);
      boolean hangs =
          radio.mounting().mount() == Mount.CEILING
              || mount.height() > scene.storeys().ceiling(storey) - HANGING_METRES;
      Predicate<Vec> lacksCeiling =
          hangs && storey < scene.storeys().count()
              ? gapsIn(scene.storeys().floor(storey + 1))
              : point -> false;
      Floor floor = scene.storey(storey).floor();
      Predicate<Vec> inMidAir = lacksCeiling.or(floor::isOpenAt);
      plans.add(
          new StoreyRules(
              workspace.footprint(scene, storey),
              goal.where(Goal.Rule.IGNORE, scene, storey),
              goal.where(Goal.Rule.NO_MOUNT, scene, storey)
                  .or(point -> inMidAir.test(point) || point.ring(CLEARANCE).anyMatch(inMidAir)),
              workspace.section(scene, new Storeys.VerticalPosition(storey, receiverHeight)),
              workspace.section(scene, mount),
              mount));
    }
  }

  private static Predicate<Vec> gapsIn(Floor floor) {
    return point ->
        floor.isOpenAt(point)
            || (!floor.outline().isEmpty() && !new Perimeter(floor.outline()).contains(point));
  }

  /** The part of a storey that counts. */
  FloorSpace wanted(int storey, Grid grid) {
    StoreyRules plan = plans.get(storey);
    Footprint wanted =
        new Footprint(
            point -> isWanted(storey, point),
            plan.floor.bounds().filter(box -> required.isEmpty()));
    double area = areas.computeIfAbsent(storey, key -> wanted.area(plan.atReceiver, region));
    return new FloorSpace(wanted.pixels(grid), area, area, plan.floor.doubt());
  }

  int storeys() {
    return plans.size();
  }

  boolean isRequired(int storey, Vec point) {
    return required.stream().anyMatch(area -> area.test(storey, point));
  }

  /** Whether a point counts, if it is not in a wall. */
  boolean isWanted(int storey, Vec point) {
    StoreyRules plan = plans.get(storey);
    return isRequired(storey, point) || (plan.floor.contains(point) && !plan.ignored.test(point));
  }

  /**
   * The wanted pixels of a storey that are outside walls, square by square. What one site covers
   * then lies close together in the list.
   */
  int[] samples(int storey, Grid grid) {
    Geometry walls = plans.get(storey).atReceiver;
    int[] regions = new ZoneRuns(walls, grid.relativeTo(walls.origin())).expand();
    return IntStream.range(0, regions.length)
        .filter(pixel -> Geometry.isAir(regions[pixel]) && isWanted(storey, grid.centre(pixel)))
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(pixel -> pixel / grid.nx() / SQUARE_SIDE)
                .thenComparingInt(pixel -> pixel % grid.nx() / SQUARE_SIDE))
        .mapToInt(pixel -> pixel)
        .toArray();
  }

  /**
   * A place for an access point at a point, or within a step of it. Places lie on whole
   * centimetres.
   */
  Optional<Site> mountNear(int storey, Vec point, double step) {
    StoreyRules plan = plans.get(storey);
    return Stream.concat(Stream.of(point), point.ring(step))
        .map(Premises::onCentimetres)
        .filter(
            at ->
                region.contains(at)
                    && plan.floor.contains(at)
                    && !plan.closed.test(at)
                    && plan.atMount.isClear(at.minus(plan.atMount.origin()), CLEARANCE))
        .findFirst()
        .map(at -> new Site(at, plan.mount));
  }

  static Vec onCentimetres(Vec point) {
    return new Vec(Math.rint(100 * point.x()) / 100 + 0.0, Math.rint(100 * point.y()) / 100 + 0.0);
  }

  /**
   * Places at some spacing. Each row is shifted, so that they cannot all fall on a row of walls.
   */
  List<Site> lattice(double spacing, Random random) {
    List<Site> sites = new ArrayList<>();
    for (int storey = 0; storey < plans.size(); storey++) {
      double shift = random.nextDouble();
      for (double y = region.y0() + Math.min(spacing, region.height()) / 2;
          y < region.y1();
          y += spacing) {
        shift = (shift + GOLDEN_SHARE) % 1;
        for (double x = region.x0() + shift * spacing; x < region.x1(); x += spacing) {
          mountNear(storey, new Vec(x, y), spacing / 3).ifPresent(sites::add);
        }
      }
    }
    return sites;
  }
}
