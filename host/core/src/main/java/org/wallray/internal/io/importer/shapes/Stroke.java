package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.LineString;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;

/**
 * A straight piece of a drawing.
 *
 * @param width of a wide polyline, or 0
 * @param curved whether it is one chord of an arc
 */
public record Stroke(Vec a, Vec b, double width, boolean curved) {
  /** A point on a line. */
  public record LinePoint(Stroke line, Vec point) {}

  public static double total(List<Stroke> lines) {
    return lines.stream().mapToDouble(Stroke::length).sum();
  }

  /** Points along some lines, a step apart. */
  public static List<LinePoint> sampled(List<Stroke> lines, double step) {
    List<LinePoint> samples = new ArrayList<>();
    double at = step / 2;
    for (Stroke line : lines) {
      for (; at < line.length(); at += step) {
        samples.add(new LinePoint(line, line.a.plus(line.b.minus(line.a), at / line.length())));
      }
      at -= line.length();
    }
    return samples;
  }

  public double length() {
    return a.distance(b);
  }

  public Stroke scaled(double factor) {
    return new Stroke(a.times(factor), b.times(factor), width * factor, curved);
  }

  /**
   * From each point to the next. Those of a {@code curve} count as chords, unless there is only
   * one.
   */
  public static List<Stroke> along(List<Vec> points, boolean curve) {
    return IntStream.range(1, points.size())
        .mapToObj(i -> new Stroke(points.get(i - 1), points.get(i), 0, curve && points.size() > 2))
        .toList();
  }

  /** Of some that follow each other. */
  public static List<Vec> corners(List<Stroke> chain) {
    return Stream.concat(Stream.of(chain.get(0).a), chain.stream().map(Stroke::b)).toList();
  }

  public LineString line() {
    return Outlines.line(List.of(a, b));
  }
}
