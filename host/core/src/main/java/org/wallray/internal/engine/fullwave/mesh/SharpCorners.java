package org.wallray.internal.engine.fullwave.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Limits;
import org.wallray.option.Polarization;

/**
 * The corners of walls at which the field's slope is infinite. The field there goes as a root of
 * the distance, which polynomials follow only on elements that shrink towards the corner.
 */
final class SharpCorners {
  /** A corner that turns by less than this sine, as on a curve, is hardly singular. */
  private static final double LEAST_TURN = 0.3;

  /** From this permittivity on, a material bends either polarisation as metal does. */
  private static final double DENSE = 100;

  /** Beyond this many wavelengths from a corner, the waves outweigh its own field. */
  private static final double REACH_WAVELENGTHS = 1.0 / 6;

  /** Elements at a corner shrink to this share of its reach, which leaves about 0.2% of error. */
  private static final double FINEST_SHARE = 1.0 / 12;

  /** Each extra order makes them smaller by this factor. */
  private static final double FINER_AN_ORDER = 2.5;

  /** The corners of ordinary walls are as fine as those of metal at this many orders fewer. */
  private static final int MILD_CORNERS_LAG = 3;

  /** Walls' corners are rounded to the lattice, and there is nothing to resolve at that scale. */
  private static final double LEAST_FINEST_STEPS = 1024 << BoxGrid.FINER_BITS;

  /**
   * One of them, in steps of the finer lattice.
   *
   * @param finest the length below which elements need not shrink
   */
  record Sharp(BoxPiece.LatticePoint place, double finest) {}

  private final BoxGrid grid;
  private final Geometry geometry;
  private final Map<Integer, List<Sharp>> nearBox = new HashMap<>();

  SharpCorners(BoxGrid grid, Geometry geometry, Polarization polarization, Orders orders) {
    this.grid = grid;
    this.geometry = geometry;
    // The magnetic field is singular at every wall's corner, but too weakly to matter at first.
    boolean takesAll = polarization == Polarization.MAGNETIC && orders.extra() > 1;
    List<Face> faces = new ArrayList<>();
    Map<Vec, List<Face>> byStart = new HashMap<>();
    for (Face face : geometry.faces()) {
      if (isDenser(face, takesAll ? 1 : DENSE)) {
        faces.add(face);
        byStart.computeIfAbsent(face.a(), start -> new ArrayList<>()).add(face);
      }
    }
    for (Face face : faces) {
      List<Face> following = byStart.getOrDefault(face.b(), List.of());
      Face next = following.size() == 1 ? following.get(0) : face;
      // The denser material lies on the right, so it juts out where its outline turns right.
      double turn = face.normal().cross(next.normal());
      boolean isSharp = Math.abs(turn) > LEAST_TURN || face.normal().dot(next.normal()) < 0;
      boolean isJunction = following.size() != 1 || next.region() != face.region();
      if (isJunction || (isSharp && (turn < 0 || takesAll))) {
        double size =
            Math.min(
                REACH_WAVELENGTHS * geometry.wavelength(), Math.max(face.length(), next.length()));
        int finer = orders.extra() - (isDenser(face, DENSE) ? 0 : MILD_CORNERS_LAG);
        add(
            face.b(),
            Math.min(size, gap(face.b(), faces)) * FINEST_SHARE / Math.pow(FINER_AN_ORDER, finer));
      }
    }
  }

  /** Whether the material behind a face is over so many times as dense as that before it. */
  private boolean isDenser(Face face, double factor) {
    return geometry.permittivity(face.behind()).abs()
        > factor * geometry.permittivity(face.region()).abs();
  }

  /** Metres to the nearest face that a corner lies in front of, as across a slit. */
  private double gap(Vec corner, List<Face> faces) {
    double gap = REACH_WAVELENGTHS * geometry.wavelength();
    for (Face face : faces) {
      double height = face.height(corner);
      if (height > Limits.MIN_THICKNESS_METRES / 10 && height < gap) {
        gap = Math.min(gap, face.clamp(corner, 0).distance(corner));
      }
    }
    return gap;
  }

  private void add(Vec corner, double finestMetres) {
    Grid boxes = grid.boxes();
    if (!boxes.bounds().grown(-grid.border().rings() * grid.side()).contains(corner)) {
      return;
    }
    double reach = grid.side() / Grading.RATIO;
    long x = Math.round((corner.x() - boxes.x0()) / grid.metres(1));
    long y = Math.round((corner.y() - boxes.y0()) / grid.metres(1));
    for (int row = boxes.row(corner.y() - reach); row <= boxes.row(corner.y() + reach); row++) {
      for (int column = boxes.column(corner.x() - reach);
          column <= boxes.column(corner.x() + reach);
          column++) {
        BoxPiece.LatticePoint place =
            new BoxPiece.LatticePoint(
                x - column * BoxGrid.FINE_STEPS, y - row * BoxGrid.FINE_STEPS);
        nearBox
            .computeIfAbsent(row * boxes.nx() + column, box -> new ArrayList<>())
            .add(new Sharp(place, Math.max(LEAST_FINEST_STEPS, finestMetres / grid.metres(1))));
      }
    }
  }

  /** Those that concern a box, in its own coordinates, and in the same order for all boxes. */
  List<Sharp> near(int column, int row) {
    return nearBox.getOrDefault(row * grid.boxes().nx() + column, List.of());
  }
}
