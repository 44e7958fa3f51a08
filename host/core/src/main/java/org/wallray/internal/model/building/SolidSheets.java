package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/**
 * Makes one-sided sheets on the faces of a storey's polygons. Each stands for a slab as thick as
 * the solid is behind it, so a ray pays as it enters, and leaves untouched.
 */
final class SolidSheets {
  /**
   * A face's thickness is measured this often. Neighbouring places keep the stem of a T from
   * counting.
   */
  private static final double STEP_METRES = 0.3;

  private static final int MOST_STEPS = 1000;

  /** Behind a jamb or a wall's end lies the wall's whole length, which few rays travel. */
  private static final double MOST_THICKNESS_METRES = 1;

  private SolidSheets() {}

  static List<Sheet> of(List<Openings.Remnant> pieces, Scene scene, Vec origin, BuildUps buildUps) {
    Map<List<Double>, List<Openings.Remnant>> byHeights =
        pieces.stream()
            .filter(piece -> piece.wall() instanceof Wall.Solid)
            .collect(
                Collectors.groupingBy(
                    piece -> List.of(piece.bottom(), piece.top()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Sheet> sheets = new ArrayList<>();
    for (List<Openings.Remnant> solids : byHeights.values()) {
      Geometry geometry =
          Geometry.of(scene.withWalls(solids.stream().map(Openings.Remnant::wall).toList()));
      Vec shift = geometry.origin().minus(origin);
      Owners owners = new Owners(solids, geometry.origin());
      for (Face face : geometry.faces()) {
        if (!Geometry.isAir(face.behind())) {
          Openings.Remnant owner =
              owners.nearest(face.middle().plus(face.normal(), -geometry.margin()));
          double[] depths = depths(face, geometry);
          Vec step = face.b().minus(face.a()).times(1.0 / depths.length);
          for (int from = 0, to = 1; to <= depths.length; to++) {
            if (to == depths.length || depths[to] != depths[from]) {
              int buildUp =
                  buildUps.of(
                      List.of(new Wall.Layer(geometry.material(face.behind()), depths[from])));
              Vec start = face.a().plus(shift);
              sheets.add(
                  new Sheet(
                      start.plus(step, from),
                      start.plus(step, to),
                      face.normal(),
                      owner.bottom(),
                      owner.top(),
                      buildUp,
                      Sheet.NOTHING,
                      owner.index()));
              from = to;
            }
          }
        }
      }
    }
    return sheets;
  }

  /** At even steps along a face: the least of each place and its neighbours. */
  private static double[] depths(Face face, Geometry geometry) {
    int steps = (int) Math.max(3, Math.min(MOST_STEPS, face.length() / STEP_METRES));
    double[] measured = new double[steps];
    for (int i = 0; i < steps; i++) {
      Vec at = face.a().plus(face.tangent(), (i + 0.5) / steps * face.length());
      Hit back = geometry.firstHit(at, face.normal().times(-1), face.behind());
      double metres =
          back == null ? MOST_THICKNESS_METRES : Math.min(MOST_THICKNESS_METRES, back.distance());
      // Each thickness needs a table of coefficients, so they are rounded to a millimetre, or to
      // two digits below that.
      measured[i] =
          metres < 0.002
              ? Double.parseDouble(Text.number(Math.max(metres, Limits.MIN_THICKNESS_METRES), 2))
              : Math.rint(1000 * metres) / 1000;
    }
    double[] least = new double[steps];
    Arrays.setAll(
        least,
        i ->
            Math.min(
                measured[i],
                Math.min(measured[Math.max(0, i - 1)], measured[Math.min(steps - 1, i + 1)])));
    return least;
  }

  /** Finds which of some solids a point of their merged body came from. */
  private static final class Owners {
    private final STRtree tree = new STRtree();
    private final Openings.Remnant first;

    private record Owner(Openings.Remnant piece, Polygon polygon) {}

    Owners(List<Openings.Remnant> solids, Vec origin) {
      first = solids.get(0);
      for (Openings.Remnant solid : solids) {
        for (Outlines.Outline outline : Outlines.of(List.of(solid.wall()), origin)) {
          tree.insert(outline.polygon().getEnvelopeInternal(), new Owner(solid, outline.polygon()));
        }
      }
    }

    Openings.Remnant nearest(Vec point) {
      var place = Outlines.FACTORY.createPoint(Outlines.coordinate(point));
      return Noding.typed(tree.query(Openings.envelope(point, point, STEP_METRES)), Owner.class)
          .stream()
          .min(
              Comparator.comparingDouble((Owner owner) -> owner.polygon.distance(place))
                  .thenComparing(owner -> -owner.piece.index()))
          .map(Owner::piece)
          .orElse(first);
    }
  }
}
