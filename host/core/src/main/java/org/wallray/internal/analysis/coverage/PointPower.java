package org.wallray.internal.analysis.coverage;

import java.util.Arrays;
import java.util.List;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;

/**
 * The received power at some points.
 *
 * @param label the method in a few words
 * @param dbm by transmitter, and then by point; NaN for a transmitter in a band that was left out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PointPower(
    String label, Engine.Description engine, Scene scene, List<Site> sites, double[][] dbm) {
  /** A point inside a wall takes the nearest pixel outside, within this many. */
  private static final int SEARCH_PIXELS = 20;

  /**
   * Like {@link #dbm}: each transmitter's power over the noise and all others that reach into its
   * channel.
   */
  public double[][] sinrsDb() {
    Channels channels = new Channels(scene);
    double noise = Decibels.toPower(Receiver.of(scene.options()).noiseDbm());
    double[][] sinrs = new double[dbm.length][sites.size()];
    for (int own = 0; own < dbm.length; own++) {
      double[] disturbance = new double[sites.size()];
      Arrays.fill(disturbance, noise * channels.noiseFactor(channels.of(own)));
      for (int other = 0; other < dbm.length; other++) {
        double heard = other == own ? 0 : channels.share(channels.of(other), channels.of(own));
        for (int point = 0; heard > 0 && point < disturbance.length; point++) {
          disturbance[point] += heard * Decibels.toPower(dbm[other][point]);
        }
      }
      for (int point = 0; point < disturbance.length; point++) {
        sinrs[own][point] = dbm[own][point] - Decibels.ofPower(disturbance[point]);
      }
    }
    return sinrs;
  }

  /** The box round some points and their squares of {@code average} metres, on a grid's pixels. */
  public static Box region(Grid grid, List<Vec> points, double average) {
    double pixel = grid.pixel();
    Box box = Box.around(points).grown(Math.max((SEARCH_PIXELS + 1) * pixel, average / 2));
    return new Box(
        grid.x(grid.column(box.x0())) - pixel / 2,
        grid.y(grid.row(box.y0())) - pixel / 2,
        box.x1(),
        box.y1());
  }

  /** A point's value in a map of its {@link #region}. */
  public static double nearestInAir(Raster map, Vec point) {
    Grid grid = map.grid();
    int row = grid.row(point.y());
    int column = grid.column(point.x());
    for (int reach = 0; reach < SEARCH_PIXELS; reach++) {
      for (float dbm :
          new float[] {
            map.at(row, column - reach),
            map.at(row, column + reach),
            map.at(row - reach, column),
            map.at(row + reach, column)
          }) {
        if (!Float.isNaN(dbm)) {
          return dbm;
        }
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
