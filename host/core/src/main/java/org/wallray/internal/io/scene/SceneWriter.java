package org.wallray.internal.io.scene;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.AntennaArray;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.scene.WallLoss;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Mount;
import org.wallray.option.WallModel;

/** Writes a scene in the form that {@link SceneReader} reads. */
public final class SceneWriter {
  private SceneWriter() {}

  /** The scene as JSON, for a file in {@code folder}: antenna files are named relative to it. */
  public static JsonObject toJson(Scene scene, Path folder) {
    boolean isBuilding = scene.hasStoreys();
    scene.transmitters().forEach(transmitter -> SceneRules.checkMounting(scene, transmitter));
    Options options = scene.options();
    JsonObject materials = new JsonObject();
    for (Material material : scene.materials()) {
      if (material instanceof Material.Fixed fixed) {
        materials.put(
            fixed.name(),
            new JsonObject().put("permittivity", List.of(fixed.value().re(), fixed.value().im())));
      } else if (material instanceof Material.Conducting lossy) {
        materials.put(
            lossy.name(),
            new JsonObject()
                .put("permittivity", lossy.real())
                .put("conductivity", lossy.conductivity())
                .put("exponent", unless(0.0, lossy.exponent())));
      } else if (material instanceof RatedMaterial rated
          && rated.loss() instanceof WallLoss.ByBand bands) {
        JsonObject losses = new JsonObject();
        bands.values().forEach((hertz, decibels) -> losses.put(Text.hertz(hertz), decibels));
        materials.put(
            rated.name(),
            new JsonObject()
                .put("loss", losses)
                .put("thickness", rated.thickness())
                .put("permittivity", rated.real()));
      } else if (ItuMaterial.find(material.name()).isEmpty()) {
        // An ITU material under another name.
        Complex eps = material.permittivity(scene.frequency());
        materials.put(
            material.name(),
            new JsonObject()
                .put("permittivity", eps.re())
                .put(
                    "conductivity",
                    Double.valueOf(
                        Text.number(
                            eps.im()
                                * 2
                                * Math.PI
                                * scene.frequency()
                                * Material.VACUUM_PERMITTIVITY,
                            6))));
      }
    }
    Floor roof = scene.storeys().roof();
    JsonObject solver = new JsonObject();
    Options rest = options.without(Setting.FREQUENCY, Setting.REGION, Setting.PIXEL);
    Setting.ALL.forEach(setting -> solver.put(setting.name(), rest.get(setting).orElse(null)));
    return new JsonObject()
        .put("version", version(scene, isBuilding))
        .put("name", scene.name())
        .put("frequency", scene.frequency())
        .put("region", options.get(Setting.REGION).map(SceneWriter::region).orElse(null))
        .put("pixel", options.get(Setting.PIXEL).orElse(null))
        .put("solver", solver)
        .put(
            "pictures",
            unless(
                List.of(),
                Backdrops.of(scene).all().stream()
                    .map(backdrop -> backdrop(backdrop, folder))
                    .toList()))
        .put(
            "transmitters",
            scene.transmitters().stream()
                .map(t -> transmitter(t, scene.storeys(), folder))
                .toList())
        .put("materials", materials)
        .put("walls", isBuilding ? null : scene.walls().stream().map(SceneWriter::wall).toList())
        .put(
            "storeys",
            isBuilding ? scene.storeys().list().stream().map(SceneWriter::storey).toList() : null)
        .put(
            "roof",
            roof.layers().isEmpty() ? null : shape(layers(new JsonObject(), roof.layers()), roof));
  }

  /** The oldest that holds the scene, so that earlier releases can read it if they could. */
  private static int version(Scene scene, boolean isBuilding) {
    if (scene.options().get(Setting.WALL_MODEL).orElse(null) == WallModel.AUTO) {
      return 4;
    }
    if (scene.transmitters().stream()
            .anyMatch(
                one ->
                    !one.bssids().isEmpty()
                        || one.radio().array() != null
                        || !one.radio().steering().equals(Steering.NONE))
        || scene.materials().stream()
            .anyMatch(
                material ->
                    material instanceof RatedMaterial rated
                        && rated.loss() instanceof WallLoss.ByBand)) {
      return 3;
    }
    boolean hasExponent =
        scene.materials().stream()
            .anyMatch(
                material -> material instanceof Material.Conducting lossy && lossy.exponent() != 0);
    return isBuilding || hasExponent || !Backdrops.of(scene).all().isEmpty() ? 2 : 1;
  }

  private static JsonObject backdrop(Backdrops.Backdrop backdrop, Path folder) {
    return new JsonObject()
        .put("file", relative(Path.of(backdrop.file()), folder))
        .put("page", unless(1, backdrop.page()))
        .put("storey", unless(0, backdrop.storey()))
        .put("origin", backdrop.origin())
        .put("width", backdrop.width())
        .put("turn", unless(0.0, backdrop.turnDegrees()));
  }

