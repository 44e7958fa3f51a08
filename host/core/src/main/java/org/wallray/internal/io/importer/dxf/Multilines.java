package org.wallray.internal.io.importer.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.math.Vec;

/** Reads an MLINE as its parallel lines, with the breaks that have been cut into them. */
final class Multilines {
  private static final int CLOSED = 2;

  /**
   * For each line: its offset along the mitre, and then how far on it starts, breaks off, starts
   * again and so on.
   */
  private record Bend(Vec at, Vec mitre, List<double[]> lines) {
    Vec start(int line) {
      return at.plus(mitre, lines.get(line).length == 0 ? 0 : lines.get(line)[0]);
    }
  }

  private Multilines() {}

  static List<Stroke> strokes(Sequence groups) {
    boolean closed = ((int) groups.take(71) & CLOSED) != 0;
    int count = groups.takeCount(72);
    int lines = groups.takeCount(73);
    List<Bend> corners = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Bend corner = new Bend(groups.takePoint(11), groups.takePoint(13), new ArrayList<>());
      for (int line = 0; line < lines; line++) {
        double[] distances = new double[groups.takeCount(74)];
        Arrays.setAll(distances, k -> groups.take(41));
        corner.lines.add(distances);
      }
      corners.add(corner);
    }
    List<Stroke> strokes = new ArrayList<>();
    for (int i = 0; i < count - (closed ? 0 : 1); i++) {
      for (int line = 0; line < lines; line++) {
        addPieces(
            corners.get(i).start(line),
            corners.get((i + 1) % count).start(line),
            corners.get(i).lines.get(line),
            strokes);
      }
    }
    return strokes;
  }

  private static void addPieces(Vec from, Vec to, double[] distances, List<Stroke> strokes) {
    Vec along = to.minus(from).unit();
    for (int i = 1; from.distance(to) > 0 && i < Math.max(2, distances.length); i += 2) {
      strokes.add(
          new Stroke(
              i < distances.length ? from.plus(along, distances[i]) : from,
              i + 1 < distances.length ? from.plus(along, distances[i + 1]) : to,
              0,
              false));
    }
  }
}
