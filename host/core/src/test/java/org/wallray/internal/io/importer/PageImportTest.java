package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.picture.Underlay;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;

/** Each kind of sheet shows the same L of walls, 0.2 m thick, on 10 x 8 m. */
class PageImportTest extends ImportFixture {
  private static final ImportSettings TEN_WIDE =
      ImportSettings.NONE.withScale(new Scale(10, Scale.Measure.WIDTH));
  private static final String SVG =
      "<svg xmlns='http://www.w3.org/2000/svg' width='100mm' height='80mm' viewBox='0 0 1000 800'>%s<g id='Walls' transform='translate(100 100)'><rect width='20' height='600'/><path d='M20 580h780v20H20z'/></g><g id='Furniture'><rect x='400' y='300' width='160' height='80' fill='none' stroke='black'/></g></svg>";

  private static void assertIsTheL(List<Wall> walls) {
    assertEquals("##...", probe(walls, 1.1, 6, 8, 1.1, 8.9, 6, 5, 6.9, 4, 4.6));
    assertEquals(0.2 * 13.8, area(walls), 0.3);
  }

  private static BufferedImage picture(Color upright) {
    BufferedImage image = new BufferedImage(500, 400, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, 500, 400);
    graphics.setColor(upright);
    graphics.fillRect(50, 50, 10, 300);
    graphics.setColor(Color.BLACK);
    graphics.fillRect(50, 340, 400, 10);
    return image;
  }

