package org.wallray.internal.engine.fullwave;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.fullwave.algebra.Algebra;
import org.wallray.internal.engine.fullwave.algebra.JavaAlgebra;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.BoxGrid;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Mesher;
import org.wallray.internal.engine.fullwave.mesh.Orders;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;
import org.wallray.option.EngineKind;

/**
 * A plan's mesh and tree, and what their factorisation will cost.
 *
 * @param algebra that will factor it
 * @param bytes at the peak, on the device or in the heap
 */
record Discretisation(
    Mesh mesh, Dissection tree, Orders orders, Algebra algebra, double operations, long bytes) {
  /** Boxes that hold too many corners of walls shrink by this factor. */
  private static final double SHRINKING = 0.6;

  /**
   * Beyond this {@link Mesh#stiffest stiffness}, single precision is not worth trying: its rounding
   * would scatter over 0.3% of the field.
   */
  private static final double STIFFEST_SINGLE = 3e4;

  /** What needs no device. */
  record Meshed(Mesh mesh, Dissection tree) {}

  /** Empty where boxes of so many metres are too large. */
  static Optional<Meshed> meshed(
      WaveProblem problem, Orders orders, double side, Precision least, Runnable check) {
    Geometry geometry = problem.geometry();
    BoxGrid grid = BoxGrid.covering(problem.localDomain(), side, geometry);
    Runnable watch = HeapRoom.watching(check);
    return Mesher.mesh(geometry, problem.polarization(), grid, orders, watch)
        .map(
            mesh -> {
              Precision precision = mesh.stiffest() > STIFFEST_SINGLE ? Precision.DOUBLE : least;
              return new Meshed(mesh, new Dissection(mesh, precision, watch));
            });
  }

  /**
   * Refuses a plan that cannot fit: a huge one at once, and any other once its tree is known.
   *
   * @param draft of these orders and this precision
   */
  static Discretisation of(
      WaveProblem problem,
      Orders orders,
      Precision least,
      Algebra preferred,
      @Nullable MeshDraft draft,
      Runnable check) {
    Algebra algebra = preferred;
    Geometry geometry = problem.geometry();
    Box domain = problem.localDomain();
    double largest = Mesher.largestSide(geometry, orders);
    for (double side = largest; ; side *= SHRINKING) {
      double rough = RoughCost.bytes(domain.width() * domain.height() / (side * side));
      double across = Math.max(domain.width(), domain.height()) / side;
      if (rough > algebra.memoryBytes() || across > BoxGrid.MOST_BOXES_A_SIDE) {
        double narrowing = Math.pow(across / BoxGrid.MOST_BOXES_A_SIDE, 2);
        throw tooLarge(
            geometry, domain, Math.max(rough, narrowing * algebra.memoryBytes()), algebra);
      }
      Optional<Meshed> meshed =
          draft != null && side == largest
              ? draft.get()
              : meshed(problem, orders, side, least, check);
      if (meshed.isPresent()) {
        Mesh mesh = meshed.get().mesh;
        Dissection tree = meshed.get().tree;
        if (tree.precision() == Precision.DOUBLE && !algebra.hasDoubles()) {
          algebra = new JavaAlgebra();
        }
        long bytes = algebra.bytesFor(mesh, tree);
        if (bytes > algebra.memoryBytes()) {
          throw tooLarge(
              geometry,
              domain,
              bytes == Long.MAX_VALUE ? 2.0 * algebra.memoryBytes() : bytes,
              algebra);
        }
        HeapRoom.requireForFields(mesh);
        double operations = 0;
        for (Front front : tree.fronts()) {
          operations += front.operations();
        }
        return new Discretisation(mesh, tree, orders, algebra, operations, bytes);
      }
    }
  }

  private static TooLargeException tooLarge(
      Geometry geometry, Box domain, double bytes, Algebra algebra) {
    // Memory grows about as the area in square wavelengths. The factor leaves room for the
    // estimate's error.
    double share = 0.6 * algebra.memoryBytes() / bytes;
    double hertz = Scene.SPEED_OF_LIGHT / geometry.wavelength();
    boolean isJava = algebra.description().kind() == EngineKind.JAVA;
    return new TooLargeException(
        Text.format(
            "the full-wave solver must cover all walls and the map: %s x %s m, or %,.0f x %,.0f wavelengths. That needs about %s, and %s can give %s."
                + " About %s square metres would fit, or this plan at up to %s. Take a part of the plan or a lower `frequency`, or use rays with `accurate()`",
            Text.number(domain.width(), 3),
            Text.number(domain.height(), 3),
            domain.width() / geometry.wavelength(),
            domain.height() / geometry.wavelength(),
            Text.bytes(bytes),
            isJava ? "the Java heap (`-Xmx` sets it)" : algebra.description().device(),
            Text.bytes((double) algebra.memoryBytes()),
            Text.number(share * domain.width() * domain.height(), 2),
            Text.hertz(Double.parseDouble(Text.number(hertz * Math.sqrt(share), 2)))));
  }

  /** In a box of air. */
  int order() {
    return orders.along(boxWavelengths(), Complex.ONE);
  }

  private double boxWavelengths() {
    return mesh.grid().side() * mesh.wavenumber() / (2 * Math.PI);
  }
}
