package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;

/** The room in many formats, each with a feature that is easily read wrongly. */
class FormatsTest extends RoomFixture {
  private final List<String> warnings = new ArrayList<>();

  private List<Wall> walls(String file, ImportSettings settings) {
    return Importer.read(
            ROOT.resolve("host/core/src/test/resources/formats").resolve(file),
            settings,
            said::add,
            warnings::add)
        .walls();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.pdf",
        "clip-round-form.pdf",
        "one-value-dash.pdf",
        "hidden-membership.pdf",
        "annotation.pdf",
        "fills-and-lines.pdf",
        "jpeg2000-logo.pdf",
        "percent-nested.svg",
        "nested-overflow.svg",
        "aspect-none.svg",
        "aspect-corner.svg",
        "css-selector.svg",
        "css-order.svg",
        "css-comment.svg",
        "off-page.svg",
        "rgba.svg",
        "entities.svg",
        "subgroup-class.svg",
        "one-value-dash.svg",
        "white-on-transparent.svg",
        "white-on-dark.svg"
      })
  void pathsShowTheRoom(String file) {
    assertWalls(ROOM, walls(file, SHEET), DRAWN);
    assertEquals(List.of(), warnings);
  }

  @Test
  void theNonzeroRuleKeepsAnIslandInAHole() {
    assertWalls(
        OUTER_WALLS.union(box(5, 2.2, 5.2, 5.8)), walls("nonzero-island.pdf", SHEET), DRAWN);
  }

  @Test
  void whitePaintMakesADoorway() {
    assertWalls(ROOM_WITH_DOORWAY, walls("white-door.pdf", SHEET), DRAWN);
  }

  @Test
  void aClipHidesPartOfAScan() {
    assertWalls(ROOM.intersection(box(0, 0, 6.5, 8)), walls("clipped-image.pdf", SHEET), TRACED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plan.webp",
        "unequal-dpi.tif",
        "orientation.tif",
        "jbig2-scan.pdf",
        "jpeg2000-scan.pdf",
        "scan-in-frame.pdf"
      })
  void aScanShowsTheRoom(String file) {
    assertWalls(ROOM, walls(file, SHEET), TRACED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"subfolder.yaml", "raw.yaml", "nan-yaw.yaml", "overlay.dxf", "xref-case.dxf"})
  void aFileThatRefersToAnotherShowsTheRoom(String file) {
    assertWalls(ROOM, walls(file, ImportSettings.NONE), file.endsWith(".dxf") ? DRAWN : TRACED);
  }

  @Test
  void aTiffHasPagesAndASizeOnPaper() {
    assertWalls(
        ROOM, walls("dpi.tif", ImportSettings.NONE.withScale(Scale.parse("1:100"))), TRACED);
    assertWalls(ROOM, walls("two-pages.tif", SHEET), TRACED);
    assertContains(allSaid(), "Page 1 of 2");
    assertWalls(
        OUTER_WALLS.union(box(8, 1, 8.2, 7)), walls("two-pages.tif", SHEET.withPage(2)), TRACED);
    assertContains(allSaid(), "Page 2 of 2");
    assertContains(refusal(() -> walls("two-pages.tif", SHEET.withPage(3))), "it has 2");
  }

  @Test
  void greysWithTransparencyKeepTheirShade() {
    Material concrete = Material.named("concrete");
    List<Wall> walls =
        walls(
            "grey-alpha.png",
            SHEET.withColour(new ImportSettings.ColourRule(0x404040, concrete, null)));
    assertWalls(ROOM, walls, TRACED);
    assertEquals(
        List.of(concrete),
        walls.stream().flatMap(wall -> wall.materials().stream()).distinct().toList());
  }

  @Test
  void aSplineFollowsItsEndTangents() {
    List<Wall> walls = walls("spline-tangents.dxf", ImportSettings.NONE);
    assertEquals("##.", probe(walls, 5.41, 1.6, 5.41, 6.4, 5, 1.7));
    assertEquals(0, OUTER_WALLS.difference(shape(walls)).getArea(), DRAWN);
  }

  @Test
  void aHatchMayIgnoreItsIslands() {
    assertWalls(
        OUTER_WALLS.union(box(5, 2, 7, 6)),
        walls("hatch-ignore-islands.dxf", ImportSettings.NONE),
        DRAWN);
  }
}