  private static JsonObject storey(Storey storey) {
    Floor floor = storey.floor();
    Clutter clutter = storey.clutter();
    JsonObject json =
        new JsonObject()
            .put("name", unless("", storey.name()))
            .put("height", storey.height())
            .put(
                "floor", floor.layers().isEmpty() ? null : layers(new JsonObject(), floor.layers()))
            .put(
                "clutter",
                clutter.equals(Clutter.NONE)
                    ? null
                    : new JsonObject()
                        .put("scattering", clutter.scattering())
                        .put("absorption", clutter.absorption()));
    return shape(json, floor).put("walls", storey.parts().stream().map(SceneWriter::part).toList());
  }

  private static JsonObject shape(JsonObject json, Floor floor) {
    return json.put("outline", unless(List.of(), floor.outline()))
        .put("openings", unless(List.of(), floor.openings()));
  }

  private static JsonObject part(Storey.Part part) {
    return wall(part.wall())
        .put("bottom", unless(0.0, part.bottom()))
        .put("top", unless(Double.POSITIVE_INFINITY, part.top()));
  }

  public static JsonObject region(Box box) {
    return new JsonObject()
        .put("min", new Vec(box.x0(), box.y0()))
        .put("max", new Vec(box.x1(), box.y1()));
  }

  private static JsonObject wall(Wall wall) {
    JsonObject json = new JsonObject();
    if (wall instanceof Wall.Solid solid) {
      return json.put("polygon", solid.points())
          .put("holes", solid.holes().isEmpty() ? null : solid.holes())
          .put("material", solid.material().name());
    }
    Wall.Run run = (Wall.Run) wall;
    if (run.points().size() == 2) {
      json.put("from", run.points().get(0)).put("to", run.points().get(1));
    } else {
      json.put("path", run.points());
    }
    return layers(json, run.layers());
  }

  private static JsonObject layers(JsonObject json, List<Wall.Layer> layers) {
    return layers.size() == 1
        ? layer(json, layers.get(0))
        : json.put("layers", layers.stream().map(l -> layer(new JsonObject(), l)).toList());
  }

  private static JsonObject layer(JsonObject json, Wall.Layer layer) {
    return json.put("thickness", layer.thickness()).put("material", layer.material().name());
  }

  private static JsonObject transmitter(Transmitter transmitter, Storeys storeys, Path folder) {
    Transmitter.Radio radio = transmitter.radio();
    Transmitter.Radio usual = Transmitter.Radio.DEFAULT;
    return new JsonObject()
        .put("name", transmitter.name())
        .put("position", transmitter.position())
        .put("storey", storeys.count() == 0 ? null : reference(storeys, radio.mounting().storey()))
        .put("amplitude", unless(1.0, transmitter.amplitude()))
        .put("phase", unless(0.0, transmitter.phaseDegrees()))
        .put("power", unless(usual.powerDbm(), radio.powerDbm()))
        .put("height", unless(usual.height(), radio.height()))
        .put(
            "antenna",
            radio.hasAntennaFile()
                ? relative(Path.of(radio.antenna()), folder)
                : unless(usual.antenna(), radio.antenna()))
        .put("azimuth", unless(usual.azimuthDegrees(), radio.azimuthDegrees()))
        .put("mount", unless(Mount.WALL, radio.mounting().mount()))
        .put("tilt", unless(0.0, radio.mounting().tiltDegrees()))
        .put("array", radio.array() == null ? null : array(radio.elements()))
        .put("steer", radio.steering().equals(Steering.NONE) ? null : steering(radio.steering()))
        .put("channel", unless(usual.channel(), radio.channel()))
        .put("frequency", radio.frequency())
        .put("bssids", unless(List.of(), transmitter.bssids()));
  }

  public static JsonObject array(AntennaArray array) {
    return new JsonObject()
        .put("rows", array.rows())
        .put("columns", array.columns())
        .put("spacing", array.spacing());
  }

  private static JsonObject steering(Steering beam) {
    return new JsonObject().put("right", beam.rightDegrees()).put("up", beam.upDegrees());
  }

  /** A storey's name stays right when others are added below it. */
  private static Object reference(Storeys storeys, int index) {
    return storeys.get(index).name().isEmpty() ? (Object) index : storeys.get(index).name();
  }

  private static String relative(Path file, Path folder) {
    Path base = folder.toAbsolutePath().normalize();
    boolean sameDrive = Objects.equals(base.getRoot(), file.getRoot());
    return (sameDrive ? base.relativize(file) : file).toString().replace('\\', '/');
  }

  private static @Nullable Object unless(Object usual, Object value) {
    return usual.equals(value) ? null : value;
  }
}
