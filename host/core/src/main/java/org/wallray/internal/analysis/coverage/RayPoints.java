package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.launch.Targets;
import org.wallray.option.EngineKind;

/** The power that a flat plan's rays bring to some very points, with no pixels between. */
public record RayPoints(FlatModel model) {
  /** Rays to points are always traced in Java. */
  public static final Engine.Description ENGINE =
      new Engine.Description(EngineKind.JAVA, null, "all cores", "CPU");

  /** A point inside a wall is moved out of it in such steps, along x or y, by a metre at most. */
  private static final double STEP_METRES = 0.05;

  private static final int STEPS = 20;

  private static final double SOURCE_METRES = 1e-6;

  private static final List<Vec> WAYS =
      List.of(new Vec(-1, 0), new Vec(1, 0), new Vec(0, -1), new Vec(0, 1));

  /** One transmitter's dBm at each point, for receivers at some height. */
  public double[] dbm(Transmitter transmitter, double height, List<Vec> points, Progress progress) {
    Geometry geometry = model.geometry(transmitter);
    Targets targets =
        new Targets(
            geometry,
            points.stream()
                .map(point -> outOfWalls(geometry, offSource(transmitter, point)))
                .toList());
    List<Antenna.Lobe> lobes = model.lobes(transmitter, height);
    double[] gains = new double[points.size()];
    for (int lobe = 0; lobe < lobes.size(); lobe++) {
      RaySet plan = model.plan(transmitter, lobes.get(lobe));
      Progress own = progress.part((double) lobe / lobes.size(), (lobe + 1.0) / lobes.size());
      List<List<Double>> paths =
          targets.arrivals(
              plan,
              0,
              (fan, tube, at) -> plan.contribution(tube, at.x(), at.y()).re(),
              own::update);
      for (int point = 0; point < gains.length; point++) {
        gains[point] += paths.get(point).stream().mapToDouble(gain -> gain).sum();
      }
    }
    return DoubleStream.of(gains)
        .map(gain -> model.eirpDbm(transmitter) + Decibels.ofPower(gain))
        .toArray();
  }

  /** All tubes meet at their source, and none holds it. */
  private static Vec offSource(Transmitter transmitter, Vec point) {
    return point.distance(transmitter.position()) < SOURCE_METRES
        ? point.plus(new Vec(2, 0), SOURCE_METRES)
        : point;
  }

  private static Vec outOfWalls(Geometry geometry, Vec point) {
    for (int step = 0; step < STEPS; step++) {
      for (Vec way : WAYS) {
        Vec moved = point.plus(way, step * STEP_METRES);
        if (!geometry.isInWall(moved)) {
          return moved;
        }
      }
    }
    return point;
  }
}
