package org.wallray.internal.io.result;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.WallCover;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/**
 * Writes what a map was solved for as arrays on its grid: the walls, their constants and the
 * sources.
 *
 * @param compiler makes or recalls a plan's geometry
 */
public record InputRasters(Function<Scene, Geometry> compiler, Consumer<String> warnings) {
  static final int ARRAYS = 4;

  /** For a flat plan, if its settings ask for it. The files' names begin with {@code prefix}. */
  void write(ResultFolder folder, String prefix, Scene plan) throws IOException {
    if (!plan.options().rasters()) {
      return;
    }
    Grid grid = plan.grid();
    // The imaginary permittivity is σ / (ω ε0).
    double siemens = 2 * Math.PI * plan.frequency() * Material.VACUUM_PERMITTIVITY;
    WallCover cover = new WallCover(compiler.apply(plan), grid);
    Map<Integer, List<Integer>> sources = sourceColumns(plan, grid);
    try (Npy.Rows walls = open(folder.file(prefix + "walls.npy"), grid);
        Npy.Rows permittivity = open(folder.file(prefix + "permittivity.npy"), grid);
        Npy.Rows conductivity = open(folder.file(prefix + "conductivity.npy"), grid);
        Npy.Rows source = open(folder.file(prefix + "source.npy"), grid)) {
      for (int row = 0; row < grid.ny(); row++) {
        cover.nextRow();
        fill(walls, cover::share);
        fill(permittivity, column -> cover.permittivity(column).re());
        fill(conductivity, column -> siemens * cover.permittivity(column).im());
        List<Integer> columns = sources.getOrDefault(row, List.of());
        fill(source, column -> !columns.isEmpty() && columns.contains(column) ? 1 : 0);
      }
    }
  }

  /** By row. */
  private Map<Integer, List<Integer>> sourceColumns(Scene plan, Grid grid) {
    Map<Integer, List<Integer>> columns = new HashMap<>();
    for (Transmitter transmitter : plan.transmitters()) {
      Vec at = transmitter.position();
      if (grid.bounds().contains(at)) {
        columns
            .computeIfAbsent(Math.min(grid.ny() - 1, grid.row(at.y())), row -> new ArrayList<>())
            .add(Math.min(grid.nx() - 1, grid.column(at.x())));
      } else {
        warnings.accept(
            "source.npy leaves out "
                + Text.quote(transmitter.name())
                + ", which is outside the map");
      }
    }
    return columns;
  }

  private static Npy.Rows open(Path file, Grid grid) throws IOException {
    return new Npy.Rows(file, Npy.FLOAT32, grid.ny(), grid.nx());
  }

  private static void fill(Npy.Rows array, IntToDoubleFunction value) throws IOException {
    FloatBuffer row = array.next().asFloatBuffer();
    for (int column = 0; column < row.capacity(); column++) {
      row.put((float) value.applyAsDouble(column));
    }
  }
}
