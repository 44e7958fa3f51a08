package org.wallray.internal.io.importer.dxf;

import java.awt.geom.AffineTransform;
import java.util.List;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.math.Vec;

/** An entity of a drawing or a block, reduced to what drawing it needs. */
sealed interface DxfShape {
  String layer();

  /** Its lines, or the sides of its area. */
  default int size() {
    return 0;
  }

  /** Something that is not drawn, and why, for the report. */
  record Skipped(String layer, String reason) implements DxfShape {}

  record Strokes(String layer, List<Stroke> strokes) implements DxfShape {
    @Override
    public int size() {
      return strokes.size();
    }
  }

  /** The area within an odd number of some rings. */
  record Fill(String layer, List<List<Vec>> rings) implements DxfShape {
    @Override
    public int size() {
      return rings.stream().mapToInt(List::size).sum();
    }
  }

  /**
   * A block, placed in {@code columns} x {@code rows} copies. {@code dictionary} is the handle that
   * may lead to its clip.
   */
  record Insert(
      String layer,
      String block,
      String place,
      String dictionary,
      AffineTransform frame,
      Vec scale,
      int columns,
      int rows,
      Vec spacing)
      implements DxfShape {}
}
