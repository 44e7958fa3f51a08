package org.wallray.cli;

import org.wallray.Material;
import org.wallray.internal.model.scene.Wall;

/** A flag's MATERIAL[:THICKNESS], in metres. */
record Build(Material material, double thickness) {
  static Build parse(String text, double usualThickness) {
    String[] parts = text.split(":", 2);
    return new Build(
        Material.named(parts[0]),
        parts.length < 2 ? usualThickness : Wall.Layer.parseThickness(parts[1]));
  }
}
