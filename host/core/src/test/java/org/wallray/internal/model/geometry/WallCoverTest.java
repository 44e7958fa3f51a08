package org.wallray.internal.model.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.sceneOf;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;

class WallCoverTest {
  private static final Grid GRID = new Grid(-1, -1, 0.25, 8, 70);

  @Property(tries = 40, seed = "1")
  void eachShareIsTheAreaThatAPolygonClipperFinds(
      @ForAll @DoubleRange(min = 0, max = 6.28) double angle,
      @ForAll @DoubleRange(min = 0.01, max = 0.9) double thickness,
      @ForAll @DoubleRange(min = 0.5, max = 30) double length) {
    Vec along = Vec.atAngle(angle);
    Vec start = along.times(-0.4);
    Vec end = start.plus(along, length);
    List<Vec> corners =
        List.of(start, end, end.plus(along.left(), thickness), start.plus(along.left(), thickness));
    Scene scene =
        sceneOf("'walls': []")
            .withWalls(List.of(new Wall.Solid(corners, List.of(), Material.named("brick"))));
    GeometryFactory shapes = new GeometryFactory();
    var wall =
        shapes.createPolygon(
            IntStream.rangeClosed(0, 4)
                .mapToObj(i -> new Coordinate(corners.get(i % 4).x(), corners.get(i % 4).y()))
                .toArray(Coordinate[]::new));
    WallCover cover = new WallCover(Geometry.of(scene), GRID);
    for (int row = 0; row < GRID.ny(); row++) {
      cover.nextRow();
      for (int column = 0; column < GRID.nx(); column++) {
        Box pixel = Box.at(new Vec(GRID.x(column), GRID.y(row))).grown(0.125);
        double area =
            shapes
                .toGeometry(new Envelope(pixel.x0(), pixel.x1(), pixel.y0(), pixel.y1()))
                .intersection(wall)
                .getArea();
        assertEquals(16 * area, cover.share(column), area == 0 ? 1e-7 : 1e-4);
      }
    }
  }

  @Test
  void aPixelHasTheConstantsOfTheMaterialThatCoversMostOfIt() {
    Scene scene =
        sceneOf(
            "'materials': {'a': {'permittivity': [3, 0]}, 'b': {'permittivity': [7, 1]}}, 'walls': ["
                + "{'polygon': [[-1, -2], [-0.55, -2], [-0.55, 2], [-1, 2]], 'material': 'a'},"
                + "{'polygon': [[-0.55, -2], [-0.49, -2], [-0.49, 2], [-0.55, 2]], 'material': 'b'}]");
    WallCover cover = new WallCover(Geometry.of(scene), GRID);
    cover.nextRow();
    assertArrayEquals(
        new double[] {1, 1, 0.04, 0},
        IntStream.range(0, 4).mapToDouble(cover::share).toArray(),
        1e-4);
    assertArrayEquals(
        new double[] {3, 3, 7, 1},
        IntStream.range(0, 4).mapToDouble(column -> cover.permittivity(column).re()).toArray());
  }
}
