package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.internal.io.importer.Dxf.line;
import static org.wallray.internal.io.importer.Dxf.rectangle;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.LayerWords;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;

class DrawingImportTest extends ImportFixture {
  @Test
  void doubleLinesBecomeOneWallAndDoorwaysStayOpen() {
    // An outer wall of three lines, and a partition with a doorway whose jambs are not drawn.
    List<Wall> walls =
        read(
            "a.dxf",
            Dxf.of(
                rectangle("A-WALL", 0, 0, 8, 5),
                rectangle("A-WALL", 0.1, 0.1, 7.9, 4.9),
                rectangle("A-WALL", 0.3, 0.3, 7.7, 4.7),
                line("A-WALL", 4, 0.3, 4, 2),
                line("A-WALL", 4.12, 0.3, 4.12, 2),
                line("A-WALL", 4, 2.8, 4, 4.7),
                line("A-WALL", 4.12, 2.8, 4.12, 4.7),
                rectangle("FURNITURE", 1, 1, 1.3, 1.3),
                line("A-WALL", 2, 1, 2, 3) + " 60 1",
                "0 TEXT 8 A-WALL"));
    assertEquals(1, walls.size());
    assertEquals(8 * 5 - 7.4 * 4.4 + 0.12 * (4.4 - 0.8), area(walls), 1e-3);
    assertEquals("##...", probe(walls, 0.05, 0.05, 4.06, 1, 4.06, 2.4, 2, 2, 1.1, 1.1));
    assertContains(String.join("\n", said), "FURNITURE", "A-WALL  -> brick", "1 TEXT");
  }

  @Test
  void aDrawingGivesTheSameWallsEveryTime() {
    Object drawing =
        Dxf.of(
            rectangle("A-WALL", 0, 0, 8, 5),
            rectangle("A-WALL", 0.3, 0.3, 7.7, 4.7),
            "0 CIRCLE 8 A-WALL 10 3 20 2 40 0.2");
    List<Wall> first = read("a.dxf", drawing);
    for (int again = 0; again < 5; again++) {
      assertEquals(first, read("a.dxf", drawing));
    }
  }

  @Test
  void aThickWallIsSolidButACupboardBetweenWallsIsAir() {
    List<Wall> walls =
        read(
            "a.dxf",
            Dxf.of(
                rectangle("WALL", 0, 0, 5, 0.55),
                rectangle("WALL", 0, 3, 5, 3.1),
                rectangle("WALL", 0, 3.65, 5, 3.75)));
    assertEquals("##.#", probe(walls, 2, 0.3, 2, 3.05, 2, 3.4, 2, 3.7));
  }

  @Test
  void singleLinesBecomeCentreLines() {
    List<Wall> walls =
        read(
            "a.dxf",
            Dxf.of(rectangle("Sketch", 0, 0, 6, 4)).toString().getBytes(StandardCharsets.UTF_8),
            layers("sk*=concrete:0.2"));
    assertEquals(0.2 * 20, area(walls), 1e-6);
    assertEquals("concrete", walls.get(0).materials().get(0).name());
  }

  @Test
  void curvesOfEveryKindKeepTheirShape() {
    String arcs = "0 ARC 8 WALL 10 0 20 0 40 3 50 0 51 90 0 ARC 8 WALL 10 0 20 0 40 3.2 50 0 51 90";
    assertEquals(Math.PI / 4 * (3.2 * 3.2 - 9), area(read("a.dxf", Dxf.of(arcs))), 0.01);
    assertEquals(
        Math.PI * 0.16,
        area(
                read(
                    "a.dxf",
                    Dxf.of(
                        "0 CIRCLE 8 COLUMN 10 0 20 0 40 0.4",
                        "0 CIRCLE 8 COLUMN 10 9 20 0 40 0.4")))
            / 2,
        0.005);
    assertEquals(
        "#.#.",
        probe(
            read("a.dxf", Dxf.of("0 ELLIPSE 8 WALL 10 1 20 1 11 0 21 4 40 0.5 41 0 42 3.14159265")),
            -1,
            1,
            3,
            1,
            1,
            4.98,
            1,
            1));
    // A positive bulge runs anticlockwise, so from (0, 0) to (4, 0) it dips to y = -2.
    for (String polyline :
        List.of(
            "0 LWPOLYLINE 8 WALL 10 0 20 0 42 1 10 4 20 0",
            "0 POLYLINE 8 WALL 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 4 20 0 0 SEQEND")) {
      assertEquals("#..", probe(read("a.dxf", Dxf.of(polyline)), 2, -2, 2, 2, 2, 0));
    }
    assertEquals(
        "#.",
        probe(
            read("a.dxf", Dxf.of("0 ARC 8 WALL 10 5 20 0 40 3 50 0 51 90 230 -1")),
            -7.12,
            2.12,
            7.12,
            2.12));
    assertEquals(
        0.3 * 5,
        area(read("a.dxf", Dxf.of("0 LWPOLYLINE 8 WALL 43 0.3 10 0 20 0 10 5 20 0"))),
        1e-6);
  }

  @Test
  void nestedMirroredAndRepeatedBlocksLandInPlace() {
    Dxf dxf =
        Dxf.of(
                "0 INSERT 8 WALL 2 outer 10 10 20 0 41 -1 42 1",
                "0 INSERT 8 WALL 2 inner 10 0 20 20 70 2 44 5",
                "0 INSERT 8 WALL 2 lost")
            .block("inner", "10 1 20 0", rectangle("0", 1, 0, 3, 0.2))
            .block("outer", "10 0 20 0", "0 INSERT 8 0 2 INNER 10 2 20 1 50 90");
    List<Wall> walls = read("a.dxf", dxf);
    assertEquals("#.##", probe(walls, 8.1, 2, 11.9, 2, 1, 20.1, 6, 20.1));
    assertEquals(3 * 0.4, area(walls), 1e-6);
    assertContains(String.join("\n", said), "missing block \"lost\"");
  }

