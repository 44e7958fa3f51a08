package org.wallray.internal.engine.fdtd;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * Where FDTD's nodes lie and how fast its clock runs. Every pixel centre of the map is a node.
 *
 * @param nodes as pixel centres, in the scene's coordinates, with the PML
 * @param nodesAPixel along each axis
 * @param firstColumn the node of the map's first pixel
 * @param cutsWalls whether long walls run on into the PML, and so count as endless
 */
public record Lattice(
    Grid nodes,
    Grid map,
    int nodesAPixel,
    int firstColumn,
    int firstRow,
    double wavenumber,
    boolean cutsWalls) {
  /** Light's way in one step, in cells; the limit is 0.707. */
  public static final double COURANT = 0.7;

  static final int PML_CELLS = 32;

  /** Cells of a row that share one entry of the material table. */
  static final int BLOCK = 16;

  /** A material this lossy absorbs under a tenth of what meets it, within a sliver of a cell. */
  private static final double CONDUCTOR_LOSS = 1000;

  /** A wall's free end this far off, in wavelengths and in sizes of the map, is left out. */
  private static final double FAR_WAVELENGTHS = 100;

  private static final double FAR_DIAGONALS = 3;

  /** An end face is at most this share of its distance. */
  private static final double END_FACE_SHARE = 0.03;

  /** With cells of at most {@code cell} metres, or else as fine as its {@link Resolution} asks. */
  public static Lattice of(Scene scene, Geometry geometry, @Nullable Double cell) {
    Grid map = scene.grid();
    double fineEnough = scene.wavelength() / Resolution.cellsAWavelength(geometry);
    double nodesAPixel = Math.ceil(map.pixel() / (cell == null ? fineEnough : cell) - 1e-6);
    double h = map.pixel() / Math.max(1, nodesAPixel);
    if (h > 2.5 * fineEnough) {
      throw new InputException(
          "`cell`",
          "cells of "
              + Text.number(h, 3)
              + " m cannot carry the wave; this scene needs about "
              + Text.number(fineEnough, 2)
              + " m");
    }
    Box wanted = map.bounds();
    for (Transmitter transmitter : scene.coherentTransmitters()) {
      wanted = wanted.union(Box.at(transmitter.position()).grown(scene.wavelength()));
    }
    Box box = withWalls(wanted, geometry);
    double left = Math.ceil((map.x(0) - box.x0()) / h) + PML_CELLS;
    double below = Math.ceil((map.y(0) - box.y0()) / h) + PML_CELLS;
    double columns = BLOCK * Math.ceil((left + (box.x1() - map.x(0)) / h + 1 + PML_CELLS) / BLOCK);
    double rows = Math.ceil(below + (box.y1() - map.y(0)) / h + 1 + PML_CELLS);
    if (columns * rows > Integer.MAX_VALUE / 4.0) {
      throw tooLarge(scene, columns, rows, h, "more than this solver can index");
    }
    Grid nodes =
        new Grid(
            map.x(0) - (left + 0.5) * h,
            map.y(0) - (below + 0.5) * h,
            h,
            (int) columns,
            (int) rows);
    Box all = box.relativeTo(geometry.origin());
    return new Lattice(
        nodes,
        map,
        (int) Math.max(1, nodesAPixel),
        (int) left,
        (int) below,
        scene.wavenumber(),
        geometry.faces().stream().anyMatch(face -> !all.contains(face.a())));
  }

  static InputException tooLarge(
      Scene scene, double columns, double rows, double cell, String reason) {
    return new InputException(
        scene.source(),
        Text.format(
            "FDTD needs %,.0f x %,.0f cells of %s mm, %s. It must cover all walls and transmitters: take a smaller scene or a lower frequency, or use `Session.field` with `accurate()`",
            columns, rows, Text.number(cell * 1000, 3), reason));
  }

  /** Walls outside the map still act, so all are taken in but the far free ends of long ones. */
  private static Box withWalls(Box wanted, Geometry geometry) {
    Vec centre = wanted.centre().minus(geometry.origin());
    double far =
        Math.max(FAR_WAVELENGTHS * geometry.wavelength(), FAR_DIAGONALS * wanted.diagonal());
    Set<Vec> farEnds = new HashSet<>();
    Predicate<Face> isFarEnd =
        face -> face.middle().distance(centre) > Math.max(far, face.length() / END_FACE_SHARE);
    geometry.faces().stream().filter(isFarEnd).forEach(face -> farEnds.add(face.a()));
    Box box = wanted;
    for (Face face : geometry.faces()) {
      if (!isFarEnd.test(face)) {
        Vec point = farEnds.contains(face.a()) ? face.clamp(centre, 0) : face.a();
        box = box.union(Box.at(point.plus(geometry.origin())).grown(geometry.wavelength()));
      }
    }
    return box;
  }

  /** Whether a material is taken as a perfect conductor. */
  static boolean conducts(Complex permittivity) {
    return permittivity.im() > CONDUCTOR_LOSS;
  }

  public double cell() {
    return nodes.pixel();
  }

  /** Light's way in one step, in metres. */
  public double stepMetres() {
    return COURANT * cell();
  }

  /** The phase of one step. */
  double stepRadians() {
    return wavenumber * stepMetres();
  }

  /** What the centred time difference makes of the wavenumber. */
  double discreteWavenumber() {
    return 2 * Math.sin(stepRadians() / 2) / stepMetres();
  }

  /** The permittivity that gives a material's true wavenumber on this grid, at an angle to it. */
  Complex onGrid(Complex permittivity, double radians) {
    Complex sum = Complex.ZERO;
    for (double share : new double[] {Math.cos(radians), Math.sin(radians)}) {
      Complex phase = permittivity.sqrt().times(wavenumber * share * cell());
      sum = sum.plus(Complex.real(2).minus(phase.expI()).minus(phase.times(-1).expI()));
    }
    return sum.times(1 / Math.pow(cell() * discreteWavenumber(), 2));
  }
}
