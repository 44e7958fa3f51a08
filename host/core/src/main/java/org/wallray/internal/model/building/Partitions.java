package org.wallray.internal.model.building;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.geometry.FaceGrid;
import org.wallray.internal.model.raster.Grid;

/** A storey's sheets, with the grid that finds them. Storeys with the same walls share one. */
public final class Partitions {
  /** Sheets are long, so with one cell each a ray tests too many: it takes a tenth longer. */
  private static final double CELLS_A_SHEET = 3;

  private final List<Sheet> sheets;
  private final FaceGrid grid;

  /** Where a ray meets a sheet, and the build-up on that side. */
  public record Contact(Sheet sheet, double distance, int buildUp) {}

  Partitions(List<Sheet> sheets, Box box, double margin) {
    this.sheets = List.copyOf(sheets);
    grid = new FaceGrid(sheets, 1, CELLS_A_SHEET, box, margin);
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  public FaceGrid grid() {
    return grid;
  }

  /** The first sheet within a distance, for a ray that starts in the grid. Twin of first_sheet. */
  public @Nullable Contact first(Vec3 at, Vec3 way, double within) {
    Grid cells = grid.cells();
    double perX = inverse(way.x());
    double perY = inverse(way.y());
    int column = Math.max(0, Math.min(cells.nx() - 1, cells.column(at.x())));
    int row = Math.max(0, Math.min(cells.ny() - 1, cells.row(at.y())));
    Contact nearest = null;
    double distance = within;
    while (column >= 0 && column < cells.nx() && row >= 0 && row < cells.ny()) {
      int cell = row * cells.nx() + column;
      for (int entry = grid.firstEntry()[cell]; entry < grid.firstEntry()[cell + 1]; entry++) {
        Sheet sheet = sheets.get(grid.entries()[entry]);
        boolean fromFront = isOnLeft(sheet.b(), at, way);
        int buildUp = fromFront ? sheet.front() : sheet.back();
        if (isOnLeft(sheet.a(), at, way) != fromFront && buildUp != Sheet.NOTHING) {
          double t = -sheet.height(at.plan()) / sheet.normal().dot(way.plan());
          double z = at.z() + t * way.z();
          if (t >= 0 && t < distance && z >= sheet.bottom() && z <= sheet.top()) {
            nearest = new Contact(sheet, t, buildUp);
            distance = t;
          }
        }
      }
      double leaveX = (cells.x(column) + Math.copySign(cells.pixel() / 2, perX) - at.x()) * perX;
      double leaveY = (cells.y(row) + Math.copySign(cells.pixel() / 2, perY) - at.y()) * perY;
      if (distance <= Math.min(leaveX, leaveY)) {
        break;
      }
      column += leaveX < leaveY ? (int) Math.signum(perX) : 0;
      row += leaveX < leaveY ? 0 : (int) Math.signum(perY);
    }
    return nearest;
  }

  /** Whether no sheet stands between two local points at one height, whichever way one looks. */
  public boolean isClear(Vec one, Vec other, double height) {
    Vec3 way = Vec3.of(other.minus(one), 0);
    return first(Vec3.of(one, height), way, 1) == null
        && first(Vec3.of(other, height), way.times(-1), 1) == null;
  }

  /** Finite even for 0, so that a ray along an axis needs no case of its own. */
  public static double inverse(double part) {
    return 1 / (Math.abs(part) < 1e-20 ? 1e-20 : part);
  }

  private static boolean isOnLeft(Vec point, Vec3 at, Vec3 way) {
    return way.x() * (point.y() - at.y()) - way.y() * (point.x() - at.x()) > 0;
  }
}
