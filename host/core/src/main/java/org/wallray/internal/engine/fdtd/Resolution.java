package org.wallray.internal.engine.fdtd;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.geometry.WaveDomain;

/** How fine a scene's cells must be. */
final class Resolution {
  private static final int CELLS_A_WAVELENGTH_IN_AIR = 20;
  private static final int CELLS_A_WAVELENGTH_IN_WALLS = 10;

  /** A body this many of its own wavelengths thick can resonate, and needs the full resolution. */
  private static final double THICK_WAVELENGTHS = 0.25;

  private Resolution() {}

  /**
   * Cells to a wavelength in air. The phase error across a body grows as its thickness times the
   * square of the cell, so a thin sheet such as a pane may have larger cells than its index asks.
   */
  static double cellsAWavelength(Geometry geometry) {
    double cells = CELLS_A_WAVELENGTH_IN_AIR;
    for (int region = -1; region >= -geometry.permittivities().size(); region--) {
      Complex permittivity = geometry.permittivity(region);
      if (!WaveDomain.conducts(permittivity)) {
        double index = Math.sqrt(permittivity.abs());
        double wavelengths = index * thickness(geometry, region) / geometry.wavelength();
        cells =
            Math.max(
                cells,
                CELLS_A_WAVELENGTH_IN_WALLS
                    * index
                    * Math.sqrt(Math.min(1, wavelengths / THICK_WAVELENGTHS)));
      }
    }
    return cells;
  }

  /** Of a material's thickest body, in metres. */
  private static double thickness(Geometry geometry, int region) {
    double thickest = 0;
    for (Face face : geometry.faces()) {
      Hit across =
          face.region() == region ? geometry.firstHit(face.middle(), face.normal(), region) : null;
      if (across != null) {
        // From a sheet's end the way across runs along the sheet, so the width there is taken too.
        Vec centre = face.middle().plus(face.normal(), across.distance() / 2);
        double width =
            reach(geometry, centre, face.tangent(), region)
                + reach(geometry, centre, face.tangent().times(-1), region);
        thickest = Math.max(thickest, Math.min(across.distance(), width));
      }
    }
    return thickest;
  }

  private static double reach(Geometry geometry, Vec from, Vec way, int region) {
    Hit hit = geometry.firstHit(from, way, region);
    return hit == null ? 0 : hit.distance();
  }
}
