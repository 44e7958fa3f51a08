package org.wallray.internal.model.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Wall;

/** What some walls enclose once the gaps between them are closed, up to some width. */
public final class Enclosure {
  private static final double FINEST_CELL_METRES = 0.05;
  private static final int MOST_CELLS_A_SIDE = 1200;

  private final Grid grid;
  private final boolean[] outside;

  public Enclosure(List<Wall> walls, double gapMetres) {
    Box box = Box.around(walls.stream().flatMap(wall -> wall.points().stream()).toList());
    double side =
        Math.max(
            FINEST_CELL_METRES,
            (Math.max(box.width(), box.height()) + gapMetres) / MOST_CELLS_A_SIDE);
    grid = Grid.covering(box.grown(gapMetres / 2 + 3 * side), side);
    int reach = (int) (gapMetres / 2 / side);
    // Walls that are thickened close their gaps. What is still outside is then grown back up to
    // them, and over their own cells, whose outer part is yard.
    outside =
        grown(reachedFromCorner(grown(marked(walls, grid), grid, reach), grid), grid, reach + 1);
  }

  public boolean contains(Vec point) {
    return !outside[grid.nearest(point)];
  }

  /** In square metres. */
  double area() {
    return IntStream.range(0, outside.length).filter(cell -> !outside[cell]).count()
        * grid.pixel()
        * grid.pixel();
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
