package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wallray.internal.io.result.CalibrationWriter;
import org.wallray.internal.io.result.PlacementWriter;
import org.wallray.internal.io.result.ProbeWriter;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.model.value.InputException;

/** Refuses an output's path before a long job, and not after it. Saving checks the path again. */
final class Outputs {
  private Outputs() {}

  static void checkScene(Path file) {
    SingleFile.checkScene(file);
  }

  /** Checks a scene file's path and that of the preview beside it, which it returns. */
  static Path checkSceneWithPreview(Path file, List<Path> sources) throws IOException {
    Path preview = SingleFile.sibling(file, ".png");
    if (preview.equals(file)) {
      throw new InputException(
          "--out", "name the scene file, such as plan.json; the preview goes beside it");
    }
    for (Path source : sources) {
      if (Files.exists(source) && Files.exists(preview) && Files.isSameFile(source, preview)) {
        preview = SingleFile.sibling(file, "-preview.png");
      }
    }
    SingleFile.checkScene(file);
    SingleFile.checkPicture(preview);
    return preview;
  }

  static void checkProbe(Path folder) throws IOException {
    new ResultFolder(folder, ProbeWriter.RECORD, 0).close();
  }

  static void checkCalibration(Path folder) throws IOException {
    new ResultFolder(folder, CalibrationWriter.RECORD, 0).close();
  }

  static void checkPlacement(Path folder) throws IOException {
    new ResultFolder(folder, PlacementWriter.RECORD, 0).close();
  }
}
