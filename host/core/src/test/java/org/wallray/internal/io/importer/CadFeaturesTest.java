package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.internal.io.importer.Dxf.line;
import static org.wallray.internal.io.importer.Dxf.rectangle;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.LayerWords;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * What real drawings have beside lines: areas, curves, references, hidden layers, doors and
 * windows.
 */
class CadFeaturesTest extends ImportFixture {
  private static final String ROOM =
      rectangle("WALL", 0, 0, 10, 6) + rectangle("WALL", 0.2, 0.2, 9.8, 5.8);

  /** A quarter ring between the radii 3 and 3.2; its inner edge runs clockwise. */
  private static final String RING_HATCH =
      "0 HATCH 8 WALL 91 1 92 1 93 4 72 1 10 3 20 0 11 3.2 21 0 72 2 10 0 20 0 40 3.2 50 0 51 90 73 1 72 1 10 0 20 3.2 11 0 21 3 72 2 10 0 20 0 40 3 50 270 51 360 73 0 97 0";

  private static final String BROKEN_MLINE =
      "0 MLINE 8 WALL 71 1 72 2 73 2 11 0 21 0 13 0 23 1 74 4 41 0.1 41 0 41 2 41 3 74 4 41 -0.1 41 0 41 2 41 3 11 6 21 0 13 0 23 1 74 2 41 0.1 41 0 74 2 41 -0.1 41 0";

  /** A rational spline that is a quarter of a circle. */
  private static String quarter(double radius) {
    return Text.format(
        "0 SPLINE 8 WALL 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 %s 20 0 10 %s 20 %s 10 0 20 %s",
        radius, radius, radius, radius);
  }

  private List<Wall> read(Object drawing, ImportSettings settings) {
    return read("a.dxf", drawing.toString().getBytes(StandardCharsets.UTF_8), settings);
  }

  @Test
  void hatchesSplinesAndMultilinesKeepTheirAreas() {
    double ring = Math.PI / 4 * (3.2 * 3.2 - 9);
    assertEquals(ring, area(read("a.dxf", Dxf.of(RING_HATCH))), 0.01);
    assertEquals(ring, area(read("a.dxf", Dxf.of(quarter(3), quarter(3.2)))), 0.02);
    assertEquals("#.#", probe(read("a.dxf", Dxf.of(BROKEN_MLINE)), 1, 0, 2.5, 0, 4, 0));
    String hollow =
        "0 HATCH 8 WALL 91 2 92 2 93 4 10 0 20 0 10 9 20 0 10 9 20 9 10 0 20 9 92 2 93 4 10 1 20 1 10 8 20 1 10 8 20 8 10 1 20 8";
    assertEquals(81 - 49, area(read("a.dxf", Dxf.of(hollow))), 1e-6);
    assertEquals(
        "#.",
        probe(
            read("a.dxf", Dxf.of(ROOM, "0 SOLID 8 WALL 10 0 20 0 11 10 21 0 12 0 22 6 13 10 23 6")),
            0.1,
            3,
            5,
            3));
    assertContains(said.toString(), "as wide as rooms");
  }

  @Test
  void aFrozenBlockHidesAllItHoldsAndANamedLayerIsTakenAnyway() {
    Dxf dxf =
        Dxf.of(
                ROOM,
                "0 INSERT 8 OPTION 2 b",
                "0 INSERT 8 DIMMED 2 b 10 2",
                rectangle("OLD-WALL", 8, 0.2, 8.2, 5.8))
            .block("b", "10 0 20 0", rectangle("WALL", 3, 0.2, 3.2, 5.8))
            .tables("0 LAYER 2 OPTION 70 1 0 LAYER 2 DIMMED 62 -7 0 LAYER 2 OLD-WALL 70 1");
    assertEquals(".#.", probe(read("a.dxf", dxf), 3.1, 3, 5.1, 3, 8.1, 3));
    assertEquals(".", probe(read(dxf, layers("*WALL")), 8.1, 3));
    assertEquals("#", probe(read(dxf, layers("WALL", "OLD-WALL")), 8.1, 3));
  }

