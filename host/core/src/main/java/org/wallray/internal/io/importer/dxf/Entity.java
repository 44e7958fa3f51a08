package org.wallray.internal.io.importer.dxf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Limits;

/** One entity's groups, as far as geometry needs them. */
final class Entity {
  /** A polyline's corner; the bulge is the tangent of a quarter of the arc that starts there. */
  static final class Vertex {
    double x;
    double y;
    double bulge;
    double width;
  }

  private static final Set<String> GEOMETRIC =
      Set.of(
          "LINE",
          "LWPOLYLINE",
          "POLYLINE",
          "VERTEX",
          "ARC",
          "CIRCLE",
          "ELLIPSE",
          "INSERT",
          "BLOCK",
          "SOLID",
          "TRACE",
          "LAYER");

  /** Those whose groups repeat, and mean something by their order. */
  private static final Set<String> ORDERED = Set.of("HATCH", "SPLINE", "MLINE", "SPATIAL_FILTER");

  private static final Set<Integer> NUMBERS =
      Set.of(
          10, 20, 11, 21, 12, 22, 13, 23, 40, 41, 42, 43, 44, 45, 50, 51, 60, 62, 67, 70, 71, 210,
          220, 230);

  final String type;
  final String place;
  final List<Vertex> vertices = new ArrayList<>(0);
  String layer = "0";
  String name = "";

  /** A block's external file. */
  String path = "";

  String handle = "";

  /**
   * The handle of its dictionary of extensions, or in a dictionary that of the entry that leads to
   * a clip.
   */
  String leadsTo = "";

  final Sequence sequence = new Sequence();
  private final Map<Integer, Double> numbers = new HashMap<>();

  /** Reads from a group 0 up to the next. */
  Entity(Groups groups) throws IOException {
    type = groups.text().toUpperCase(Locale.ROOT);
    place = groups.place();
    // What follows a group 101 belongs to an embedded object.
    boolean own = true;
    boolean namesClip = !type.equals("DICTIONARY");
    while (groups.next() && groups.code() != 0) {
      int code = groups.code();
      own &= code != 101;
      if (own && code == 8) {
        layer = groups.text();
      } else if (own && code == 2) {
        name = groups.text();
      } else if (code == 1 && type.equals("BLOCK")) {
        path = groups.text();
      } else if (code == 5) {
        handle = groups.text();
      } else if (code == 3 && type.equals("DICTIONARY")) {
        namesClip = Set.of("ACAD_FILTER", "SPATIAL").contains(groups.text());
      } else if ((code == 360 || code == 350) && namesClip && leadsTo.isEmpty()) {
        leadsTo = groups.text();
      } else if (own
          && ORDERED.contains(type)
          && ((code >= 10 && code < 100) || (code >= 210 && code <= 230))) {
        Limits.check(place, "values in an entity", sequence.size(), 4L * Limits.DRAWING_SEGMENTS);
        sequence.add(code, groups.number());
        numbers.putIfAbsent(code, groups.number());
      } else if (own && NUMBERS.contains(code) && (code == 67 || GEOMETRIC.contains(type))) {
        take(code, groups.number());
      }
    }
  }

  private void take(int code, double value) {
    if (type.equals("LWPOLYLINE") && code == 10) {
      Limits.check(place, "points in a polyline", vertices.size(), Limits.DRAWING_SEGMENTS);
      vertices.add(new Vertex());
    }
    Vertex last = vertices.isEmpty() ? new Vertex() : vertices.get(vertices.size() - 1);
    switch (code) {
      case 10 -> last.x = value;
      case 20 -> last.y = value;
      case 40 -> last.width = value;
      case 42 -> last.bulge = value;
      default -> {}
    }
    numbers.put(code, value);
  }

  double number(int code, double usual) {
    return numbers.getOrDefault(code, usual);
  }

  /** The point whose x has this code. */
  Vec point(int code) {
    return new Vec(number(code, 0), number(code + 10, 0));
  }

  boolean hasFlag(int bit) {
    return ((int) number(70, 0) & bit) != 0;
  }

  /** This VERTEX entity as its polyline's corner. */
  Vertex asVertex() {
    Vertex vertex = new Vertex();
    vertex.x = number(10, 0);
    vertex.y = number(20, 0);
    vertex.width = number(40, 0);
    vertex.bulge = number(42, 0);
    return vertex;
  }
}
