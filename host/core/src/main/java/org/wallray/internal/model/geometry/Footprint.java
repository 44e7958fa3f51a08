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

/** The ground that a building covers, with its courtyards but without the yard round it. */
public final class Footprint {
  /**
   * Gaps in the outer walls up to the first of these widths are doors and windows. The second is
   * tried if that encloses little.
   */
  private static final double[] GAPS_METRES = {4, 10};

  /** A building covers at least this share of the convex hull of its walls; even a thin U does. */
  private static final double LEAST_HULL_SHARE = 0.25;

  private static final double FINEST_CELL_METRES = 0.05;
  private static final int MOST_CELLS_A_SIDE = 1200;

  private Footprint() {}

  /**
   * Which points are in the building: by the given outline, else the storey's own, else its walls.
   * Where those enclose nothing, all are.
   */
  public static Predicate<Vec> of(Scene scene, int storey) {
    Optional<Perimeter> given = scene.options().get(Setting.OUTLINE);
    if (given.isPresent()) {
      return given.get()::contains;
    }
    Storey own = scene.storey(storey);
    if (!own.floor().outline().isEmpty()) {
      return new Perimeter(own.floor().outline())::contains;
    }
    return of(own.walls()).or(() -> of(scene.allWalls())).orElse(point -> true);
  }

  /** The pixels of a map whose centres are in the building. */
  public static BitSet pixels(Predicate<Vec> inside, Grid grid) {
    BitSet pixels = new BitSet();
    for (int pixel = 0; pixel < grid.pixels(); pixel++) {
      pixels.set(pixel, inside.test(new Vec(grid.x(pixel % grid.nx()), grid.y(pixel / grid.nx()))));
    }
    return pixels;
  }

  private static Optional<Predicate<Vec>> of(List<Wall> walls) {
    var hull = Outlines.hull(walls.stream().flatMap(wall -> wall.points().stream()));
    if (hull.getArea() < hull.getLength() / 4 || hull.getArea() == 0) {
      return Optional.empty();
    }
    Box box = Box.around(walls.stream().flatMap(wall -> wall.points().stream()).toList());
    for (double gap : GAPS_METRES) {
      double side =
          Math.max(
              FINEST_CELL_METRES, (Math.max(box.width(), box.height()) + gap) / MOST_CELLS_A_SIDE);
      Grid grid = Grid.covering(box.grown(gap / 2 + 3 * side), side);
      int reach = (int) (gap / 2 / side);
      // Walls that are thickened close their gaps. What is still outside is then grown back up to
      // them, and over their own cells, whose outer part is yard.
      boolean[] outside =
          grown(reachedFromCorner(grown(marked(walls, grid), grid, reach), grid), grid, reach + 1);
      if (IntStream.range(0, outside.length).filter(cell -> !outside[cell]).count() * side * side
          >= LEAST_HULL_SHARE * hull.getArea()) {
        return Optional.of(point -> !outside[grid.nearest(point)]);
      }
    }
    return Optional.of(new Perimeter(Outlines.points(hull))::contains);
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
