package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.geometry.FaceGrid;
import org.wallray.internal.model.value.Limits;

/** Looks along every edge of a storey's faces for the stretches that are a {@link Rim}. */
final class RimFinder {
  /** A level edge is looked at this often, and an upright one wherever a wall begins or ends. */
  private static final double PIECE_METRES = 0.25;

  /**
   * A face is followed this far. The far end of a longer one hardly changes the near one's wave.
   */
  private static final double LONGEST_FACE_METRES = 3;

  /** A narrower face is the thickness of a sheet, and no side of a body. */
  private static final double SHORTEST_FACE_METRES = 0.03;

  /** Faces that turn by fewer radians are in one plane. */
  private static final double LEAST_TURN = 0.002;

  /** A polygon of eight sides or more can be round. */
  private static final double MOST_ROUND_TURN = Math.toRadians(46);

  /** A wave creeps this far round a body, and rays are caught this far before the silhouette. */
  private static final double CREEPING_RADIANS = Math.toRadians(120);

  private static final double CATCHING_RADIANS = Math.toRadians(60);

  /** Pieces of one edge whose sizes differ by fewer metres or radians are one rim. */
  private static final double SAME_SIZE = 0.005;

  /** One edge of one face, which is {@code span} metres wide. It is looked at between its cuts. */
  private record FaceEdge(EdgeFrame frame, double span, List<Double> cuts) {}

  private final Building building;
  private final int storey;
  private final double ceiling;
  private final Feeler feeler;
  private final List<FaceEdge> candidates = new ArrayList<>();

  RimFinder(Building building, int storey) {
    this.building = building;
    this.storey = storey;
    ceiling = building.storeys().get(storey).height();
    feeler = new Feeler(building, storey);
  }

  List<Rim> all() {
    building.partitions(storey).sheets().forEach(this::addSheet);
    for (Cap cap : building.caps(storey)) {
      if (Math.min(cap.height(), ceiling - cap.height()) > Rim.CLEARANCE_METRES) {
        addDeck(cap.deck(), cap.height(), cap.deck().fromAbove() != Sheet.NOTHING);
      }
    }
    addDeck(building.deck(storey), 0, true);
    addDeck(building.deck(storey + 1), ceiling, false);
    return Parallel.map(candidates, this::rimsOf).stream().flatMap(List::stream).toList();
  }

  private void addSheet(Sheet sheet) {
    double length = sheet.a().distance(sheet.b());
    double height = sheet.top() - sheet.bottom();
    Vec3 along = Vec3.of(sheet.normal().left(), 0).times(-1);
    for (int side = 1; side >= (sheet.back() == Sheet.NOTHING ? 1 : -1); side -= 2) {
      Vec3 normal = Vec3.of(sheet.normal(), 0).times(side);
      Vec3 corner = Vec3.of(sheet.a(), sheet.bottom());
      candidates.add(
          new FaceEdge(
              new EdgeFrame(corner, Vec3.UP, along, normal), length, heightsAt(sheet.a(), sheet)));
      candidates.add(
          new FaceEdge(
              new EdgeFrame(Vec3.of(sheet.b(), sheet.bottom()), Vec3.UP, along.times(-1), normal),
              length,
              heightsAt(sheet.b(), sheet)));
      if (sheet.bottom() > 0) {
        addLevelEdge(new EdgeFrame(corner, along, Vec3.UP, normal), length, height);
      }
      if (sheet.top() < ceiling) {
        addLevelEdge(
            new EdgeFrame(Vec3.of(sheet.a(), sheet.top()), along, Vec3.UP.times(-1), normal),
            length,
            height);
      }
    }
  }

  /** Above a sheet's bottom: where it, or any sheet near one of its ends, begins or ends. */
  private List<Double> heightsAt(Vec end, Sheet own) {
    Partitions partitions = building.partitions(storey);
    FaceGrid grid = partitions.grid();
    return Stream.concat(
            Stream.of(own),
            end.ring(Rim.CLEARANCE_METRES)
                .mapToInt(grid.cells()::nearest)
                .distinct()
                .flatMap(
                    cell ->
                        Arrays.stream(
                            grid.entries(), grid.firstEntry()[cell], grid.firstEntry()[cell + 1]))
                .mapToObj(partitions.sheets()::get))
        .flatMap(sheet -> Stream.of(sheet.bottom(), sheet.top()))
        .filter(z -> own.bottom() <= z && z <= own.top())
        .distinct()
        .sorted()
        .map(z -> z - own.bottom())
        .toList();
  }

  private void addDeck(Deck deck, double z, boolean facesUp) {
    if ((facesUp ? deck.fromAbove() : deck.fromBelow()) == Sheet.NOTHING) {
      return;
    }
    for (List<Vec> ring : deck.rings()) {
      for (int i = 1; i < ring.size(); i++) {
        Vec along = ring.get(i).minus(ring.get(i - 1));
        // A floor that has no end is given a far outline.
        if (along.length() > 0 && along.length() < Limits.EXTENT_METRES) {
          Vec left = along.unit().left();
          boolean isOnLeft =
              deck.covers(ring.get(i - 1).plus(along, 0.5).plus(left, Rim.CLEARANCE_METRES));
          addLevelEdge(
              new EdgeFrame(
                  Vec3.of(ring.get(i - 1), z),
                  Vec3.of(along.unit(), 0),
                  Vec3.of(left, 0).times(isOnLeft ? 1 : -1),
                  Vec3.UP.times(facesUp ? 1 : -1)),
              along.length(),
              LONGEST_FACE_METRES);
        }
      }
    }
  }

