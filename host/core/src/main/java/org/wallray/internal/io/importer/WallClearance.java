package org.wallray.internal.io.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/**
 * Moves access points out of walls. A planning tool draws a wall as a line, so a device that hangs
 * on one lies within its thickness here.
 */
final class WallClearance {
  private static final double STEP_METRES = 0.02;
  private static final int MOST_STEPS = 50;
  private static final int BEARINGS = 16;

  private WallClearance() {}

  /** Each goes to the nearest air; from the middle of a wall, to the side that it faces. */
  static Scene cleared(Scene scene, Workspace workspace, Job job) {
    Map<String, Vec> places = new HashMap<>();
    List<String> moves = new ArrayList<>();
    for (AccessPoint device : AccessPoint.of(scene.transmitters())) {
      job.check();
      List<Geometry> sections =
          device.radios().stream()
              .map(one -> workspace.section(scene, one.radio().vertical()))
              .distinct()
              .toList();
      Predicate<Vec> isFree =
          point ->
              sections.stream()
                  .allMatch(walls -> Geometry.isAir(walls.regionAt(point.minus(walls.origin()))));
      Transmitter first = device.radios().get(0);
      if (!isFree.test(first.position())) {
        nearestAir(first, isFree)
            .ifPresent(
                place -> {
                  device.radios().forEach(one -> places.put(one.name(), place));
                  moves.add(
                      Text.format("%s by %.2f m", device.name(), place.distance(first.position())));
                });
      }
    }
    if (!moves.isEmpty()) {
      job.warn(
          "access points were moved out of walls; check that they are on the right side: "
              + Names.listed(moves));
    }
    return scene.withTransmitters(
        scene.transmitters().stream()
            .map(one -> one.movedTo(places.getOrDefault(one.name(), one.position()), one.place()))
            .toList());
  }

  private static Optional<Vec> nearestAir(Transmitter radio, Predicate<Vec> isFree) {
    double facing = Math.toRadians(90 - radio.radio().azimuthDegrees());
    for (int step = 1; step <= MOST_STEPS; step++) {
      for (int i = 0; i < BEARINGS; i++) {
        // Straight ahead, and then further round to each side in turn.
        int turns = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
        Vec way = Vec.atAngle(facing + 2 * Math.PI * turns / BEARINGS);
        Vec clear = Importer.rounded(radio.position().plus(way, (step + 1) * STEP_METRES));
        if (isFree.test(radio.position().plus(way, step * STEP_METRES)) && isFree.test(clear)) {
          return Optional.of(clear);
        }
      }
    }
    return Optional.empty();
  }
}
