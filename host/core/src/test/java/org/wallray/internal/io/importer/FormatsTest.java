package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;

/**
 * One room in many formats: from (1, 1) to (11, 7) on a sheet of 12 x 8 m, with a partition at x =
 * 5.
 */
class FormatsTest extends ImportFixture {
  private static final Path FILES = ROOT.resolve("host/core/src/test/resources/formats");
  private static final ImportSettings SHEET =
      ImportSettings.NONE.withScale(new Scale(12, Scale.Measure.WIDTH));

  /** The four outer walls, then x = 5, 6.9 and 8. */
  private String room(String file, ImportSettings settings) {
    return probe(
        read(FILES.resolve(file), settings),
        1.1,
        4,
        10.9,
        4,
        3,
        1.1,
        3,
        6.9,
        5.1,
        4,
        6.9,
        4,
        8.1,
        4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plan.webp",
        "unequal-dpi.tif",
        "orientation.tif",
        "jbig2-scan.pdf",
        "jpeg2000-scan.pdf",
        "jpeg2000-logo.pdf"
      })
  void aScanShowsTheRoom(String file) {
    assertEquals("#####..", room(file, SHEET));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"subfolder.yaml", "raw.yaml", "nan-yaw.yaml", "overlay.dxf", "xref-case.dxf"})
  void aFileThatRefersToAnotherShowsTheRoom(String file) {
    assertEquals("#####..", room(file, ImportSettings.NONE));
  }

  @Test
  void aTiffHasPagesAndASizeOnPaper() {
    assertEquals("#####..", room("dpi.tif", ImportSettings.NONE.withScale(Scale.parse("1:100"))));
    assertEquals("####..#", room("two-pages.tif", SHEET.withPage(2)));
    assertContains(said.toString(), "Page 2 of 2");
    assertContains(refusal(() -> room("two-pages.tif", SHEET.withPage(3))), "it has 2");
  }

  @Test
  void greysWithTransparencyKeepTheirShade() {
    Material concrete = Material.named("concrete");
    List<Wall> walls =
        read(
            FILES.resolve("grey-alpha.png"),
            SHEET.withColour(new ImportSettings.ColourRule(0x404040, concrete, null)));
    assertEquals(
        List.of(concrete),
        walls.stream().flatMap(wall -> wall.materials().stream()).distinct().toList());
  }

  @Test
  void aSplineFollowsItsEndTangentsAndAHatchItsStyle() {
    assertEquals(
        "##.",
        probe(
            read(FILES.resolve("spline-tangents.dxf"), ImportSettings.NONE),
            5.41,
            1.6,
            5.41,
            6.4,
            5,
            1.7));
    assertEquals(
        "#", probe(read(FILES.resolve("hatch-ignore-islands.dxf"), ImportSettings.NONE), 6, 4));
  }
}
