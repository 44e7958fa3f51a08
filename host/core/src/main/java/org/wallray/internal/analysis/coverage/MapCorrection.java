package org.wallray.internal.analysis.coverage;

import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Site;

/** What a survey adds to the predicted powers. Transmitters are counted as in the whole scene. */
public interface MapCorrection {
  /** One transmitter's map in dBm, corrected. */
  Raster applied(int storey, int transmitter, Raster dbm);

  /** The dB to add at one site. */
  double at(int transmitter, Site site);

  /**
   * By pixel, the RMS error in dB to expect of the corrected power of some transmitter; -1 is none.
   */
  Raster uncertainty(int storey, int[] transmitters, Grid grid);
}
