package org.wallray.internal.io.importer.ekahau;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Lays a building's maps over each other, by the reference points that they share. */
final class FloorAlignment {
  /** Points that are set by hand on two maps agree better than this. */
  private static final double NOTABLE_METRES = 0.5;

  /** Points that lie closer together say little about a turn. */
  private static final double LEAST_SPREAD_METRES = 0.5;

  /** For each map, the coordinates of each reference point on it. */
  private final Map<Json, Map<Json, Json>> marks = new HashMap<>();

  /** Where each reference point lies in the scene, by the first map that was laid with it. */
  private final Map<Json, Vec> known = new HashMap<>();

  private final Job job;

  FloorAlignment(ProjectArchive archive, Job job) {
    this.job = job;
    ProjectTable plans = archive.table(ProjectArchive.FLOOR_PLANS);
    for (Json point : archive.table("referencePoints").rows()) {
      for (Json mark : ProjectTable.list(point, "projections")) {
        mark.find("coord")
            .ifPresent(
                coord ->
                    marks
                        .computeIfAbsent(
                            plans.get(mark.get("floorPlanId")), plan -> new LinkedHashMap<>())
                        .put(point, coord));
      }
    }
  }

  /** The lowest stays where it is, and so does one that shares no point with the others. */
  List<FloorPlan> aligned(List<FloorPlan> floors) {
    List<FloorPlan> laid = new ArrayList<>(floors);
    List<FloorPlan> waiting = new ArrayList<>(floors);
    List<FloorPlan> unaligned = new ArrayList<>();
    while (!waiting.isEmpty()) {
      FloorPlan next =
          Collections.max(
              waiting, Comparator.comparingInt(floor -> Math.min(2, shared(floor).size())));
      boolean isFree = shared(next).isEmpty();
      if (isFree && waiting.size() < floors.size()) {
        unaligned.add(next);
      }
      waiting.remove(next);
      FloorPlan floor = isFree ? next : fitted(next);
      laid.set(floors.indexOf(next), floor);
      marksOf(floor).forEach((point, coord) -> known.putIfAbsent(point, floor.point(coord)));
    }
    if (!unaligned.isEmpty()) {
      report(floors.get(0), unaligned);
    }
    return laid;
  }

  /** Maps of one size are likely to be sheets of one drawing. */
  private void report(FloorPlan lowest, List<FloorPlan> unaligned) {
    String text =
        " reference points align "
            + Names.listed(unaligned.stream().map(floor -> FloorPlan.name(floor.row())).toList())
            + " with "
            + FloorPlan.label(lowest.row())
            + ", so the maps' lower left corners are put over each other";
    if (unaligned.stream()
        .allMatch(
            floor ->
                floor.point(floor.width(), 0).distance(lowest.point(lowest.width(), 0))
                    < NOTABLE_METRES)) {
      job.note("No" + text);
    } else {
      job.warn("no" + text + ", though the maps differ in size");
    }
  }

  /** The turn and the shift with the least squared error. Each map keeps its own scale. */
  private FloorPlan fitted(FloorPlan floor) {
    List<Map.Entry<Json, Json>> shared = shared(floor);
    List<Vec> own = shared.stream().map(mark -> floor.point(mark.getValue())).toList();
    List<Vec> targets =
        shared.stream().map(mark -> Objects.requireNonNull(known.get(mark.getKey()))).toList();
    Vec ownMean = mean(own);
    Vec targetMean = mean(targets);
    Vec sum = Vec.ZERO;
    for (int i = 0; i < own.size(); i++) {
      Vec from = own.get(i).minus(ownMean);
      Vec to = targets.get(i).minus(targetMean);
      sum = sum.plus(new Vec(from.dot(to), from.cross(to)));
    }
    double turn = Box.around(own).diagonal() < LEAST_SPREAD_METRES ? 0 : sum.angle();
    FloorPlan laid = floor.placed(targetMean.minus(ownMean.turned(Vec.atAngle(turn))), turn);
    double miss =
        IntStream.range(0, own.size())
            .mapToDouble(i -> laid.point(shared.get(i).getValue()).distance(targets.get(i)))
            .max()
            .orElseThrow();
    if (miss > NOTABLE_METRES) {
      job.warn(
          Text.format(
              "the reference points of %s miss those of the other floors by up to %.1f m; check its scale",
              FloorPlan.label(floor.row()), miss));
    }
    return laid;
  }

  private Map<Json, Json> marksOf(FloorPlan floor) {
    return marks.getOrDefault(floor.row(), Map.of());
  }

  private List<Map.Entry<Json, Json>> shared(FloorPlan floor) {
    return marksOf(floor).entrySet().stream()
        .filter(mark -> known.containsKey(mark.getKey()))
        .toList();
  }

  private static Vec mean(List<Vec> points) {
    return points.stream().reduce(Vec.ZERO, Vec::plus).times(1.0 / points.size());
  }
}