  private static byte[] encoded(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, format, bytes);
    return bytes.toByteArray();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Paths on the first page, and a scan on the second; both at 1:50. */
  private static byte[] pdf() throws IOException {
    float metre = (float) (72 / 0.0254 / 50);
    try (PDDocument document = new PDDocument()) {
      for (int i = 0; i < 2; i++) {
        PDPage page = new PDPage(new PDRectangle(10 * metre, 8 * metre));
        document.addPage(page);
        try (PDPageContentStream content =
            new PDPageContentStream(
                document, page, PDPageContentStream.AppendMode.OVERWRITE, false)) {
          if (i == 0) {
            content.addRect(metre, metre, 0.2f * metre, 6 * metre);
            content.addRect(metre, metre, 8 * metre, 0.2f * metre);
            content.fill();
            content.addRect(4 * metre, 4.2f * metre, 1.6f * metre, 0.8f * metre);
            content.stroke();
          } else {
            content.drawImage(
                LosslessFactory.createFromImage(document, picture(Color.BLACK)),
                0,
                0,
                10 * metre,
                8 * metre);
          }
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.setDocumentId(1L);
      document.save(bytes, org.apache.pdfbox.pdfwriter.compress.CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private static byte[] pgm() {
    BufferedImage image = picture(Color.BLACK);
    StringBuilder text = new StringBuilder("P5\n# a map\n500 400\n255\n");
    for (int i = 0; i < 500 * 400; i++) {
      text.append((char) (i % 500 > 470 ? 205 : image.getRGB(i % 500, i / 500) & 0xfe));
    }
    return bytes(text.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg", "gif", "bmp", "tiff"})
  void aPictureGivesTwoStraightWalls(String format) throws IOException {
    List<Wall> walls = read("a." + format, encoded(picture(Color.BLACK), format), TEN_WIDE);
    assertIsTheL(walls);
    assertEquals(2, walls.size());
  }

  @Test
  void aPhotographIsTurnedAsItsCameraSays() throws IOException {
    BufferedImage upright = picture(Color.BLACK);
    BufferedImage stored = new BufferedImage(400, 500, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 500 * 400; i++) {
      stored.setRGB(i / 500, 499 - i % 500, upright.getRGB(i % 500, i / 500));
    }
    byte[] plain = encoded(stored, "jpg");
    // Orientation 6: turn it clockwise.
    byte[] exif =
        HexFormat.of()
            .parseHex("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000");
    assertIsTheL(
        read(
            "a.jpg",
            ByteBuffer.allocate(plain.length + exif.length)
                .put(plain, 0, 20)
                .put(exif)
                .put(plain, 20, plain.length - 20)
                .array(),
            TEN_WIDE));
  }

  @Test
  void coloursChooseMaterialsOrLeaveWallsOut() throws IOException {
    byte[] png = encoded(picture(new Color(0xd01010)), "png");
    assertEquals(
        Set.of("brick", "concrete"),
        read(
                "a.png",
                png,
                TEN_WIDE.withColour(
                    new ImportSettings.ColourRule(0xff0000, ItuMaterial.named("concrete"), null)))
            .stream()
            .map(wall -> wall.materials().get(0).name())
            .collect(Collectors.toSet()));
    assertEquals(
        ".#",
        probe(
            read(
                "a.png",
                png,
                TEN_WIDE.withColour(new ImportSettings.ColourRule(0xff0000, null, null))),
            1.1,
            6,
            8,
            1.1));
  }

  @Test
  void pathsAndScansAreReadAtTheirPrintedScale() throws IOException {
    ImportSettings printed = ImportSettings.NONE.withScale(Scale.parse("1:50"));
    assertIsTheL(read("a.pdf", pdf(), printed));
    assertIsTheL(read("a.pdf", pdf(), printed.withPage(2)));
    assertIsTheL(read("a.svg", bytes(SVG.formatted("")), printed.withScale(Scale.parse("1:100"))));
    Path file = folder.resolve("a.pdf");
    assertContains(refusal(() -> read(file, printed.withPage(3))), "a.pdf", "it has 2");
    assertContains(refusal(() -> read(file, ImportSettings.NONE)), "a.pdf", "scale is unknown");
  }

  @Test
  void aRobotsMapHasItsOwnScaleAndOrigin() throws IOException {
    Files.write(folder.resolve("map.pgm"), pgm());
    assertIsTheL(
        read(
                "map.yaml",
                "image: /home/robot/map.pgm\nresolution: 0.02\norigin: [-3, 4, 0]\nnegate: 0\n")
            .stream()
            .map(wall -> wall.moved(point -> point.plus(new Vec(3, -4))))
            .toList());
  }

  @Test
  void nothingInAnSvgIsFetched() throws IOException {
    try (ServerSocket own =
        new ServerSocket(0, 5, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      String url = "http://127.0.0.1:" + own.getLocalPort() + "/a";
      assertIsTheL(
          read(
              "a.svg",
              bytes(
                  "<!DOCTYPE svg PUBLIC 'a' '"
                      + url
                      + "'>"
                      + SVG.formatted(
                          "<image href='U'/><use href='U#b'/><style>@import url(U);</style><script href='U'/>"
                              .replace("U", url))),
              TEN_WIDE));
      own.setSoTimeout(1);
      assertThrows(SocketTimeoutException.class, own::accept);
      assertContains(String.join("\n", said), "references to other files");
    }
  }

  @Test
  void whatWouldUnpackBeyondTheLimitsIsRefused() throws IOException {
    ByteBuffer png =
        ByteBuffer.wrap(encoded(picture(Color.BLACK), "png")).putInt(16, 40_000).putInt(20, 40_000);
    CRC32 sum = new CRC32();
    sum.update(png.array(), 12, 17);
    png.putInt(29, (int) sum.getValue());
    assertContains(refusal(() -> read("a.png", png.array(), TEN_WIDE)), "a.png", "pixels", "limit");
    assertContains(
        refusal(() -> read("a.pgm", bytes("P5 40000 40000 255 x"), TEN_WIDE)), "a.pgm", "limit");
    String copies =
        IntStream.range(0, 30)
            .mapToObj(
                i -> "<g id='g" + i + "'>" + ("<use href='#g" + (i + 1) + "'/>").repeat(2) + "</g>")
            .collect(Collectors.joining());
    assertContains(
        refusal(() -> read("a.svg", bytes(SVG.formatted(copies)), TEN_WIDE)), "a.svg", "limit");
  }

  @Test
  void damagedSheetsAreReadOrRefusedByName() throws IOException {
    Random random = new Random(16);
    Map<String, byte[]> files =
        new TreeMap<>(
            Map.of(
                "a.pdf",
                pdf(),
                "a.svg",
                bytes(SVG.formatted("")),
                "a.pgm",
                pgm(),
                "a.png",
                encoded(picture(Color.BLACK), "png"),
                "a.jpg",
                encoded(picture(Color.BLACK), "jpg")));
    files.forEach(
        (name, whole) -> {
          for (int trial = 0; trial < 40; trial++) {
            byte[] bytes =
                Arrays.copyOf(
                    whole, trial % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            for (int change = 0; change < 2; change++) {
              bytes[random.nextInt(Math.min(bytes.length, name.equals("a.pgm") ? 24 : 900))] =
                  (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(10));
            }
            try {
              assertFalse(read(name, bytes, TEN_WIDE).isEmpty());
            } catch (InputException e) {
              assertContains(e.getMessage(), name);
            }
          }
        });
  }

  @Test
  void aSceneRemembersItsPicture() throws IOException {
    Path picture = Files.write(folder.resolve("a.png"), encoded(picture(Color.BLACK), "png"));
    Scene scene = PictureScenes.measured(picture, 1, TEN_WIDE.scale(), said::add);
    Path file = Files.createDirectory(folder.resolve("out")).resolve("a.json");
    Files.writeString(file, SceneWriter.toJson(scene, file.getParent()).toString());
    assertContains(Files.readString(file), "\"../a.png\"");
    Scene again = SceneReader.read(file, Options.NONE);
    assertEquals(Backdrops.of(scene), Backdrops.of(again));
    assertEquals(8, Underlay.of(again, 0, said::add).orElseThrow().height(10), 0.03);
    Files.delete(picture);
    assertTrue(Underlay.of(again, 0, said::add).isEmpty());
    assertContains(String.join("\n", said), "picture is not shown");
  }
}
