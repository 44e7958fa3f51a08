package org.wallray.validation.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.CoverageMap;
import org.wallray.Material;
import org.wallray.Placement;
import org.wallray.PlacementGoal;
import org.wallray.PlanImport;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** Compares placed access points with even and random layouts, and times the placing of twenty. */
public final class PlacementStudy {
  private static final int RANDOM_LAYOUTS = 100;

  private final Session session;
  private final Simulation plan;
  private final int count;
  private final int storeys;
  private final Box box;

  private PlacementStudy(Session session, Simulation plan, int count) {
    this.session = session;
    this.plan = plan;
    this.count = count;
    storeys = Math.max(1, plan.storeys().size());
    box =
        Box.around(
            Stream.concat(
                    plan.walls().stream(),
                    plan.storeys().stream().flatMap(storey -> storey.walls().stream()))
                .flatMap(wall -> wall.points().stream())
                .map(point -> new Vec(point.x(), point.y()))
                .toList());
  }

  /** Run it in the checkout, whose examples it reads. */
  public static void main(String[] arguments) {
    try (Session session = new Session()) {
      System.out.println(
          "| Plan | Count | Threshold (dBm) | Even grid | Best of 100 random | Placed |");
      Simulation clinic =
          session
              .importPlan(
                  PlanImport.of(Path.of("examples/clinic.dxf"))
                      .layer("A-WALL", Material.named("concrete"))
                      .layer("I-WALL", Material.named("plasterboard"))
                      .transmitters(Path.of("examples/clinic-access-points.csv")))
              .simulation();
      new PlacementStudy(session, clinic.pixel(0.1).threshold(-40), 3).print("clinic");
      new PlacementStudy(
              session,
              Simulation.load(Path.of("examples/bungalow.json")).pixel(0.1).threshold(-35),
              2)
          .print("bungalow");
      new PlacementStudy(
              session,
              Simulation.load(Path.of("examples/two-storeys.json"))
                  .pixel(0.5)
                  .tolerance(1)
                  .threshold(-60),
              4)
          .print("two-storeys");
      timeFloor(session);
    }
  }

  private static void timeFloor(Session session) {
    Simulation floor =
        Simulation.parse(SceneWriter.toJson(Buildings.floor(), Path.of("")).toString())
            .threshold(-50);
    CoverageMap given = session.coverage(floor);
    Placement placed = session.place(floor, PlacementGoal.count(20));
    double once =
        Math.min(given.report().solveSeconds(), session.coverage(floor).report().solveSeconds());
    double placing = placed.coverage().report().solveSeconds();
    System.out.println(
        Text.format(
            "The 100 x 50 m floor: coverage %.1f s, place %.1f s, %.1f times; %.1f%% for the even grid's %.1f%%; %s",
            once,
            placing,
            placing / once,
            100 * placed.share(),
            100 * given.buildingShare(),
            given.report().engine()));
  }

  private void print(String name) {
    Random random = new Random(1);
    double lucky =
        IntStream.range(0, RANDOM_LAYOUTS)
            .mapToDouble(
                trial ->
                    share(
                        index ->
                            at(
                                index,
                                random.nextInt(storeys),
                                random.nextDouble(),
                                random.nextDouble())))
            .max()
            .orElseThrow();
    int each = count / storeys;
    // Every arrangement in whole rows is tried, and the best stands for the even grid.
    double even =
        IntStream.rangeClosed(1, each)
            .filter(rows -> each % rows == 0)
            .mapToDouble(
                rows ->
                    share(
                        index ->
                            at(
                                index,
                                index / each,
                                (Math.floorDiv(index % each, rows) + 0.5) * rows / each,
                                (index % rows + 0.5) / rows)))
            .max()
            .orElseThrow();
    Placement placed = session.place(plan, PlacementGoal.count(count));
    System.out.println(
        Text.format(
            "| %s | %d | %.0f | %.1f%% | %.1f%% | %.1f%% |",
            name,
            count,
            placed.coverage().thresholdDbm(),
            100 * even,
            100 * lucky,
            100 * placed.share()));
  }

  /** At shares of the building's width and depth. */
  private Transmitter at(int index, int storey, double across, double up) {
    Transmitter model = plan.transmitters().get(0);
    return Transmitter.at(
            "ap" + index, Point.of(box.x0() + across * box.width(), box.y0() + up * box.height()))
        .power(model.power())
        .height(model.height())
        .antenna(model.antenna())
        .storey(storey);
  }

  /** One that is inside a wall is moved diagonally until it is not. */
  private double share(IntFunction<Transmitter> layout) {
    List<Transmitter> all = IntStream.range(0, count).mapToObj(layout).toList();
    while (true) {
      try {
        return session.coverage(plan.transmitters(all)).buildingShare();
      } catch (InputException e) {
        String cause = String.valueOf(e.getMessage());
        if (!cause.endsWith("inside a wall")) {
          throw e;
        }
        all =
            all.stream()
                .map(
                    one ->
                        cause.contains(Text.quote(one.name()))
                            ? one.position(
                                Point.of(one.position().x() + 0.1, one.position().y() + 0.1))
                            : one)
                .toList();
      }
    }
  }
}
