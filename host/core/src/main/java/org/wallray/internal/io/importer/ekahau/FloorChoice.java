package org.wallray.internal.io.importer.ekahau;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** Chooses the floors that make one scene, and puts them in order. */
final class FloorChoice {
  /** A map, and its record as a floor of a building, if it is one. */
  record Chosen(Json plan, @Nullable Json inBuilding) {}

  private static final Pattern NUMBER = Pattern.compile("(?:(?<![\\p{L}\\d])-)?\\d{1,6}");

  private final ProjectArchive archive;
  private final ImportSettings settings;
  private final Job job;
  private final List<Json> plans;

  /** Each from the bottom up. */
  private final Map<Json, List<Chosen>> buildings = new LinkedHashMap<>();

  FloorChoice(ProjectArchive archive, ImportSettings settings, Job job) {
    this.archive = archive;
    this.settings = settings;
    this.job = job;
    ProjectTable table = archive.table(ProjectArchive.FLOOR_PLANS);
    plans = table.rows();
    if (plans.isEmpty()) {
      throw new InputException(
          archive.place(ProjectArchive.FLOOR_PLANS + ".json"), "the project has no floor plan");
    }
    Set<Json> kept = new HashSet<>(plans);
    archive
        .table("buildingFloors")
        .groupedBy("buildingId", archive.table("buildings"))
        .forEach(
            (building, rows) ->
                buildings.put(
                    building,
                    rows.stream()
                        .sorted(Comparator.comparingInt(FloorChoice::floorNumber))
                        .map(row -> new Chosen(table.get(row.get("floorPlanId")), row))
                        .filter(floor -> kept.contains(floor.plan))
                        .toList()));
    buildings.values().removeIf(List::isEmpty);
  }

  /** From the bottom up. */
  List<Chosen> floors() {
    if (settings.level() != null) {
      return List.of(level(settings.level()));
    }
    List<Chosen> floors = stack();
    Limits.check(archive.file().toString(), "storeys", floors.size(), Limits.STOREYS);
    Set<Json> taken = new HashSet<>();
    for (Chosen floor : floors) {
      if (!taken.add(floor.plan)) {
        throw Objects.requireNonNull(floor.inBuilding)
            .error(FloorPlan.label(floor.plan) + " is in its building twice");
      }
    }
    if (buildings.isEmpty() && floors.size() > 1) {
      job.warn(
          "the floors belong to no building, and are stacked from the bottom up as "
              + names(floors)
              + "; if that is wrong, take each alone with `level`");
    }
    warnOfGaps(floors);
    List<String> others =
        plans.stream().filter(plan -> !taken.contains(plan)).map(FloorPlan::name).toList();
    if (!others.isEmpty()) {
      (settings.building() == null ? (Consumer<String>) job::warn : (Consumer<String>) job::note)
          .accept(
              Text.format(
                  "a scene holds one building, here %s. That leaves out %s: %s. `level` takes one alone%s",
                  Text.quote(ProjectTable.text(building(), "name")),
                  Omissions.counted(others.size(), "floor{s}"),
                  Names.listed(others),
                  buildings.size() > 1
                      ? ", and `building` chooses among " + Names.listed(buildingNames())
                      : ""));
    }
    return floors;
  }

  private List<Chosen> stack() {
    return buildings.isEmpty() && settings.building() == null
        ? byNumberInName()
        : Objects.requireNonNull(buildings.get(building()));
  }

  /** The one that is asked for, or else that with the most floors. */
  private Json building() {
    String wanted = settings.building();
    return buildings.entrySet().stream()
        .filter(entry -> wanted == null || isNamed(entry.getKey(), wanted))
        .max(Comparator.comparingInt(entry -> entry.getValue().size()))
        .orElseThrow(
            () ->
                new InputException(
                    archive.file() + ": `building`",
                    buildings.isEmpty()
                        ? "the project has no buildings"
                        : Names.unknown("building", String.valueOf(wanted), buildingNames())))
        .getKey();
  }

  /** The file's own order means nothing, so it is only the last resort. */
  private List<Chosen> byNumberInName() {
    Map<Integer, Json> numbered = new TreeMap<>();
    for (Json plan : plans) {
      NUMBER
          .matcher(FloorPlan.name(plan))
          .results()
          .reduce((earlier, later) -> later)
          .ifPresent(last -> numbered.put(Integer.valueOf(last.group()), plan));
    }
    return (numbered.size() == plans.size() ? numbered.values() : plans)
        .stream().map(plan -> new Chosen(plan, null)).toList();
  }

  /** By its name, or else by its place in the stack. */
  private Chosen level(String wanted) {
    List<Chosen> stack = stack();
    List<Chosen> all = new ArrayList<>(stack);
    if (settings.building() == null) {
      buildings.values().forEach(all::addAll);
      plans.forEach(plan -> all.add(new Chosen(plan, null)));
    }
    List<Chosen> named = all.stream().filter(floor -> isNamed(floor.plan, wanted)).toList();
    String place = archive.file() + ": `level`";
    if (named.stream().map(Chosen::plan).distinct().count() > 1) {
      throw new InputException(
          place,
          "several floors are named "
              + Text.quote(wanted)
              + "; give `building` too, or the floor's place in it, from 0");
    }
    boolean isIndex = wanted.matches("\\d{1,6}") && Integer.parseInt(wanted) < stack.size();
    if (named.isEmpty() && !isIndex) {
      throw new InputException(
          place,
          Names.unknown(
              "level",
              wanted,
              all.stream().map(floor -> FloorPlan.name(floor.plan)).distinct().toList()));
    }
    Chosen chosen = named.isEmpty() ? stack.get(Integer.parseInt(wanted)) : named.get(0);
    job.note(
        "Level "
            + Text.quote(FloorPlan.name(chosen.plan))
            + " of "
            + Names.listed(plans.stream().map(FloorPlan::name).toList()));
    return chosen;
  }

  private void warnOfGaps(List<Chosen> floors) {
    for (int i = 1; i < floors.size(); i++) {
      Json below = floors.get(i - 1).inBuilding;
      Json own = floors.get(i).inBuilding;
      if (below != null && own != null && floorNumber(own) != floorNumber(below) + 1) {
        job.warn(
            Text.format(
                "%s has the number %d, but is put right on top of number %d",
                FloorPlan.label(floors.get(i).plan), floorNumber(own), floorNumber(below)));
      }
    }
  }

  private List<String> buildingNames() {
    return buildings.keySet().stream()
        .map(building -> ProjectTable.text(building, "name"))
        .toList();
  }

  private static String names(List<Chosen> floors) {
    return Names.listed(floors.stream().map(floor -> FloorPlan.name(floor.plan)).toList());
  }

  /** Separators never matter in names, but floor -1 is not floor 1. */
  private static boolean isNamed(Json row, String wanted) {
    return key(ProjectTable.text(row, "name")).equals(key(wanted));
  }

  private static String key(String name) {
    return Names.key(name.replaceAll("(?<![\\p{L}\\d])-(?=\\d)", "minus"));
  }

  private static int floorNumber(Json inBuilding) {
    return inBuilding.get("floorNumber").as(text -> Quantities.whole(text, -10_000, 10_000));
  }
}
