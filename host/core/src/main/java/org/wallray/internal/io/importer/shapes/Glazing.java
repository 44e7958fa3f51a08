package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.wallray.internal.io.importer.shapes.ImportSettings.Filling;
import org.wallray.internal.io.importer.shapes.Panes.Pane;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;

/** Fills the windows and doors that a drawing marks. */
final class Glazing {
  /** How far to either side of a pane a wall is opened, in metres. */
  private static final double CUT_DEPTH = 0.4;

  private Glazing() {}

  static List<Wall> filled(
      List<Wall> walls,
      List<Swing> swings,
      Map<LayerWords.Role, List<Stroke>> marks,
      ImportSettings settings,
      Consumer<String> report,
      Consumer<String> warnings) {
    List<Geometry> outlines =
        Outlines.of(walls, Vec.ZERO).stream().<Geometry>map(Outlines.Outline::polygon).toList();
    boolean isWanted = settings.windows() != null || settings.doors() != null;
    if (outlines.isEmpty()
        || (!isWanted && swings.isEmpty() && marks.values().stream().allMatch(List::isEmpty))) {
      return walls;
    }
    Panes panes = new Panes(Overlays.union(outlines), swings, marks);
    List<Wall> opened = walls;
    List<Wall> added = new ArrayList<>();
    for (boolean doors : List.of(false, true)) {
      List<Pane> marked = panes.held().stream().filter(pane -> pane.isDoor() == doors).toList();
      // Where most walls break at their openings, one that does not has a window above the cut.
      boolean wallsRunOn = 2 * marked.stream().filter(Pane::inWall).count() > marked.size();
      List<Pane> taken = marked.stream().filter(pane -> wallsRunOn || !pane.inWall()).toList();
      Filling filling = doors ? settings.doors() : settings.windows();
      String kind = doors ? "doors" : "windows";
      String setting = doors ? "`doors`" : "`windows`";
      if (filling == null) {
        if (!taken.isEmpty()) {
          report.accept(
              taken.size()
                  + " "
                  + kind
                  + " are marked, and "
                  + (wallsRunOn ? "left as wall; " : "left open; ")
                  + setting
                  + " fills them");
        }
      } else if (taken.isEmpty()) {
        warnings.accept(
            setting
                + " fills nothing: no layer or block that is named like "
                + kind
                + " has lines from wall to wall");
      } else {
        opened = cut(opened, taken.stream().filter(Pane::inWall).toList());
        taken.forEach(
            pane ->
                added.add(
                    new Wall.Run(
                        panes.path(pane),
                        List.of(new Wall.Layer(filling.material(), filling.thickness())))));
        report.accept(
            Text.format(
                "%d %s filled with %s m of %s%s",
                taken.size(),
                kind,
                Text.number(filling.thickness()),
                filling.material().name(),
                marked.size() > taken.size()
                    ? "; "
                        + (marked.size() - taken.size())
                        + " over unbroken walls are left as wall"
                    : ""));
      }
    }
    // Where a pane's end runs into a wall, the wall wins.
    return Stream.concat(added.stream(), opened.stream()).toList();
  }

  private static List<Wall> cut(List<Wall> walls, List<Pane> panes) {
    if (panes.isEmpty()) {
      return walls;
    }
    Geometry openings =
        Overlays.union(panes.stream().map(pane -> Overlays.grown(pane.line(), CUT_DEPTH)).toList());
    return walls.stream()
        .flatMap(wall -> WallOverlay.of(wall, openings, OverlayNG.DIFFERENCE))
        .toList();
  }
}
