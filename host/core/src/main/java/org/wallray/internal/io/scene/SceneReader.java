package org.wallray.internal.io.scene;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** Reads the scene format of docs/scenes.md. */
public final class SceneReader {
  private final Map<String, Material> materials = new LinkedHashMap<>();
  private final Path folder;
  private int corners;

  private SceneReader(Path folder) {
    this.folder = folder;
  }

  /** Reads a file. The settings in {@code flags} overrule the file's. */
  public static Scene read(Path file, Options flags) {
    return read(Json.read(file), file, flags);
  }

  /** Reads a scene that is, or is part of, {@code file}; antenna files are found beside it. */
  public static Scene read(Json root, Path file, Options flags) {
    return new SceneReader(Objects.requireNonNull(file.toAbsolutePath().getParent()))
        .scene(root, file, flags);
  }

  private Scene scene(Json root, Path file, Options flags) {
    root.checkVersion(Scene.FORMAT_VERSION);
    root.allow(
        "$schema",
        "version",
        "name",
        "frequency",
        "region",
        "pixel",
        "materials",
        "walls",
        "transmitters",
        "solver");
    Options options = settings(root, List.of(Setting.FREQUENCY, Setting.REGION, Setting.PIXEL));
    options = root.find("solver").map(SceneReader::solver).orElse(Options.NONE).over(options);
    if (flags.over(options).get(Setting.FREQUENCY).isEmpty()) {
      throw root.error("the key \"frequency\" is missing; add it, or give `frequency`");
    }
    for (Json definition : root.find("materials").map(Json::members).orElse(List.of())) {
      materials.put(Names.key(definition.name()), material(definition));
    }
    List<Wall> walls = list(root, "walls", Limits.WALLS).stream().map(this::wall).toList();
    List<Transmitter> transmitters = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Json node : list(root, "transmitters", Limits.TRANSMITTERS)) {
      Transmitter transmitter = transmitter(node, "tx" + (transmitters.size() + 1));
      if (!names.add(transmitter.name())) {
        throw node.error("two transmitters are named " + Text.quote(transmitter.name()));
      }
      transmitters.add(transmitter);
    }
    String name = root.find("name").map(Json::text).orElse(String.valueOf(file.getFileName()));
    return new Scene(file.toString(), name, walls, transmitters, options).with(flags);
  }

  private static List<Json> list(Json parent, String key, int limit) {
    List<Json> items = parent.find(key).map(Json::items).orElse(List.of());
    if (items.size() > limit) {
      Limits.check(parent.get(key).place(), key, items.size(), limit);
    }
    return items;
  }

  private static Options solver(Json block) {
    block.allow(Setting.ALL.stream().map(Setting::name).toArray(String[]::new));
    return settings(block, Setting.ALL);
  }

  private static Options settings(Json object, List<Setting<?>> settings) {
    Options options = Options.NONE;
    for (Setting<?> setting : settings) {
      Options before = options;
      options =
          object
              .find(setting.name())
              .map(
                  value ->
                      setting.equals(Setting.REGION)
                          ? before.with(Setting.REGION, region(value))
                          : value.as(text -> before.parse(setting, text)))
              .orElse(before);
    }
    return options;
  }

  private static Box region(Json node) {
    if (node.isArray()) {
      String text = node.items().stream().map(Json::text).collect(Collectors.joining(","));
      return InputException.at(node.place(), () -> Quantities.box(text));
    }
    if (!node.isObject()) {
      return node.as(Quantities::box);
    }
    node.allow("min", "max");
    Vec min = point(node.get("min"));
    Vec max = point(node.get("max"));
    return InputException.at(node.place(), () -> Quantities.box(min, max));
  }

  private static Material material(Json node) {
    node.allow("permittivity", "conductivity");
    Json permittivity = node.get("permittivity");
    Optional<Json> conductivity = node.find("conductivity");
    if (!permittivity.isArray()) {
      return new Material.Conducting(
          node.name(),
          number(permittivity, Material.REAL_PERMITTIVITY),
          conductivity.map(c -> number(c, Material.CONDUCTIVITY)).orElse(0.0));
    }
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
            number(parts.get(0), Material.REAL_PERMITTIVITY),
            number(parts.get(1), Material.IMAGINARY_PERMITTIVITY)));
  }

  private Material materialOf(Json owner) {
    Json node = owner.get("material");
    return Optional.ofNullable(materials.get(Names.key(node.text())))
        .or(() -> ItuMaterial.find(node.text()))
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

  private Wall wall(Json node) {
    node.allow("name", "from", "to", "path", "polygon", "holes", "thickness", "material", "layers");
    if (node.find("polygon").isPresent()) {
      refuse(node, "polygon", "from", "to", "path", "thickness", "layers");
      List<List<Vec>> holes =
          list(node, "holes", Limits.WALLS).stream().map(hole -> points(hole, 3)).toList();
      return new Wall.Solid(points(node.get("polygon"), 3), holes, materialOf(node));
    }
    if (node.find("path").isPresent()) {
      refuse(node, "path", "from", "to", "holes");
      return new Wall.Run(points(node.get("path"), 2), layers(node));
    }
    refuse(node, "from", "holes");
    return new Wall.Run(List.of(point(node.get("from")), point(node.get("to"))), layers(node));
  }

  private static void refuse(Json node, String given, String... keys) {
    for (String key : keys) {
      if (node.find(key).isPresent()) {
        throw node.get(key).error("\"" + key + "\" does not go with \"" + given + "\"");
      }
    }
  }

  private List<Wall.Layer> layers(Json wall) {
    if (wall.find("layers").isEmpty()) {
      return List.of(layer(wall));
    }
    refuse(wall, "layers", "thickness", "material");
    List<Json> layers = list(wall, "layers", Limits.LAYERS);
    if (layers.isEmpty()) {
      throw wall.get("layers").error("give at least one layer");
    }
    layers.forEach(layer -> layer.allow("material", "thickness"));
    return layers.stream().map(this::layer).toList();
  }

  private Wall.Layer layer(Json node) {
    return new Wall.Layer(materialOf(node), node.get("thickness").as(Wall.Layer::parseThickness));
  }

  private List<Vec> points(Json node, int fewest) {
    if (node.items().size() < fewest) {
      throw node.error("give at least " + fewest + " points");
    }
    corners += node.items().size();
    if (corners > Limits.WALL_CORNERS) {
      Limits.check(node.place(), "points in paths and polygons", corners, Limits.WALL_CORNERS);
    }
    return node.items().stream().map(SceneReader::point).toList();
  }

  private static Vec point(Json node) {
    if (!node.isArray() || node.items().size() != 2) {
      throw node.error("expected a point [x, y] in metres");
    }
    return new Vec(
        node.items().get(0).as(Quantities::coordinate),
        node.items().get(1).as(Quantities::coordinate));
  }

  private Transmitter transmitter(Json node, String defaultName) {
    node.allow(
        "name",
        "position",
        "amplitude",
        "phase",
        "power",
        "height",
        "antenna",
        "azimuth",
        "channel",
        "frequency");
    Transmitter.Radio usual = Transmitter.Radio.DEFAULT;
    Transmitter.Radio radio =
        new Transmitter.Radio(
            number(node, "power", usual.powerDbm(), Transmitter.POWER),
            number(node, "height", usual.height(), Transmitter.HEIGHT),
            node.find("antenna").map(Json::text).orElse(usual.antenna()),
            number(node, "azimuth", usual.azimuthDegrees(), Transmitter.AZIMUTH),
            node.find("channel").map(Json::text).orElse(usual.channel()),
            node.find("frequency").map(value -> value.as(Quantities::frequency)).orElse(null));
    if (radio.hasAntennaFile()) {
      radio = radio.withAntenna(node.get("antenna").as(this::besideScene));
    }
    Json position = node.get("position");
    return new Transmitter(
        node.find("name").map(Json::text).orElse(defaultName),
        point(position),
        number(node, "amplitude", 1, Transmitter.AMPLITUDE),
        number(node, "phase", 0, Transmitter.PHASE),
        radio,
        position.place());
  }

  private String besideScene(String file) {
    try {
      return folder.resolve(file.replace('\\', '/')).normalize().toString();
    } catch (InvalidPathException e) {
      throw new InputException(Text.quote(file) + " is not a file name on this system");
    }
  }

  private static double number(Json node, String key, double usual, Range range) {
    return node.find(key).map(value -> number(value, range)).orElse(usual);
  }

  private static double number(Json node, Range range) {
    return node.number(range.lowest(), range.highest());
  }
}
