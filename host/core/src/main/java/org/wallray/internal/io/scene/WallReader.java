package org.wallray.internal.io.scene;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.scene.WallLoss;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;

/** Reads a scene file's materials, and the walls and layers that are made of them. */
final class WallReader {
  private static final List<String> KEYS =
      List.of("name", "from", "to", "path", "polygon", "holes", "thickness", "material", "layers");

  private final Map<String, Material> materials = new LinkedHashMap<>();
  private int corners;

  WallReader(Json root) {
    for (Json definition : root.find("materials").map(Json::members).orElse(List.of())) {
      materials.put(Names.key(definition.name()), material(definition));
    }
  }

  private static Material material(Json node) {
    node.allow("permittivity", "conductivity", "exponent", "loss", "thickness");
    if (node.find("loss").isPresent()) {
      Fields.refuse(node, "loss", "conductivity", "exponent");
      return new RatedMaterial(
          node.name(),
          loss(node.get("loss")),
          node.find("thickness").map(value -> value.as(Wall.Layer::parseThickness)).orElse(null),
          node.find("permittivity")
              .map(value -> Fields.number(value, Material.REAL_PERMITTIVITY))
              .orElse(null));
    }
    Fields.refuse(node, "permittivity", "thickness");
    Json permittivity = node.get("permittivity");
    Optional<Json> conductivity = node.find("conductivity");
    if (!permittivity.isArray()) {
      return new Material.Conducting(
          node.name(),
          Fields.number(permittivity, Material.REAL_PERMITTIVITY),
          conductivity.map(c -> Fields.number(c, Material.CONDUCTIVITY)).orElse(0.0),
          Fields.number(node, "exponent", 0, Material.EXPONENT));
    }
    Fields.refuse(node, "permittivity", "exponent");
    if (conductivity.isPresent()) {
      throw conductivity
          .get()
          .error("give a complex permittivity, or a real one with a conductivity, not both");
    }
    List<Json> parts = permittivity.items();
    if (parts.size() != 2) {
      throw permittivity.error("expected [real, imaginary]");
    }
    if (parts.get(1).number() < 0) {
      throw parts
          .get(1)
          .error("must not be negative: the time factor is exp(-iwt), so loss is positive");
    }
    return new Material.Fixed(
        node.name(),
        new Complex(
            Fields.number(parts.get(0), Material.REAL_PERMITTIVITY),
            Fields.number(parts.get(1), Material.IMAGINARY_PERMITTIVITY)));
  }

  private static WallLoss loss(Json node) {
    if (!node.isObject()) {
      return new WallLoss.Single(decibels(node));
    }
    List<Map.Entry<Double, Double>> losses =
        node.members().stream()
            .map(
                band -> Map.entry(band.as(any -> FrequencyBand.parse(band.name())), decibels(band)))
            .toList();
    return InputException.at(node.place(), () -> WallLoss.ByBand.of(losses));
  }

  private static double decibels(Json node) {
    return node.as(
        text -> Quantities.number(text.replaceFirst("(?i)\\s*dB$", ""), RatedMaterial.LOSS_DB));
  }

  private Material materialOf(Json owner) {
    Json node = owner.get("material");
    return Optional.ofNullable(materials.get(Names.key(node.text())))
        .or(() -> node.as(Material::find))
        .orElseThrow(
            () -> {
              Stream<String> own = materials.values().stream().map(Material::name);
              return node.error(
                  Names.unknown(
                      "material",
                      node.text(),
                      Stream.concat(own, ItuMaterial.names().stream()).toList()));
            });
  }

  /** {@code moreKeys} are for the caller to read. */
  Wall wall(Json node, String... moreKeys) {
    node.allow(Stream.concat(KEYS.stream(), Stream.of(moreKeys)).toArray(String[]::new));
    if (node.find("polygon").isPresent()) {
      Fields.refuse(node, "polygon", "from", "to", "path", "thickness", "layers");
      List<List<Vec>> holes =
          Fields.list(node, "holes", Limits.WALLS).stream().map(hole -> points(hole, 3)).toList();
      return new Wall.Solid(points(node.get("polygon"), 3), holes, materialOf(node));
    }
    if (node.find("path").isPresent()) {
      Fields.refuse(node, "path", "from", "to", "holes");
      return new Wall.Run(points(node.get("path"), 2), layers(node));
    }
    Fields.refuse(node, "from", "holes");
    return new Wall.Run(
        List.of(Fields.point(node.get("from")), Fields.point(node.get("to"))), layers(node));
  }

  List<Wall.Layer> layers(Json wall) {
    if (wall.find("layers").isEmpty()) {
      return List.of(layer(wall));
    }
    Fields.refuse(wall, "layers", "thickness", "material");
    List<Json> layers = Fields.list(wall, "layers", Limits.LAYERS);
    if (layers.isEmpty()) {
      throw wall.get("layers").error("give at least one layer");
    }
    layers.forEach(layer -> layer.allow("material", "thickness"));
    return layers.stream().map(this::layer).toList();
  }

  private Wall.Layer layer(Json node) {
    return new Wall.Layer(materialOf(node), node.get("thickness").as(Wall.Layer::parseThickness));
  }

  List<Vec> points(Json node, int fewest) {
    if (node.items().size() < fewest) {
      throw node.error("give at least " + fewest + " points");
    }
    corners += node.items().size();
    if (corners > Limits.WALL_CORNERS) {
      Limits.check(node.place(), "points in paths and polygons", corners, Limits.WALL_CORNERS);
    }
    return node.items().stream().map(Fields::point).toList();
  }
}