  @Test
  void layerNamesFollowTheCodePage() {
    Dxf dxf =
        Dxf.of(rectangle("墙体", 0, 0, 5, 0.2), rectangle("\\U+7A97", 0, 2, 5, 2.02))
            .header("9 $DWGCODEPAGE 3 ANSI_936");
    List<Wall> walls =
        read(
            "a.dxf",
            dxf.toString().replace("\n", "\r\n").getBytes(Charset.forName("GBK")),
            layers("墙体=brick", "窗=glass"));
    assertEquals(
        List.of("brick", "glass"),
        walls.stream().map(wall -> wall.materials().get(0).name()).toList());
  }

  @Test
  void aLyingHeaderIsCaughtAndTheLikelyUnitNamed() {
    List<Wall> walls =
        read(
            "a.dxf",
            new Dxf()
                .header("9 $INSUNITS 70 4")
                .add(rectangle("WALL", 0, 0, 600, 400), rectangle("WALL", 6, 6, 594, 394)));
    assertContains(String.join("\n", said), "implausible", "inches", "`units(\"in\")`");
    assertEquals((600 * 400 - 588 * 388) * 0.0254 * 0.0254, area(walls), 1e-3);
  }

  @Test
  void aCropCutsWalls() {
    ImportSettings crop = ImportSettings.NONE.withCrop(new Box(-1, -1, 2, 5));
    assertEquals(
        2 * 0.2 + 2 * 0.1,
        area(
            read(
                "a.dxf",
                Dxf.of(rectangle("WALL", 0, 0, 5, 0.2), line("WALL", 0, 3, 5, 3))
                    .toString()
                    .getBytes(StandardCharsets.UTF_8),
                crop)),
        1e-6);
  }

  @Test
  void whatCannotBeReadSaysWhatToDo() {
    assertContains(refusal(() -> read("a.dxf", "AC1032\0\0\0")), "DWG", "DXF");
    assertContains(refusal(() -> read("a.pdf", "%PDF-1.7")), "a.pdf", "damaged");
    assertContains(
        refusal(() -> read("a.dxf", Dxf.of(line("Sketch", 0, 0, 5, 0), line("Idea", 0, 1, 5, 1)))),
        "`layer(");
    assertContains(
        refusal(() -> read("a.dxf", Dxf.of("0 LINE 8 WALL 10 oops"))), "a.dxf:26", "oops");
    assertContains(
        refusal(() -> read("a.dxf", Dxf.of("0 INSERT 2 a").block("a", "10 0", "0 INSERT 2 a"))),
        "contains itself");
    Dxf bomb = Dxf.of("0 INSERT 8 WALL 2 b9").block("b0", "10 0", line("0", 0, 0, 1, 0));
    IntStream.range(1, 10)
        .forEach(
            level ->
                bomb.block("b" + level, "10 0", ("0 INSERT 2 b" + (level - 1) + " ").repeat(10)));
    assertContains(refusal(() -> read("a.dxf", bomb)), "once blocks are expanded");
  }

  @Test
  void aDamagedDrawingGivesAResultOrAClearError() {
    List<String> clean =
        Dxf.of(
                rectangle("WALL", 0, 0, 8, 5),
                rectangle("WALL", 0.2, 0.2, 7.8, 4.8),
                "0 ARC 8 WALL 10 2 20 2 40 1 50 0 51 90",
                "0 ELLIPSE 8 WALL 10 4 20 2 11 1 21 0 40 0.5 41 0 42 6",
                "0 POLYLINE 8 WALL 40 0.1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 4 20 0 0 SEQEND",
                "0 INSERT 8 WALL 2 b 10 1 20 1 41 1 42 1 50 30 70 2 71 2 44 1 45 1")
            .block("b", "10 0 20 0", "0 CIRCLE 8 0 40 0.2")
            .toString()
            .lines()
            .toList();
    List<String> junk =
        List.of(
            "", "0", "-1", "1e308", "-1e-308", "1e9", "99999", "0.001", "NaN", "ENDSEC", "BLOCK",
            "VERTEX", "42", "b", "\0", "é");
    Random random = new Random(7);
    int results = 0;
    for (int trial = 0; trial < 1200; trial++) {
      List<String> lines = new ArrayList<>(clean);
      for (int change = random.nextInt(1, 4); change > 0; change--) {
        int at = random.nextInt(lines.size());
        switch (random.nextInt(8)) {
          case 0 -> lines.remove(at);
          case 1 -> lines.set(at, junk.get(random.nextInt(junk.size())));
          default ->
              lines.set(Math.min(lines.size() - 1, at | 1), junk.get(random.nextInt(junk.size())));
        }
      }
      try {
        geometry(read("a.dxf", String.join("\n", lines)));
        results++;
      } catch (InputException e) {
        assertContains(e.getMessage(), e.getMessage().startsWith("test.json") ? "walls" : "a.dxf");
      }
    }
    assertTrue(results > 200 && results < 1100, "results: " + results);
  }

  @ParameterizedTest
  @CsvSource({
    "Murs étage 1, true",
    "Residential Walls, true",
    "Composite Wall, true",
    "A-WALL-PATT, false",
    "S-STEM-WALL, false",
    "WallHatch, false",
    "wall$0$A-DOOR, false"
  })
  void layersAreJudgedByWholeWords(String layer, boolean isWall) {
    assertEquals(isWall, LayerWords.role(layer) == LayerWords.Role.WALL);
  }
}
