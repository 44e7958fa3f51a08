package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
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

  /** With the values of the basis' functions there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record SpotSample(
      int spot, Vec point, Element element, double[] alongXi, double[] alongEta) {}

  private final List<SpotSample> samples = new ArrayList<>();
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
        Shape shape = element.shape();
        double[] reference = new double[2];
        shape.locate(point.x() - element.origin().x(), point.y() - element.origin().y(), reference);
        SpotSample sample =
            new SpotSample(
                spot,
                point,
                element,
                new double[shape.highestXi + 1],
                new double[shape.highestEta + 1]);
        Basis.values(reference[0], shape.highestXi, sample.alongXi);
        Basis.values(reference[1], shape.highestEta, sample.alongEta);
        samples.add(sample);
        return;
      }
    }
  }

  /** The sources' own fields at all points, which their patches' unknowns leave out. */
  Complex[] direct(List<LineSource> sources) {
    Complex[] values = new Complex[samples.size()];
    for (int i = 0; i < values.length; i++) {
      SpotSample sample = samples.get(i);
      values[i] = Complex.ZERO;
      for (LineSource source : sources) {
        if (source.patch.get(sample.element.number())) {
          values[i] = values[i].plus(source.fieldAt(sample.point.x(), sample.point.y()));
        }
      }
    }
    return values;
  }

  /** The polynomials of a vector of all elements' unknowns, at all points. */
  Complex[] values(float[] vector) {
    Complex[] values = new Complex[samples.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(samples.get(i), vector);
    }
    return values;
  }

  private static Complex value(SpotSample sample, float[] vector) {
    Shape shape = sample.element.shape();
    int before = sample.element.offset() - 1;
    double re = 0;
    double im = 0;
    for (int a = 0; a < sample.alongXi.length; a++) {
      for (int b = 0; b < sample.alongEta.length; b++) {
        int unknown = shape.coefficient(a, b);
        if (unknown != 0) {
          double weight =
              (unknown < 0 ? -sample.alongXi[a] : sample.alongXi[a]) * sample.alongEta[b];
          int at = Mesh.realPart(before + Math.abs(unknown));
          re += weight * vector[at];
          im += weight * vector[at + Shape.BLOCK];
        }
      }
    }
    return new Complex(re, im);
  }

  /** A change as a share of the field of some sources, at the 90th percentile over the spots. */
  double share(Complex[] change, Complex[] field, List<Filament> filaments) {
    double strength = 0;
    for (Filament filament : filaments) {
      strength += filament.excitation().norm();
    }
    double[] changes = new double[SPOTS];
    double[] powers = new double[SPOTS];
    for (int i = 0; i < field.length; i++) {
      SpotSample sample = samples.get(i);
      double radians = wavenumber * sample.point.distance(filaments.get(0).position());
      changes[sample.spot] += change[i].norm();
      powers[sample.spot] +=
          field[i].norm() + FAINTEST_POWER * strength / (1 + 8 * Math.PI * radians);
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
