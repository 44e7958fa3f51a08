package org.wallray.internal.model.geometry;

import java.util.List;
import java.util.function.IntConsumer;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;

/**
 * The acceleration structure: a uniform grid that lists the face pairs, or the sheets, crossing
 * each cell.
 */
public final class FaceGrid {
  /** More cells mean more steps for a ray, fewer mean more faces to test at each. */
  private static final double CELLS_A_PAIR = 0.5;

  private final Grid cells;
  private final Box bounds;
  private final int[] firstEntry;
  private final int[] entries;

  FaceGrid(List<Face> faces, Box bounds, double margin) {
    this(faces, 2, CELLS_A_PAIR, bounds, margin);
  }

  /** Lists every {@code stride}-th segment, in about so many cells for each. */
  public FaceGrid(
      List<? extends Segment> faces, int stride, double cellsEach, Box bounds, double margin) {
    Box box = bounds.grown(4 * margin);
    double wanted = Math.max(1, cellsEach * faces.size() / stride);
    double side =
        Math.max(
            Math.sqrt(box.width() * box.height() / wanted),
            Math.max(box.width(), box.height()) / wanted);
    cells =
        new Grid(
            box.x0(),
            box.y0(),
            side,
            (int) Math.ceil(box.width() / side),
            (int) Math.ceil(box.height() / side));
    this.bounds = cells.bounds();
    firstEntry = new int[(int) cells.pixels() + 1];
    for (int f = 0; f < faces.size(); f += stride) {
      forEachCell(faces.get(f), margin, cell -> firstEntry[cell + 1]++);
    }
    for (int cell = 1; cell < firstEntry.length; cell++) {
      firstEntry[cell] += firstEntry[cell - 1];
    }
    entries = new int[firstEntry[firstEntry.length - 1]];
    int[] next = firstEntry.clone();
    for (int f = 0; f < faces.size(); f += stride) {
      int face = f;
      forEachCell(faces.get(f), margin, cell -> entries[next[cell]++] = face);
    }
  }

  public Grid cells() {
    return cells;
  }

  /** The box round all cells. */
  public Box bounds() {
    return bounds;
  }

  /** Cell c (row by row) owns the {@link #entries} from firstEntry[c] up to firstEntry[c + 1]. */
  public int[] firstEntry() {
    return firstEntry;
  }

  /** The even face of each pair, or the index of each sheet. */
  public int[] entries() {
    return entries;
  }

  /** Visits every cell within {@code margin} of a face, so that rounding cannot hide it. */
  private void forEachCell(Segment face, double margin, IntConsumer visitor) {
    Box box = Box.at(face.a()).union(Box.at(face.b())).grown(margin);
    double reach =
        (cells.pixel() / 2 + margin) * (Math.abs(face.normal().x()) + Math.abs(face.normal().y()));
    for (int row = cells.row(box.y0()); row <= cells.row(box.y1()); row++) {
      for (int column = cells.column(box.x0()); column <= cells.column(box.x1()); column++) {
        if (Math.abs(face.height(new Vec(cells.x(column), cells.y(row)))) <= reach) {
          visitor.accept(row * cells.nx() + column);
        }
      }
    }
  }
}
