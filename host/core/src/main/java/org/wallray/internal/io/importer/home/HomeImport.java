package org.wallray.internal.io.importer.home;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.importer.home.HomeXml.Tag;
import org.wallray.internal.io.importer.shapes.Arcs;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.SourceDrawing;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * Makes walls from a level of a Sweet Home 3D file: cut at a receiver's height, or with their
 * heights.
 */
public final class HomeImport {
  /** Centimetres above the floor. */
  private static final double CUT_HEIGHT = 130;

  /** An opening that starts below this many centimetres is a door, and is left open. */
  private static final double SILL = 5;

  /** How far from parallel an opening may be to its wall, or to a chord of a curved one. */
  private static final double STRAIGHT_SINE = 0.1;

  private static final double CURVED_SINE = 0.5;

  private static final double PANE_METRES = 0.006;
  private static final double SHORTEST_METRES = 0.005;

  /** A storey that is this much off the file's own height is worth a warning. */
  private static final double NOTABLE_METRES = 0.1;

  /** Lengths are in metres. */
  private record Opening(
      Vec centre,
      Vec along,
      double width,
      double depth,
      double bottom,
      double top,
      boolean glazed) {}

  private record Hole(double from, double to, Opening opening) {}

  /** A straight piece of wall, from {@code start} to {@code end} metres along a line. */
  private record StraightWall(
      Vec origin, Vec along, double start, double end, double thickness, double askew) {
    Wall between(double from, double to, double thick, Material material) {
      return Wall.Run.straight(origin.plus(along, from), origin.plus(along, to), thick, material);
    }
  }

  private final Material material;
  private final ImportSettings.Filling windows;
  private final ImportSettings.@Nullable Filling doors;
  private final List<Opening> openings = new ArrayList<>();
  private final Map<String, Tag> byId = new HashMap<>();

  private final List<Stroke> drawn = new ArrayList<>();

  private HomeImport(
      ImportSettings settings,
      HomeStoreys.HomeStorey level,
      Predicate<HomeStoreys.DoorOrWindow> takesOpening) {
    material = settings.usualMaterial();
    windows =
        Objects.requireNonNullElse(
            settings.windows(),
            new ImportSettings.Filling(ItuMaterial.named("glass"), PANE_METRES));
    doors = settings.doors();
    level.openings().stream().filter(takesOpening).forEach(this::addOpening);
    level.walls().forEach(wall -> byId.put(wall.text("id"), wall));
  }

  /** One level as a flat plan. */
  public static ImportedWalls cut(Path file, ImportSettings settings, Consumer<String> report) {
    HomeStoreys.HomeStorey level = new HomeStoreys(file).one(settings.level(), report);
    HomeImport home =
        new HomeImport(
            settings,
            level,
            opening -> opening.sill() <= CUT_HEIGHT && opening.top() >= CUT_HEIGHT);
    List<Tag> tall =
        level.walls().stream().filter(wall -> height(wall, CUT_HEIGHT) >= CUT_HEIGHT).toList();
    List<Wall> walls = new ArrayList<>();
    tall.forEach(wall -> home.stretches(wall).forEach(stretch -> home.addCut(stretch, walls)));

    report.accept(
        Text.format(
            "%d walls of %s, cut %s m above the floor: %s",
            tall.size(),
            home.material.name(),
            Text.number(CUT_HEIGHT / 100),
            home.openingsInWords()));
    report.accept(
        Text.format(
            "Skipped: %d lower walls, %d openings above or below the cut, and all furniture",
            level.walls().size() - tall.size(), level.openings().size() - home.openings.size()));
    return ImportedWalls.fullHeight(walls, SourceDrawing.ofLines(home.drawn, List.of()));
  }

  /** Every level, or the named one, as a storey. */
  public static List<ImportedWalls> whole(
      Path file,
      ImportSettings settings,
      double storeyHeight,
      Consumer<String> report,
      Consumer<String> warnings) {
    HomeStoreys home = new HomeStoreys(file);
    List<HomeStoreys.HomeStorey> levels =
        settings.level() == null ? home.all(report) : List.of(home.one(settings.level(), report));
    for (int i = 1; i < levels.size(); i++) {
      double own = (levels.get(i).elevation() - levels.get(i - 1).elevation()) / 100;
      if (Math.abs(own - storeyHeight) > NOTABLE_METRES) {
        warnings.accept(
            Text.format(
                "level %s is %s m high in the file, but its storey gets %s m; see `storeyHeight`",
                Text.quote(levels.get(i - 1).name()),
                Text.number(own, 3),
                Text.number(storeyHeight)));
      }
    }
    return levels.stream()
        .map(
            level ->
                new HomeImport(settings, level, opening -> opening.top() > opening.sill())
                    .storey(level, report))
        .toList();
  }

