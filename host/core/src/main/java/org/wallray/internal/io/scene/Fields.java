package org.wallray.internal.io.scene;

import java.util.List;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;

/** The kinds of value that all parts of a scene file share. */
final class Fields {
  private Fields() {}

  static List<Json> list(Json parent, String key, int limit) {
    List<Json> items = parent.find(key).map(Json::items).orElse(List.of());
    if (items.size() > limit) {
      Limits.check(parent.get(key).place(), key, items.size(), limit);
    }
    return items;
  }

  static void refuse(Json node, String given, String... keys) {
    for (String key : keys) {
      if (node.find(key).isPresent()) {
        throw node.get(key).error("\"" + key + "\" does not go with \"" + given + "\"");
      }
    }
  }

  static Vec point(Json node) {
    if (!node.isArray() || node.items().size() != 2) {
      throw node.error("expected a point [x, y] in metres");
    }
    return new Vec(
        node.items().get(0).as(Quantities::coordinate),
        node.items().get(1).as(Quantities::coordinate));
  }

  static double number(Json node, String key, double usual, Range range) {
    return node.find(key).map(value -> number(value, range)).orElse(usual);
  }

  static double number(Json node, Range range) {
    return node.number(range.lowest(), range.highest());
  }
}
