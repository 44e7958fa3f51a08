package org.wallray.validation.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.LinePlot;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.InputException;

/** Levels along one straight line, for several results. */
public final class Profile {
  private static final int MAX_POINTS = 50_000;

  private final Vec start;
  private final List<Vec> points;
  private final Map<String, double[]> levels = new LinkedHashMap<>();

  /** With points about {@code step} metres apart, in the middles of equal parts of the line. */
  public Profile(Vec from, Vec to, double step) {
    start = from;
    int count = (int) Math.max(1, Math.min(MAX_POINTS, Math.round(from.distance(to) / step)));
    points =
        IntStream.range(0, count)
            .mapToObj(i -> from.plus(to.minus(from), (i + 0.5) / count))
            .toList();
  }

  /** Adds the level of the nearest pixel, or the mean power over a square of some metres a side. */
  public void add(String name, Field field, double squareMetres) {
    if (points.stream().noneMatch(field.grid().bounds().grown(1e-9)::contains)) {
      throw new InputException(name, "the line lies outside this map");
    }
    add(name, point -> level(field, point, squareMetres));
  }

  /** Adds a level in dB for each point; NaN leaves a gap. */
  public void add(String name, ToDoubleFunction<Vec> level) {
    levels.put(
        levels.containsKey(name) ? name + " (" + (levels.size() + 1) + ")" : name,
        points.stream().mapToDouble(level).toArray());
  }

  private static double level(Field field, Vec point, double squareMetres) {
    Grid grid = field.grid();
    // A line on the border between two pixels keeps to one side of it.
    int row = Math.min(grid.ny() - 1, grid.row(point.y() + 1e-6 * grid.pixel()));
    int column = Math.min(grid.nx() - 1, grid.column(point.x() + 1e-6 * grid.pixel()));
    if (row < 0
        || column < 0
        || !grid.bounds().grown(1e-9).contains(point)
        || Double.isNaN(field.at(row, column).re())) {
      return Double.NaN;
    }
    int reach = (int) (squareMetres / grid.pixel() / 2);
    int first = Math.max(0, column - reach);
    float[] values = new float[2 * (Math.min(grid.nx() - 1, column + reach) - first + 1)];
    double sum = 0;
    int count = 0;
    for (int i = Math.max(0, row - reach); i <= Math.min(grid.ny() - 1, row + reach); i++) {
      field.read(i, first, values.length / 2, values);
      for (float part : values) {
        sum += Float.isNaN(part) ? 0 : (double) part * part;
        count += Float.isNaN(part) ? 0 : 1;
      }
    }
    return Decibels.ofPower(2 * sum / count);
  }

  /** Of one result's levels less another's, where both have one. */
  public Statistics errors(String name, String reference) {
    double[] own = Objects.requireNonNull(levels.get(name));
    double[] other = Objects.requireNonNull(levels.get(reference));
    return Statistics.of(
        IntStream.range(0, own.length)
            .mapToDouble(i -> LocalMeans.difference(own[i], other[i]))
            .filter(error -> !Double.isNaN(error))
            .toArray());
  }

  public CsvWriter table() {
    CsvWriter table =
        new CsvWriter(
            Stream.concat(Stream.of("distance", "x", "y"), levels.keySet().stream()).toList());
    for (int i = 0; i < points.size(); i++) {
      List<Object> row =
          new ArrayList<>(
              List.of(start.distance(points.get(i)), points.get(i).x(), points.get(i).y()));
      for (double[] column : levels.values()) {
        row.add((float) column[i]);
      }
      table.row(row);
    }
    return table;
  }

  public Canvas plot(String title) {
    LinePlot plot = new LinePlot(title, "distance along the line (m)", ColourScale.LEVEL_LABEL);
    levels.forEach(
        (name, column) ->
            plot.add(
                name,
                IntStream.range(0, column.length)
                    .mapToObj(i -> new Vec(start.distance(points.get(i)), column[i]))
                    .toList()));
    return plot.draw();
  }
}
