package org.wallray.validation.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.fdtd.Fdtd;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** FDTD's local mean levels of some examples. Each takes a minute, so the tests keep them. */
public final class StoredFdtd {
  private StoredFdtd() {}

  /** From the checkout's root, makes the tables of the named examples again. */
  public static void main(String[] names) throws IOException {
    for (String name : names) {
      Raster levels = solve(SceneReader.read(Path.of("examples", name + ".json"), Options.NONE));
      Grid cells = levels.grid();
      List<String> lines = new ArrayList<>(List.of("x,y,level_db"));
      for (int row = 0; row < cells.ny(); row++) {
        for (int column = 0; column < cells.nx(); column++) {
          if (!Double.isNaN(levels.at(row, column))) {
            lines.add(
                Text.format(
                    "%.3f,%.3f,%.3f", cells.x(column), cells.y(row), levels.at(row, column)));
          }
        }
      }
      Files.write(table(name), lines);
    }
  }

  static Raster solve(Scene scene) {
    return LocalMeans.of(
        Fdtd.field(scene, null, Progress.NONE),
        Grid.covering(scene.region(), Agreement.LOCAL_METRES));
  }

  /** Relative to the checkout's root. */
  static Path table(String name) {
    return Path.of("validation/src/test/resources", name + "-fdtd.csv");
  }
}
