package org.wallray.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.wallray.Floor;
import org.wallray.Material;
import org.wallray.Point;
import org.wallray.Simulation;
import org.wallray.Storey;
import org.wallray.Transmitter;
import org.wallray.Wall;
import org.wallray.internal.math.Vec;

/**
 * Seeded buildings of 12 x 8 m, with doors, windows, cabinets, columns, a stairwell and clutter.
 */
public final class RandomBuildings {
  private static final List<String> MATERIALS =
      List.of("plasterboard", "brick", "concrete", "wood", "metal");
  private static final List<Double> THICKNESSES = List.of(0.025, 0.12, 0.2, 0.04, 0.002);

  private final Random random;

  public RandomBuildings(int seed) {
    random = new Random(31L * seed + 7);
  }

  /** Of one or two storeys, without transmitters. */
  public Simulation building() {
    Floor slab = Floor.of(0.2, Material.itu("concrete"));
    List<Storey> storeys = new ArrayList<>();
    for (int count = 1 + random.nextInt(2); storeys.size() < count; ) {
      Floor floor = storeys.isEmpty() ? slab : slab.opening(rectangle(9, 1, 2.5, 2));
      storeys.add(
          Storey.of(3, floor).walls(walls()).clutter(random.nextBoolean() ? "office" : "none"));
    }
    return Simulation.empty(random.nextBoolean() ? 2.4e9 : 5.2e9).storeys(storeys, slab);
  }

  private List<Wall> walls() {
    List<Point> outline = new ArrayList<>(rectangle(0, 0, 12, 8));
    outline.add(outline.get(0));
    List<Wall> walls = new ArrayList<>(List.of(Wall.path(outline, 0.25, Material.itu("brick"))));
    walls.add(
        Wall.line(Point.of(1, 0), Point.of(3, 0), 0.006, Material.itu("glass")).between(0.9, 2.1));
    for (double x : new double[] {4, 8}) {
      int kind = random.nextInt(MATERIALS.size());
      double door = random.nextDouble(0.5, 6.5);
      walls.add(
          Wall.line(
              Point.of(x, 0),
              Point.of(x, 8),
              THICKNESSES.get(kind),
              Material.itu(MATERIALS.get(kind))));
      walls.add(
          Wall.line(
                  Point.of(x, door),
                  Point.of(x, door + 0.9),
                  0.04,
                  Material.itu(random.nextBoolean() ? "air" : "wood"))
              .between(0, 2));
    }
    walls.add(
        Wall.polygon(rectangle(random.nextDouble(0.5, 2.5), 3.6, 1, 0.6), Material.itu("metal"))
            .between(0, 1.8));
    walls.add(
        Wall.polygon(
            regular(random.nextDouble(5, 7), 3.9, 0.3, 4 << random.nextInt(4)),
            Material.itu("concrete")));
    return walls;
  }

  /** A point in a room, clear of the furniture. */
  public Point point(Simulation building) {
    return Point.of(
        4 * random.nextInt(3) + random.nextDouble(0.4, 3.6),
        4.4 * random.nextInt(2) + random.nextDouble(0.4, 3.2),
        3 * random.nextInt(building.storeys().size()) + random.nextDouble(0.8, 2.5));
  }

  /** The building with one transmitter of 0 dBm at a {@link #point}. */
  public static Simulation sendingFrom(Simulation building, Point at) {
    double z = at.z().orElseThrow();
    return building.add(
        Transmitter.at("a", Point.of(at.x(), at.y())).storey((int) (z / 3)).height(z % 3).power(0));
  }

  public static List<Point> rectangle(double x, double y, double width, double depth) {
    return List.of(
        Point.of(x, y),
        Point.of(x + width, y),
        Point.of(x + width, y + depth),
        Point.of(x, y + depth));
  }

  /** A regular polygon, turned a little off the axes. */
  public static List<Point> regular(double x, double y, double radius, int sides) {
    return IntStream.range(0, sides)
        .mapToObj(i -> Vec.atAngle(0.1 + 2 * Math.PI * i / sides).times(radius))
        .map(corner -> Point.of(x + corner.x(), y + corner.y()))
        .toList();
  }
}
