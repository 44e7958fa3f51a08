package org.wallray.internal.io.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.importer.HomeXml.Element;
import org.wallray.internal.io.importer.dxf.Arcs;
import org.wallray.internal.io.importer.dxf.Stroke;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Makes walls from one level of a Sweet Home 3D file, cut at a receiver's height. */
final class HomeImport {
  /** Centimetres above the floor. */
  private static final double CUT_HEIGHT = 130;

  /** An opening that starts below this many centimetres is a door, and is left open. */
  private static final double SILL = 5;

  /** How far from parallel an opening may be to its wall, or to a chord of a curved one. */
  private static final double STRAIGHT_SINE = 0.1;

  private static final double CURVED_SINE = 0.5;

  private static final double PANE_METRES = 0.006;
  private static final double SHORTEST_METRES = 0.005;
  private static final long MAX_COMPARISONS = 50_000_000;

  private record Opening(Vec centre, Vec along, double width, double depth, boolean glazed) {}

  private record Gap(double from, double to, boolean glazed) {}

  private final Material material;
  private final List<Opening> openings = new ArrayList<>();
  private final Map<String, Element> byId = new HashMap<>();
  private final List<Wall> walls = new ArrayList<>();
  private final List<Stroke> drawn = new ArrayList<>();

  private HomeImport(Material material) {
    this.material = material;
  }

  static ImportedWalls read(Path file, ImportSettings settings, Consumer<String> report) {
    Map<String, List<Element>> kinds =
        HomeXml.read(file).stream().collect(Collectors.groupingBy(Element::kind));
    List<Element> all = kinds.getOrDefault("wall", List.of());
    String level =
        level(file, kinds.getOrDefault("level", List.of()), all, settings.level(), report);
    HomeImport home = new HomeImport(settings.usualMaterial());
    List<Element> openings =
        kinds.getOrDefault("doorOrWindow", List.of()).stream()
            .filter(element -> element.text("level").equals(level))
            .toList();
    openings.forEach(home::addOpening);
    List<Element> onLevel = all.stream().filter(wall -> wall.text("level").equals(level)).toList();
    Limits.check(
        file.toString(),
        "walls times openings",
        (long) onLevel.size() * openings.size(),
        MAX_COMPARISONS);
    onLevel.forEach(wall -> home.byId.put(wall.text("id"), wall));
    List<Element> tall =
        onLevel.stream()
            .filter(
                wall ->
                    Math.max(wall.number("height", CUT_HEIGHT), wall.number("heightAtEnd", 0))
                        >= CUT_HEIGHT)
            .toList();
    tall.forEach(home::addWall);
    long windows = home.openings.stream().filter(Opening::glazed).count();
    report.accept(
        Text.format(
            "%d walls of %s, cut %s m above the floor: %d doorways left open, %d windows of glass",
            tall.size(),
            home.material.name(),
            Text.number(CUT_HEIGHT / 100),
            home.openings.size() - windows,
            windows));
    report.accept(
        Text.format(
            "Skipped: %d lower walls, %d openings above or below the cut, and all furniture",
            onLevel.size() - tall.size(), openings.size() - home.openings.size()));
    return new ImportedWalls(home.walls, home.drawn);
  }

  /** The id of the named level, or else of the one with walls that is nearest the ground. */
  private static String level(
      Path file,
      List<Element> levels,
      List<Element> walls,
      @Nullable String wanted,
      Consumer<String> report) {
    Set<String> used = walls.stream().map(wall -> wall.text("level")).collect(Collectors.toSet());
    List<Element> built = levels.stream().filter(level -> used.contains(level.text("id"))).toList();
    List<String> names = built.stream().map(level -> level.text("name")).toList();
    if (built.isEmpty()) {
      return "";
    }
    Element chosen =
        built.stream()
            .filter(
                level -> wanted == null || Names.key(level.text("name")).equals(Names.key(wanted)))
            .min(Comparator.comparingDouble(level -> Math.abs(level.number("elevation", 0))))
            .orElseThrow(
                () ->
                    new InputException(
                        file + ": `level`", Names.unknown("level", String.valueOf(wanted), names)));
    report.accept(
        "Level "
            + Text.quote(chosen.text("name"))
            + " of "
            + Text.printable(String.join(", ", names))
            + " (`level` chooses another)");
    return chosen.text("id");
  }

