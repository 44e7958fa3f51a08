package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.model.scene.Wall;

/** Numbers each different list of layers, in the order in which a ray meets them. */
final class BuildUps {
  private final Map<List<Wall.Layer>, Integer> numbers = new LinkedHashMap<>();

  int of(List<Wall.Layer> layers) {
    return layers.isEmpty()
        ? Sheet.NOTHING
        : numbers.computeIfAbsent(layers, key -> numbers.size());
  }

  /** For a ray from the other side. */
  int ofReversed(List<Wall.Layer> layers) {
    List<Wall.Layer> reversed = new ArrayList<>(layers);
    Collections.reverse(reversed);
    return of(reversed);
  }

  List<List<Wall.Layer>> list() {
    return List.copyOf(numbers.keySet());
  }
}
