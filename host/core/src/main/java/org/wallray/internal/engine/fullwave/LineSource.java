package org.wallray.internal.engine.fullwave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.wallray.internal.engine.fullwave.algebra.ElementVector;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Quadrature;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.fullwave.pixels.Polynomials;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.option.Polarization;

/**
 * A {@link Filament} in a mesh. No polynomial can follow its singular field G, so in a patch of air
 * elements round it the unknown is the field less G. G then enters on the patch's border: its
 * projection as a step in the solution, and its flux as a load (total and scattered fields).
 */
final class LineSource implements Polynomials.DirectField {
  /** The patch reaches this far, unless a wall ends it, so that G is smooth on its border. */
  private static final double PATCH_WAVELENGTHS = 0.8;

  /** The source is kept this share of a box inside an element, and so off every side. */
  private static final double LEAST_DEPTH = 1e-8;

  /** The longest step of the variable t of {@link #addSide} that one Gauss rule takes. */
  private static final double LONGEST_STEP = 2;

  /** Nearer to a conductor than this, the source's image is part of G. */
  private static final double IMAGE_WAVELENGTHS = 0.25;

  /** This many times its gap from the source, G and its image are smooth enough for a border. */
  private static final double BORDER_GAPS = 3;

  /** G is infinite at the source, so within this many metres of it, it is held still. */
  private static final double CORE_METRES = 1e-5;

  private final Vec position;

  /** The points from which G spreads. */
  private final List<Filament> poles = new ArrayList<>();

  /** Whether it stands for the derivative of G by the wavenumber. */
  private final boolean isSlope;

  /** The numbers of the patch's elements. */
  private final BitSet patch = new BitSet();

  private final Mesh mesh;
  private final double wavenumber;

  private LineSource(LineSource plain) {
    mesh = plain.mesh;
    wavenumber = plain.wavenumber;
    position = plain.position;
    poles.addAll(plain.poles);
    patch.or(plain.patch);
    isSlope = true;
  }

  /** In a zone of air. */
  LineSource(Mesh mesh, Filament filament, int zone) {
    isSlope = false;
    Vec point = filament.position();
    Complex excitation = filament.excitation();
    this.mesh = mesh;

    wavenumber = mesh.wavenumber();
    Element home = home(point, zone);
    // The mesh moves faces by a tenth of a micrometre, which can leave a source on a wall just
    // outside.
    Vec centre = home.centre();
    Vec inside = point;
    for (double share = LEAST_DEPTH;
        share < 1 && home.depthOf(inside) < LEAST_DEPTH * mesh.grid().side();
        share *= 2) {
      inside = point.plus(centre.minus(point), share);
    }
    position = inside;
    spread(home, element -> true);
    poles.add(new Filament(position, excitation));
    addImage(home, excitation);
  }

  /** The source of the field's derivative by the wavenumber. */
  LineSource slope() {
    return new LineSource(this);
  }

  /**
   * Close to a conductor the source and its image nearly cancel, and the patch could not resolve
   * what is left.
   */
  private void addImage(Element home, Complex excitation) {
    Filament image = null;
    double nearest = 2 * Math.PI * IMAGE_WAVELENGTHS / wavenumber;
    List<Element> elements = patch.stream().mapToObj(mesh.elements()::get).toList();
    for (Element element : elements) {
      for (int side = 0; side < 4; side++) {
        if (element.shape().hasSide(side)
            && mesh.joints().get(element.jointOfSide(side)).touchesConductor()
            && nearestOn(element, side, position).distance(position) < nearest) {
          nearest = nearestOn(element, side, position).distance(position);
          Vec normal = element.shape().side(side).unit().left();
          double gap = position.minus(element.corner(Shape.startOf(side))).dot(normal);
          boolean isHeldAtZero = mesh.polarization() == Polarization.ELECTRIC;
          image =
              new Filament(
                  position.plus(normal, -2 * gap), excitation.times(isHeldAtZero ? -1 : 1));
        }
      }
    }
    if (image == null) {
      return;
    }
    // The patch may have gone round a thin sheet's end to the image, but G must have no second pole
    // in it. So it keeps to this side, unless that end is too near for a border there.
    Vec mirrored = image.position();
    if (comesNear(mirrored, nearest / 2)) {
      double border =
          spread(home, next -> next.centre().distance(position) < next.centre().distance(mirrored));
      if (border < BORDER_GAPS * nearest || comesNear(mirrored, nearest / 2)) {
        spread(home, element -> true);
        return;
      }
    }
    poles.add(image);
  }

