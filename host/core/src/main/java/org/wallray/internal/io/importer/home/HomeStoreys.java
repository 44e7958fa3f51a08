package org.wallray.internal.io.importer.home;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.importer.home.HomeXml.Tag;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Sorts a Sweet Home 3D file's walls and openings by level. */
final class HomeStoreys {
  private static final long MAX_COMPARISONS = 50_000_000;

  /**
   * One level that has walls.
   *
   * @param elevation in centimetres
   * @param height from its floor to its ceiling, in centimetres
   */
  record HomeStorey(
      String name, double elevation, double height, List<Tag> walls, List<DoorOrWindow> openings) {}

  /**
   * A door or a window, whose {@code sill} is in centimetres above some level's floor. It may
   * belong to another level.
   */
  record DoorOrWindow(Tag element, double sill) {
    double top() {
      return sill + element.number("height");
    }
  }

  /** Sweet Home 3D's own, for a file without levels. */
  private static final double USUAL_HEIGHT = 250;

  private final Path file;
  private final Map<String, List<Tag>> kinds;
  private final List<Tag> built;
  private final Map<String, Double> elevations = new HashMap<>();

  HomeStoreys(Path file) {
    this.file = file;
    kinds = HomeXml.read(file).stream().collect(Collectors.groupingBy(Tag::kind));
    ofKind("level")
        .forEach(level -> elevations.put(level.text("id"), level.number("elevation", 0)));
    Set<String> used =
        ofKind("wall").stream().map(wall -> wall.text("level")).collect(Collectors.toSet());
    built = ofKind("level").stream().filter(level -> used.contains(level.text("id"))).toList();
  }

  /** The named level, or else the one that is nearest the ground. */
  HomeStorey one(@Nullable String wanted, Consumer<String> report) {
    if (built.isEmpty()) {
      return level("", 0, USUAL_HEIGHT, Set.of(""));
    }
    List<String> names = built.stream().map(level -> level.text("name")).toList();
    Tag chosen =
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
    return joined(List.of(chosen));
  }

  /** From the bottom up. Levels at one elevation are layers of one storey. */
  List<HomeStorey> all(Consumer<String> report) {
    if (built.isEmpty()) {
      return List.of(one(null, report));
    }
    ofKind("level").stream()
        .filter(level -> !built.contains(level))
        .forEach(
            level ->
                report.accept(
                    "Skipped: level " + Text.quote(level.text("name")) + ", which has no walls"));
    return built.stream()
        .collect(
            Collectors.groupingBy(
                level -> level.number("elevation", 0), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(this::joined)
        .toList();
  }

  private HomeStorey joined(List<Tag> layers) {
    Tag first = layers.get(0);
    return level(
        first.text("name"),
        first.number("elevation", 0),
        first.number("height", USUAL_HEIGHT),
        layers.stream().map(layer -> layer.text("id")).collect(Collectors.toSet()));
  }

  private HomeStorey level(String name, double elevation, double height, Set<String> ids) {
    Predicate<Tag> isOn = element -> ids.contains(element.text("level"));
    HomeStorey level =
        new HomeStorey(
            name,
            elevation,
            height,
            ofKind("wall").stream().filter(isOn).toList(),
            ofKind("doorOrWindow").stream()
                .map(
                    element ->
                        new DoorOrWindow(
                            element,
                            element.number("elevation", 0)
                                + (isOn.test(element)
                                    ? 0
                                    : elevations.getOrDefault(element.text("level"), Double.NaN)
                                        - elevation)))
                .filter(
                    opening ->
                        isOn.test(opening.element) || (opening.sill < height && opening.top() > 0))
                .toList());
    Limits.check(
        file.toString(),
        "walls times openings",
        (long) level.walls.size() * level.openings.size(),
        MAX_COMPARISONS);
    return level;
  }

  private List<Tag> ofKind(String kind) {
    return kinds.getOrDefault(kind, List.of());
  }
}
