package org.wallray.internal.engine.tiled;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.HalfPlane;
import org.wallray.internal.propagation.beam.Beam;

/** Lists, for each bin of a row of bins, the beams that may reach it, in their own order. */
final class BinLists {
  private BinLists() {}

  /** For the bins that start at a row of a map in local coordinates, from left to right. */
  static List<List<Beam>> of(List<Beam> beams, Grid map, int firstRow) {
    List<List<Beam>> lists = new ArrayList<>();
    for (int column = 0; column < map.nx(); column += Bin.COLUMNS) {
      lists.add(new ArrayList<>());
    }
    // The box reaches half a pixel beyond the pixels' centres, which covers any rounding.
    Box box = map.bounds(firstRow, Bin.ROWS);
    for (Beam beam : beams) {
      list(beam, box, Bin.COLUMNS * map.pixel(), lists);
    }
    return lists;
  }

  private static void list(Beam beam, Box box, double binWidth, List<List<Beam>> lists) {
    double low = box.x0();
    double high = box.x1();
    for (int index = 0; index < beam.sides().size() && low <= high; index++) {
      HalfPlane side = beam.sides().get(index);
      double normalX = Cover.normalX(side, index);
      double deepestY = side.normal().y() > 0 ? box.y1() : box.y0();
      double crossing =
          side.point().x() - (deepestY - side.point().y()) * side.normal().y() / normalX;
      low = normalX > 0 && crossing > low ? crossing : low;
      high = normalX < 0 && crossing < high ? crossing : high;
    }
    int last = Math.min(lists.size() - 1, (int) ((high - box.x0()) / binWidth));
    for (int bin = (int) ((low - box.x0()) / binWidth); low <= high && bin <= last; bin++) {
      lists.get(bin).add(beam);
    }
  }
}
