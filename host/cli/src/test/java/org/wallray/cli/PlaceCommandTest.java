package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Transmitter;

class PlaceCommandTest {
  @TempDir Path folder;

  private Cli place(Object... flags) throws IOException {
    Path scene =
        Files.writeString(
            folder.resolve("hall.json"), "{\"frequency\": 2.4e9, \"region\": [0, 0, 20, 4]}");
    return Cli.run(
        Stream.concat(
                Stream.of("place", scene, "--pixel", "0.5", "--out", folder.resolve("out")),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void theFlagsShapeTheNewAccessPoints() throws IOException {
    place("--count", "1", "--power", "7", "--channels", "9", "--no-mount", "0,0 15,0 15,4 0,4")
        .succeeded();
    Transmitter placed =
        SceneReader.read(folder.resolve("out/scene.json"), Options.NONE).transmitters().get(0);
    assertEquals(List.of(7.0, "9"), List.of(placed.radio().powerDbm(), placed.radio().channel()));
    assertTrue(placed.position().x() >= 15);
  }

  @Test
  void aMissedTargetIsWrittenAndShowsInTheExitCode() throws IOException {
    Cli cli = place("--target", "95", "--count", "1", "--threshold", "-30");
    assertEquals(1, cli.exit());
    assertTrue(
        cli.out().contains("95% cannot be reached")
            && Files.exists(folder.resolve("out/report.html")));
  }

  @Test
  void aMissingOrMisspeltGoalIsRefused() throws IOException {
    place().failed(2, "--count", "--target");
    place("--target", "0.95").failed(2, "percent");
    place("--count", "2", "--ignore", "3:0,0 1,0 1,1").failed(2, "no storey 3");
  }
}
