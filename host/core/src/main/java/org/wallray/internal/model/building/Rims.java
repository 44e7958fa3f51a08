package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
      cells.forEachIn(rim.bounds(), cell -> inCell(cell, rim.isOfLevelFace()).add(rim));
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
