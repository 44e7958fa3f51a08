package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.Simulation;
import org.wallray.cli.settings.Settings;
import org.wallray.cli.settings.Wording;
import org.wallray.internal.api.Internals;
import org.wallray.internal.io.importer.PictureScenes;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.page.Pages;
import org.wallray.internal.io.page.RobotMap;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.propagation.launch.Draft;
import org.wallray.viewer.View;
import org.wallray.viewer.Viewer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Open a window on a scene's live field and edit its walls, or browse a stored result. H in the window lists the keys.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray view examples/office.json",
      "  wallray view out/paper",
      "  wallray view examples/house.jpg",
      "  wallray view examples/office.json --view phase --screenshot phase.png"
    })
final class ViewCommand implements Task {
  @Parameters(
      paramLabel = "SCENE|DIR|PICTURE",
      description =
          "A scene file, a result folder of run or fdtd, or a picture, PDF or SVG of a plan.")
  Path file;

  @Option(
      names = "--view",
      paramLabel = "VIEW",
      description = "level (default), phase, wave, coverage, sinr or server.")
  String view = "level";

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "The window's size (default 1200x860).")
  String size = Draft.WINDOW_WIDTH + "x" + Draft.WINDOW_HEIGHT;

  @Option(
      names = "--screenshot",
      paramLabel = "FILE",
      description = "Draw one finished frame to a PNG file, and exit.")
  @Nullable Path screenshot;

  @Mixin PageFlags sheet;
  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;
  @Mixin ServiceFlags service;
  @Mixin GridFlags grid;
  @Mixin FullWaveFlag fullWave;
  @Mixin MethodFlags method;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {
    String[] sides = size.split("[xX,]", 2);
    IntUnaryOperator side =
        index ->
            InputException.at(
                "--size",
                () -> Quantities.whole(index < sides.length ? sides[index] : "", 200, 8192));
    boolean isPicture = !Files.isDirectory(file) && Pages.isPage(file);
    Scale scale = sheet.scale();
    if (!sheet.colours.isEmpty()) {
      throw new InputException("--colour", "give it to wallray import, and view the scene");
    }
    if (!isPicture && scale != null) {
      throw new InputException(
          file.toString(),
          "--scale, --width and --distance are for pictures; in the window, R sets a scene's scale");
    }
    boolean needsScale = isPicture && scale == null && RobotMap.of(file).isEmpty();
    Viewer.Launch launch =
        new Viewer.Launch(
            file,
            InputException.at("--view", () -> Names.choice(view, View.class)),
            side.applyAsInt(0),
            side.applyAsInt(1),
            screenshot,
            needsScale,
            Wording::withFlags);
    if (Files.isDirectory(file)) {
      Viewer.saved(launch);
    } else {
      Viewer.live(
              launch,
              () -> {
                Simulation read =
                    !isPicture
                        ? Settings.read(file, Flags.options(radio))
                        : Internals.simulation(
                            needsScale
                                ? PictureScenes.bare(file, sheet.page())
                                : PictureScenes.measured(file, sheet.page(), scale, console::warn));
                return Internals.scene(
                    radio.simulation(
                        read,
                        console,
                        storey,
                        service.withOutline(console),
                        grid,
                        fullWave,
                        method,
                        engine));
              })
          .forEach(
              draft ->
                  console.note(
                      "Edits that were not saved are in " + draft + "; wallray view opens it."));
    }
    if (screenshot != null) {
      console.result("Wrote %s", screenshot);
    }
    return 0;
  }
}
