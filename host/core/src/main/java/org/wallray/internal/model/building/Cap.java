package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Limits;

/**
 * The tops or the bottoms of some solids. Like their sides, it meets only rays that come from
 * outside. Twin of Cap in building.cl.
 *
 * @param height above the storey's floor
 * @param wall the index of the first of those solids
 */
public record Cap(double height, Deck deck, int wall) {
  /** Every ray is tested against each of a storey's caps. */
  private static final int MOST_A_STOREY = 256;

  /**
   * {@code lowest} and {@code highest} are where the solids that reach the floor or the ceiling are
   * closed against the rays of the next storey; NaN where there is none.
   */
  static List<Cap> of(
      List<Openings.Remnant> pieces,
      double ceiling,
      double lowest,
      double highest,
      Vec origin,
      BuildUps buildUps) {
    Map<List<Object>, List<Openings.Remnant>> alike =
        pieces.stream()
            .filter(piece -> piece.wall() instanceof Wall.Solid)
            .collect(
                Collectors.groupingBy(
                    piece -> List.of(piece.bottom(), piece.top(), piece.wall().materials()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Cap> caps = new ArrayList<>();
    for (List<Openings.Remnant> solids : alike.values()) {
      Openings.Remnant first = solids.get(0);
      double top = first.top() < ceiling ? first.top() : highest;
      double bottom = first.bottom() > 0 ? first.bottom() : lowest;
      if (Double.isNaN(top) && Double.isNaN(bottom)) {
        continue;
      }
      List<org.locationtech.jts.geom.Geometry> parts =
          Outlines.of(solids.stream().map(Openings.Remnant::wall).toList(), Vec.ZERO).stream()
              .<org.locationtech.jts.geom.Geometry>map(Outlines.Outline::polygon)
              .toList();
      if (parts.isEmpty()) {
        continue;
      }
      var shape = Overlays.union(parts);
      // A ray leaves a narrow solid by its side, before it has crossed the whole height.
      double thickness =
          Math.min(first.top() - first.bottom(), 2 * shape.getArea() / shape.getLength());
      int buildUp =
          buildUps.of(
              List.of(
                  new Wall.Layer(
                      first.wall().materials().get(0),
                      Math.max(Limits.MIN_THICKNESS_METRES, thickness))));
      if (!Double.isNaN(top)) {
        caps.add(new Cap(top, Deck.of(shape, origin, buildUp, Sheet.NOTHING), first.index()));
      }
      if (!Double.isNaN(bottom)) {
        caps.add(new Cap(bottom, Deck.of(shape, origin, Sheet.NOTHING, buildUp), first.index()));
      }
    }
    Limits.check(
        "a storey",
        "different heights and materials of polygons that end between floor and ceiling",
        caps.stream().filter(cap -> cap.height != lowest && cap.height != highest).count(),
        MOST_A_STOREY);
    return caps;
  }
}