  @Test
  void referencesAreFoundBelowTheDrawingAndNowhereElse() throws IOException {
    Path below = Files.createDirectories(folder.resolve("job/parts"));
    Files.writeString(
        below.resolve("core.dxf"),
        Dxf.of(rectangle("WALL", 3, 0.2, 3.2, 5.8), "0 INSERT 2 back")
            .block("back", "70 4 1 ../a.dxf", "")
            .toString());
    Path outside =
        Files.writeString(
            folder.resolve("secret.dxf"), Dxf.of(rectangle("WALL", 6, 0.2, 6.2, 5.8)).toString());
    Files.createSymbolicLink(below.resolve("link.dxf"), outside);
    for (String stray : List.of("../secret.dxf", outside.toString(), "parts/link.dxf")) {
      said.clear();
      Dxf dxf =
          Dxf.of(ROOM, "0 INSERT 2 core 10 1", "0 INSERT 2 stray")
              .block("core", "70 4 1 C:\\old\\parts\\core.dwg", "")
              .block("stray", "70 4 1 " + stray, "");
      assertEquals("#.", probe(read("job/a.dxf", dxf), 4.1, 3, 6.1, 3));
      assertContains(said.toString(), "is left out");
    }
  }

  @Test
  void aClipMovesWithItsBlock() {
    // It was made when the block stood at x = 100, and the block now stands at x = 1.
    Dxf dxf =
        Dxf.of(ROOM, "0 INSERT 360 A 8 WALL 2 b 10 1")
            .block("b", "10 0 20 0", rectangle("0", 2, 0.2, 2.2, 5.8))
            .tables(
                "0 DICTIONARY 5 A 3 ACAD_FILTER 360 B 0 DICTIONARY 5 B 3 SPATIAL 360 C 0 SPATIAL_FILTER 5 C 10 100 20 0 10 104 20 3 71 1"
                    + " 40 1 40 0 40 0 40 -100 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0"
                    + " 40 0".repeat(12));
    assertEquals("#.", probe(read("a.dxf", dxf), 3.1, 2.9, 3.1, 3.1));
  }

  @Test
  void windowsAndDoorsAreFilledFromWallToWall() {
    Dxf dxf =
        Dxf.of(
                rectangle("Wand", 0, 0, 2, 0.3),
                rectangle("Wand", 3.5, 0, 5, 0.3),
                rectangle("Wand", 6.6, 0, 9, 0.3),
                "0 INSERT 8 0 2 Fenster150 10 2",
                "0 ARC 8 Türen 10 5 20 0.3 40 0.8 50 0 51 90",
                line("Türen", 5, 0.3, 5, 1.1),
                "0 ARC 8 Türen 10 6.6 20 0.3 40 0.8 50 90 51 180",
                line("Türen", 6.6, 0.3, 6.6, 1.1))
            .block("Fenster150", "10 0 20 0", rectangle("0", 0.05, 0.1, 1.45, 0.2));
    assertEquals("...", probe(read("a.dxf", dxf), 2.7, 0.15, 5.4, 0.3, 6.2, 0.3));
    ImportSettings filled =
        ImportSettings.NONE
            .withWindows(new ImportSettings.Filling(ItuMaterial.named("glass"), 0.01))
            .withDoors(new ImportSettings.Filling(ItuMaterial.named("wood"), 0.04));
    assertEquals(
        "###.##.",
        probe(
            read(dxf, filled),
            2.02,
            0.15,
            2.7,
            0.15,
            3.48,
            0.15,
            2.7,
            0.2,
            5.4,
            0.3,
            6.2,
            0.3,
            5,
            0.8));
    Dxf unbroken = Dxf.of(ROOM, rectangle("WINDOW", 2, 0, 3.5, 0.2));
    assertEquals("#.#", probe(read(unbroken, filled), 2.7, 0.1, 2.7, 0.15, 1.9, 0.15));
  }

  @Test
  void aRoundedCornerIsNoSwing() {
    assertEquals(
        "#",
        probe(
            read(
                "a.dxf",
                Dxf.of(
                    line("WALL", 1, 0, 6, 0),
                    line("WALL", 0, 1, 0, 6),
                    "0 ARC 8 WALL 10 1 20 1 40 1 50 180 51 270")),
            0.293,
            0.293));
  }

