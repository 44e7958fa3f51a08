package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** A scene's storeys as sheets and decks, about a local origin. It holds for every frequency. */
public final class Building {
  /** Room between the outermost sheet and the box, for a ray that steps into it. */
  private static final double BOX_MARGIN_METRES = 0.05;

  /** Walls that span less than this are no building, and floors then have no end. */
  private static final double LEAST_WIDTH_METRES = 1;

  /** The thinnest preset of clutter takes 43 dB over this. */
  private static final double OPEN_CLUTTER_METRES = 200;

  /** A hit point is a few float operations from exact. */
  private static final int MARGIN_ULPS = 16;

  private final Storeys storeys;
  private final Vec origin;
  private final Box box;
  private final double margin;
  private final List<List<Openings.Remnant>> pieces = new ArrayList<>();
  private final List<Partitions> partitions = new ArrayList<>();
  private final List<List<Cap>> caps = new ArrayList<>();
  private final List<Deck> decks = new ArrayList<>();
  private final List<List<Wall.Layer>> buildUps;
  private @Nullable List<Rims> rims;

  /** For a scene with storeys. */
  public Building(Scene scene) {
    scene.checkExtent();
    storeys = scene.storeys();
    Map<List<Object>, List<Openings.Remnant>> settled = new HashMap<>();
    for (Storey storey : storeys.list()) {
      pieces.add(
          settled.computeIfAbsent(
              List.of(storey.parts(), storey.height()), key -> Openings.settle(storey)));
    }
    Box whole =
        scene.allWalls().isEmpty()
            ? withoutWalls(scene)
            : scene.withTransmitters(List.of()).contents();
    origin = whole.centre();
    margin =
        MARGIN_ULPS * Math.ulp((float) Math.max(1, Math.max(whole.width(), whole.height()) / 2));

    BuildUps numbers = new BuildUps();
    IdentityHashMap<List<Openings.Remnant>, List<Sheet>> sheets = new IdentityHashMap<>();
    Box around = whole.relativeTo(origin);
    for (List<Openings.Remnant> own : pieces) {
      if (!sheets.containsKey(own)) {
        List<Sheet> made = new ArrayList<>(RunSheets.of(own, origin, numbers));
        made.addAll(SolidSheets.of(own, scene, origin, numbers));
        sheets.put(own, made);
        around =
            made.stream()
                .map(sheet -> Box.around(List.of(sheet.a(), sheet.b())))
                .reduce(around, Box::union);
      }
    }
    box = around.grown(BOX_MARGIN_METRES + 4 * margin);
    IdentityHashMap<List<Openings.Remnant>, Partitions> shared = new IdentityHashMap<>();
    for (List<Openings.Remnant> own : pieces) {
      partitions.add(
          shared.computeIfAbsent(
              own, key -> new Partitions(sheets.getOrDefault(own, List.of()), box, margin)));
    }
    for (int i = 0; i < storeys.count(); i++) {
      int storey = i;
      double ceiling = storeys.get(i).height();
      // A ray starts one margin beyond a floor that it has passed.
      double lowest = i > 0 ? 2 * margin : Double.NaN;
      double highest = i < storeys.count() - 1 ? ceiling - 2 * margin : Double.NaN;
      caps.add(
          InputException.at(
              scene.source(),
              () -> Cap.of(pieces.get(storey), ceiling, lowest, highest, origin, numbers)));
    }
    List<Vec> outline = outline(scene.allWalls());
    for (int i = 0; i <= storeys.count(); i++) {
      decks.add(Deck.of(storeys.floor(i), outline, origin, numbers));
    }
    buildUps = numbers.list();
  }

  /** Without walls, clutter has no end that a ray could notice, whatever the region. */
  private static Box withoutWalls(Scene scene) {
    return scene.storeys().list().stream().anyMatch(storey -> storey.clutter().extinction() > 0)
        ? scene.extent().grown(OPEN_CLUTTER_METRES)
        : scene.extent();
  }

  /**
   * The convex hull of the walls. Any tighter guess could leave a room with wide windows floorless.
   */
  private List<Vec> outline(List<Wall> walls) {
    var hull = Outlines.hull(walls.stream().flatMap(wall -> wall.points().stream()));
    if (hull instanceof Polygon
        && new MinimumDiameter(hull, true).getLength() >= LEAST_WIDTH_METRES) {
      return Outlines.points(BufferOp.bufferOp(hull, BOX_MARGIN_METRES / 2, 1));
    }
    double far = 2 * Limits.EXTENT_METRES;
    return Stream.of(new Vec(-far, -far), new Vec(far, -far), new Vec(far, far), new Vec(-far, far))
        .map(origin::plus)
        .toList();
  }

  public Storeys storeys() {
    return storeys;
  }

  /** The scene's point that local coordinates count from. */
  public Vec origin() {
    return origin;
  }

  /** Round all walls, in local coordinates. Clutter fills it. */
  public Box box() {
    return box;
  }

  /** How far a ray starts off a sheet, so that rounding cannot put it behind. */
  public double margin() {
    return margin;
  }

  /** A storey's walls some metres above its floor, in the scene's coordinates. */
  public List<Wall> wallsAt(Storeys.VerticalPosition level) {
    return Openings.at(pieces.get(level.storey()), level.height());
  }

  public Partitions partitions(int storey) {
    return partitions.get(storey);
  }

  public List<Cap> caps(int storey) {
    return caps.get(storey);
  }

  /** The first sheet or cap within a distance. Twin of first_sheet and first_cap. */
  public @Nullable Obstacle firstObstacle(int storey, Vec3 at, Vec3 way, double within) {
    Partitions.Contact contact = partitions(storey).first(at, way, within);
    Obstacle first = null;
    if (contact != null) {
      Vec3 normal = Vec3.of(contact.sheet().normal(), 0);
      first =
          new Obstacle(
              contact.distance(),
              contact.buildUp(),
              normal.dot(way) < 0 ? normal : normal.times(-1),
              contact.sheet().wall());
    }
    for (Cap cap : caps(storey)) {
      double distance = (cap.height() - at.z()) * Partitions.inverse(way.z());
      int buildUp = way.z() >= 0 ? cap.deck().fromBelow() : cap.deck().fromAbove();
      if (distance >= 0
          && distance < (first == null ? within : first.distance())
          && buildUp != Sheet.NOTHING
          && cap.deck().covers(at.plus(way, distance).plan())) {
        first = new Obstacle(distance, buildUp, Vec3.UP.times(way.z() >= 0 ? -1 : 1), cap.wall());
      }
    }
    return first;
  }

  /** By storey. They are found when first asked for, since only diffraction needs them. */
  public synchronized List<Rims> rims() {
    if (rims == null) {
      rims =
          IntStream.range(0, storeys.count())
              .mapToObj(
                  storey ->
                      new Rims(
                          new RimFinder(this, storey).all(), partitions(storey).grid().cells()))
              .toList();
    }
    return rims;
  }

  /** A storey's floor; the one after the last is the roof. */
  public Deck deck(int index) {
    return decks.get(index);
  }

  /** The layers behind each number that a sheet or a deck has. */
  public List<List<Wall.Layer>> buildUps() {
    return buildUps;
  }
}
