package org.wallray.internal.engine.fullwave.pixels;

import java.util.function.Consumer;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;

/** Turns polynomials into pixels, for any threads, while its solver does nothing else. */
public interface FieldPainter {
  /** Hands a map in local coordinates to a sink band by band, with NaN where it has no air. */
  void paint(Polynomials field, Grid map, Consumer<Band> sink, Progress progress);
}
