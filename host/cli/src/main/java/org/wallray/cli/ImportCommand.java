package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.importer.ImportSettings;
import org.wallray.internal.io.importer.ImportedWalls;
import org.wallray.internal.io.importer.Importer;
import org.wallray.internal.io.importer.LayerRule;
import org.wallray.internal.io.importer.Tables;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;
import org.wallray.option.WallModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Make a scene and a preview picture from a DXF drawing, a Sweet Home 3D file or a CSV table of walls.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray import plan.dxf --transmitter 3,4 --out plan.json",
      "  wallray import plan.dxf --layer '*WALL*=brick' --layer GLAZING=glass:0.01",
      "  wallray import walls.csv --material brick --thickness 0.2"
    })
final class ImportCommand implements Task {
  private static final double USUAL_HERTZ = 2.4e9;

  @Parameters(paramLabel = "FILE", description = "A .dxf, .sh3d or .csv file.")
  Path file;

  @Option(
      names = "--out",
      paramLabel = "SCENE",
      description =
          "The scene file (default: one under out/). The preview goes beside it, as .png.")
  @Nullable Path target;

  @Option(
      names = "--layer",
      paramLabel = "PATTERN=MATERIAL[:THICKNESS]",
      description =
          "DXF layers to take; * and ? are wildcards, and the thickness is for single lines. May be repeated. Default: those named like walls.")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--units",
      paramLabel = "UNIT",
      description =
          "The file's unit: mm, cm, m, in or ft (default: a DXF header's, and m in a table).")
  @Nullable String units;

  @Option(
      names = "--crop",
      paramLabel = "x0,y0,x1,y1",
      description = "Keep only this part, in metres as on the preview's axes.")
  @Nullable String crop;

  @Option(
      names = "--material",
      paramLabel = "NAME",
      description =
          "An ITU material for walls that have no known one (default in drawings: brick).")
  @Nullable String material;

  @Option(
      names = "--thickness",
      paramLabel = "METRES",
      description = "For walls that have none (default in drawings: 0.1).")
  @Nullable String thickness;

  @Option(
      names = "--level",
      paramLabel = "NAME",
      description = "The level of a Sweet Home 3D file (default: the ground floor).")
  @Nullable String level;

  @Mixin RadioFlags radio;

  @Option(
      names = "--transmitters",
      paramLabel = "FILE",
      description =
          "A CSV with the columns x and y, and any of id, z, freq_mhz, power_dbm, channel, antenna, azimuth.")
  @Nullable Path transmitterFile;

  @Override
  public int run(Console console) throws IOException {
    ImportSettings settings =
        new ImportSettings(
            layers.stream()
                .map(rule -> InputException.at("--layer", () -> LayerRule.parse(rule)))
                .toList(),
            Flags.parsed("--units", units, LengthUnit::named),
            Flags.parsed("--crop", crop, Quantities::box),
            Flags.parsed("--material", material, ItuMaterial::named),
            Flags.parsed("--thickness", thickness, Wall.Layer::parseThickness),
            level);
    Path scenePath = target != null ? target : OutFlag.usual(file, ".json");
    Path preview = SingleFile.sibling(scenePath, ".png");
    if (preview.equals(scenePath)) {
      throw new InputException(
          "--out", "name the scene file, such as plan.json; the preview goes beside it");
    }
    SingleFile.checkScene(scenePath);
    SingleFile.checkPicture(preview);
    Scene empty = radio.place(withoutWalls(console));

    ImportedWalls plan =
        Importer.read(
            file, settings, line -> console.result("%s", Wording.withFlags(line)), console::warn);
    Scene scene = empty.withWalls(plan.walls());
    scene.warnings().forEach(console::warn);
    Geometry geometry = Geometry.of(scene);
    for (Transmitter transmitter : scene.transmitters()) {
      if (geometry.inAir(transmitter.position().minus(geometry.origin())).isEmpty()) {
        console.warn(
            "transmitter "
                + Text.quote(transmitter.name())
                + " is inside a wall; move it before solving");
      }
    }
    Box box = scene.withTransmitters(List.of()).contents();
    console.result(
        "%d walls within %s to %s, at %s",
        scene.walls().size(),
        Text.point(new Vec(box.x0(), box.y0())),
        Text.point(new Vec(box.x1(), box.y1())),
        Text.hertz(scene.frequency()));
    byte[] picture = Importer.preview(scene, plan).png();
    console.writeScene(scenePath, scene);
    SingleFile.writePicture(preview, picture);
    console.result("Wrote %s; check it against the drawing", preview);
    if (scene.transmitters().isEmpty()) {
      console.note("There is no transmitter yet: give --transmitter x,y here or when solving.");
    }
    return 0;
  }

  /** The scene takes the flag's frequency, else the first transmitter's. */
  private Scene withoutWalls(Console console) {
    List<Transmitter> transmitters =
        transmitterFile == null ? List.of() : Tables.transmitters(transmitterFile, console::warn);
    Optional<Double> given = Flags.options(radio).get(Setting.FREQUENCY);
    double hertz =
        given
            .or(
                () ->
                    transmitters.stream()
                        .map(transmitter -> transmitter.radio().frequency())
                        .filter(Objects::nonNull)
                        .findFirst())
            .orElse(USUAL_HERTZ);
    List<Transmitter> tuned =
        transmitters.stream()
            .map(
                one ->
                    given.isPresent() || Objects.equals(one.radio().frequency(), hertz)
                        ? one.withRadio(one.radio().withFrequency(null))
                        : one)
            .toList();
    return new Scene(
        file.toString(),
        String.valueOf(SingleFile.sibling(file, "").getFileName()),
        List.of(),
        tuned,
        Options.NONE.with(Setting.FREQUENCY, hertz).with(Setting.WALL_MODEL, WallModel.SLAB));
  }
}