  private ImportedWalls storey(HomeStoreys.HomeStorey level, Consumer<String> report) {
    List<Storey.Part> parts = new ArrayList<>();
    List<Storey.Part> inserts = new ArrayList<>();
    for (Tag wall : level.walls()) {
      double height = height(wall, level.height());
      // A wall that reaches its ceiling must also reach the next floor.
      double top =
          height >= level.height() - SILL ? Double.POSITIVE_INFINITY : Math.max(height, 1) / 100;
      for (StraightWall stretch : stretches(wall)) {
        parts.add(
            new Storey.Part(
                stretch.between(stretch.start, stretch.end, stretch.thickness, material), 0, top));
        for (Hole gap : gaps(stretch)) {
          if (gap.to - gap.from > SHORTEST_METRES && gap.opening.top > gap.opening.bottom) {
            inserts.add(
                new Storey.Part(
                    filling(stretch, gap)
                        .orElse(
                            stretch.between(
                                gap.from, gap.to, PANE_METRES, ItuMaterial.named("air"))),
                    gap.opening.bottom,
                    gap.opening.top));
          }
        }
      }
    }
    // Later parts win, so no wall can fill another's opening.
    parts.addAll(inserts);

    report.accept(
        Text.format(
            "%s%d walls of %s, %s; furniture and holes in floors are skipped",
            level.name().isEmpty() ? "" : "Level " + Text.quote(level.name()) + ": ",
            level.walls().size(),
            material.name(),
            openingsInWords()));
    return new ImportedWalls(level.name(), parts, SourceDrawing.ofLines(drawn, List.of()), null);
  }

  /** In centimetres; a sloping wall counts with its higher end. */
  private static double height(Tag wall, double usual) {
    return Math.max(wall.number("height", usual), wall.number("heightAtEnd", 0));
  }

  private void addOpening(HomeStoreys.DoorOrWindow placed) {
    Tag element = placed.element();
    boolean glazed =
        element.number("elevation", 0) > SILL
            || (element.text("catalogId") + element.text("name"))
                .toLowerCase(Locale.ROOT)
                .contains("window");
    openings.add(
        new Opening(
            element.point("x", "y"),
            Vec.atAngle(-element.number("angle", 0)),
            element.number("width") / 100,
            element.number("depth") / 100,
            Math.max(0, Math.rint(10 * placed.sill())) / 1000,
            Math.rint(10 * placed.top()) / 1000,
            glazed));
  }

  private List<StraightWall> stretches(Tag wall) {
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
      return chords.stream()
          .map(
              chord ->
                  new StraightWall(
                      chord.a(),
                      chord.b().minus(chord.a()).unit(),
                      -overhang,
                      chord.length() + overhang,
                      thickness,
                      CURVED_SINE))
          .toList();
    }
    if (from.distance(to) <= SHORTEST_METRES) {
      return List.of();
    }
    Vec along = to.minus(from).unit();
    return List.of(
        new StraightWall(
            from,
            along,
            -overhang(wall.text("wallAtStart"), along),
            from.distance(to) + overhang(wall.text("wallAtEnd"), along),
            thickness,
            STRAIGHT_SINE));
  }

  /** How far a wall runs on to fill its corner with the one it is joined to. */
  private double overhang(String joinedTo, Vec along) {
    Tag other = joinedTo.isEmpty() ? null : byId.get(joinedTo);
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

  private Optional<Wall> filling(StraightWall stretch, Hole gap) {
    return Optional.ofNullable(gap.opening.glazed ? windows : doors)
        .map(filling -> stretch.between(gap.from, gap.to, filling.thickness(), filling.material()));
  }

  /** Such as "3 doorways left open, 2 windows of glass". */
  private String openingsInWords() {
    long glazed = openings.stream().filter(Opening::glazed).count();
    return Text.format(
        "%d %s, %d windows of %s",
        openings.size() - glazed,
        doors == null ? "doorways left open" : "doors of " + doors.material().name(),
        glazed,
        windows.material().name());
  }

  /** Where openings cross it, in order. */
  private List<Hole> gaps(StraightWall stretch) {
    List<Hole> gaps = new ArrayList<>();
    for (Opening opening : openings) {
      Vec offset = opening.centre.minus(stretch.origin);
      double middle = stretch.along.dot(offset);
      Vec aside =
          offset.minus(stretch.along.times(Math.max(stretch.start, Math.min(stretch.end, middle))));
      if (Math.abs(stretch.along.cross(opening.along)) < stretch.askew
          && Math.abs(opening.along.cross(aside)) < (stretch.thickness + opening.depth) / 2) {
        gaps.add(
            new Hole(
                Math.max(stretch.start, middle - opening.width / 2),
                Math.min(stretch.end, middle + opening.width / 2),
                opening));
      }
    }
    gaps.removeIf(gap -> gap.to <= gap.from);
    gaps.sort(Comparator.comparingDouble(Hole::from));
    return gaps;
  }

  /** The pieces between its openings, and their panes. */
  private void addCut(StraightWall stretch, List<Wall> walls) {
    double done = stretch.start;
    for (Hole gap : gaps(stretch)) {
      if (gap.from - done > SHORTEST_METRES) {
        walls.add(stretch.between(done, gap.from, stretch.thickness, material));
      }
      filling(stretch, gap).ifPresent(walls::add);
      done = Math.max(done, gap.to);
    }
    if (stretch.end - done > SHORTEST_METRES) {
      walls.add(stretch.between(done, stretch.end, stretch.thickness, material));
    }
  }
}
