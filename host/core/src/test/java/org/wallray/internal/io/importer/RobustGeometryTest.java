package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.Stencil;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.Wall;

/** Slivers, edges that nearly coincide at 45 degrees, and rings that cross themselves. */
class RobustGeometryTest extends ImportFixture {
  /**
   * Turned by 45 degrees, and moved by anything from a rounding error to a tenth of a millimetre.
   */
  private static Vec shaky(double along, double across, Random random) {
    double shake = Math.pow(10, -4 - random.nextInt(13));
    return new Vec(along - across, along + across)
        .times(Math.sqrt(0.5))
        .plus(new Vec(random.nextGaussian(), random.nextGaussian()), shake);
  }

  /** Their long sides share a few lines, and a third of them have no width. */
  private static List<List<Vec>> strips(Random random) {
    List<List<Vec>> strips = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      double from = random.nextInt(3);
      double to = from + 1 + random.nextInt(3);
      double side = 0.1 * random.nextInt(3);
      double other = 0.1 * random.nextInt(3);
      strips.add(
          List.of(
              shaky(from, side, random),
              shaky(to, side, random),
              shaky(to, other, random),
              shaky(from, other, random)));
    }
    return strips;
  }

  private static Geometry polygon(List<Vec> ring) {
    return Outlines.FACTORY.createPolygon(Outlines.ring(ring));
  }

  @Test
  void overlaysOfSliversAreValidAndKeepTheirArea() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      List<Geometry> parts = strips(random).stream().map(RobustGeometryTest::polygon).toList();
      Geometry one = Overlays.union(parts.subList(0, 6));
      Geometry other = Overlays.union(parts.subList(6, 12));
      Geometry all = Overlays.union(parts);
      Geometry both = Overlays.intersection(one, other);
      Geometry rest = Overlays.difference(all, parts.get(0));
      String which = "seed " + seed;
      assertTrue(
          Stream.of(all, both, rest, Overlays.grown(all, 0.012), Overlays.simplified(all, 0.003))
              .allMatch(Geometry::isValid),
          which);
      assertEquals(one.getArea() + other.getArea(), all.getArea() + both.getArea(), 1e-5, which);
      assertEquals(all.getArea() - parts.get(0).getArea(), rest.getArea(), 1e-3, which);
    }
  }

  @Test
  void fillRulesAgreeWithJava2d() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<List<Vec>> rings = strips(random);
      rings.add(
          Stream.generate(() -> shaky(5 * random.nextDouble(), 0.2 * random.nextDouble(), random))
              .limit(7)
              .toList());
      boolean evenOdd = seed % 2 == 0;
      Path2D path = new Path2D.Double(evenOdd ? Path2D.WIND_EVEN_ODD : Path2D.WIND_NON_ZERO);
      for (List<Vec> ring : rings) {
        path.moveTo(ring.get(0).x(), ring.get(0).y());
        ring.forEach(point -> path.lineTo(point.x(), point.y()));
        path.closePath();
      }
      Stencil filled = new Stencil(evenOdd ? Areas.within(rings) : Areas.wound(rings));
      for (int i = 0; i < 100; i++) {
        Vec point = shaky(5 * random.nextDouble(), 0.2 * random.nextDouble(), random);
        assertEquals(path.contains(point.x(), point.y()), filled.contains(point), "seed " + seed);
      }
    }
  }

  @Test
  void aWallThatIsDrawnManyTimesOverIsOneWall() {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      // Some drawings lie at map coordinates, where a double has fewer digits to spare.
      Vec origin = seed % 2 == 0 ? Vec.ZERO : new Vec(450_000, 5_400_000);
      Dxf drawing = Dxf.of();
      List<List<Vec>> rings = strips(random);
      rings.add(
          List.of(
              shaky(0, 0, random),
              shaky(5, 0, random),
              shaky(5, 0.2, random),
              shaky(0, 0.2, random)));
      for (List<Vec> ring : rings) {
        drawing.add("0 LWPOLYLINE 8 Walls 90 4 70 1", corners(ring, origin));
        drawing.add("0 HATCH 8 Walls 91 1 92 2 93 4", corners(ring, origin));
      }
      assertEquals(5 * 0.2, area(read("a.dxf", drawing)), 0.02, "seed " + seed);
    }
  }

  private static String corners(List<Vec> ring, Vec origin) {
    return ring.stream()
        .map(origin::plus)
        .map(point -> "10 " + point.x() + " 20 " + point.y())
        .collect(Collectors.joining(" "));
  }

  private static List<List<Vec>> squares(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Vec(1 + i % 100, 0.05 + Math.floorDiv(i, 100) * 0.05))
        .map(
            corner ->
                Stream.of(Vec.ZERO, new Vec(0.5, 0), new Vec(0.5, 0.02), new Vec(0, 0.02))
                    .map(corner::plus)
                    .toList())
        .toList();
  }

  @Test
  void noRingOfALargeFillIsDropped() {
    assertEquals(5100 * 0.01, Areas.wound(squares(5100)).getArea(), 1e-6);
  }

  @Test
  void aHatchWithManyIslandsKeepsItsStyle() {
    Dxf drawing =
        Dxf.of("0 HATCH 8 Walls 91 2101 92 2 93 4 10 0 20 0 10 102 20 0 10 102 20 2 10 0 20 2");
    // Style 2 fills over the islands, and this one is too wide to be filled as a junction.
    drawing.add("92 2 93 4 10 1 20 1.15 10 100 20 1.15 10 100 20 1.9 10 1 20 1.9");
    squares(2099).forEach(ring -> drawing.add("92 2 93 4", corners(ring, Vec.ZERO)));
    List<Wall> walls = read("a.dxf", drawing.add("75 2"));
    assertEquals("#", probe(walls, 50, 1.5));
  }
}
