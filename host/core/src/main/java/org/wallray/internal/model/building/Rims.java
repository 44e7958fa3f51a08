package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;

/** A storey's rims, listed by where they catch rays. Twin of rims_near in building.cl. */
public final class Rims {
  public static final Rims NONE = new Rims(List.of(), Grid.around(Vec.ZERO));

  private final List<Rim> all;
  private final Grid cells;

  /** Two for each cell: those of upright faces, and then those of level ones. */
  private final List<List<Rim>> lists;

  Rims(List<Rim> all, Grid cells) {
    this.all = all;
    this.cells = cells;
    lists = Stream.<List<Rim>>generate(ArrayList::new).limit(2 * cells.pixels()).toList();
    for (Rim rim : all) {
      Box box = rim.bounds();
      int first = cells.nearest(new Vec(box.x0(), box.y0()));
      int last = cells.nearest(new Vec(box.x1(), box.y1()));
      for (int row = first / cells.nx(); row <= last / cells.nx(); row++) {
        for (int column = first % cells.nx(); column <= last % cells.nx(); column++) {
          inCell(row * cells.nx() + column, rim.isOfLevelFace()).add(rim);
        }
      }
    }
  }

  public List<Rim> all() {
    return all;
  }

  /** Those that may catch a ray at a local point of a level face, or of an upright one. */
  public List<Rim> near(Vec point, boolean isLevel) {
    return inCell(cells.nearest(point), isLevel);
  }

  private List<Rim> inCell(int cell, boolean isLevel) {
    return lists.get(2 * cell + (isLevel ? 1 : 0));
  }
}
