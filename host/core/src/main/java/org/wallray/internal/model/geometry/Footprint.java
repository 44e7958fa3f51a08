package org.wallray.internal.model.geometry;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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

  private static final double FINEST_CELL_METRES = 0.05;
  private static final int MOST_CELLS_A_SIDE = 1200;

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
                    "the walls of %s span %.0f of the building's %.0f square metres, and only that part counts as its floor; if more does, give it an \"outline\"",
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
    Enclosure narrow = enclosure(walls, box, GAPS_METRES[0]);
    if (DOUBTFUL_RATIO * narrow.area >= hull.getArea()) {
      return Optional.of(new Footprint(narrow.inside, Optional.of(box)));
    }
    Enclosure wide = enclosure(walls, box, GAPS_METRES[1]);
    if (narrow.area >= LEAST_HULL_SHARE * hull.getArea()) {
      String doubt =
          Text.format(
              "the outer walls have a gap of over %.0f m, and the %.0f square metres behind it count as yard; if they are floor, give an `outline`",
              GAPS_METRES[0], wide.area - narrow.area);
      return Optional.of(
          new Footprint(
              narrow.inside,
              Optional.of(box),
              Optional.of(doubt).filter(any -> wide.area > DOUBTFUL_RATIO * narrow.area)));
    }
    return Optional.of(
        wide.area >= LEAST_HULL_SHARE * hull.getArea()
            ? new Footprint(wide.inside, Optional.of(box))
            : within(Outlines.points(hull)));
  }

  private record Enclosure(Predicate<Vec> inside, double area) {}

  /** What some walls enclose once gaps of up to some metres are closed. */
  private static Enclosure enclosure(List<Wall> walls, Box box, double gap) {
    double side =
        Math.max(
            FINEST_CELL_METRES, (Math.max(box.width(), box.height()) + gap) / MOST_CELLS_A_SIDE);
    Grid grid = Grid.covering(box.grown(gap / 2 + 3 * side), side);
    int reach = (int) (gap / 2 / side);
    // Walls that are thickened close their gaps. What is still outside is then grown back up to
    // them, and over their own cells, whose outer part is yard.
    boolean[] outside =
        grown(reachedFromCorner(grown(marked(walls, grid), grid, reach), grid), grid, reach + 1);
    return new Enclosure(
        point -> !outside[grid.nearest(point)],
        IntStream.range(0, outside.length).filter(cell -> !outside[cell]).count() * side * side);
  }

  private static boolean[] marked(List<Wall> walls, Grid grid) {
    boolean[] cells = new boolean[(int) grid.pixels()];
    for (Wall wall : walls) {
      List<Vec> points = wall.points();
      for (int i = wall instanceof Wall.Solid ? 0 : 1; i < points.size(); i++) {
        Vec from = points.get((i + points.size() - 1) % points.size());
        int steps = 1 + (int) (2 * from.distance(points.get(i)) / grid.pixel());
        for (int step = 0; step <= steps; step++) {
          cells[grid.nearest(from.plus(points.get(i).minus(from), (double) step / steps))] = true;
        }
      }
    }
    return cells;
  }

  /** By a square, which keeps the inner corner of an L. */
  private static boolean[] grown(boolean[] cells, Grid grid, int reach) {
    return spread(
        spread(cells, grid.ny(), grid.nx(), grid.nx(), 1, reach),
        grid.nx(),
        1,
        grid.ny(),
        grid.nx(),
        reach);
  }

  private static boolean[] spread(
      boolean[] cells, int lines, int lineStep, int length, int step, int reach) {
    boolean[] result = new boolean[cells.length];
    for (int line = 0; line < lines; line++) {
      int last = -2 * reach - 1;
      for (int ahead = 0; ahead < length + reach; ahead++) {
        last = ahead < length && cells[line * lineStep + ahead * step] ? ahead : last;
        if (ahead >= reach) {
          result[line * lineStep + (ahead - reach) * step] = ahead - last <= 2 * reach;
        }
      }
    }
    return result;
  }

  private static boolean[] reachedFromCorner(boolean[] blocked, Grid grid) {
    boolean[] reached = new boolean[blocked.length];
    int[] queue = new int[blocked.length];
    int[] steps = {-1, 1, -grid.nx(), grid.nx()};
    reached[0] = true;
    // The border is all outside, so a step that wraps round a row's end does no harm.
    for (int done = 0, count = 1; done < count; done++) {
      for (int step : steps) {
        int next = queue[done] + step;
        if (next >= 0 && next < blocked.length && !blocked[next] && !reached[next]) {
          reached[next] = true;
          queue[count++] = next;
        }
      }
    }
    return reached;
  }
}
