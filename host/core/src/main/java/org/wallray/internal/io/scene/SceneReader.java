package org.wallray.internal.io.scene;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.AntennaArray;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.scene.WifiChannel;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Mount;

/** Reads the scene format of docs/scenes.md. */
public final class SceneReader {
  /** The newest version that can be read. */
  private static final int FORMAT_VERSION = 4;

  private final Path folder;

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
    root.checkVersion(FORMAT_VERSION);
    root.allow(
        "$schema",
        "version",
        "name",
        "frequency",
        "region",
        "pixel",
        "materials",
        "walls",
        "storeys",
        "roof",
        "pictures",
        "transmitters",
        "solver");
    Options options = settings(root, List.of(Setting.FREQUENCY, Setting.REGION, Setting.PIXEL));
    options = root.find("solver").map(SceneReader::solver).orElse(Options.NONE).over(options);
    if (flags.over(options).get(Setting.FREQUENCY).isEmpty()) {
      throw root.error("the key \"frequency\" is missing; add it, or give `frequency`");
    }
    if (root.find("pictures").isPresent()) {
      options =
          options.with(
              Setting.PICTURES,
              new Backdrops(
                  Fields.list(root, "pictures", Limits.STOREYS).stream()
                      .map(this::backdrop)
                      .toList()));
    }
    WallReader reader = new WallReader(root);
    Storeys storeys = new StoreyReader(reader).read(root);
    List<Wall> walls = Fields.list(root, "walls", Limits.WALLS).stream().map(reader::wall).toList();
    List<Transmitter> transmitters = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Json node : Fields.list(root, "transmitters", Limits.TRANSMITTERS)) {
      Transmitter transmitter = transmitter(node, "tx" + (transmitters.size() + 1), storeys);
      if (!names.add(transmitter.name())) {
        throw node.error("two transmitters are named " + Text.quote(transmitter.name()));
      }
      transmitters.add(transmitter);
    }
    String name = root.find("name").map(Json::text).orElse(String.valueOf(file.getFileName()));
    Scene scene = new Scene(file.toString(), name, walls, transmitters, options, storeys);
    transmitters.forEach(transmitter -> SceneRules.checkMounting(scene, transmitter));
    return RatedMaterial.resolved(SceneRules.checkTransmitters(scene).with(flags));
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
    Vec min = Fields.point(node.get("min"));
    Vec max = Fields.point(node.get("max"));
    return InputException.at(node.place(), () -> Quantities.box(min, max));
  }

  private Transmitter transmitter(Json node, String defaultName, Storeys storeys) {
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
        "bandwidth",
        "frequency",
        "storey",
        "mount",
        "tilt",
        "array",
        "steer",
        "bssids");
    Transmitter.Radio usual = Transmitter.Radio.DEFAULT;
    String channel = node.find("channel").map(Json::text).orElse(usual.channel());
    Transmitter.Radio radio =
        new Transmitter.Radio(
            Fields.number(node, "power", usual.powerDbm(), Transmitter.POWER),
            Fields.number(node, "height", usual.height(), Transmitter.HEIGHT),
            node.find("antenna").map(Json::text).orElse(usual.antenna()),
            Fields.number(node, "azimuth", usual.azimuthDegrees(), Transmitter.ANGLE),
            node.find("bandwidth")
                .map(width -> width.as(text -> WifiChannel.withWidth(channel, text)))
                .orElse(channel),
            node.find("frequency").map(value -> value.as(Quantities::frequency)).orElse(null),
            new Transmitter.Mounting(
                node.find("storey").map(value -> value.as(storeys::indexOf)).orElse(0),
                node.find("mount")
                    .map(value -> value.as(text -> Names.choice(text, Mount.class)))
                    .orElse(Mount.WALL),
                Fields.number(node, "tilt", 0, Transmitter.TILT)),
            node.find("array").map(SceneReader::array).orElse(null),
            node.find("steer").map(SceneReader::steering).orElse(Steering.NONE));
    if (radio.hasAntennaFile()) {
      radio = radio.withAntenna(node.get("antenna").as(this::besideScene));
    }
    Json position = node.get("position");
    return new Transmitter(
        node.find("name").map(Json::text).orElse(defaultName),
        Fields.point(position),
        Fields.number(node, "amplitude", 1, Transmitter.AMPLITUDE),
        Fields.number(node, "phase", 0, Transmitter.ANGLE),
        radio,
        Fields.list(node, "bssids", Limits.BSSIDS).stream()
            .map(address -> address.as(Transmitter::checkedBssid))
            .distinct()
            .toList(),
        position.place());
  }

  private static AntennaArray array(Json node) {
    node.allow("rows", "columns", "spacing");
    return new AntennaArray(
        node.find("rows").map(count -> count.as(AntennaArray::side)).orElse(1),
        node.find("columns").map(count -> count.as(AntennaArray::side)).orElse(1),
        Fields.number(node, "spacing", AntennaArray.USUAL_SPACING, AntennaArray.SPACING));
  }

  private static Steering steering(Json node) {
    node.allow("right", "up");
    return new Steering(
        Fields.number(node, "right", 0, Steering.ANGLE),
        Fields.number(node, "up", 0, Steering.ANGLE));
  }

  private Backdrops.Backdrop backdrop(Json node) {
    node.allow("file", "page", "storey", "origin", "width", "turn");
    return new Backdrops.Backdrop(
        node.get("file").as(this::besideScene),
        (int) Fields.number(node, "page", 1, new Range(1, Limits.PAGES)),
        (int) Fields.number(node, "storey", 0, new Range(0, Limits.STOREYS)),
        node.find("origin").map(Fields::point).orElse(Vec.ZERO),
        Fields.number(node.get("width"), new Range(1e-3, 10 * Limits.EXTENT_METRES)),
        Transmitter.storable(Fields.number(node, "turn", 0, Transmitter.ANGLE), 360));
  }

  private String besideScene(String file) {
    try {
      return folder.resolve(file.replace('\\', '/')).normalize().toString();
    } catch (InvalidPathException e) {
      throw new InputException(Text.quote(file) + " is not a file name on this system");
    }
  }
}
