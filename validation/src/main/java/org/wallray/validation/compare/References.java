package org.wallray.validation.compare;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Packaged;

/** The scenes and the reference results that are packaged with the program. */
public final class References {
  private References() {}

  /** One of the examples, such as "paper". */
  public static Scene scene(String name, Options flags) {
    return SceneReader.read(
        Json.parse(Packaged.text("examples/" + name + ".json"), name + ".json"),
        Path.of(name + ".json"),
        flags);
  }

  /** Meep's mean levels over 0.25 m cells inside the building; NaN elsewhere. */
  public static Raster meep(String name) {
    Grid cells = Grid.covering(scene(name, Options.NONE).region(), Agreement.LOCAL_METRES);
    Raster levels = Raster.of(cells, cell -> Double.NaN);
    for (double[] row : rows(name + "-meep.csv")) {
      levels.values()[cells.row(row[1]) * cells.nx() + cells.column(row[0])] = (float) row[3];
    }
    return levels;
  }

  /** A field's local mean levels less Meep's, in dB. */
  public static Statistics againstMeep(Field field, String name) {
    Raster reference = meep(name);
    return LocalMeans.statistics(
        LocalMeans.difference(LocalMeans.of(field, reference.grid()), reference));
  }

  /** The exact field at some pixel centres of the slab scene. */
  public static Map<Vec, Complex> slabExact() {
    Map<Vec, Complex> values = new LinkedHashMap<>();
    rows("slab-exact.csv")
        .forEach(row -> values.put(new Vec(row[0], row[1]), new Complex(row[2], row[3])));
    return values;
  }

  private static List<double[]> rows(String file) {
    return Packaged.text("reference/" + file)
        .lines()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
