package org.wallray.internal.io.importer.page;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Polygon;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.Linework.Showing;
import org.wallray.internal.io.importer.shapes.Stroke;

/**
 * All that shows of one layer, colour and line weight, in metres.
 *
 * @param name such as "Walls #000000 0.35mm" or "#808080 fill"
 * @param layers outermost first
 * @param weight the width of its lines; 0 for a fill
 */
record Pen(
    String name,
    List<String> layers,
    int rgb,
    double weight,
    Showing showing,
    List<Stroke> lines,
    List<Polygon> areas) {
  Pen holding(List<Stroke> otherLines, List<Polygon> otherAreas) {
    return new Pen(name, layers, rgb, weight, showing, otherLines, otherAreas);
  }

  /** Its lines, and the sides of its areas. */
  List<Stroke> outlines() {
    return Stream.concat(lines.stream(), areas.stream().flatMap(area -> Areas.sides(area).stream()))
        .toList();
  }
}
