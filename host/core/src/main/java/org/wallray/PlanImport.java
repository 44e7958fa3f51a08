package org.wallray;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.io.format.CodePages;
import org.wallray.internal.io.importer.ImportedScene;
import org.wallray.internal.io.importer.ImportedScene.Radios;
import org.wallray.internal.io.importer.Stacking;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.LayerRule;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Wall.Layer;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/**
 * A floor plan's file, and what to take from it; {@link Session#importPlan} reads it. Each setter
 * returns a changed copy. Lengths are in metres.
 */
public final class PlanImport {
  private final Path file;
  private final ImportSettings settings;
  private final Stacking stacking;
  private final Radios radios;

  private PlanImport(Path file, ImportSettings settings, Stacking stacking, Radios radios) {
    this.stacking = stacking;
    this.file = file;
    this.settings = settings;
    this.radios = radios;
  }

  /**
   * For a DXF drawing, a picture, a PDF, an SVG, a robot's map, a Sweet Home 3D file, an Ekahau
   * project, or a CSV table of walls.
   */
  public static PlanImport of(Path file) {
    return new PlanImport(
        Objects.requireNonNull(file), ImportSettings.NONE, Stacking.NONE, Radios.NONE);
  }

  /**
   * Takes the DXF layers that match a pattern, where * and ? are wildcards. Each call adds layers,
   * whose walls win over the earlier ones. By default, those named like walls are taken.
   */
  public PlanImport layer(String pattern) {
    return with(new LayerRule(Objects.requireNonNull(pattern), null, null));
  }

  /** Takes such layers as walls of one material. */
  public PlanImport layer(String pattern, Material material) {
    return with(new LayerRule(Objects.requireNonNull(pattern), material.value(), null));
  }

  /** Takes such layers as walls of one material, with a thickness for single lines. */
  public PlanImport layer(String pattern, Material material, double thickness) {
    return with(
        new LayerRule(Objects.requireNonNull(pattern), material.value(), checked(thickness)));
  }

  /** The file's unit: "mm", "cm", "m", "in" or "ft". By default a DXF header's; "m" in a table. */
  public PlanImport units(String unit) {
    return with(settings.withUnit(InputException.at("`units`", () -> LengthUnit.named(unit))));
  }

  /**
   * The code page of a drawing's or a table's text, such as "windows-1251"; by default it is
   * detected.
   */
  public PlanImport encoding(String name) {
    return with(
        settings.withEncoding(InputException.at("`encoding`", () -> CodePages.named(name))));
  }

  /** The metres that one of the file's units stands for. */
  public PlanImport scale(double metres) {
    return scale(String.valueOf(metres));
  }

  /** The same as text, or the ratio that a drawing is reduced by, such as "1:50". */
  public PlanImport scale(String metresOrRatio) {
    return with(settings.withScale(InputException.at("`scale`", () -> Scale.parse(metresOrRatio))));
  }

  /** Sets a picture's or a page's scale by the metres across the whole of it. */
  public PlanImport width(double metres) {
    return with(
        settings.withScale(
            InputException.at("`width`", () -> new Scale(metres, Scale.Measure.WIDTH))));
  }

  /**
   * Sets the scale by two points in the file's own units, such as pixels, and the metres between
   * them.
   */
  public PlanImport distance(Point one, Point other, double metres) {
    return with(
        settings.withScale(
            InputException.at(
                "`distance`",
                () ->
                    new Scale(
                        metres / one.value().distance(other.value()), Scale.Measure.METRES))));
  }

  /** The page of a PDF, from 1. */
  public PlanImport page(int number) {
    return with(
        settings.withPage(
            InputException.at(
                "`page`", () -> Quantities.whole(String.valueOf(number), 1, Limits.PAGES))));
  }

  /** Gives walls of about one colour, such as "#808080" or "red", a material. */
  public PlanImport colour(String colour, Material material) {
    return with(colour, material, null);
  }

  /**
   * The same with a thickness in place of the drawn one. Even thin lines of that colour are then
   * walls.
   */
  public PlanImport colour(String colour, Material material, double thickness) {
    return with(colour, material, checked(thickness));
  }

  /** Finds no walls in ink of about this colour. */
  public PlanImport withoutColour(String colour) {
    return with(colour, null, null);
  }

  /** Fills the windows that the plan marks. Without this, a drawing's are holes. */
  public PlanImport windows(Material material, double thickness) {
    return with(
        settings.withWindows(new ImportSettings.Filling(material.value(), checked(thickness))));
  }

  /** Fills the doors that the plan marks. Without this, they are open. */
  public PlanImport doors(Material material, double thickness) {
    return with(
        settings.withDoors(new ImportSettings.Filling(material.value(), checked(thickness))));
  }

  /** Keeps only the part between a lower left and an upper right corner. */
  public PlanImport crop(double x0, double y0, double x1, double y1) {
    Box box = new Box(x0, y0, x1, y1);
    return with(settings.withCrop(InputException.at("`crop`", () -> Quantities.checkBox(box))));
  }

