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

  public ImportSettings withLayers(List<LayerRule> other) {
    return new ImportSettings(other, unit, crop, material, thickness, level);
  }

  public ImportSettings withUnit(LengthUnit other) {
    return new ImportSettings(layers, other, crop, material, thickness, level);
  }

  public ImportSettings withCrop(Box other) {
    return new ImportSettings(layers, unit, other, material, thickness, level);
  }

  public ImportSettings withMaterial(Material other) {
    return new ImportSettings(layers, unit, crop, other, thickness, level);
  }

  public ImportSettings withThickness(double other) {
    return new ImportSettings(layers, unit, crop, material, other, level);
  }

  public ImportSettings withLevel(String other) {
    return new ImportSettings(layers, unit, crop, material, thickness, other);
  }

  /** The material of walls whose drawing does not say. */
  Material usualMaterial() {
    return material != null ? material : ItuMaterial.named("brick");
  }
}
