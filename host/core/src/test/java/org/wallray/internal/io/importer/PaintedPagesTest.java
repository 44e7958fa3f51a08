package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.shared;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.model.scene.Wall;

/** What a viewer shows of a PDF or an SVG is what becomes walls. A metre is 50 units. */
class PaintedPagesTest extends RoomFixture {
  private static final String OUTER =
      "<path fill-rule='evenodd' d='M50 50H550V350H50Z M60 60H540V340H60Z'/>";
  private static final String PARTITION = "<rect x='250' y='60' width='10' height='280'/>";
  private static final String SECOND = "<rect id='b' x='400' y='60' width='10' height='280'/>";
  private static final String DOOR = "x='245' y='175' width='20' height='50'";

  private List<Wall> svg(String content, ImportSettings settings) {
    String whole =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 600 400'>" + content + "</svg>";
    return read("a.svg", whole.getBytes(StandardCharsets.UTF_8), settings);
  }

  /** The outer walls are painted at $O, or else first; $P is the partition, and $B a second one. */
  private List<Wall> walls(String content) {
    return svg(
        "<g id='Walls'>"
            + (content.contains("$O") ? content : "$O" + content)
                .replace("$O", OUTER)
                .replace("$P", PARTITION)
                .replace("$B", SECOND)
                .replace("$D", DOOR)
            + "</g>",
        SHEET);
  }

  /** On the layer "Walls", after the outer walls. PDFBox mends the missing table of objects. */
  private List<Wall> pdf(String content) {
    String form = "/Subtype /Form /BBox [0 0 600 400] /Group << /S /Transparency >>";
    List<String> objects =
        List.of(
            "<< /Type /Catalog /Pages 2 0 R /OCProperties << /OCGs [5 0 R 6 0 R] /D << /OFF [6 0 R] >> >> >>",
            "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
            """
            << /Type /Page /Parent 2 0 R /MediaBox [0 0 600 400] /Contents 4 0 R /Resources <<
              /Properties << /Walls 5 0 R
                /Both << /Type /OCMD /OCGs [5 0 R 6 0 R] /P /AllOn >>
                /NotOld << /Type /OCMD /VE [/And 5 0 R [/Not 6 0 R]] >>
                /NotWalls << /Type /OCMD /VE [/Not 5 0 R] >> >>
              /ExtGState << /Faint << /ca 0.1 >> /Full << /ca 1 >> /Merge << /BM /Darken >> >>
              /XObject << /Second 7 0 R >> >> >>""",
            stream(
                "",
                "/OC /Walls BDC 50 50 500 300 re 60 60 480 280 re f* "
                    + content.replace("$P", "250 60 10 280 re f")
                    + " EMC"),
            "<< /Type /OCG /Name (Walls) >>",
            "<< /Type /OCG /Name (Old) >>",
            stream(form, "/Full gs 400 60 10 280 re f"));
    String file =
        IntStream.range(0, objects.size())
            .mapToObj(i -> (i + 1) + " 0 obj\n" + objects.get(i) + "\nendobj\n")
            .collect(Collectors.joining("", "%PDF-1.6\n", "trailer\n<< /Root 1 0 R >>\n%%EOF"));
    return read("a.pdf", file.getBytes(StandardCharsets.ISO_8859_1), SHEET);
  }

