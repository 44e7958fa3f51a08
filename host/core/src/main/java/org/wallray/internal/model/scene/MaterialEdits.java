package org.wallray.internal.model.scene;

import java.util.List;
import java.util.function.UnaryOperator;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;

/** Changes one of a scene's materials wherever it is used. */
public final class MaterialEdits {
  private MaterialEdits() {}

  /** The names that {@link #replaced} knows. */
  public static List<String> names(Scene scene) {
    return scene.materials().stream()
        .map(material -> RatedMaterial.givenName(material.name()))
        .distinct()
        .toList();
  }

  public static Scene replaced(Scene scene, String name, UnaryOperator<Material> change) {
    String key = Names.key(name);
    if (names(scene).stream().map(Names::key).noneMatch(key::equals)) {
      throw new InputException(
          scene.source(),
          scene.materials().isEmpty()
              ? "there are no walls, and so no materials"
              : Names.unknown("material", name, names(scene)));
    }
    return SceneRules.checkWalls(
        scene.withMaterials(
            material ->
                Names.key(RatedMaterial.givenName(material.name())).equals(key)
                    ? change.apply(material)
                    : material));
  }

  /** Its loss stays as it is. */
  public static Material withPermittivity(Material material, double real, double hertz) {
    if (material instanceof Material.Fixed fixed) {
      return new Material.Fixed(fixed.name(), new Complex(real, fixed.value().im()));
    }
    if (material instanceof RatedMaterial rated) {
      return new RatedMaterial(rated.name(), rated.loss(), rated.thickness(), real);
    }
    Material.Conducting lossy =
        material instanceof ItuMaterial itu ? itu.near(hertz) : (Material.Conducting) material;
    return new Material.Conducting(lossy.name(), real, lossy.conductivity(), lossy.exponent());
  }

  /** The conductivity is the same at every frequency. */
  public static Material withConductivity(Material material, double siemens, double hertz) {
    return new Material.Conducting(material.name(), material.permittivity(hertz).re(), siemens);
  }
}
