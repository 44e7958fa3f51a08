package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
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
        "Open a window on a scene's live field, or on a stored result. H in the window lists the keys.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray view examples/office.json",
      "  wallray view out/paper",
      "  wallray view examples/office.json --view phase --screenshot phase.png"
    })
final class ViewCommand implements Task {
  @Parameters(
      paramLabel = "SCENE|DIR",
      description = "A scene file, or a result folder of run or fdtd.")
  Path file;

  @Option(
      names = "--view",
      paramLabel = "VIEW",
      description = "level (default), phase, wave or coverage.")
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

  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;
  @Mixin GridFlags grid;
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
    Viewer.Launch launch =
        new Viewer.Launch(
            file,
            InputException.at("--view", () -> Names.choice(view, View.class)),
            side.applyAsInt(0),
            side.applyAsInt(1),
            screenshot,
            Wording::withFlags);
    if (Files.isDirectory(file)) {
      Viewer.saved(launch);
    } else {
      Viewer.live(launch, () -> radio.load(file, console, storey, grid, method, engine));
    }
    if (screenshot != null) {
      console.result("Wrote %s", screenshot);
    }
    return 0;
  }
}
