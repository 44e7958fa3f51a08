package org.wallray.internal.engine.fullwave.pixels;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Limits;

/** Some rows of a map, cut into spans of pixels. Each pixel lies in exactly one span. */
final class Spans {
  /** Metres by which elements overlap, so that no pixel falls between them and the true walls. */
  private static final double SLACK = Limits.MIN_THICKNESS_METRES / 4;

  /**
   * The pixels of one row from column {@code from} up to {@code to}.
   *
   * @param owner its element's place in {@link #elements}; -1 in a wall or beyond the mesh
   */
  record PixelSpan(int row, int from, int to, int owner) {}

  /** Those that may own a span. */
  final List<Element> elements = new ArrayList<>();

  /** In the order of their pixels. */
  final List<PixelSpan> all = new ArrayList<>();

  private final Polynomials field;
  private final Grid map;
  private final int firstRow;

  /** By an element's place: the sources whose fields it leaves out. */
  private final List<List<Polynomials.DirectField>> sources = new ArrayList<>();

  /** By row: what each element claims there, as it comes. They overlap a little. */
  private final List<List<PixelSpan>> claims = new ArrayList<>();

  /** For a map in local coordinates. */
  Spans(Polynomials field, Grid map, int firstRow, int rows) {
    this.field = field;
    this.map = map;
    this.firstRow = firstRow;
    for (int row = 0; row < rows; row++) {
      claims.add(new ArrayList<>());
    }
    Grid boxes = field.mesh().grid().boxes();
    int lastRow = Math.min(boxes.ny() - 1, boxes.row(map.y(firstRow + rows - 1) + SLACK));
    int firstColumn = Math.max(0, boxes.column(map.x(0) - SLACK));
    int lastColumn = Math.min(boxes.nx() - 1, boxes.column(map.x(map.nx() - 1) + SLACK));
    for (int row = Math.max(0, boxes.row(map.y(firstRow) - SLACK)); row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        for (Element element : field.mesh().elementsIn(column, row)) {
          if (element.isOpenAir()) {
            claim(element);
          }
        }
      }
    }
    ZoneRuns zones = new ZoneRuns(field.geometry(), map, firstRow, rows);
    for (int row = 0; row < rows; row++) {
      settle(row, zones);
    }
  }

  private void claim(Element element) {
    Shape shape = element.shape();
    Vec origin = element.origin();
    int first = columnFrom(origin.x() + least(shape.x) - SLACK);
    int end = columnFrom(origin.x() + most(shape.x) + SLACK);
    int fromRow = Math.max(firstRow, rowFrom(origin.y() + least(shape.y) - SLACK));
    int endRow = Math.min(firstRow + claims.size(), rowFrom(origin.y() + most(shape.y) + SLACK));
    if (first >= end || fromRow >= endRow) {
      return;
    }
    for (int row = fromRow; row < endRow; row++) {
      double y = map.y(row) - origin.y();
      int from = shape.isUpright ? first : columnFrom(origin.x() + bound(shape, y, true));
      int to = shape.isUpright ? end : columnFrom(origin.x() + bound(shape, y, false));
      add(new PixelSpan(row, Math.max(first, from), Math.min(end, to), elements.size()));
    }
    elements.add(element);
    List<Polynomials.DirectField> own = new ArrayList<>(0);
    for (Polynomials.DirectField source : field.sources()) {
      if (source.isLeftOutOf(element)) {
        own.add(source);
      }
    }
    sources.add(own);
  }

  /** Boxes come from left to right, so a claim's place in its row is near the end. */
  private void add(PixelSpan claim) {
    if (claim.from >= claim.to) {
      return;
    }
    List<PixelSpan> row = claims.get(claim.row - firstRow);
    int place = row.size();
    while (place > 0 && row.get(place - 1).from > claim.from) {
      place--;
    }
    row.add(place, claim);
  }

  /** Gives each pixel of air to the first element that claims it. */
  private void settle(int index, ZoneRuns zones) {
    List<PixelSpan> own = claims.get(index);
    int[] runs = zones.runs();
    int next = 0;
    for (int run = zones.firstRun()[index], from = 0; from < map.nx(); ) {
      while (next < own.size() && own.get(next).to <= from) {
        next++;
      }
      int to = runs[2 * run];
      int owner = -1;
      if (Geometry.isAir(runs[2 * run + 1]) && next < own.size()) {
        PixelSpan claim = own.get(next);
        owner = claim.from <= from ? claim.owner : -1;
        to = Math.min(to, owner < 0 ? claim.from : claim.to);
      }
      all.add(new PixelSpan(firstRow + index, from, to, owner));
      from = to;
      run += to == runs[2 * run] ? 1 : 0;
    }
  }

  /** Whether a span's pixels have more than its element's polynomial. */
  boolean hasAddends(PixelSpan span) {
    return span.owner >= 0 && !sources.get(span.owner).isEmpty();
  }

  /** Adds that to the real and imaginary parts of its pixels. */
  void addTo(float[] pixels, PixelSpan span) {
    for (Polynomials.DirectField source : sources.get(span.owner)) {
      for (int column = span.from, at = 0; column < span.to; column++) {
        Complex direct = source.fieldAt(map.x(column), map.y(span.row));
        pixels[at++] += (float) direct.re();
        pixels[at++] += (float) direct.im();
      }
    }
  }

  private static double least(double[] corners) {
    return Math.min(Math.min(corners[0], corners[1]), Math.min(corners[2], corners[3]));
  }

  private static double most(double[] corners) {
    return Math.max(Math.max(corners[0], corners[1]), Math.max(corners[2], corners[3]));
  }

  /** The first column whose centre lies at or beyond x. */
  private int columnFrom(double x) {
    return (int) Math.max(0, Math.min(map.nx(), Math.ceil((x - map.x0()) / map.pixel() - 0.5)));
  }

  private int rowFrom(double y) {
    return (int) Math.max(0, Math.min(map.ny(), Math.ceil((y - map.y0()) / map.pixel() - 0.5)));
  }

  /** The x, from corner 0, at which a row enters or leaves an element. */
  private static double bound(Shape shape, double y, boolean enters) {
    double bound = enters ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double dx = shape.x[(corner + 1) % 4] - shape.x[corner];
      double dy = shape.y[(corner + 1) % 4] - shape.y[corner];
      if (enters ? dy < 0 : dy > 0) {
        double crossing =
            shape.x[corner]
                + (dx * (y - shape.y[corner]) + SLACK * (Math.abs(dx) + Math.abs(dy))) / dy;
        bound = enters ? Math.max(bound, crossing) : Math.min(bound, crossing);
      }
    }
    return bound;
  }
}