  /** For walls that have no known material; brick by default in drawings. */
  public PlanImport material(Material material) {
    return with(settings.withMaterial(material.value()));
  }

  /** For walls that have no thickness; 0.1 by default in drawings. */
  public PlanImport thickness(double metres) {
    return with(settings.withThickness(checked(metres)));
  }

  /** The building of an Ekahau project; by default that with the most floors. */
  public PlanImport building(String name) {
    return with(settings.withBuilding(Objects.requireNonNull(name)));
  }

  /**
   * The level of a Sweet Home 3D file; by default the ground floor, or in a building all. Of an
   * Ekahau project, it takes that floor alone, as a flat plan. Of a PDF or an SVG, it reads only
   * that layer.
   */
  public PlanImport level(String name) {
    return with(settings.withLevel(Objects.requireNonNull(name)));
  }

  /**
   * Makes a building with storeys so high from floor to floor: one for each file, or for each level
   * of a Sweet Home 3D file. The next four setters make one too, with 3 m unless this is given.
   */
  public PlanImport storeyHeight(double metres) {
    double checked =
        InputException.at(
            "`storeyHeight`", () -> org.wallray.internal.model.scene.Storey.HEIGHT.check(metres));
    return with(
        new Stacking(
            stacking.above(), checked, stacking.copies(), stacking.floor(), stacking.clutter()));
  }

  /**
   * Puts another file's plan on top. It is read with the same settings, and must have the same
   * origin.
   */
  public PlanImport above(Path plan) {
    return with(
        new Stacking(
            Stream.concat(stacking.above().stream(), Stream.of(Objects.requireNonNull(plan)))
                .toList(),
            stacking.height(),
            stacking.copies(),
            stacking.floor(),
            stacking.clutter()));
  }

  /** Stacks so many copies of the one plan. */
  public PlanImport storeys(int copies) {
    int checked =
        InputException.at(
            "`storeys`", () -> Quantities.whole(String.valueOf(copies), 1, Limits.STOREYS));
    return with(
        new Stacking(
            stacking.above(), stacking.height(), checked, stacking.floor(), stacking.clutter()));
  }

  /** Every storey's floor, and the roof; 0.2 m of concrete by default. */
  public PlanImport floor(Floor floor) {
    return with(
        new Stacking(
            stacking.above(),
            stacking.height(),
            stacking.copies(),
            floor.value(),
            stacking.clutter()));
  }

  /** Furnishes every storey, as {@link Storey#clutter(String)}. */
  public PlanImport clutter(String preset) {
    Clutter clutter = InputException.at("`clutter`", () -> Clutter.named(preset));
    return with(
        new Stacking(
            stacking.above(), stacking.height(), stacking.copies(), stacking.floor(), clutter));
  }

  /**
   * Takes transmitters from a CSV table with the columns x and y, and any of id, z, freq_mhz,
   * power_dbm, channel, antenna and azimuth. A building also reads storey, mount and tilt; without
   * a storey, z counts from the lowest floor.
   */
  public PlanImport transmitters(Path table) {
    return with(new Radios(Objects.requireNonNull(table), radios.frequency(), radios.positions()));
  }

  /** As {@link Simulation#transmittersAt}; the preview then shows them. */
  public PlanImport transmittersAt(List<Point> points) {
    return with(new Radios(radios.table(), radios.frequency(), Point.values(points)));
  }

  /**
   * For all transmitters. By default the scene has the table's first frequency, or 2.4 GHz. Of an
   * Ekahau project's radios, only those in its band are kept.
   */
  public PlanImport frequency(double hertz) {
    return with(
        new Radios(
            radios.table(), Simulation.checked(Setting.FREQUENCY, hertz), radios.positions()));
  }

  ImportedScene read(Workspace workspace, Job job) {
    return ImportedScene.read(file, settings, stacking, radios, workspace, job);
  }

  private static double checked(double thickness) {
    return InputException.at("`thickness`", () -> Layer.checkThickness(thickness));
  }

  private PlanImport with(String colour, @Nullable Material material, @Nullable Double thickness) {
    int rgb =
        Colours.parse(colour)
            .orElseThrow(
                () ->
                    new InputException(
                        "`colour`",
                        "expected a colour such as #808080 or red, found " + Text.quote(colour)));
    return with(
        settings.withColour(
            new ImportSettings.ColourRule(
                rgb, material == null ? null : material.value(), thickness)));
  }

  private PlanImport with(LayerRule rule) {
    return with(
        settings.withLayers(Stream.concat(settings.layers().stream(), Stream.of(rule)).toList()));
  }

  private PlanImport with(ImportSettings changed) {
    return new PlanImport(file, changed, stacking, radios);
  }

  private PlanImport with(Radios changed) {
    return new PlanImport(file, settings, stacking, changed);
  }

  private PlanImport with(Stacking changed) {
    return new PlanImport(file, settings, changed, radios);
  }
}