  private void addOpening(Element element) {
    double sill = element.number("elevation", 0);
    if (sill <= CUT_HEIGHT && sill + element.number("height") >= CUT_HEIGHT) {
      boolean glazed =
          sill > SILL
              || (element.text("catalogId") + element.text("name"))
                  .toLowerCase(Locale.ROOT)
                  .contains("window");
      openings.add(
          new Opening(
              element.point("x", "y"),
              Vec.atAngle(-element.number("angle", 0)),
              element.number("width") / 100,
              element.number("depth") / 100,
              glazed));
    }
  }

  private void addWall(Element wall) {
    Vec from = wall.point("xStart", "yStart");
    Vec to = wall.point("xEnd", "yEnd");
    double thickness =
        InputException.at(
            wall.place() + ": thickness",
            () -> Wall.Layer.parseThickness(Text.number(wall.number("thickness") / 100, 6)));
    // Clockwise on the screen, where y points down.
    List<Stroke> chords =
        Arcs.between(from, to, -Math.max(-6, Math.min(6, wall.number("arcExtent", 0))), 0);
    drawn.addAll(chords);
    if (chords.size() > 1) {
      // Each chord runs on to the outer corner that it makes with the next.
      double overhang = thickness / 2 * Math.tan(Arcs.STEP / 2);
      chords.forEach(
          chord ->
              addPieces(
                  chord.a(),
                  chord.b().minus(chord.a()).unit(),
                  -overhang,
                  chord.length() + overhang,
                  thickness,
                  CURVED_SINE));
    } else if (from.distance(to) > SHORTEST_METRES) {
      Vec along = to.minus(from).unit();
      addPieces(
          from,
          along,
          -overhang(wall.text("wallAtStart"), along),
          from.distance(to) + overhang(wall.text("wallAtEnd"), along),
          thickness,
          STRAIGHT_SINE);
    }
  }

  /** How far a wall runs on to fill its corner with the one it is joined to. */
  private double overhang(String joinedTo, Vec along) {
    Element other = joinedTo.isEmpty() ? null : byId.get(joinedTo);
    Vec way =
        other == null
            ? Vec.ZERO
            : other.point("xEnd", "yEnd").minus(other.point("xStart", "yStart"));
    return other == null || way.length() == 0
        ? 0
        : other.number("thickness")
            / 200
            * Math.abs(along.cross(way.unit()))
            / (1 + Math.abs(along.dot(way.unit())));
  }

  private void addPieces(
      Vec origin, Vec along, double start, double end, double thickness, double askew) {
    List<Gap> gaps = new ArrayList<>();
    for (Opening opening : openings) {
      Vec offset = opening.centre.minus(origin);
      if (Math.abs(along.cross(opening.along)) < askew
          && Math.abs(
                  opening.along.cross(
                      offset.minus(along.times(Math.max(start, Math.min(end, along.dot(offset)))))))
              < (thickness + opening.depth) / 2) {
        gaps.add(
            new Gap(
                Math.max(start, along.dot(offset) - opening.width / 2),
                Math.min(end, along.dot(offset) + opening.width / 2),
                opening.glazed));
      }
    }
    gaps.removeIf(gap -> gap.to <= gap.from);
    gaps.sort(Comparator.comparingDouble(Gap::from));
    gaps.add(new Gap(end, end, false));
    double done = start;
    for (Gap gap : gaps) {
      if (gap.from - done > SHORTEST_METRES) {
        walls.add(
            Wall.Run.straight(
                origin.plus(along, done), origin.plus(along, gap.from), thickness, material));
      }
      if (gap.glazed) {
        walls.add(
            Wall.Run.straight(
                origin.plus(along, gap.from),
                origin.plus(along, gap.to),
                PANE_METRES,
                ItuMaterial.named("glass")));
      }
      done = Math.max(done, gap.to);
    }
  }
}
