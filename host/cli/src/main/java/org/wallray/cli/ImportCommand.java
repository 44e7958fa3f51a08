package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.ImportedPlan;
import org.wallray.Material;
import org.wallray.PlanImport;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.Wall;
import org.wallray.cli.settings.Wording;
import org.wallray.internal.io.importer.shapes.LayerRule;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Make a scene and a preview picture from a DXF drawing, a picture, a PDF, an SVG, a robot's"
            + " map, a Sweet Home 3D file, an Ekahau project or a CSV table of walls.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray import plan.dxf --transmitter 3,4 --out plan.json",
      "  wallray import plan.jpg --width 24 --transmitter 3,4",
      "  wallray import plan.dxf --layer '*WALL*=brick' --layer GLAZING=glass:0.01",
      "  wallray import project.esx --out office.json",
      "  wallray import walls.csv --material brick --thickness 0.2",
      "  wallray import ground.dxf first.dxf --storey-height 3.2 --transmitters aps.csv"
    })
final class ImportCommand implements Task {
  private static final double PANE_METRES = 0.006;
  private static final double LEAF_METRES = 0.04;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "A .dxf, .png, .jpg, .pdf, .svg, .yaml, .sh3d, .esx or .csv file; or one for each storey,"
              + " from the bottom up.")
  List<Path> files;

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
          "A drawing's layers or pens to take; * and ? are wildcards, and the thickness is for"
              + " single lines. May be repeated. Default: those named like walls.")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--units",
      paramLabel = "UNIT",
      description =
          "The file's unit: mm, cm, m, in or ft (default: a DXF header's, and m in a table).")
  @Nullable String units;

  @Mixin PageFlags sheet;

  @Option(
      names = "--windows",
      paramLabel = "MATERIAL[:THICKNESS]",
      description = "Fill the windows that the plan marks; 0.006 m thick unless given.")
  @Nullable String windows;

  @Option(
      names = "--doors",
      paramLabel = "MATERIAL[:THICKNESS]",
      description = "Fill the doors that the plan marks; 0.04 m thick unless given.")
  @Nullable String doors;

  @Option(
      names = "--crop",
      paramLabel = "x0,y0,x1,y1",
      description = "Keep only this part, in metres as on the preview's axes.")
  @Nullable String crop;

  @Option(
      names = "--material",
      paramLabel = "NAME",
      description =
          "An ITU material, or a loss such as 6dB, for walls that have no known one (default in"
              + " drawings: brick).")
  @Nullable String material;

  @Option(
      names = "--thickness",
      paramLabel = "METRES",
      description = "For walls that have none (default in drawings: 0.1).")
  @Nullable String thickness;

  @Option(
      names = "--level",
      paramLabel = "NAME",
      description =
          "The level of a Sweet Home 3D file (default: the ground floor; with storeys, all), the"
              + " one floor of an Ekahau project to take as a flat plan, or the one layer of a PDF"
              + " or SVG to read.")
  @Nullable String level;

  @Option(
      names = "--building",
      paramLabel = "NAME",
      description = "The building of an Ekahau project (default: that with the most floors).")
  @Nullable String building;

  @Mixin StackingFlags stacking;
  @Mixin EncodingFlag encoding;
  @Mixin RadioFlags radio;

  @Option(
      names = "--transmitters",
      paramLabel = "FILE",
      description =
          "A CSV with the columns x and y, and any of id, z, freq_mhz, power_dbm, channel, antenna,"
              + " azimuth; with storeys also storey, mount, tilt.")
  @Nullable Path transmitterFile;

  @Override
  public int run(Console console) throws IOException {
    Path file = files.get(0);
    PlanImport request = stacking.apply(withRadios(withWallFlags(PlanImport.of(file))));
    for (Path upper : files.subList(1, files.size())) {
      request = request.above(upper);
    }
    Path scenePath = target != null ? target : OutFlag.usual(file, ".json");
    Path preview = Outputs.checkSceneWithPreview(scenePath, files);
    ImportedPlan plan;
    try (Meter meter = console.meter("Importing");
        Session session = new Session()) {
      plan =
          session
              .onProgress(meter::update)
              .onNote(meter.before(line -> console.result("%s", Wording.withFlags(line))))
              .onWarning(meter.before(console::warn))
              .importPlan(request);
    }
    Simulation simulation = plan.simulation();
    show(console, simulation);
    console.writeScene(scenePath, simulation);
    showUnpacked(console, simulation, scenePath);
    plan.savePreview(preview);
    console.result("Wrote %s; check it against the drawing", preview);
    if (simulation.transmitters().isEmpty()) {
      console.note("There is no transmitter yet: give --transmitter x,y here or when solving.");
    }
    return 0;
  }

  private PlanImport withWallFlags(PlanImport plain) {
    PlanImport plan =
        Flags.options(encoding).get(Setting.ENCODING).map(plain::encoding).orElse(plain);
    for (String rule : layers) {
      plan = withLayer(plan, InputException.at("--layer", () -> LayerRule.parse(rule)));
    }
    plan = units == null ? plan : plan.units(units);
    plan = sheet.apply(plan);
    Build pane = Flags.parsed("--windows", windows, text -> Build.parse(text, PANE_METRES));
    plan = pane == null ? plan : plan.windows(pane.material(), pane.thickness());
    Build leaf = Flags.parsed("--doors", doors, text -> Build.parse(text, LEAF_METRES));
    plan = leaf == null ? plan : plan.doors(leaf.material(), leaf.thickness());
    Box box = Flags.parsed("--crop", crop, Quantities::box);
    plan = box == null ? plan : plan.crop(box.x0(), box.y0(), box.x1(), box.y1());
    Material usual = Flags.parsed("--material", material, Material::named);
    plan = usual == null ? plan : plan.material(usual);
    Double metres = Flags.parsed("--thickness", thickness, Quantities::number);
    plan = metres == null ? plan : plan.thickness(metres);
    plan = building == null ? plan : plan.building(building);
    return level == null ? plan : plan.level(level);
  }

  private static PlanImport withLayer(PlanImport plan, LayerRule rule) {
    if (rule.material() == null) {
      return plan.layer(rule.pattern());
    }
    Material material = Material.named(rule.material().name());
    return rule.thickness() == null
        ? plan.layer(rule.pattern(), material)
        : plan.layer(rule.pattern(), material, rule.thickness());
  }

  private PlanImport withRadios(PlanImport plain) {
    PlanImport plan =
        Flags.options(radio)
            .get(Setting.FREQUENCY)
            .map(plain::frequency)
            .orElse(plain)
            .transmittersAt(radio.points());
    return transmitterFile == null ? plan : plan.transmitters(transmitterFile);
  }

  /** Saving gives a project's pictures and patterns their places, which only the file tells. */
  private static void showUnpacked(Console console, Simulation imported, Path scenePath) {
    if (!imported.files().isEmpty()) {
      Simulation.load(scenePath).files().stream()
          .distinct()
          .filter(file -> !imported.files().contains(file))
          .forEach(
              file -> console.result("Wrote %s", scenePath.resolveSibling(file.getFileName())));
    }
  }

  private static void show(Console console, Simulation simulation) {
    List<Wall> walls =
        Stream.concat(
                simulation.walls().stream(),
                simulation.storeys().stream().flatMap(storey -> storey.walls().stream()))
            .toList();
    if (walls.isEmpty()) {
      return;
    }
    Box box =
        Box.around(
            walls.stream()
                .flatMap(wall -> wall.points().stream())
                .map(point -> new Vec(point.x(), point.y()))
                .toList());
    console.result(
        "%d walls within %s to %s, at %s",
        walls.size(),
        Text.point(new Vec(box.x0(), box.y0())),
        Text.point(new Vec(box.x1(), box.y1())),
        Text.hertz(simulation.frequency()));
  }
}
