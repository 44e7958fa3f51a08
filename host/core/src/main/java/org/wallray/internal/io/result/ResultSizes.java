package org.wallray.internal.io.result;

import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;

/** About how many bytes a map's result takes, before it is solved. */
public final class ResultSizes {
  /** A disk gives each file and folder whole blocks, which counts where maps are small. */
  private static final long BLOCK_BYTES = 4096;

  /** Of the scene in the record. */
  private static final long BYTES_A_WALL_POINT = 50;

  /** The best power, its server, the SINR and the data rate. */
  private static final int SERVICE_ARRAYS = 4;

  /** About the most storeys that a transmitter is mapped on. */
  private static final int USUAL_REACH = 9;

  /** A picture's frame and text take this, and its map about a byte a pixel up to a limit. */
  private static final long EMPTY_PICTURE_BYTES = 150_000;

  private static final long MOST_FIELD_PICTURE_BYTES = 4 << 20;

  private ResultSizes() {}

  public static long field(Scene scene) {
    long pixels = scene.grid().pixels();
    return record(scene)
        + pixels * Band.BYTES_A_PIXEL
        + rasters(scene)
        + picture(scene, MOST_FIELD_PICTURE_BYTES);
  }

  /** For a scene with coverage's own region and pixel. */
  public static long coverage(Scene scene) {
    long storeys = scene.storeys().maps();
    long transmitters = scene.transmitters().size();
    long powers = transmitters * Math.min(storeys, USUAL_REACH);
    long pictured = CoverageWriter.picturesAll(scene) ? powers : transmitters;
    return record(scene)
        + services(scene)
        + powers * array(scene)
        + storeys * (rasters(scene) + BLOCK_BYTES)
        + pictured * picture(scene, CoverageFiles.PICTURE_BYTES);
  }

  /** Of the maps of all transmitters together. With several bands, each has them too. */
  static long services(Scene scene) {
    int bands = FrequencyBand.of(scene).size();
    return scene.storeys().maps()
        * (bands > 1 ? bands + 1L : 1)
        * (SERVICE_ARRAYS * array(scene)
            + (SERVICE_ARRAYS + 1) * picture(scene, CoverageFiles.PICTURE_BYTES));
  }

  private static long record(Scene scene) {
    return 2 * BLOCK_BYTES
        + BYTES_A_WALL_POINT
            * scene.allWalls().stream().mapToLong(wall -> wall.points().size()).sum();
  }

  private static long array(Scene scene) {
    return Float.BYTES * scene.grid().pixels() + BLOCK_BYTES / 2;
  }

  private static long rasters(Scene scene) {
    return scene.options().rasters() ? InputRasters.ARRAYS * array(scene) : 0;
  }

  private static long picture(Scene scene, long mostBytes) {
    return scene.options().pngs()
        ? Math.min(mostBytes, EMPTY_PICTURE_BYTES + scene.grid().pixels())
        : 0;
  }
}
