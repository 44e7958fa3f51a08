package org.wallray.internal.engine.fullwave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Quadrature;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * A transmitter in a mesh. No polynomial can follow its singular field G, so in a patch of air
 * elements round it the unknown is the field less G. G then enters on the patch's border: its
 * projection as a step in the solution, and its flux as a load (total and scattered fields).
 */
final class LineSource {
  /** The patch reaches this far, unless a wall ends it, so that G is smooth on its border. */
  private static final double PATCH_WAVELENGTHS = 0.8;

  /** The source is kept this share of a box inside an element, and so off every side. */
  private static final double LEAST_DEPTH = 1e-8;

  /** The longest step of the variable t of {@link #addSide} that one Gauss rule takes. */
  private static final double LONGEST_STEP = 2;

  /** Nearer to metal than this, the source's image is part of G. */
  private static final double IMAGE_WAVELENGTHS = 0.25;

  /** A point from which a wave of G spreads. */
  private record Pole(Vec position, Complex excitation) {}

  private final Vec position;
  private final List<Pole> poles = new ArrayList<>();

  /** The numbers of the patch's elements. */
  final BitSet patch = new BitSet();

  private final Mesh mesh;
  private final double wavenumber;

  /** At a local point in a zone of air. */
  LineSource(Mesh mesh, Vec point, int zone, Complex excitation) {
    this.mesh = mesh;

    wavenumber = mesh.wavenumber();
    Element home = home(point, zone);
    // The mesh moves faces by a micrometre, which can leave a source on a wall just outside.
    Vec centre =
        home.corner(0).plus(home.corner(1)).plus(home.corner(2)).plus(home.corner(3)).times(0.25);
    Vec inside = point;
    for (double share = LEAST_DEPTH;
        share < 1 && home.depthOf(inside) < LEAST_DEPTH * mesh.grid().side();
        share *= 2) {
      inside = point.plus(centre.minus(point), share);
    }
    position = inside;
    spread(home);
    poles.add(new Pole(position, excitation));
    addImage(excitation);
  }

  /**
   * Close to metal the source and its image nearly cancel, and the patch could not resolve what is
   * left.
   */
  private void addImage(Complex excitation) {
    Pole image = null;
    double nearest = 2 * Math.PI * IMAGE_WAVELENGTHS / wavenumber;
    List<Element> elements = patch.stream().mapToObj(mesh.elements()::get).toList();
    for (Element element : elements) {
      for (int side = 0; side < 4; side++) {
        if (element.shape().hasSide(side)
            && across(element, side) < 0
            && nearestOn(element, side, position).distance(position) < nearest) {
          nearest = nearestOn(element, side, position).distance(position);
          Vec normal = element.shape().side(side).unit().left();
          double gap = position.minus(element.corner(Shape.startOf(side))).dot(normal);
          boolean isHeldAtZero = mesh.joints().get(element.jointOfSide(side)).isZero();
          image =
              new Pole(position.plus(normal, -2 * gap), excitation.times(isHeldAtZero ? -1 : 1));
        }
      }
    }
    // Near the edge of a thin sheet the image may lie in the patch, where G must have no second
    // pole.
    for (Element element : elements) {
      if (image == null || element.depthOf(image.position) > -nearest / 2) {
        return;
      }
    }
    poles.add(Objects.requireNonNull(image));
  }

  /** The element of the zone in which a point lies deepest. */
  private Element home(Vec point, int zone) {
    Grid boxes = mesh.grid().boxes();
    Element best = null;
    for (int near = 0; near < 9; near++) {
      for (Element element :
          mesh.elementsIn(
              boxes.column(point.x()) + near % 3 - 1, boxes.row(point.y()) + near / 3 - 1)) {
        if (element.region() == zone
            && element.isOpenAir()
            && (best == null || element.depthOf(point) > best.depthOf(point))) {
          best = element;
        }
      }
    }
    return Objects.requireNonNull(best, "the mesh has no air at a transmitter");
  }

  /** Over every side near the source, so that it stays on the source's side of a thin wall. */
  private void spread(Element home) {
    Deque<Element> waiting = new ArrayDeque<>(List.of(home));
    patch.set(home.number());
    while (!waiting.isEmpty()) {
      Element element = waiting.remove();
      for (int side = 0; side < 4; side++) {
        int next = element.shape().hasSide(side) ? across(element, side) : -1;
        if (next >= 0
            && !patch.get(next)
            && mesh.elements().get(next).isOpenAir()
            && wavenumber * nearestOn(element, side, position).distance(position)
                < 2 * Math.PI * PATCH_WAVELENGTHS) {
          patch.set(next);
          waiting.add(mesh.elements().get(next));
        }
      }
    }
  }

  private int across(Element element, int side) {
    return mesh.joints().get(element.jointOfSide(side)).across(element.number());
  }

