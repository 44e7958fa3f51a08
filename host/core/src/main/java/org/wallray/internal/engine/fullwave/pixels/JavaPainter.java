package org.wallray.internal.engine.fullwave.pixels;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;

/** Paints on all cores. Twin of wave_pixels.cl. */
public final class JavaPainter implements FieldPainter {
  private static final long BAND_BYTES = 1 << 24;
  private static final int ROWS_A_TASK = 48;

  @Override
  public void paint(Polynomials field, Grid map, Consumer<Band> sink, Progress progress) {
    int rowBytes = Band.BYTES_A_PIXEL * map.nx();
    int bandRows = (int) Math.max(1, Math.min(map.ny(), BAND_BYTES / rowBytes));
    ByteBuffer bytes = ByteBuffer.allocate(bandRows * rowBytes).order(ByteOrder.LITTLE_ENDIAN);
    FloatBuffer values = bytes.asFloatBuffer();
    for (int next = 0; next < map.ny(); next += bandRows) {
      int first = next;
      int rows = Math.min(bandRows, map.ny() - first);
      Parallel.forEach(
          (rows + ROWS_A_TASK - 1) / ROWS_A_TASK,
          task -> {
            int from = task * ROWS_A_TASK;
            Spans spans = new Spans(field, map, first + from, Math.min(ROWS_A_TASK, rows - from));
            paint(field, map, spans, first, values);
          });
      sink.accept(new Band(first, rows, bytes.slice(0, rows * rowBytes)));
      progress.update((double) (first + rows) / map.ny());
    }
  }

  private static void paint(
      Polynomials field, Grid map, Spans spans, int firstRow, FloatBuffer band) {
    ElementField[] owners = new ElementField[spans.elements.size()];
    Arrays.setAll(owners, owner -> new ElementField(field, spans.elements.get(owner), map));
    float[] pixels = new float[2 * map.nx()];
    for (Spans.PixelSpan span : spans.all) {
      int floats = 2 * (span.to() - span.from());
      if (span.owner() < 0) {
        Arrays.fill(pixels, 0, floats, Float.NaN);
      } else {
        owners[span.owner()].draw(span, pixels);
        spans.addTo(pixels, span);
      }
      band.put(2 * ((span.row() - firstRow) * map.nx() + span.from()), pixels, 0, floats);
    }
  }
}