  private void addLevelEdge(EdgeFrame frame, double length, double span) {
    int pieces = (int) Math.ceil(length / PIECE_METRES);
    candidates.add(
        new FaceEdge(
            frame,
            span,
            IntStream.rangeClosed(0, pieces).mapToObj(i -> i * length / pieces).toList()));
  }

  private List<Rim> rimsOf(FaceEdge edge) {
    List<Rim> rims = new ArrayList<>();
    Rim last = null;
    double start = 0;
    for (int i = 1; i < edge.cuts.size(); i++) {
      Rim found = rimAt(along(edge, (edge.cuts.get(i - 1) + edge.cuts.get(i)) / 2), edge.span);
      if (found != null) {
        if (last != null && continues(last, found)) {
          rims.remove(rims.size() - 1);
          found = last;
        } else {
          start = edge.cuts.get(i - 1);
        }
        rims.add(
            new Rim(
                along(edge, start),
                edge.cuts.get(i) - start,
                found.face(),
                found.angle(),
                found.reach(),
                found.width(),
                found.radius(),
                found.buildUp(),
                found.beyond(),
                found.wall()));
      }
      last = found;
    }
    return rims;
  }

  private static EdgeFrame along(FaceEdge edge, double metres) {
    return edge.frame.at(edge.frame.origin().plus(edge.frame.axis(), metres));
  }

  private static boolean continues(Rim one, Rim next) {
    return one.buildUp() == next.buildUp()
        && one.beyond() == next.beyond()
        && DoubleStream.of(
                one.face() - next.face(),
                one.angle() - next.angle(),
                one.reach() - next.reach(),
                one.width() - next.width())
            .allMatch(change -> Math.abs(change) < SAME_SIZE);
  }

  /** The rim at one place of an edge, without a length; null where the edge casts no shadow. */
  private @Nullable Rim rimAt(EdgeFrame edge, double span) {
    double near = Math.min(Rim.CLEARANCE_METRES, span / 2);
    Feeler.Neighbour next = feeler.after(0, edge, near);
    Obstacle own =
        next == null || next.angle() < Math.PI - LEAST_TURN ? null : feeler.faceAt(edge, near);
    if (next == null || own == null) {
      return null;
    }
    int beyond = Sheet.NOTHING;
    if (next.angle() < Math.PI + LEAST_TURN) {
      // The face goes on in another material, and the wave through that spreads behind this one.
      beyond = next.buildUp();
      next = feeler.isAlike(beyond, own.buildUp()) ? null : feeler.after(Math.PI, edge, near);
      if (next == null || !isWholeTurn(next.angle())) {
        return null;
      }
    }
    double face = feeler.extent(edge, own.buildUp(), near, LONGEST_FACE_METRES);
    Rim rim =
        isWholeTurn(next.angle())
            ? new Rim(
                edge, 0, face, 2 * Math.PI, 2 * Math.PI, 0, 0, own.buildUp(), beyond, own.wall())
            : corner(edge, own, face, next, near);
    return rim.isRound() || face >= SHORTEST_FACE_METRES ? rim : null;
  }

  private Rim corner(
      EdgeFrame edge, Obstacle own, double face, Feeler.Neighbour next, double near) {
    double angle = next.angle();
    Vec along = Vec.atAngle(angle);
    EdgeFrame side =
        new EdgeFrame(
            edge.origin(), edge.axis(), edge.vector(along), edge.vector(along.left()).times(-1));
    double width = feeler.extent(side, next.buildUp(), near, LONGEST_FACE_METRES);
    double turn = angle - Math.PI;
    // A facet of length L that turns by θ lies L θ / 8 inside its circle.
    if (turn < MOST_ROUND_TURN && Math.max(face, width) * turn / 8 < 0.75 * Rim.ROUNDNESS_METRES) {
      double radius = (face + width) / 4 / Math.sin(turn / 2);
      Rim circle =
          new Rim(edge, 0, 0, angle, angle, 0, radius, own.buildUp(), Sheet.NOTHING, own.wall());
      double depth = radius * (1 - Math.cos(feeler.arc(circle, -CATCHING_RADIANS)));
      double reach = (angle + Math.PI) / 2 + feeler.arc(circle, CREEPING_RADIANS);
      if (depth > Rim.CLEARANCE_METRES && reach > angle) {
        return new Rim(
            edge, 0, depth, angle, reach, 0, radius, own.buildUp(), Sheet.NOTHING, own.wall());
      }
    }
    EdgeFrame farCorner =
        new EdgeFrame(
            side.point(new Vec(width, 0)), edge.axis(), side.inward().times(-1), side.normal());
    Feeler.Neighbour last = feeler.after(0, farCorner, Math.min(Rim.CLEARANCE_METRES, width / 2));
    double reach =
        last == null ? angle : Math.min(2 * Math.PI, angle + Math.max(0, last.angle() - Math.PI));
    boolean isThin = width < SHORTEST_FACE_METRES;
    return new Rim(
        edge,
        0,
        face,
        isThin ? reach : angle,
        reach,
        isThin ? 0 : width,
        0,
        own.buildUp(),
        Sheet.NOTHING,
        own.wall());
  }

  private static boolean isWholeTurn(double radians) {
    return radians > 2 * Math.PI - LEAST_TURN;
  }
}