  private static String stream(String keys, String content) {
    return "<< "
        + keys
        + " /Length "
        + content.length()
        + " >>\nstream\n"
        + content
        + "\nendstream";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Painting order
        "$B<rect x='300' y='60' width='240' height='280' fill='#fec'/>$P",
        "<rect $D fill='white'/>$P",
        "$P<rect $D fill='white' opacity='0.3'/>",
        "$P<circle cx='255' cy='200' r='20' fill='orange' class='lamp label'/>",
        "$P<path d='M240 100l30 30m-30 0l30 30' stroke='white'/>",
        "<rect width='600' height='400' fill='#cb9'/><g fill='white'>$O$P</g>",
        "<rect x='50' y='50' width='500' height='300'/><path d='M60 60H250V340H60Z' fill='pink'/><path d='M260 60H540V340H260Z' fill='white'/><g display='none'>$O</g>",
        "<path d='M250 60V340M260 60V340' stroke='black'/><rect x='60' y='60' width='190' height='280' fill='pink'/>",
        // Clips and masks
        "<clipPath id='c'><path d='M0 0H600L0 30Z M0 0H500L300 60V400H0Z'/></clipPath><g clip-path='url(#c)'>$P$B</g>",
        "<clipPath id='c'><rect width='300' height='400'/><path d='M200 0V400H350V0Z'/></clipPath><g clip-path='url(\"#c\")'>$P$B</g>",
        "<defs><rect id='r' width='150' height='400' fill='none'/></defs><clipPath id='c'><use href='#r'/></clipPath><g transform='translate(200)' clip-path='url(#c)'><g transform='translate(-200)'>$P$B</g></g>",
        "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='0.5' height='1'/></clipPath><g clip-path='url(#c)'>$P$B</g>",
        // Dashes and opacity
        "<path d='M255 60V340' stroke='black' stroke-width='10' stroke-dasharray='6 0'/>",
        "<path d='M255 60V340' stroke='black' stroke-width='10' stroke-dasharray='0'/>",
        "<path d='M255 65V335' stroke='black' stroke-width='10' stroke-linecap='square'/>",
        "$P<path d='M405 60V340' stroke='black' stroke-width='10' stroke-dasharray='12 6'/>",
        "$P<g opacity='0.6'><g fill-opacity='0.6'>$B</g></g>",
        "<g opacity='0.3'>$O$P</g><g id='Furniture'>$B</g>",
        "$P<g fill='hsla(0, 0%, 0%, 0)'>$B</g>",
        // Style sheets and structure
        "<style>#b { fill: none } g > rect { fill: black }</style>$P$B",
        "<style>g rect:last-child { display: none !important } #b { display: inline }</style>$P$B",
        "<style>@media print { rect { display: none } } rect:hover { fill: none } @media screen { [x='400'] { fill: none } }</style>$P$B",
        "<style>:root { --old: none } #b { fill: var(--old, black) }</style>$P$B",
        "<g visibility='hidden'><g visibility='visible'>$P</g>$B</g>",
        "<switch><g requiredExtensions='x'>$B</g>$P$B</switch>",
        "<defs><rect id='r' width='5' height='140'/></defs><use href='#r' x='125' y='30' transform='scale(2)'/>",
        "<pattern id='p' width='4' height='4'><path d='M0 0L4 4'/></pattern><g fill='url(#p)'>$P</g>",
        "<g id='north-wing'>$P</g><g id='Furniture'>$B</g>"
      })
  void anSvgShowsTheRoom(String content) {
    assertWalls(ROOM, walls(content), DRAWN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$P<rect $D fill='#fefefe'/>",
        "$P<rect x='250' y='175' width='10' height='50' fill='white'/>",
        "$P<path d='M255 175V225' stroke='white' stroke-width='14'/>",
        "<path d='M255 60V340' stroke='black' stroke-width='10'/><rect $D fill='white'/>",
        "<path d='M250 60V340M260 60V340' stroke='black'/><rect $D fill='white'/>",
        "<path d='M250 60V340M260 60V340' stroke='black'/><path d='M250 175v50m10 0v-50' stroke='white' stroke-width='2'/>",
        "<rect width='600' height='400' fill='navy'/><g fill='white'>$O$P</g><rect $D fill='navy'/>",
        "<rect x='55' y='55' width='490' height='290' fill='tan'/>$O$P<rect $D fill='tan'/>",
        "<rect x='55' y='55' width='490' height='290' fill='tan'/>$O$P<rect $D fill='white'/>",
        "<path d='M255 60V340' stroke='black' stroke-width='10' stroke-dasharray='115 50'/>",
        "<clipPath id='c'><path clip-rule='evenodd' d='M0 0H600V400H0Z M245 175h20v50h-20Z'/></clipPath><g clip-path='url(#c)'>$P</g>",
        "<mask id='m'><rect width='600' height='400' fill='white'/><rect $D/></mask><g mask='url(#m)'>$P</g>"
      })
  void anSvgShowsADoorway(String content) {
    assertWalls(ROOM_WITH_DOORWAY, walls(content), 2 * DRAWN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$P /OC /Both BDC /Second Do EMC",
        "/OC /NotOld BDC $P EMC /OC /NotWalls BDC /Second Do EMC",
        "$P /Faint gs /Second Do",
        "$P /Merge gs 1 g 245 175 20 50 re f",
        "0 0 m 500 0 l 300 60 l 300 400 l 0 400 l W n $P /Second Do",
        "q 0 0 300 400 re W n q 0 0 600 400 re W n $P /Second Do Q Q",
        "[6 0] 0 d 10 w 255 60 m 255 340 l S"
      })
  void aPdfShowsTheRoom(String content) {
    assertWalls(ROOM, pdf(content), DRAWN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0 600 400 re 245 175 20 50 re W* n $P",
        "10 w 255 60 m 255 340 l S 1 G 14 w 255 175 m 255 225 l S"
      })
  void aPdfShowsADoorway(String content) {
    assertWalls(ROOM_WITH_DOORWAY, pdf(content), DRAWN);
  }

  @Test
  void layersAreChosenByAnyOfTheirNamesAndDashesOnlyByTheirOwn() {
    String plan =
        "<g id='g1' label='Plan'><g id='shell'>"
            + OUTER
            + "</g><g id='inner'>"
            + "<path d='M250 60V340M260 60V340' stroke='black' stroke-dasharray='4'/></g></g>";
    for (String name : List.of("Plan", "shell", "shell #000000 fill", "Pl*")) {
      assertWalls(OUTER_WALLS, svg(plan, layers(name).withScale(SHEET.scale())), DRAWN);
    }
    assertWalls(
        ROOM,
        svg(plan, layers("shell", "Plan > inner #000000 1 dashed").withScale(SHEET.scale())),
        DRAWN);
  }

  @Test
  void pickedWallsCanBeAddedToOrThinnedByColour() {
    String plan = OUTER + "<path d='M255 60V340' stroke='red' stroke-width='10'/>";
    assertWalls(
        OUTER_WALLS,
        svg(plan, SHEET.withColour(new ImportSettings.ColourRule(0xff0000, null, null))),
        DRAWN);
    List<Wall> both =
        svg(
            plan,
            layers("walls, picked by their shapes", "#ff0000 10=glass").withScale(SHEET.scale()));
    assertWalls(ROOM, both, DRAWN);
    assertEquals(
        List.of("brick", "glass"),
        both.stream().map(wall -> wall.materials().get(0).name()).toList());
  }

  @Test
  void storeysThatAreDrawnOverEachOtherAreToldApart() {
    String storeys =
        "<g id='down'>"
            + OUTER
            + PARTITION
            + "<rect x='60' y='200' width='190' height='10'/></g><g id='up'>"
            + OUTER
            + SECOND
            + "<rect x='410' y='150' width='130' height='10'/></g>";
    svg(storeys, SHEET);
    assertContains(allSaid(), "`level` \"down\" or `level` \"up\"");
    said.clear();
    assertWalls(ROOM.union(box(1, 3.8, 5, 4)), svg(storeys, SHEET.withLevel("Down")), DRAWN);
    svg(
        "<g id='outer walls'>" + OUTER + "</g><g id='inner walls'>" + PARTITION + SECOND + "</g>",
        SHEET);
    assertFalse(allSaid().contains("storeys"), allSaid());
    assertContains(refusal(() -> svg(storeys, SHEET.withLevel("dawn"))), "a.svg", "\"down\"");
  }

  @Test
  void noFileBesideAnSvgIsRead() throws IOException {
    Path part = Files.writeString(folder.resolve("part.xml"), SECOND);
    Path sheet = Files.writeString(folder.resolve("a.css"), "rect { display: none }");
    Path other = Files.writeString(folder.resolve("b.svg"), "<svg>" + SECOND + "</svg>");
    String file =
        """
        <?xml-stylesheet href='%s'?><!DOCTYPE svg [<!ENTITY part SYSTEM '%s'>]>
        <svg viewBox='0 0 600 400'><style>@import 'a.css';</style>
        <g id='Walls'>%s&part;<use href='%s#b'/><image href='b.svg'/><text>Hall</text></g></svg>"""
            .formatted(sheet.toUri(), part.toUri(), OUTER + PARTITION, other.toUri());
    assertWalls(ROOM, read("a.svg", file.getBytes(StandardCharsets.UTF_8), SHEET), DRAWN);
    assertContains(allSaid(), "5 references to other files", "1 texts");
  }

  @Test
  void anSvgThatExpandsWithoutEndIsRefused() {
    String entities =
        IntStream.range(0, 12)
            .mapToObj(i -> "<!ENTITY e" + (i + 1) + " '" + ("&e" + i + ";").repeat(10) + "'>")
            .collect(
                Collectors.joining(
                    "", "<!DOCTYPE svg [<!ENTITY e0 '" + "x".repeat(1000) + "'>", "]>"));
    assertContains(
        refusal(() -> read("a.svg", entities + "<svg><desc>&e12;</desc></svg>")), "a.svg", "limit");
    assertContains(refusal(() -> walls("<g id='a'><use href='#a'/></g>")), "a.svg", "limit");
  }

  /** In a bedroom, a sofa and the garage; then an outer wall and a partition. */
  @Test
  void aHomeAutomationPlanGivesItsWallsOrSaysWhatToDo() {
    ImportSettings wide = ImportSettings.NONE.withScale(new Scale(20, Scale.Measure.WIDTH));
    List<Wall> home = read(shared("pictures/ha-home.svg"), wide);
    assertEquals("...##", probe(home, 6, 16, 7.7, 8.5, 3, 6, 12.05, 9.5, 6.22, 6));
    assertFalse(allSaid().contains("storeys"), allSaid());
    read(shared("pictures/ha-multi-floor.svg"), wide);
    assertContains(allSaid(), "`level` \"first_floor\" or `level` \"ground_floor\"");
  }

  /** The tracer misses piers, which are found by the pen that they share with the walls. */
  @Test
  void theBoldestPenOfACadPlotIsTakenWhole() {
    List<Wall> walls =
        read(
            shared("pictures/hobbyshop-n51.pdf"),
            ImportSettings.NONE.withScale(Scale.parse("1:48")));
    assertEquals("####.", probe(walls, 21, 21.8, 28, 3.6, 42.6, 16, 28.1, 30, 20, 15));
    assertTrue(area(walls) < 70, "square metres of wall: " + area(walls));
  }
}
