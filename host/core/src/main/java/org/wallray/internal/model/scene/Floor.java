package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.wallray.internal.math.Vec;

/**
 * A storey's floor, or a roof.
 *
 * @param layers from the top down; none where there is no floor
 * @param outline none where it spans the building
 * @param openings such as stairs and atria
 */
public record Floor(List<Wall.Layer> layers, List<Vec> outline, List<List<Vec>> openings)
    implements Serializable {
  public static final Floor NONE = of(List.of());

  public static Floor of(List<Wall.Layer> layers) {
    return new Floor(layers, List.of(), List.of());
  }

  public boolean isOpenAt(Vec point) {
    for (List<Vec> opening : openings) {
      if (new Perimeter(opening).contains(point)) {
        return true;
      }
    }
    return false;
  }

  Floor withMaterials(UnaryOperator<Material> replacement) {
    return new Floor(
        layers.stream().map(layer -> layer.withMaterial(replacement)).toList(), outline, openings);
  }
}
