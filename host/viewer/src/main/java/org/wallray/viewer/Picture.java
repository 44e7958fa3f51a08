package org.wallray.viewer;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.wallray.CoverageMap;
import org.wallray.FieldMap;
import org.wallray.PixelGrid;
import org.wallray.Report;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.CoverageScales;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/**
 * Values to show: the complex field, or for coverage the power in dBm and the SINR in dB.
 *
 * @param values two floats a pixel, row by row from the bottom
 * @param caption how they were made, and how long it took
 * @param service for coverage
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy; never compared.
record Picture(
    Grid grid, float[] values, String caption, List<String> warnings, Optional<Servers> service) {
  private static final int SERVER_COLOURS = 256;

  /**
   * What coverage has besides.
   *
   * @param best by pixel, an index in {@code names}, or -1
   * @param summary the covered share, in words
   */
  @SuppressWarnings("ArrayRecordComponent") // Too large to copy; never compared.
  record Servers(float[] best, List<String> names, double thresholdDbm, String summary) {}

  /** A field without warnings. */
  Picture(Grid grid, float[] values, String caption) {
    this(grid, values, caption, List.of(), Optional.empty());
  }

  /** Nothing at all, over some grid's area. */
  static Picture dark(Grid over, boolean isPower, String caption) {
    float none = isPower ? Float.NEGATIVE_INFINITY : 0;
    return new Picture(
        Grid.covering(over.bounds(), over.bounds().diagonal()),
        new float[] {none, none},
        caption,
        List.of(),
        isPower ? Optional.of(new Servers(new float[] {-1}, List.of(), 0, "")) : Optional.empty());
  }

  static Picture of(FieldMap map, Grid grid, boolean isDraft) {
    float[] values = new float[(int) (2 * grid.pixels())];
    for (int row = 0, at = 0; row < grid.ny(); row++) {
      for (int column = 0; column < grid.nx(); column++) {
        values[at++] = (float) map.real(row, column);
        values[at++] = (float) map.imaginary(row, column);
      }
    }
    return new Picture(
        grid,
        values,
        caption(isDraft ? "draft" : map.report().method(), map.report()),
        map.report().warnings(),
        Optional.empty());
  }

  /**
   * A storey's pixels are wider than its walls, so those in walls take their neighbours' values.
   */
  static Picture of(CoverageMap map, Scene scene, boolean isOfStorey) {
    PixelGrid pixels = map.grid();
    Grid grid =
        new Grid(
            pixels.x(0) - pixels.pixel() / 2,
            pixels.y(0) - pixels.pixel() / 2,
            pixels.pixel(),
            pixels.columns(),
            pixels.rows());
    Function<DoubleBinaryOperator, Raster> sampled =
        value ->
            Raster.of(
                grid, pixel -> value.applyAsDouble(grid.centre(pixel).x(), grid.centre(pixel).y()));
    Raster best = sampled.apply(map::powerDbm);
    UnaryOperator<Raster> shown =
        raster ->
            isOfStorey ? raster.filledWhere(pixel -> Float.isNaN(best.values()[pixel])) : raster;
    Raster dbm = shown.apply(best);
    float[] sinr = shown.apply(sampled.apply(map::sinrDb)).values();
    float[] values = new float[2 * sinr.length];
    for (int i = 0; i < sinr.length; i++) {
      values[2 * i] = dbm.values()[i];
      values[2 * i + 1] = sinr[i];
    }
    Box walls = scene.withTransmitters(List.of()).contents();
    boolean isWhole =
        isOfStorey || (!scene.walls().isEmpty() && walls.intersection(grid.bounds()).equals(walls));
    String summary =
        Text.format(
            "%.1f%% of the %s gets %s dBm or more",
            100 * map.buildingShare(),
            isOfStorey ? "storey" : isWhole ? "building" : "building in view",
            Text.number(map.thresholdDbm()));
    return new Picture(
        dbm.grid(),
        values,
        caption(
            map.report().method()
                + (isOfStorey ? Text.format(", noise %.1f dB", map.noiseDb()) : ""),
            map.report()),
        map.report().warnings(),
        Optional.of(
            new Servers(
                shown.apply(sampled.apply(map::bestServer)).values(),
                scene.transmitters().stream().map(Transmitter::name).toList(),
                map.thresholdDbm(),
                summary)));
  }

  boolean isPower() {
    return service.isPresent();
  }

  /** Two floats a pixel, as the shader takes them for a view. */
  float[] texture(View view) {
    if (view != View.SINR && view != View.SERVER) {
      return values;
    }
    float[] shown = new float[values.length];
    float[] servers = service.orElseThrow().best;
    for (int i = 0; i < servers.length; i++) {
      shown[2 * i] =
          view == View.SINR || !Float.isFinite(values[2 * i])
              ? values[2 * i + 1]
              : servers[i] % SERVER_COLOURS;
    }
    return shown;
  }

  /** A colour scale that fits its values in a view. */
  ColourScale scale(View view) {
    if (view == View.SERVER) {
      return new ColourScale(ColourMap.NUMBERED, 0, SERVER_COLOURS - 1, "");
    }
    if (!isPower()) {
      return ColourScale.fitting(
          Raster.of(grid, pixel -> Decibels.ofPower(value(pixel).norm())), ColourScale.LEVEL_LABEL);
    }
    List<Raster> shown =
        List.of(Raster.of(grid, pixel -> values[2 * pixel + (view == View.SINR ? 1 : 0)]));
    return view == View.SINR
        ? CoverageScales.sinr(shown)
        : CoverageScales.power(shown, service.orElseThrow().thresholdDbm);
  }

  private static String caption(String method, Report report) {
    String error =
        report
            .errorEstimate()
            .map(estimate -> Text.format(", error about %.1f%%", 100 * estimate.error()))
            .orElse("");
    return Text.format(
        "%s%s; %.0f ms, %s", method, error, 1e3 * report.solveSeconds(), report.engine());
  }

  /** The value at a point of the plan, in words. */
  String describe(Vec point) {
    int row = grid.row(point.y());
    int column = grid.column(point.x());
    if (row < 0 || row >= grid.ny() || column < 0 || column >= grid.nx()) {
      return "";
    }
    Complex value = value(row * grid.nx() + column);
    if (Double.isNaN(value.re())) {
      return "in a wall, or not solved";
    }
    if (isPower() ? Double.isInfinite(value.re()) : value.norm() == 0) {
      return "no path";
    }
    return isPower()
        ? Text.format(
            "%.1f dBm from %s, SINR %.1f dB",
            value.re(),
            Text.printable(
                service.get().names.get((int) service.get().best[row * grid.nx() + column])),
            value.im())
        : Text.format(
            "%.1f dB, %.0f°", Decibels.ofPower(value.norm()), Math.toDegrees(value.arg()));
  }

  private Complex value(int pixel) {
    return new Complex(values[2 * pixel], values[2 * pixel + 1]);
  }
}
