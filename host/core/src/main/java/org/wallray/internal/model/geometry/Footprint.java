package org.wallray.internal.model.geometry;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Perimeter;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;

/**
 * The floor of one storey: with its courtyards, but without the yard round it or the openings in
 * it.
 *
 * @param bounds none where the walls enclose nothing, so that every point counts
 * @param doubt says that the walls leave it open which part is the building
 */
public record Footprint(Predicate<Vec> inside, Optional<Box> bounds, Optional<String> doubt) {
  /**
   * Gaps in the outer walls up to the first of these widths are doors and windows. The second is
   * tried if that encloses little.
   */
  private static final double[] GAPS_METRES = {4, 10};

  /** A building covers at least this share of the convex hull of its walls; even a thin U does. */
  private static final double LEAST_HULL_SHARE = 0.25;

  /** Its area is measured on this many cells a side, whatever a map's pixel. */
  private static final int AREA_CELLS = 500;

  /** Another reading of the walls gets a warning if it makes the floor this many times as large. */
  private static final double DOUBTFUL_RATIO = 1.3;

  public Footprint(Predicate<Vec> inside, Optional<Box> bounds) {
    this(inside, bounds, Optional.empty());
  }

  /** By the given outline, else the storey's own, else its walls. */
  public static Footprint of(Scene scene, int storey) {
    Storey own = scene.storey(storey);
    Footprint whole =
        scene
            .options()
            .get(Setting.OUTLINE)
            .map(Perimeter::points)
            .or(() -> Optional.of(own.floor().outline()).filter(points -> !points.isEmpty()))
            .map(Footprint::within)
            .or(() -> of(own.walls()).map(found -> found.besideOthers(own, scene, storey)))
            .or(() -> of(scene.allWalls()))
            .orElse(new Footprint(point -> true, Optional.empty()));
    return new Footprint(
        whole.inside.and(point -> !own.floor().isOpenAt(point)), whole.bounds, whole.doubt);
  }

  /**
   * A floor without an outline spans all storeys' walls, though this storey's may stand on little
   * of it.
   */
  private Footprint besideOthers(Storey own, Scene scene, int storey) {
    double mine = hullOf(own.walls()).getArea();
    double all = hullOf(scene.allWalls()).getArea();
    return all < 2 * mine
        ? this
        : new Footprint(
            inside,
            bounds,
            Optional.of(
                Text.format(
                    "the walls of %s span %.0f of the building's %.0f square metres, and only that"
                        + " part counts as its floor; if more does, give it an \"outline\"",
                    scene.storeys().label(storey), mine, all)));
  }

  private static org.locationtech.jts.geom.Geometry hullOf(List<Wall> walls) {
    return Outlines.hull(walls.stream().flatMap(wall -> wall.points().stream()));
  }

  private static Footprint within(List<Vec> outline) {
    return new Footprint(new Perimeter(outline)::contains, Optional.of(Box.around(outline)));
  }

  public boolean contains(Vec point) {
    return inside.test(point);
  }

  /** The pixels of a map whose centres are on it. */
  public BitSet pixels(Grid grid) {
    BitSet pixels = new BitSet();
    for (int pixel = 0; pixel < grid.pixels(); pixel++) {
      pixels.set(pixel, inside.test(grid.centre(pixel)));
    }
    return pixels;
  }

  /** The square metres of it that lie in a box and outside the walls. */
  public double area(Geometry walls, Box within) {
    Box box = bounds.orElse(within).intersection(within);
    if (box.width() <= 0 || box.height() <= 0) {
      return 0;
    }
    Grid cells = Grid.covering(box, Math.max(box.width(), box.height()) / AREA_CELLS);
    WallCover cover = new WallCover(walls, cells);
    double count = 0;
    for (int row = 0; row < cells.ny(); row++) {
      cover.nextRow();
      // The last row and column may reach beyond the box.
      double high = Math.min(1, box.height() / cells.pixel() - row);
      for (int column = 0; column < cells.nx(); column++) {
        double wide = Math.min(1, box.width() / cells.pixel() - column);
        Vec middle =
            new Vec(box.x0(), box.y0())
                .plus(new Vec(column + wide / 2, row + high / 2), cells.pixel());
        count += inside.test(middle) ? wide * high * (1 - cover.share(column)) : 0;
      }
    }
    return count * cells.pixel() * cells.pixel();
  }

  private static Optional<Footprint> of(List<Wall> walls) {
    var hull = hullOf(walls);
    if (hull.getArea() < hull.getLength() / 4 || hull.getArea() == 0) {
      return Optional.empty();
    }
    Box box = Box.around(walls.stream().flatMap(wall -> wall.points().stream()).toList());
    Enclosure narrow = new Enclosure(walls, GAPS_METRES[0]);
    if (DOUBTFUL_RATIO * narrow.area() >= hull.getArea()) {
      return Optional.of(new Footprint(narrow::contains, Optional.of(box)));
    }
    Enclosure wide = new Enclosure(walls, GAPS_METRES[1]);
    if (narrow.area() >= LEAST_HULL_SHARE * hull.getArea()) {
      String doubt =
          Text.format(
              "the outer walls have a gap of over %.0f m, and the %.0f square metres behind it"
                  + " count as yard; if they are floor, give an `outline`",
              GAPS_METRES[0], wide.area() - narrow.area());
      return Optional.of(
          new Footprint(
              narrow::contains,
              Optional.of(box),
              Optional.of(doubt).filter(any -> wide.area() > DOUBTFUL_RATIO * narrow.area())));
    }
    return Optional.of(
        wide.area() >= LEAST_HULL_SHARE * hull.getArea()
            ? new Footprint(wide::contains, Optional.of(box))
            : within(Outlines.points(hull)));
  }
}
