package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;
import org.wallray.option.WallModel;
import org.wallray.testing.Processes;

/** Drives a real window under Xvfb with real mouse and key events. */
class ViewerTest {
  /**
   * 8 x 6 m in 800 x 600 pixels, so a pixel is a centimetre; the source is at (300, 400) on the
   * screen.
   */
  private static final String SCENE =
      "{\"frequency\": 2.4e9, \"region\": [0, 0, 8, 6], \"pixel\": 0.01, \"transmitters\": [{\"name\": \"\", \"position\": [3, 2]}],"
          + "\"walls\": [{\"from\": [0, 5], \"to\": [8, 5], \"thickness\": 0.2, \"material\": \"concrete\"}]}";

  @TempDir Path folder;
  private Path scene;
  private Process server;
  private Process viewer;
  private Map<String, String> display;
  private String window;
  private int pictures;

  @BeforeEach
  void startDisplay() throws IOException {
    Cli.needs(
        Files.exists(Path.of("/usr/bin/Xvfb")) && Files.exists(Path.of("/usr/bin/xdotool")),
        "Xvfb and xdotool");
    scene = Files.writeString(folder.resolve("room.json"), SCENE);
    server =
        new ProcessBuilder(
                "Xvfb",
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-screen",
                "0",
                "1000x800x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    BufferedReader number = server.inputReader(StandardCharsets.UTF_8);
    display = Map.of("DISPLAY", ":" + number.readLine());
  }

  @AfterEach
  void stop() {
    Stream.of(viewer, server).filter(Objects::nonNull).forEach(Process::destroy);
  }

  private String xdotool(String words) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(("xdotool " + words).split(" ", -1));
    builder.environment().putAll(display);
    return Cli.finish(builder).out().strip();
  }

