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
          "BLOCK");
  private static final Set<Integer> NUMBERS =
      Set.of(10, 20, 11, 21, 40, 41, 42, 43, 44, 45, 50, 51, 60, 67, 70, 71, 210, 220, 230);

  final String type;
  final String place;
  final List<Vertex> vertices = new ArrayList<>(0);
  String layer = "0";
  String name = "";
  private final Map<Integer, Double> numbers = new HashMap<>();

  /** Reads from a group 0 up to the next. */
  Entity(Groups groups) throws IOException {
    type = groups.text().toUpperCase(Locale.ROOT);
    place = groups.place();
    // What follows a group 101 belongs to an embedded object.
    boolean own = true;
    while (groups.next() && groups.code() != 0) {
      int code = groups.code();
      own &= code != 101;
      if (own && code == 8) {
        layer = groups.text();
      } else if (own && code == 2) {
        name = groups.text();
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
