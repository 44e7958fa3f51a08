package org.wallray.internal.engine.fullwave;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Limits;

/** A solved field, which can be drawn on any grid within its domain. */
public final class WaveField {
  private static final long BAND_BYTES = 1 << 24;
  private static final int ROWS_A_TASK = 48;

  private final Geometry geometry;
  private final Mesh mesh;
  final float[] solution;
  final List<LineSource> sources;
  private final Accuracy accuracy;

  WaveField(
      Geometry geometry, Mesh mesh, float[] solution, List<LineSource> sources, Accuracy accuracy) {
    this.geometry = geometry;
    this.mesh = mesh;
    this.solution = solution;
    this.sources = sources;
    this.accuracy = accuracy;
  }

  public Accuracy accuracy() {
    return accuracy;
  }

  /** Hands a map to a sink band by band, with NaN in walls and beyond the domain. */
  public void draw(Grid grid, Consumer<Band> sink, Progress progress) {
    Grid map = grid.relativeTo(geometry.origin());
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
            float[][] lines = drawRows(map, first + from, Math.min(ROWS_A_TASK, rows - from));
            for (int row = 0; row < lines.length; row++) {
              values.put(2 * (from + row) * map.nx(), lines[row]);
            }
          });
      sink.accept(new Band(first, rows, bytes.slice(0, rows * rowBytes)));
      progress.update((double) (first + rows) / map.ny());
    }
  }

  private float[][] drawRows(Grid map, int first, int count) {
    float[][] rows = new float[count][2 * map.nx()];
    for (float[] row : rows) {
      Arrays.fill(row, Float.NaN);
    }
    Grid boxes = mesh.grid().boxes();
    double slack = Limits.MIN_THICKNESS_METRES / 4;
    ElementField field = new ElementField(map, solution, slack);
    int lastRow = Math.min(boxes.ny() - 1, boxes.row(map.y(first + count - 1) + slack));
    int lastColumn = Math.min(boxes.nx() - 1, boxes.column(map.x(map.nx() - 1) + slack));
    for (int row = Math.max(0, boxes.row(map.y(first) - slack)); row <= lastRow; row++) {
      for (int column = Math.max(0, boxes.column(map.x(0) - slack));
          column <= lastColumn;
          column++) {
        for (Element element : mesh.elementsIn(column, row)) {
          if (element.isOpenAir()) {
            field.draw(element, sourcesIn(element), first, rows);
          }
        }
      }
    }
    ZoneRuns zones = new ZoneRuns(geometry, map, first, count);
    int[] runs = zones.runs();
    for (int row = 0; row < count; row++) {
      for (int run = zones.firstRun()[row], from = 0;
          run < zones.firstRun()[row + 1];
          from = runs[2 * run], run++) {
        if (!Geometry.isAir(runs[2 * run + 1])) {
          Arrays.fill(rows[row], 2 * from, 2 * runs[2 * run], Float.NaN);
        }
      }
    }
    return rows;
  }

  private List<LineSource> sourcesIn(Element element) {
    List<LineSource> own = new ArrayList<>(0);
    for (LineSource source : sources) {
      if (source.patch.get(element.number())) {
        own.add(source);
      }
    }
    return own;
  }
}
