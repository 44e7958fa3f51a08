package org.wallray.internal.io.importer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.value.LengthUnit;

/**
 * What a user says about a plan; anything null is not given.
 *
 * @param crop in metres, in the scene's coordinates
 * @param material where the plan names none that is known
 * @param thickness in metres, where the plan has none
 * @param level of a Sweet Home 3D file
 */
public record ImportSettings(
    List<LayerRule> layers,
    @Nullable LengthUnit unit,
    @Nullable Box crop,
    @Nullable Material material,
    @Nullable Double thickness,
    @Nullable String level) {
  public static final ImportSettings NONE =
      new ImportSettings(List.of(), null, null, null, null, null);

  /** The material of walls whose drawing does not say. */
  Material usualMaterial() {
    return material != null ? material : ItuMaterial.named("brick");
  }
}