  @Test
  void doorsOverruleAHeaderButASingleLinedPlanIsNotDoubted() {
    String plan =
        rectangle("WALL", 0, 0, 1200, 800)
            + rectangle("WALL", 20, 20, 1180, 780)
            + rectangle("WALL", 400, 20, 410, 500)
            + " 0 ARC 8 DOOR 10 400 20 500 40 90 50 0 51 90"
            + line("DOOR", 400, 500, 490, 500);
    assertEquals(
        "#", probe(read("a.dxf", new Dxf().header("9 $INSUNITS 70 1").add(plan)), 11.9, 4));
    assertContains(said.toString(), "centimetres", "that is used");
    said.clear();
    read(
        "a.dxf",
        Dxf.of(
            IntStream.range(0, 25)
                .mapToObj(
                    i ->
                        rectangle("WALL", 4 * i, 0, 4 * i + 4, 5)
                            + rectangle("WALL", 4 * i, 7, 4 * i + 4, 12))
                .toArray(String[]::new)));
    assertFalse(said.toString().contains("`units"), said::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "Außenwände, WALL",
    "Ytterväggar, WALL",
    "Перегородки, WALL",
    "A-DOOR, DOOR",
    "Innentüren, DOOR",
    "Indoor plants, NONE",
    "Puertas, DOOR",
    "Ventanas, WINDOW",
    "A-GLAZ, WINDOW",
    "门窗, OPENING",
    "Wand-Schraffur, NONE",
    "Door tags, NONE"
  })
  void namesAreKnownInManyLanguages(String name, LayerWords.Role role) {
    assertEquals(role, LayerWords.role(name));
  }

  private static List<String> everything() {
    return Dxf.of(
            ROOM,
            RING_HATCH,
            BROKEN_MLINE,
            quarter(2),
            "0 SPLINE 8 WALL 11 1 21 1 11 2 21 3 11 4 21 3",
            "0 SOLID 8 WALL 10 7 20 1 11 8 21 1 12 7 22 2",
            "0 ARC 8 DOOR 10 5 20 0.2 40 0.8 50 0 51 90",
            line("WINDOW", 0.2, 4, 9.8, 4),
            "0 INSERT 360 A 8 WALL 2 b 10 1")
        .block("b", "10 0 20 0", rectangle("0", 2, 0.2, 2.2, 5.8))
        .tables(
            "0 LAYER 2 WALL 70 0 62 7 0 DICTIONARY 5 A 3 ACAD_FILTER 360 B 0 DICTIONARY 5 B 3 SPATIAL 360 C 0 SPATIAL_FILTER 5 C 10 0 20 0 10 4 20 3")
        .toString()
        .lines()
        .toList();
  }

  /** As R12 writes it, with one byte a code. */
  private static byte[] binary(List<String> lines) {
    ByteBuffer bytes =
        ByteBuffer.allocate(20 * lines.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("AutoCAD Binary DXF\r\n\u001a\0".getBytes(StandardCharsets.US_ASCII));
    for (int i = 0; i < lines.size(); i += 2) {
      int code = Integer.parseInt(lines.get(i));
      String value = lines.get(i + 1);
      if (code < 255) {
        bytes.put((byte) code);
      } else {
        bytes.put((byte) 255).putShort((short) code);
      }
      if (code < 10 || code == 360) {
        bytes.put((value + "\0").getBytes(StandardCharsets.US_ASCII));
      } else if (code < 60) {
        bytes.putDouble(Double.parseDouble(value));
      } else if (code < 80) {
        bytes.putShort(Short.parseShort(value));
      } else {
        bytes.putInt(Integer.parseInt(value));
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  @Test
  void aDamagedDrawingOfEitherKindGivesAResultOrAClearError() {
    assertEquals(
        read("a.dxf", String.join("\n", everything())),
        read("a.dxf", binary(everything()), ImportSettings.NONE));
    ImportSettings filled =
        ImportSettings.NONE.withWindows(
            new ImportSettings.Filling(ItuMaterial.named("glass"), 0.01));
    List<String> junk =
        List.of(
            "0", "-1", "1", "2", "3", "4", "1e308", "-1e-308", "1e9", "99999", "0.001", "C",
            "HATCH");
    Random random = new Random(11);
    int results = 0;
    for (int trial = 0; trial < Integer.getInteger("wallray.trials", 300); trial++) {
      List<String> lines = new ArrayList<>(everything());
      byte[] bytes = binary(lines);
      for (int change = random.nextInt(1, 4); change > 0; change--) {
        lines.set(random.nextInt(lines.size()) | 1, junk.get(random.nextInt(junk.size())));
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        read(
            "a.dxf",
            trial % 2 == 0 ? bytes : String.join("\n", lines).getBytes(StandardCharsets.UTF_8),
            filled);
        results++;
      } catch (InputException e) {
        assertContains(e.getMessage(), "a.dxf");
      }
    }
    assertTrue(results > 60, "results: " + results);
  }
}