  private static Vec nearestOn(Element element, int side, Vec position) {
    Vec start = element.corner(Shape.startOf(side));
    Vec along = element.shape().side(side);
    return start.plus(
        along, Math.max(0, Math.min(1, position.minus(start).dot(along) / along.dot(along))));
  }

  /** Adds its part to the solution's start and to the loads. */
  void addTo(Map<Integer, Float> guess, Map<Integer, Float> loads) {
    poles.forEach(pole -> add(pole, guess, loads));
  }

  private void add(Pole pole, Map<Integer, Float> guess, Map<Integer, Float> loads) {
    for (int number = patch.nextSetBit(0); number >= 0; number = patch.nextSetBit(number + 1)) {
      Element element = mesh.elements().get(number);
      Shape shape = element.shape();
      for (int corner = 0; corner < shape.corners(); corner++) {
        subtract(
            Hankel.lineSource(wavenumber * element.corner(corner).distance(pole.position))
                .times(pole.excitation),
            element,
            shape.unknownOfCorner(corner),
            guess);
      }
      for (int side = 0; side < 4; side++) {
        if (shape.hasSide(side)
            && (across(element, side) < 0 || !patch.get(across(element, side)))) {
          addSide(pole, element, side, guess, loads);
        }
      }
    }
  }

  /**
   * Integrates along a side, for s from -1 to 1. The substitution s = nearest + gap sinh t keeps
   * the integrands smooth, however near the source is.
   */
  private void addSide(
      Pole pole, Element element, int side, Map<Integer, Float> guess, Map<Integer, Float> loads) {
    Shape shape = element.shape();
    int order = shape.sideOrder(side);
    Vec half = shape.side(side).times(0.5);
    Vec middle = element.corner(Shape.startOf(side)).plus(half);
    // Outwards, and as long as half the side.
    Vec normal = half.left().times(side < 2 ? -1 : 1);
    Vec foot = nearestOn(element, side, pole.position);
    double nearest = foot.minus(middle).dot(half) / half.dot(half);
    double gap = foot.distance(pole.position) / half.length();
    double first = asinh((-1 - nearest) / gap);
    double range = asinh((1 - nearest) / gap) - first;
    int steps = (int) Math.ceil(range / LONGEST_STEP);
    Quadrature rule = Quadrature.forOrder(Math.min(Basis.MAX_ORDER, order + Quadrature.STEP));
    double[] values = new double[order + 1];
    double[] slopes = new double[order + 1];
    double[][] sums = new double[4][order + 1];
    for (int i = 0; i < steps * rule.points; i++) {
      int step = i / rule.points;
      double growth =
          Math.exp(first + range * (step + (1 + rule.nodes[i % rule.points]) / 2) / steps);
      double s = nearest + gap * (growth - 1 / growth) / 2;
      Vec offset = middle.plus(half, s).minus(pole.position);
      double weight =
          rule.weights[i % rule.points] * range / (2 * steps) * gap * (growth + 1 / growth) / 2;
      Complex gradient =
          Hankel.lineSourceSlope(wavenumber * offset.length())
              .times(wavenumber * weight / offset.length())
              .times(pole.excitation);
      Basis.values(s, order, values);
      Basis.slopes(s, order, slopes);
      for (int n = 0; n <= order; n++) {
        sums[0][n] += gradient.re() * offset.dot(normal) * values[n];
        sums[1][n] += gradient.im() * offset.dot(normal) * values[n];
        sums[2][n] += gradient.re() * offset.dot(half) * slopes[n];
        sums[3][n] += gradient.im() * offset.dot(half) * slopes[n];
      }
    }
    for (int n = 0; n <= order; n++) {
      subtract(new Complex(sums[0][n], sums[1][n]), element, shape.unknownOfSide(side, n), loads);
      if (n >= 2) {
        // The functions' slopes are orthonormal, so this is G's coefficient.
        subtract(new Complex(sums[2][n], sums[3][n]), element, shape.unknownOfSide(side, n), guess);
      }
    }
  }

  private static double asinh(double x) {
    return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }

  private static void subtract(
      Complex value, Element element, int unknown, Map<Integer, Float> vector) {
    Complex scaled = value.times(Math.signum((float) unknown));
    int at = Mesh.realPart(element.offset() + Math.abs(unknown) - 1);
    vector.merge(at, (float) -scaled.re(), Float::sum);
    vector.merge(at + Shape.BLOCK, (float) -scaled.im(), Float::sum);
  }

  /** G at a local point. Like a ray's field, it is held still right at the source. */
  Complex fieldAt(double x, double y) {
    Complex sum = Complex.ZERO;
    for (Pole pole : poles) {
      double radians = wavenumber * pole.position.distance(new Vec(x, y));
      sum =
          sum.plus(
              Hankel.lineSource(Math.max(radians, Wavefront.NEAREST_RADIANS))
                  .times(pole.excitation));
    }
    return sum;
  }
}