  private void await(String what, Callable<Boolean> condition) throws Exception {
    for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        !condition.call();
        Thread.sleep(50)) {
      assertTrue(viewer.isAlive() && System.nanoTime() < end, "waiting for " + what);
    }
  }

  private void open() throws Exception {
    open(scene);
  }

  private void open(Path file) throws Exception {
    viewer = Cli.process(display, "view", file, "--size", "800x600").start();
    await("the window", () -> !xdotool("search --onlyvisible --name wallray:").isEmpty());
    window = xdotool("search --onlyvisible --name wallray:");
    xdotool("windowfocus --sync " + window + " key h");
  }

  private void mouse(int x, int y, String then) throws Exception {
    xdotool("mousemove --window " + window + " " + x + " " + y + " sleep 0.05 " + then);
  }

  /** The key waits for the solve to finish. */
  private BufferedImage picture() throws Exception {
    Path file = folder.resolve("room-" + ++pictures + ".png");
    xdotool("key p");
    await(file.toString(), () -> Files.exists(file));
    return ImageIO.read(file.toFile());
  }

  /**
   * The centre of the field's brightest yellow, left of the colour bar, and its number of pixels.
   */
  private static double[] peak(BufferedImage image) {
    // From green to yellow, red rises with the level.
    int[] reds =
        IntStream.range(0, 690 * image.getHeight())
            .mapToObj(i -> new Color(image.getRGB(i % 690, i / 690)))
            .mapToInt(
                colour -> colour.getGreen() > 200 && colour.getBlue() < 90 ? colour.getRed() : 0)
            .toArray();
    int threshold = Math.max(0, Arrays.stream(reds).max().orElseThrow() - 55);
    double[] sums = new double[3];
    for (int i = 0; i < reds.length; i++) {
      if (reds[i] > threshold) {
        sums[0] += i % 690;
        sums[1] += Math.floorDiv(i, 690);
        sums[2]++;
      }
    }
    return new double[] {sums[0] / sums[2], sums[1] / sums[2], sums[2]};
  }

  private static double assertPeakAt(double x, double y, BufferedImage image) {
    assertArrayEquals(new double[] {x, y}, Arrays.copyOf(peak(image), 2), 4);
    return peak(image)[2];
  }

  @Test
  void thePeakFollowsADragAZoomAPanAndTheFile() throws Exception {
    open();
    double area = assertPeakAt(300, 400, picture());

    mouse(300, 400, "mousedown 1");
    mouse(400, 350, "sleep 0.05");
    mouse(500, 300, "mouseup 1");
    assertPeakAt(500, 300, picture());

    // Two notches magnify by 1.25 squared, about the cursor.
    mouse(580, 340, "click 4 sleep 0.05 click 4");
    assertTrue(assertPeakAt(580 - 80 * 1.5625, 340 - 40 * 1.5625, picture()) > 2 * area);
    mouse(200, 300, "mousedown 1");
    mouse(100, 330, "mouseup 1");
    assertPeakAt(355, 307.5, picture());

    xdotool("key w key minus key s");
    await("the scene", () -> Files.exists(folder.resolve("room-1.json")));
    Scene saved = SceneReader.read(folder.resolve("room-1.json"), Options.NONE);
    assertEquals(new Vec(5, 3), saved.transmitters().get(0).position());
    assertEquals(
        List.of(WallModel.SLAB, 4),
        List.of(Method.of(saved).wallModel(), Method.of(saved).maxInteractions()));
    assertEquals(SCENE, Files.readString(scene));

    Files.writeString(scene, SCENE.replace("concrete", "concret"));
    await("the error", () -> xdotool("getwindowname " + window).contains("(error)"));
    Files.writeString(scene, SCENE.replace("[3, 2]", "[2, 3]"));
    await("the reload", () -> !xdotool("getwindowname " + window).contains("(error)"));
    xdotool("key f");
    assertPeakAt(200, 300, picture());

    xdotool("key q");
    assertEquals(0, Processes.await(viewer));
  }

  private Scene saved(Path file) throws Exception {
    await("an edit", () -> xdotool("getwindowname " + window).contains("*"));
    xdotool("key ctrl+s");
    await("the save", () -> !xdotool("getwindowname " + window).contains("*"));
    return SceneReader.read(file, Options.NONE);
  }

  private static List<String> walls(Scene scene) {
    return scene.walls().stream()
        .map(
            wall ->
                wall.points().stream().map(Text::point).collect(Collectors.joining())
                    + wall.materials().get(0).name()
                    + ((Wall.Run) wall).thickness())
        .toList();
  }

  @Test
  void aWallIsDrawnUndoneRedoneChangedAndSaved() throws Exception {
    open();
    double lit = brightness(picture(), 650, 300);
    xdotool("key l key m type metal");
    xdotool("key Return");
    mouse(550, 590, "click 1");
    // It snaps to plumb, and to the wall at y = 5.
    mouse(554, 105, "click 1 key Escape key Escape");
    assertTrue(brightness(picture(), 650, 300) < lit - 100, "the metal casts a shadow");
    xdotool("key ctrl+z");
    assertEquals(lit, brightness(picture(), 650, 300));
    xdotool("key ctrl+y");
    String old = "(0, 5)(8, 5)concrete0.2";
    assertEquals(List.of(old, "(5.5, 0.1)(5.5, 5)metal0.1"), walls(saved(scene)));
    assertEquals(SCENE, Files.readString(folder.resolve("room-1.bak")));

    xdotool("key v");
    mouse(550, 350, "mousedown 1");
    mouse(600, 352, "mouseup 1 key k type 0.25");
    xdotool("key Return key x");
    mouse(100, 80, "mousedown 1");
    mouse(200, 120, "mouseup 1");
    mouse(100, 500, "key t");
    mouse(300, 400, "click 1");
    Scene edited = saved(scene);
    assertEquals(
        List.of("(0, 5)(1, 5)concrete0.2", "(2, 5)(8, 5)concrete0.2", "(6, 0.1)(6, 5)metal0.25"),
        walls(edited));
    assertEquals(
        List.of(new Vec(1, 1)), edited.transmitters().stream().map(Transmitter::position).toList());
  }

  private static double brightness(BufferedImage image, int x, int y) {
    return IntStream.range(0, 900)
        .map(i -> image.getRGB(x + i % 30, y + i / 30) >> 8 & 0xff)
        .average()
        .orElseThrow();
  }

  @Test
  void unsavedEditsOutliveAReloadAndAKill() throws Exception {
    open();
    mouse(100, 500, "key t");
    Path first = folder.resolve("room-1.unsaved.json");
    await("the copy", () -> Files.exists(first));
    await("the title's star", () -> xdotool("getwindowname " + window).contains("*"));
    Files.writeString(scene, SCENE.replace("concrete", "wood"));
    await("the reload", () -> !xdotool("getwindowname " + window).contains("*"));
    mouse(400, 100, "key Delete");
    Path second = folder.resolve("room-2.unsaved.json");
    await("the next copy", () -> Files.exists(second));
    viewer.destroyForcibly();
    assertEquals(2, SceneReader.read(first, Options.NONE).transmitters().size());
    assertEquals(List.of(), SceneReader.read(second, Options.NONE).walls());
  }

  @Test
  void aBarePictureIsMeasuredTracedAndSaved() throws Exception {
    BufferedImage plan = new BufferedImage(800, 600, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 800 * 600; i++) {
      int inside = Math.max(Math.abs(i % 800 - 400) - 300, Math.abs(i / 800 - 300) - 200);
      plan.setRGB(i % 800, i / 800, Math.abs(inside) < 5 ? 0 : 0xffffff);
    }
    ImageIO.write(plan, "png", folder.resolve("plan.png").toFile());
    open(folder.resolve("plan.png"));
    mouse(100, 300, "click 1");
    mouse(700, 300, "click 1 type 12");
    xdotool("key Return key p");
    await("the trace", () -> Files.exists(folder.resolve("plan-1.png")));
    Scene traced = saved(folder.resolve("plan.json"));
    assertEquals(4, traced.walls().size());
    Box box = traced.contents();
    assertArrayEquals(
        new double[] {2, 2, 14, 10}, new double[] {box.x0(), box.y0(), box.x1(), box.y1()}, 0.13);
    assertEquals(16, Backdrops.of(traced).on(0).orElseThrow().width(), 1e-3);
  }

  @Test
  void aKeyStepsToTheNextStoreysCoverage() throws Exception {
    Files.writeString(
        scene,
        ("{'frequency': 2.4e9, 'region': [0, 0, 8, 6], 'storeys': [{'height': 3}, {'height': 3, 'floor': {'material': 'metal', 'thickness': 0.01}}],"
                + "'transmitters': [{'position': [3, 2], 'power': 10}, {'position': [5, 4], 'storey': 1, 'power': 10}]}")
            .replace('\'', '"'));
    open();
    xdotool("key 4");
    assertPeakAt(300, 400, picture());
    xdotool("key u");
    assertPeakAt(500, 200, picture());
  }

  @Test
  void aStoredResultShowsTheSamePeak() throws Exception {
    Cli.run("run", scene, "--pixel", "0.004", "--rays", "3600", "--out", folder.resolve("out"))
        .succeeded();
    Cli.spawn(
            display,
            "view",
            folder.resolve("out"),
            "--size",
            "800x600",
            "--screenshot",
            folder.resolve("a.png"))
        .succeeded();
    assertPeakAt(300, 400, ImageIO.read(folder.resolve("a.png").toFile()));
  }

  @Test
  void withoutTheNativesOnlyTheViewerFails() throws Exception {
    String bare =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.contains("natives"))
            .collect(Collectors.joining(File.pathSeparator));
    for (String command : List.of("view", "run")) {
      ProcessBuilder builder =
          Cli.process(
              display,
              command,
              scene,
              "--rays",
              "360",
              command.equals("run") ? "--out" : "--screenshot",
              folder.resolve(command));
      builder.command().set(builder.command().indexOf("-cp") + 1, bare);
      Cli cli = Cli.finish(builder);
      if (command.equals("view")) {
        cli.failed(1, "LWJGL");
      } else {
        cli.succeeded();
      }
    }
  }

  @Test
  void aRadioIsEditedAndItsChannelChangesTheSinr() throws Exception {
    Files.writeString(
        scene,
        SCENE.replace(
            "{\"name\": \"\", \"position\": [3, 2]}",
            "{\"name\": \"a\", \"position\": [3, 2], \"channel\": 1}, {\"name\": \"b\", \"position\": [6, 2], \"channel\": 1}"));
    open();
    xdotool("key 6");
    BufferedImage servers = picture();
    assertEquals(
        List.of(ColourMap.distinct(0).getRGB(), ColourMap.distinct(1).getRGB()),
        List.of(servers.getRGB(400, 300), servers.getRGB(500, 300)));
    xdotool("key 5");
    double shared = brightness(picture(), 450, 300);
    mouse(600, 400, "key i type 17");
    xdotool("key Return type 11");
    xdotool("key Return type dipole");
    xdotool("key Return");
    assertTrue(brightness(picture(), 450, 300) > shared + 100);
    Transmitter.Radio radio = saved(scene).transmitters().get(1).radio();
    assertEquals(
        List.of(17.0, "11", "dipole"), List.of(radio.powerDbm(), radio.channel(), radio.antenna()));
  }
}
