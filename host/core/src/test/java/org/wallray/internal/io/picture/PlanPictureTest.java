package org.wallray.internal.io.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;

class PlanPictureTest {
  private static final int SIDE = 60;

  /** Cells of ten pixels, of an uneven number, of one, and of a third. */
  @ParameterizedTest
  @CsvSource({"6, 4", "21, 14", "60, 40", "180, 120"})
  void eachPixelShowsTheCellUnderItsCentreWithNorthUp(int columns, int rows) {
    Grid grid = new Grid(-3, 7, 0.25, columns, rows);
    Frame frame =
        new PlanPicture(grid.bounds(), "", SIDE, 0)
            .values(Raster.of(grid, cell -> cell), cell -> (int) cell)
            .frame();
    assertEquals(SIDE, frame.width());
    Canvas canvas = frame.canvas();
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < SIDE; x++) {
        int column = (2 * x + 1) * columns / (2 * SIDE);
        int row = rows - 1 - (2 * y + 1) * rows / (2 * frame.height());
        assertEquals(
            row * columns + column,
            canvas.pixels()[(frame.top() + y) * canvas.width() + frame.left() + x],
            x + ", " + y);
      }
    }
  }
}
