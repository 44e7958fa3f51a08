package org.wallray.internal.engine.fdtd;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.WaveDomain;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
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
    Box box = WaveDomain.of(map.bounds(), scene.coherentTransmitters(), geometry);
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

    return new Lattice(
        nodes,
        map,
        (int) Math.max(1, nodesAPixel),
        (int) left,
        (int) below,
        scene.wavenumber(),
        WaveDomain.cutsWalls(box, geometry));
  }

  static InputException tooLarge(
      Scene scene, double columns, double rows, double cell, String reason) {
    return new InputException(
        scene.source(),
        Text.format(
            "FDTD needs %,.0f x %,.0f cells of %s mm, %s. It must cover all walls and transmitters: take a smaller scene or a lower frequency, or use `Session.field` with `accurate()`",
            columns, rows, Text.number(cell * 1000, 3), reason));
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
