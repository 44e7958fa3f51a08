package org.wallray.internal.engine.fullwave;

import java.util.List;
import java.util.function.Consumer;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.fullwave.pixels.FieldPainter;
import org.wallray.internal.engine.fullwave.pixels.Polynomials;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;

/**
 * A solved field, which can be drawn on any grid within its domain. It needs no factors, but its
 * solver must still be open.
 */
public final class WaveField {
  final Polynomials polynomials;
  final List<LineSource> sources;
  private final FieldPainter painter;
  private final Accuracy accuracy;

  WaveField(
      Polynomials polynomials, List<LineSource> sources, FieldPainter painter, Accuracy accuracy) {
    this.polynomials = polynomials;
    this.sources = sources;
    this.painter = painter;
    this.accuracy = accuracy;
  }

  public Accuracy accuracy() {
    return accuracy;
  }

  /** Hands a map to a sink band by band, with NaN in walls and beyond the domain. */
  public void draw(Grid grid, Consumer<Band> sink, Progress progress) {
    painter.paint(polynomials, grid.relativeTo(polynomials.geometry().origin()), sink, progress);
  }
}
