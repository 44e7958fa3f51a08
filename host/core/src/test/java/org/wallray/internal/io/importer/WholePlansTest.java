package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.FLAT;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.shared;
import static org.wallray.testing.Scenes.with;

import java.awt.geom.Line2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.table.Tables;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.testing.Solvers;

/** From a file to a field: the flat in src/test/resources/flat, and third parties' real plans. */
class WholePlansTest extends ImportFixture {
  /** The flat as its README gives it. */
  private static final String FLAT_WALLS =
      """
      'walls': [
        {'polygon': [[1.5, 0], [0, 0], [0, 5], [8, 5], [8, 0], [2.7, 0], [2.7, 0.2], [4.95, 0.2],
                     [4.95, 2], [5.05, 2], [5.05, 0.2], [7.8, 0.2], [7.8, 4.8], [5.05, 4.8],
                     [5.05, 2.9], [4.95, 2.9], [4.95, 4.8], [0.2, 4.8], [0.2, 0.2], [1.5, 0.2]],
         'material': 'brick'},
        {'from': [1.5, 0.1], 'to': [2.7, 0.1], 'thickness': 0.006, 'material': 'glass'}]""";

  private List<Wall> flat(String name) throws IOException {
    Path file = FLAT.resolve(name);
    return switch (name) {
      case "Home.xml" -> read("flat.sh3d", home(Files.readString(file)), ImportSettings.NONE);
      case "flat.dxf" -> read(file, layers("A-WALL=brick", "A-GLAZ=glass:0.006"));
      default -> read(file, ImportSettings.NONE);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"flat.dxf", "Home.xml", "walls.csv"})
  void everyFormatGivesTheFlatAndItsField(String name) throws IOException {
    List<Wall> walls = flat(name);
    double outer = 8 * 5 - 7.6 * 4.6 - 1.2 * 0.2;
    assertEquals(outer + 1.2 * 0.006 + 0.1 * (4.6 - 0.9), area(walls), 1e-4);
    // The pane and the air beside it; then the doorway and its jambs.
    assertEquals("#.", probe(walls, 2, 0.1, 2, 0.15));
    assertEquals("#..#", probe(walls, 5, 1.99, 5, 2.01, 5, 2.89, 5, 2.91));

    Scene drawn =
        sceneOf(
            FLAT_WALLS + ", 'transmitters': [{'position': [2.31, 1.43]}]",
            "wall-model=slab",
            "region=-1,-1,9,6",
            "pixel=0.25",
            "rays=3600");
    assertAgrees(Solvers.JAVA.solve(drawn.withWalls(walls)), Solvers.reference(drawn));
  }

  @Test
  void theAccessPointsKeepTheirRadiosAndFindTheirAntenna() {
    List<Transmitter> points =
        Tables.transmitters(
            FLAT.resolve("access-points.csv"), Storeys.NONE, new Reading(null, said::add));
    String sector = FLAT.resolve("sector.msi").toAbsolutePath().normalize().toString();
    assertEquals(
        List.of("living room", "bedroom"), points.stream().map(Transmitter::name).toList());
    assertEquals(
        List.of(new Vec(1.2, 2.4), new Vec(6.5, 1)),
        points.stream().map(Transmitter::position).toList());
    assertEquals(
        List.of(
            new Transmitter.Radio(17, 2.3, sector, 90, "6", 2.437e9, Transmitter.Mounting.DEFAULT),
            new Transmitter.Radio(
                14, 1.1, "isotropic", 0, "36", 5.18e9, Transmitter.Mounting.DEFAULT)),
        points.stream().map(Transmitter::radio).toList());
    assertEquals(List.of(), said);
  }

  /** Sizes are those that the drawings' descriptions give. */
  @ParameterizedTest
  @CsvSource({
    "us-house.dxf, 20.2, 14.3, -5, 6",
    "pavilion.dxf, 50.3, 21.4, 35, 8",
    "office-sheets.dxf, 164, 96.9, 25, 118",
    "revit-house.dxf, 16.5, 12.1, 9, -7",
    "apartment.sh3d, 11.6, 7.8, 3, -2"
  })
  void aRealPlanImportsAndSolves(String name, double width, double height, double x, double y) {
    Scene scene =
        sceneOf("'name': 'real'", "wall-model=slab", "pixel=0.5", "rays=3600")
            .withWalls(read(shared("plans/" + name), ImportSettings.NONE));
    assertEquals(width, scene.contents().width(), 0.3);
    assertEquals(height, scene.contents().height(), 0.3);
    assertTrue(said.stream().noneMatch(line -> line.contains("look like walls")), said::toString);

    Vec source = new Vec(x, y);
    Scene around =
        scene
            .withTransmittersAt(List.of(source), "test")
            .with(Setting.REGION, Box.at(source).grown(8));
    Geometry geometry = Geometry.of(around);
    Field direct = Solvers.JAVA.solve(with(around, "max-interactions=0"));
    Field whole = Solvers.JAVA.solve(around);
    Grid grid = around.grid();
    List<Vec> inSight = new ArrayList<>();
    List<Double> behindWalls = new ArrayList<>();
    forEachPixel(
        direct,
        (at, value) -> {
          if (isInSight(geometry, source, at)) {
            assertClose(farField(at.distance(source)), value, 0.001, at);
            inSight.add(at);
          } else if (!Double.isNaN(value.abs())) {
            assertEquals(0, value.abs(), at.toString());
            behindWalls.add(whole.at(grid.row(at.y()), grid.column(at.x())).abs());
          }
        });
    assertTrue(inSight.size() > 100 && behindWalls.size() > 100, "both kinds of pixel are needed");
    // A few pixels may lie behind more walls than a path may cross.
    long reached = behindWalls.stream().filter(size -> size > 0).count();
    assertTrue(reached > 0.95 * behindWalls.size(), reached + " of " + behindWalls.size());
  }

  /** By trying every face, with none of the tracer's code. */
  private static boolean isInSight(Geometry geometry, Vec source, Vec point) {
    Vec from = source.minus(geometry.origin());
    Vec to = point.minus(geometry.origin());
    Line2D sight = new Line2D.Double(from.x(), from.y(), to.x(), to.y());
    return geometry.faces().stream()
        .noneMatch(
            face -> sight.intersectsLine(face.a().x(), face.a().y(), face.b().x(), face.b().y()));
  }
}
