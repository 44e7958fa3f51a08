package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Stroke;

/** Walls on a layer that was not taken draw a warning, and other things there do not. */
class MissedWallsTest extends RoomFixture {
  private static final String WARNING = "look like walls";

  private static Dxf outerWallsAnd(String... more) {
    return Dxf.of(Dxf.rectangle("Walls", 1, 1, 11, 7), Dxf.rectangle("Walls", 1.2, 1.2, 10.8, 6.8))
        .add(more);
  }

  private static String fill(String layer, double x0, double x1) {
    return "0 HATCH 8 %s 91 1 92 2 93 4 10 %s 20 1.2 10 %s 20 1.2 10 %s 20 6.8 10 %s 20 6.8"
        .formatted(layer, x0, x1, x1, x0);
  }

  @Test
  void theWarningNamesTheLayersThatGiveTheWholePlan() {
    for (String partition :
        List.of(Dxf.rectangle("Drywork", 5, 1.2, 5.2, 6.8), fill("Drywork", 5, 5.2))) {
      byte[] file = outerWallsAnd(partition).toString().getBytes(StandardCharsets.UTF_8);
      said.clear();
      assertWalls(OUTER_WALLS, read("a.dxf", file, ImportSettings.NONE), DRAWN);
      assertContains(
          allSaid(), WARNING, "5 m on \"Drywork\"", "give `layer` \"Walls\" `layer` \"Drywork\"");
      said.clear();
      assertWalls(ROOM, read("a.dxf", file, layers("Walls", "Drywork")), DRAWN);
      assertFalse(allSaid().contains(WARNING), allSaid());
    }
  }

  @Test
  void aPageNamesThePen() {
    String svg =
        "<svg viewBox='0 0 600 400' fill='none' stroke-width='10'><path class='wall' stroke='black'"
            + " d='M55 55H545V345H55Z'/><path stroke='blue' d='M255 60V340'/></svg>";
    read("a.svg", svg.getBytes(StandardCharsets.UTF_8), SHEET);
    assertContains(allSaid(), WARNING, "`layer` \"#0000ff 10\"");
  }

  @Test
  void boardsFinishesAndFurnitureAreNoWalls() {
    String boards =
        IntStream.range(0, 20)
            .mapToObj(i -> Dxf.line("Deck", 2 + 0.2 * i, 2, 2 + 0.2 * i, 6))
            .collect(Collectors.joining());
    read(
        "a.dxf",
        outerWallsAnd(
            boards,
            Dxf.rectangle("Plaster", 0.98, 0.98, 11.02, 7.02),
            Dxf.rectangle("Plaster", 1.22, 1.22, 10.78, 6.78),
            Dxf.rectangle("Furniture", 8, 1.2, 8.4, 6.8),
            fill("Carpet", 7, 10)));
    assertFalse(allSaid().contains(WARNING), allSaid());
  }

  @Test
  void filledAreasThatAreLeftOutReachThePreview() throws IOException {
    String drawing = outerWallsAnd(fill("Carpet", 2, 3), fill("Walls", 6, 10)).toString();
    List<Stroke> leftOut =
        Importer.read(
                Files.writeString(folder.resolve("a.dxf"), drawing),
                ImportSettings.NONE,
                said::add,
                said::add)
            .drawing()
            .leftOut();
    assertEquals(2 * (1 + 5.6) + 2 * (4 + 5.6), Stroke.total(leftOut), 1e-6);
  }
}
