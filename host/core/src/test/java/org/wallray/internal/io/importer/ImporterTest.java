package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.internal.io.importer.Dxf.line;
import static org.wallray.internal.io.importer.Dxf.rectangle;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.shared;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.testing.Solvers;

class ImporterTest {
  private static final String TABLE =
      "x1,y1,x2,y2,thickness,material\n0,0,4.5,0,0.25,concrete\n4.5,0,4.5,-3,0.1,Glass\n";

  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();

  private List<Wall> read(Path file, ImportSettings settings) {
    return Importer.read(file, settings, said::add, said::add).walls();
  }

  private List<Wall> read(String name, byte[] content, ImportSettings settings) {
    try {
      return read(Files.write(folder.resolve(name), content), settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Wall> read(String name, Object text) {
    return read(name, text.toString().getBytes(StandardCharsets.UTF_8), ImportSettings.NONE);
  }

  private static Geometry geometry(List<Wall> walls) {
    return Geometry.of(sceneOf("'name': 'imported'").withWalls(walls));
  }

  private static double area(List<Wall> walls) {
    return geometry(walls).faces().stream()
        .filter(face -> !Geometry.isAir(face.region()))
        .mapToDouble(face -> face.a().cross(face.b()) / 2)
        .sum();
  }

  /** For each x and y in turn, # for a wall and . for air. */
  private static String probe(List<Wall> walls, double... xy) {
    Geometry geometry = geometry(walls);
    return IntStream.range(0, xy.length / 2)
        .mapToObj(
            i ->
                Geometry.isAir(
                        geometry.regionAt(
                            new Vec(xy[2 * i], xy[2 * i + 1]).minus(geometry.origin())))
                    ? "."
                    : "#")
        .collect(Collectors.joining());
  }

  private static ImportSettings layers(String... rules) {
    return new ImportSettings(
        Stream.of(rules).map(LayerRule::parse).toList(), null, null, null, null, null);
  }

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
                "0 HATCH 8 A-WALL"));
    assertEquals(1, walls.size());
    assertEquals(8 * 5 - 7.4 * 4.4 + 0.12 * (4.4 - 0.8), area(walls), 1e-3);
    assertEquals("##...", probe(walls, 0.05, 0.05, 4.06, 1, 4.06, 2.4, 2, 2, 1.1, 1.1));
    assertContains(String.join("\n", said), "FURNITURE", "A-WALL  -> brick", "1 HATCH");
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
  void aChannelWrittenAsADecimalIsTheSameChannel() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "x;y;channel\n1;1;6\n2;2;6,0\n3;3;60\n");
    assertEquals(
        List.of("6", "6", "60"),
        Tables.transmitters(file, said::add).stream().map(t -> t.radio().channel()).toList());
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
    assertContains(String.join("\n", said), "implausible", "inches", "--units in");
    assertEquals((600 * 400 - 588 * 388) * 0.0254 * 0.0254, area(walls), 1e-3);
  }

  @Test
  void aCropCutsWalls() {
    ImportSettings crop =
        new ImportSettings(List.of(), null, new Box(-1, -1, 2, 5), null, null, null);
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
    assertContains(refusal(() -> read("a.pdf", "%PDF-1.7")), "PDF", "DXF");
    assertContains(refusal(() -> read("a.dxf", Dxf.of(line("Sketch", 0, 0, 5, 0)))), "--layer");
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
  @ValueSource(
      strings = {
        "\ufeffWalls of floor 2\r\n\r\nX1;Y1;X2;Y2;Thickness;Material\r\n0;0;4,5;0;0,25;Concrete\r\n;;;;;\r\n4,5;0;4,5;-3;0,1;GLASS\r\n",
        "sep=;\nmaterial; x1 (mm); y1 (mm); x2 (mm); y2 (mm); thickness [cm]; note\n\"concrete\"; 0; 0; 4 500; 0; 25; \"a; b\"\nglass; 4500; 0; 4500; −3000; 10\n",
        "# exported\nx1\ty1\tx2\ty2\tthickness\tmaterial\t\t\n0\t0\t4.5\t0\t.25\tconcrete\n\n# next\n4.5\t0\t4.5\t-3\t1e-1\tglass",
        "x1,y1,x2,y2,thickness,material\r0,0,\"4,5\",0,\"0,25\",concrete\r\"4,5\",0,\"4,5\",-3,\"0,1\",glass\r"
      })
  void aTableAsPeopleSaveItReadsTheSame(String text) {
    List<Wall> expected =
        List.of(
            Wall.Run.straight(Vec.ZERO, new Vec(4.5, 0), 0.25, ItuMaterial.named("concrete")),
            Wall.Run.straight(new Vec(4.5, 0), new Vec(4.5, -3), 0.1, ItuMaterial.named("glass")));
    assertEquals(expected, read("a.csv", TABLE));
    assertEquals(expected, read("a.csv", text));
    assertEquals(
        expected, read("a.csv", text.getBytes(StandardCharsets.UTF_16LE), ImportSettings.NONE));
  }

  @Test
  void aTablesGapsAreFilledOrNamed() {
    String gaps =
        "x1,y1,x2,y2,thickness,material\n0,0,1,0,,wood\n0,1,1,1,0.1,\n0,2,1,2,0.1,party wall\n";
    assertContains(refusal(() -> read("a.csv", gaps)), "a.csv:2", "--thickness");
    List<Wall> walls =
        read(
            "a.csv",
            gaps.getBytes(StandardCharsets.UTF_8),
            new ImportSettings(List.of(), null, null, ItuMaterial.named("brick"), 0.3, null));
    assertEquals(
        List.of("wood", "brick", "party wall"),
        walls.stream().map(wall -> wall.materials().get(0).name()).toList());
    assertEquals(0.5, area(walls), 1e-9);
    assertContains(
        refusal(() -> read("a.csv", TABLE.replace("concrete", "concret"))),
        "a.csv:2",
        "did you mean \"concrete\"");
    assertContains(
        refusal(() -> read("a.csv", TABLE.replace("y2", "z2"))), "a.csv:1", "\"y2\" is missing");
    assertContains(
        refusal(() -> read("a.csv", TABLE.replace("4.5", "4,5"))), "a.csv:2", "semicolons");
    assertContains(
        refusal(() -> read("a.csv", "x1;y1;x2;y2;thickness;material\n0;0;1.234;0;0,2;wood")),
        "a.csv:2",
        "x2",
        "thousands");
  }

  @Test
  void unitsInHeadingsAreHonouredOrRefused() throws IOException {
    ImportSettings millimetres =
        new ImportSettings(List.of(), LengthUnit.MM, null, null, null, null);
    String header = "x1;y1;x2;y2;thickness_m;material\n";
    assertEquals(
        0.9,
        area(
            read(
                "a.csv",
                (header + "#0;0;9;9;1;wood\n0;0;4500;0;0.2;wood").getBytes(StandardCharsets.UTF_8),
                millimetres)),
        1e-9);
    assertContains(
        refusal(
            () ->
                read(
                    "a.csv",
                    (header + "0;0;4.500;0;1;wood").getBytes(StandardCharsets.UTF_8),
                    millimetres)),
        "thousands");
    Path file =
        Files.writeString(
            folder.resolve("t.csv"),
            "id,x,y,Height (cm),Frequency (GHz),gain\n#1,1,1,250,5.18,3\n#ap2,2,2,250,5.18,3\n");
    assertEquals(
        List.of(new Transmitter.Radio(20, 2.5, "isotropic", 0, "", 5.18e9)),
        Tables.transmitters(file, said::add).stream().map(Transmitter::radio).toList());
    assertContains(said.get(0), "ignored", "gain");
    Files.writeString(file, "x,y,power (mW)\n1,1,100\n");
    assertContains(refusal(() -> Tables.transmitters(file, said::add)), "must be in dBm");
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
    assertEquals(isWall, LayerRule.isNamedLikeWalls(layer));
  }

  private static byte[] home(String xml) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("Home.xml"));
      zip.write(xml.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void aHomeHasItsDoorsOpenAndItsWindowsGlazed() throws IOException {
    List<Wall> walls =
        read(
            "a.sh3d",
            home(
                """
        <home><level id='a' name='Ground' elevation='0'/><level id='b' name='Attic' elevation='270'/>
        <doorOrWindow level='a' name='Door' x='100' y='0' width='80' depth='20' height='200'/>
        <doorOrWindow level='a' x='500' y='200' angle='1.5708' elevation='90' width='100' depth='20' height='120'/>
        <doorOrWindow level='a' name='Door' x='59' y='459' angle='-0.785' width='80' depth='20' height='200'/>
                <wall id='1' level='a' wallAtEnd='2' xStart='0' yStart='0' xEnd='500' yEnd='0' thickness='20'/>
        <wall id='2' level='a' wallAtStart='1' xStart='500' yStart='0' xEnd='500' yEnd='400' thickness='20'/>
        <wall id='4' level='a' xStart='0' yStart='600' xEnd='400' yEnd='600' arcExtent='3.14159' thickness='20'/>
        <wall id='3' level='b' xStart='0' yStart='100' xEnd='500' yEnd='100' thickness='20'/></home>"""),
            ImportSettings.NONE);
    assertEquals(
        ".#.##..#",
        probe(walls, 0.59, -4.59, 3, 0, 1, 0, 5.09, 0.09, 5, -2, 5.05, -2, 2, -1, 2, -4));
  }

  @Test
  void aHomeMayHoldNeitherEntitiesNorABomb() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "500");
    byte[] entity =
        home("<!DOCTYPE home [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><home>&x;</home>");
    assertContains(refusal(() -> read("a.sh3d", entity, ImportSettings.NONE)), "DOCTYPE");
    byte[] bomb = home(" ".repeat(40 << 20));
    assertContains(refusal(() -> read("a.sh3d", bomb, ImportSettings.NONE)), "once unzipped");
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
        sceneOf("'name': 'real'", "wall-model=slab", "pixel=0.5", "rays=720")
            .withWalls(read(shared("plans/" + name), ImportSettings.NONE));
    assertEquals(width, scene.contents().width(), 0.3);
    assertEquals(height, scene.contents().height(), 0.3);
    assertTrue(
        Solvers.JAVA.at(scene.withTransmittersAt(List.of(new Vec(x, y)), "test"), x + 0.5, y).abs()
            > 0.005);
  }
}
