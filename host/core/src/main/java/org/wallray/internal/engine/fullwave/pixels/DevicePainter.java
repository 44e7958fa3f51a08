package org.wallray.internal.engine.fullwave.pixels;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.engine.opencl.shared.DeviceBand;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;

/**
 * Launches wave_pixels.cl. While the device paints one band, other threads cut the next ones into
 * spans.
 */
public final class DevicePainter implements FieldPainter {
  private static final Struct SPAN = Struct.declaredIn("wave_pixels.cl", "Span");
  private static final Struct POLYNOMIAL = Struct.declaredIn("wave_pixels.cl", "Polynomial");

  /** The functions along ξ whose sums a work-item holds at once. A box of air has no more. */
  private static final int GROUP = 12;

  /** A vector of four floats starts at a multiple of so many words. */
  private static final int ALIGNMENT = 4;

  /** A CPU's work-item takes this many of its vectors, so that finding its span costs little. */
  private static final int VECTORS_AN_ITEM = 32;

  private static final int MOST_BANDS_AHEAD = 4;

  /** The tables of a band that has more elements than pixels take about so much for each. */
  private static final int TABLE_BYTES_AN_ELEMENT = 1500;

  /** A band's tables, with the parameters of its launch. */
  private record BandTables(Words words, int spans, int spanTable, int items) {}

  private final Context context;
  private final Kernel kernel;
  private final Buffer steps;
  private final Buffer words;
  private final DeviceBand band;

  /** Builds the kernel. */
  public DevicePainter(Context context) {
    this.context = context;
    Words table = new Words(0);
    for (int function = 0; function <= Basis.MAX_ORDER + GROUP; function++) {
      for (double factor : Basis.recurrence(function + 2)) {
        table.addReal(factor);
      }
      table.alignTo(ALIGNMENT);
    }
    steps = context.buffer().write(table);
    words = context.buffer();
    band = new DeviceBand(context);
    kernel = context.program(source(context.tuning())).kernel("paint_spans");
    kernel.with("words", steps).with("spans", 0).with("table", 0).with("pixel", 0.0);
    kernel.with("steps", steps).with("field", steps).warmUp();
  }

  public static KernelSource source(Tuning tuning) {
    return new KernelSource(
        List.of("complex.cl", "lanes.cl", "wave_pixels.cl"),
        "-DWIDTH="
            + tuning.width()
            + " -DGROUP="
            + GROUP
            + " -DPIXELS_AN_ITEM="
            + pixelsAnItem(tuning));
  }

  private static int pixelsAnItem(Tuning tuning) {
    return tuning.width() == 1 ? 1 : VECTORS_AN_ITEM * tuning.width();
  }

  @Override
  public void paint(Polynomials field, Grid map, Consumer<Band> sink, Progress progress) {
    paint(field, map, tables(field, map, 0, bandRows(field, map)), sink, progress);
  }

  /** Threads take turns on the device, once each has the tables of its first band. */
  private synchronized void paint(
      Polynomials field, Grid map, BandTables ofFirst, Consumer<Band> sink, Progress progress) {
    int bandRows = bandRows(field, map);
    Deque<Ahead<BandTables>> ahead = new ArrayDeque<>();
    Work work = new Work();
    try {
      for (int first = 0; first < map.ny(); first += bandRows) {
        int rows = Math.min(bandRows, map.ny() - first);
        Ahead<BandTables> own = ahead.poll();
        for (int later = first + (1 + ahead.size()) * bandRows;
            later < map.ny() && ahead.size() < MOST_BANDS_AHEAD;
            later += bandRows) {
          int start = later;
          ahead.add(
              new Ahead<>(() -> tables(field, map, start, Math.min(bandRows, map.ny() - start))));
        }
        BandTables tables = own == null ? ofFirst : own.get();
        context.account(work, Work.Stage.ACCUMULATE);
        band.reserve(map, first, rows, 1);
        kernel
            .with("words", words.write(tables.words))
            .with("spans", tables.spans)
            .with("table", tables.spanTable)
            .with("pixel", map.pixel())
            .with("field", band.field())
            .runAll(tables.items);
        band.deliver((painted, number) -> sink.accept(painted), work);
        progress.update((double) (first + rows) / map.ny());
      }
      band.flush();
    } finally {
      band.discard();
    }
  }

  /** Neither a band's pixels nor its tables may outgrow the tuning's sizes. */
  private int bandRows(Polynomials field, Grid map) {
    long bytes = Math.min(context.tuning().get(Tunable.BAND_BYTES), context.tuning().bufferBytes());
    double boxesAPixel = Math.min(1, Math.pow(map.pixel() / field.mesh().grid().side(), 2));
    double rowBytes = map.nx() * (Band.BYTES_A_PIXEL + TABLE_BYTES_AN_ELEMENT * boxesAPixel);
    return (int) Math.max(1, Math.min(map.ny(), (double) bytes / rowBytes));
  }

  private BandTables tables(Polynomials field, Grid map, int firstRow, int rows) {
    Spans spans = new Spans(field, map, firstRow, rows);
    int count = spans.all.size();
    Words out = new Words((1 + SPAN.words()) * count + 2 * GROUP * GROUP * spans.elements.size());
    int pixelsAnItem = pixelsAnItem(context.tuning());
    int items = 0;
    for (Spans.PixelSpan span : spans.all) {
      out.add(items);
      items += (span.to() - span.from() + pixelsAnItem - 1) / pixelsAnItem;
    }
    int[] polynomials = new int[spans.elements.size()];
    for (int owner = 0; owner < polynomials.length; owner++) {
      polynomials[owner] = out.alignTo(ALIGNMENT).size();
      addPolynomial(field, spans.elements.get(owner), out);
    }
    Words table = new Words(SPAN.words() * count);
    for (Spans.PixelSpan span : spans.all) {
      boolean hasAddends = spans.hasAddends(span);
      Vec origin = span.owner() < 0 ? new Vec(0, 0) : spans.elements.get(span.owner()).origin();
      SPAN.appendTo(table)
          .vector("start", new Vec(map.x(span.from()) - origin.x(), map.y(span.row()) - origin.y()))
          .whole("pixel", (span.row() - firstRow) * map.nx() + span.from())
          .whole("pixels", span.to() - span.from())
          .whole("polynomial", span.owner() < 0 ? -1 : polynomials[span.owner()])
          .whole("addends", hasAddends ? out.size() : -1)
          .end();
      if (hasAddends) {
        float[] addends = new float[2 * (span.to() - span.from())];
        spans.addTo(addends, span);
        out.add(addends);
      }
    }
    int spanTable = out.alignTo(ALIGNMENT).size();
    return new BandTables(out.add(table.array(), 0, table.size()), count, spanTable, items);
  }

  private static void addPolynomial(Polynomials field, Element element, Words out) {
    Shape shape = element.shape();
    int groups = shape.orderXi / GROUP + 1;
    POLYNOMIAL
        .appendTo(out)
        .vector("e", shape.side(0))
        .vector("f", shape.side(3))
        .vector("g", shape.side(2).minus(shape.side(0)))
        .whole("groups", groups)
        .whole("functions", shape.orderEta + 1)
        .end();
    float[] coefficients = new float[2 * GROUP * groups * (shape.orderEta + 1)];
    field.coefficients(element, GROUP, coefficients);
    out.add(coefficients);
  }
}
