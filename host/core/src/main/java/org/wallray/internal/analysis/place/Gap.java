package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** One connected part of the wanted area that is not covered. */
public record Gap(int storey, Box box, double squareMetres) {
  /** Each body of neighbouring pixels. It clears them. */
  static List<Gap> among(BitSet dark, Grid grid, int storey) {
    List<Gap> gaps = new ArrayList<>();
    int[] queue = new int[dark.cardinality()];
    for (int first = dark.nextSetBit(0); first >= 0; first = dark.nextSetBit(first)) {
      Box box = Box.at(grid.centre(first));
      dark.clear(first);
      queue[0] = first;
      int count = 1;
      for (int done = 0; done < count; done++) {
        int pixel = queue[done];
        int column = pixel % grid.nx();
        box = box.union(Box.at(grid.centre(pixel)));
        for (int next :
            new int[] {
              column > 0 ? pixel - 1 : -1,
              column + 1 < grid.nx() ? pixel + 1 : -1,
              pixel - grid.nx(),
              pixel + grid.nx()
            }) {
          if (next >= 0 && dark.get(next)) {
            dark.clear(next);
            queue[count++] = next;
          }
        }
      }
      gaps.add(new Gap(storey, box.grown(grid.pixel() / 2), count * grid.pixel() * grid.pixel()));
    }
    return gaps;
  }

  /** Such as: 12.5 square metres within (3, 4) to (7.5, 9). */
  public String describe(Scene scene) {
    return Text.format(
        "%.1f square metres within %s to %s%s",
        squareMetres,
        rounded(box.x0(), box.y0()),
        rounded(box.x1(), box.y1()),
        scene.storeys().mention(" on ", storey, ""));
  }

  private static String rounded(double x, double y) {
    return Text.point(new Vec(Math.round(10 * x) / 10.0, Math.round(10 * y) / 10.0));
  }
}
