package org.wallray.internal.io.importer.dxf;

import java.awt.geom.AffineTransform;
import java.util.List;
import org.wallray.internal.math.Vec;

/** An entity of a drawing or a block, reduced to what drawing it needs. */
sealed interface Shape {
  String layer();

  /** Something that is not drawn, and why, for the report. */
  record Skipped(String layer, String reason) implements Shape {}

  record Strokes(String layer, List<Stroke> strokes) implements Shape {}

  /** A block, placed in {@code columns} x {@code rows} copies. */
  record Insert(
      String layer,
      String block,
      String place,
      AffineTransform frame,
      Vec scale,
      int columns,
      int rows,
      Vec spacing)
      implements Shape {}
}
