package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wallray.internal.engine.fullwave.algebra.ElementVector;
import org.wallray.internal.engine.fullwave.algebra.Gauge;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;

/**
 * Small groups of points that are spread evenly over a map's air. A field's error is measured
 * there, as a share of each group's own field.
 */
final class Spots {
  private static final int SPOTS = 400;

  /** A spot's points lie on a circle, so that no fringe's null holds them all. */
  private static final int POINTS = 3;

  private static final double RADIUS_WAVELENGTHS = 0.2;
  private static final double MOST_RADIUS_SHARE = 0.02;

  /** A field that is further below free space than this, 120 dB, counts as that strong. */
  private static final double FAINTEST_POWER = 1e-12;

  /** Steps of its powers' reciprocals fill a square evenly (Roberts' sequence). */
  private static final double PLASTIC_NUMBER = 1.324717957244746;

  /** Of the polynomials at all points. */
  final List<Gauge> gauges = new ArrayList<>();

  // By gauge.
  private final Vec[] points = new Vec[SPOTS * POINTS];
  private final int[] spots = new int[SPOTS * POINTS];

  private final double wavenumber;

  /** For a map in local coordinates. */
  Spots(Mesh mesh, Box map) {
    wavenumber = mesh.wavenumber();
    double radius =
        Math.min(RADIUS_WAVELENGTHS * 2 * Math.PI / wavenumber, MOST_RADIUS_SHARE * map.diagonal());
    for (int spot = 0; spot < SPOTS; spot++) {
      Vec centre =
          new Vec(
              map.x0() + map.width() * ((0.5 + spot / PLASTIC_NUMBER) % 1),
              map.y0() + map.height() * ((0.5 + spot / (PLASTIC_NUMBER * PLASTIC_NUMBER)) % 1));
      for (int i = 0; i < POINTS; i++) {
        add(mesh, spot, centre.plus(Vec.atAngle(spot + 2 * Math.PI * i / POINTS), radius));
      }
    }
  }

  private void add(Mesh mesh, int spot, Vec point) {
    Grid boxes = mesh.grid().boxes();
    for (Element element : mesh.elementsIn(boxes.column(point.x()), boxes.row(point.y()))) {
      if (element.isOpenAir() && element.contains(point)) {
        points[gauges.size()] = point;
        spots[gauges.size()] = spot;
        gauges.add(Gauge.at(element, point));
        return;
      }
    }
  }

  /**
   * The readings of a field before its first step: its guess, and the sources' own fields, which
   * their patches' unknowns leave out.
   */
  float[] start(List<LineSource> sources, ElementVector guess) {
    float[] readings = new float[2 * gauges.size()];
    for (int i = 0; i < gauges.size(); i++) {
      Element element = gauges.get(i).element();
      gauges.get(i).addTo(readings, i, guess.peek(element));
      for (LineSource source : sources) {
        if (source.isLeftOutOf(element)) {
          Complex direct = source.fieldAt(points[i].x(), points[i].y());
          readings[2 * i] += (float) direct.re();
          readings[2 * i + 1] += (float) direct.im();
        }
      }
    }
    return readings;
  }

  /** By spot: the power that is added to that of some sources' field, so that none is fainter. */
  double[] floors(List<Filament> filaments) {
    double strength = 0;
    for (Filament filament : filaments) {
      strength += filament.excitation().norm();
    }
    double[] floors = new double[SPOTS];
    for (int i = 0; i < gauges.size(); i++) {
      double radians = wavenumber * points[i].distance(filaments.get(0).position());
      floors[spots[i]] += FAINTEST_POWER * strength / (1 + 8 * Math.PI * radians);
    }
    return floors;
  }

  /** A change as a share of a field, at the 90th percentile over the spots. */
  double share(float[] change, float[] field, double[] floors) {
    double[] changes = new double[SPOTS];
    double[] powers = floors.clone();
    for (int i = 0; i < field.length; i++) {
      changes[spots[i / 2]] += (double) change[i] * change[i];
      powers[spots[i / 2]] += (double) field[i] * field[i];
    }
    int count = 0;
    for (int spot = 0; spot < SPOTS; spot++) {
      if (powers[spot] != 0) {
        changes[count++] = changes[spot] / powers[spot];
      }
    }
    Arrays.sort(changes, 0, count);
    // What is not a number sorts last.
    return count == 0
        ? 0
        : Math.sqrt(changes[Double.isNaN(changes[count - 1]) ? count - 1 : (int) (0.9 * count)]);
  }
}