  private boolean comesNear(Vec point, double metres) {
    return patch.stream().anyMatch(number -> mesh.elements().get(number).depthOf(point) > -metres);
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

  /**
   * Makes the patch, over every side near the source, so that it crosses no thin wall. Returns the
   * metres from the source to the nearest element that it left out for not being wanted.
   */
  private double spread(Element home, Predicate<Element> isWanted) {
    Deque<Element> waiting = new ArrayDeque<>(List.of(home));
    patch.clear();
    patch.set(home.number());
    double border = Double.POSITIVE_INFINITY;
    while (!waiting.isEmpty()) {
      Element element = waiting.remove();
      for (int side = 0; side < 4; side++) {
        int next = element.shape().hasSide(side) ? across(element, side) : -1;
        if (next < 0 || patch.get(next) || !mesh.elements().get(next).isOpenAir()) {
          continue;
        }
        double metres = nearestOn(element, side, position).distance(position);
        if (!isWanted.test(mesh.elements().get(next))) {
          border = Math.min(border, metres);
        } else if (wavenumber * metres < 2 * Math.PI * PATCH_WAVELENGTHS) {
          patch.set(next);
          waiting.add(mesh.elements().get(next));
        }
      }
    }
    return border;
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
  void addTo(ElementVector guess, ElementVector loads) {
    poles.forEach(pole -> add(pole, guess, loads));
  }

  private void add(Filament pole, ElementVector guess, ElementVector loads) {
    for (int number = patch.nextSetBit(0); number >= 0; number = patch.nextSetBit(number + 1)) {
      Element element = mesh.elements().get(number);
      Shape shape = element.shape();
      for (int corner = 0; corner < shape.corners(); corner++) {
        subtract(
            wave(element.corner(corner).distance(pole.position())).times(pole.excitation()),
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
      Filament pole, Element element, int side, ElementVector guess, ElementVector loads) {
    Shape shape = element.shape();
    int order = shape.sideOrder(side);
    Vec half = shape.side(side).times(0.5);
    Vec middle = element.corner(Shape.startOf(side)).plus(half);
    // Outwards, and as long as half the side.
    Vec normal = half.left().times(side < 2 ? -1 : 1);
    Vec foot = nearestOn(element, side, pole.position());
    double nearest = foot.minus(middle).dot(half) / half.dot(half);
    double gap = foot.distance(pole.position()) / half.length();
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
      Vec offset = middle.plus(half, s).minus(pole.position());
      double weight =
          rule.weights[i % rule.points] * range / (2 * steps) * gap * (growth + 1 / growth) / 2;
      Complex gradient =
          waveSlope(offset.length()).times(weight / offset.length()).times(pole.excitation());
      Complex flux = gradient.times(offset.dot(normal));
      if (shape.surface(side).norm() > 0) {
        flux =
            flux.plus(
                wave(offset.length())
                    .times(pole.excitation())
                    .times(shape.surface(side).times(weight)));
      }
      Basis.values(s, order, values);
      Basis.slopes(s, order, slopes);
      for (int n = 0; n <= order; n++) {
        sums[0][n] += flux.re() * values[n];
        sums[1][n] += flux.im() * values[n];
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

  /** One pole's G, some metres away. */
  private Complex wave(double metres) {
    return isSlope
        ? Hankel.lineSourceSlope(wavenumber * metres).times(metres)
        : Hankel.lineSource(wavenumber * metres);
  }

  /** Its derivative by the distance. */
  private Complex waveSlope(double metres) {
    double radians = wavenumber * metres;
    return isSlope
        ? Hankel.lineSource(radians).times(-radians)
        : Hankel.lineSourceSlope(radians).times(wavenumber);
  }

  private static double asinh(double x) {
    return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }

  private static void subtract(Complex value, Element element, int unknown, ElementVector vector) {
    Complex scaled = value.times(Math.signum((float) unknown));
    float[] own = vector.of(element);
    own[2 * Math.abs(unknown) - 2] -= (float) scaled.re();
    own[2 * Math.abs(unknown) - 1] -= (float) scaled.im();
  }

  @Override
  public boolean isLeftOutOf(Element element) {
    return patch.get(element.number());
  }

  /** G at a local point. */
  @Override
  public Complex fieldAt(double x, double y) {
    Complex sum = Complex.ZERO;
    for (Filament pole : poles) {
      double metres = Math.max(CORE_METRES, pole.position().distance(new Vec(x, y)));
      sum = sum.plus(wave(metres).times(pole.excitation()));
    }
    return sum;
  }
}
