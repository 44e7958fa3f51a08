package org.wallray.internal.io.importer.ekahau;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.scene.WifiBand;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** The walls that a planner drew. */
final class ProjectWalls {
  private static final Range EDGE = new Range(-1e9, 1e9);

  private final ProjectTable points;
  private final ProjectTable types;
  private final ProjectMaterials materials;
  private final Omissions omissions;
  private final Map<Json, List<Json>> segmentsByPlan = new HashMap<>();
  private final Map<Wall.Layer, DoubleSummaryStatistics> lengths = new LinkedHashMap<>();

  ProjectWalls(ProjectArchive archive, ProjectMaterials materials, Omissions omissions) {
    this.materials = materials;
    this.omissions = omissions;
    points = archive.table("wallPoints");
    types = archive.table("wallTypes");
    ProjectTable plans = archive.table(ProjectArchive.FLOOR_PLANS);
    List<Json> segments = archive.table("wallSegments").rows();
    Limits.check(archive.place("wallSegments.json"), "walls", segments.size(), Limits.WALLS);
    for (Json segment : segments) {
      List<Json> owners =
          locations(segment).stream()
              .map(at -> plans.get(at.get("floorPlanId")))
              .distinct()
              .toList();
      if (owners.size() > 1) {
        throw segment.error("the wall's ends lie on different floors");
      }
      segmentsByPlan.computeIfAbsent(owners.get(0), plan -> new ArrayList<>()).add(segment);
    }
  }

  /** In the scene's coordinates. */
  List<Storey.Part> on(FloorPlan floor) {
    List<Storey.Part> parts = new ArrayList<>();
    for (Json segment : segmentsByPlan.getOrDefault(floor.row(), List.of())) {
      List<Vec> path = locations(segment).stream().map(at -> floor.point(at.get("coord"))).toList();
      double length =
          IntStream.range(1, path.size())
              .mapToDouble(i -> path.get(i - 1).distance(path.get(i)))
              .sum();
      Json type = types.get(segment.get("wallTypeId"));
      double bottom = Math.max(0, ProjectTable.number(type, "lowerEdge", EDGE).orElse(0.0));
      double top = upperEdge(type);
      if (length < Limits.MIN_THICKNESS_METRES) {
        omissions.note("wall{s} of no length", 1);
      } else if (top <= bottom) {
        omissions.warn("wall{s} whose upper edge is not above the lower", 1);
      } else {
        Wall.Layer layer = materials.wall(type);
        lengths.computeIfAbsent(layer, key -> new DoubleSummaryStatistics()).accept(length);
        parts.add(new Storey.Part(new Wall.Run(path, List.of(layer)), bottom, top));
      }
    }
    // Where walls overlap, Ekahau adds their losses. In a scene the later wins, so let that be the
    // stronger.
    parts.sort(Comparator.comparingDouble(ProjectWalls::lossDb));
    return parts;
  }

  private static double lossDb(Storey.Part part) {
    return part.wall().materials().get(0) instanceof RatedMaterial rated
        ? rated.loss().decibels(WifiBand.GHZ_5.nominalHertz())
        : 0;
  }

  /** Lists the walls that were taken so far, by type. */
  void report(Job job) {
    lengths.forEach(
        (layer, taken) ->
            job.note(
                Text.format(
                    "%7.1f m in %s of %s",
                    taken.getSum(),
                    Omissions.counted((int) taken.getCount(), "wall{s}"),
                    ProjectMaterials.describe(layer))));
  }

  private static double upperEdge(Json type) {
    return ProjectTable.text(type, "upperEdge").equals("Infinity")
        ? Double.POSITIVE_INFINITY
        : ProjectTable.number(type, "upperEdge", EDGE).orElse(Double.POSITIVE_INFINITY);
  }

  /** Schema versions name a wall's ends in two ways. */
  private List<Json> locations(Json segment) {
    List<Json> ids =
        segment
            .find("wallPoints")
            .map(Json::items)
            .orElseGet(() -> List.of(segment.get("point1Id"), segment.get("point2Id")));
    if (ids.size() < 2) {
      throw segment.error("a wall needs two points");
    }
    return ids.stream().map(id -> points.get(id).get("location")).toList();
  }
}
