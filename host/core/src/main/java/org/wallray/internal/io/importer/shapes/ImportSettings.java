package org.wallray.internal.io.importer.shapes;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.value.LengthUnit;

/** What a user says about a plan; anything null is not given. Immutable. */
public final class ImportSettings {
  public static final ImportSettings NONE = new ImportSettings();

  /** What closes windows or doors; the thickness is in metres. */
  public record Filling(Material material, double thickness) {}

  /** Walls of about one colour in a picture; without a material, it is left out. */
  public record ColourRule(int rgb, @Nullable Material material, @Nullable Double thickness) {}

  private List<LayerRule> layers = List.of();
  private @Nullable LengthUnit unit;
  private @Nullable Scale scale;
  private @Nullable Box crop;
  private @Nullable Material material;
  private @Nullable Double thickness;
  private @Nullable String level;
  private @Nullable String building;
  private @Nullable Charset encoding;
  private int page = 1;
  private List<ColourRule> colours = List.of();
  private @Nullable Filling windows;
  private @Nullable Filling doors;

  private ImportSettings() {}

  private ImportSettings with(Consumer<ImportSettings> change) {
    ImportSettings copy = new ImportSettings();
    copy.layers = layers;
    copy.unit = unit;
    copy.scale = scale;
    copy.crop = crop;
    copy.material = material;
    copy.thickness = thickness;
    copy.level = level;
    copy.building = building;
    copy.encoding = encoding;
    copy.windows = windows;
    copy.page = page;
    copy.colours = colours;
    copy.doors = doors;
    change.accept(copy);
    return copy;
  }

  public List<LayerRule> layers() {
    return layers;
  }

  public ImportSettings withLayers(List<LayerRule> other) {
    return with(copy -> copy.layers = other);
  }

  public @Nullable LengthUnit unit() {
    return unit;
  }

  public ImportSettings withUnit(LengthUnit other) {
    return with(copy -> copy.unit = other);
  }

  public @Nullable Scale scale() {
    return scale;
  }

  public ImportSettings withScale(Scale other) {
    return with(copy -> copy.scale = other);
  }

  /** In metres, in the scene's coordinates. */
  public @Nullable Box crop() {
    return crop;
  }

  public ImportSettings withCrop(Box other) {
    return with(copy -> copy.crop = other);
  }

  /** Where the plan names none that is known. */
  public @Nullable Material material() {
    return material;
  }

  public ImportSettings withMaterial(Material other) {
    return with(copy -> copy.material = other);
  }

  /** In metres, where the plan has none. */
  public @Nullable Double thickness() {
    return thickness;
  }

  public ImportSettings withThickness(double other) {
    return with(copy -> copy.thickness = other);
  }

  /** Of a Sweet Home 3D file or an Ekahau project. */
  public @Nullable String level() {
    return level;
  }

  public ImportSettings withLevel(String other) {
    return with(copy -> copy.level = other);
  }

  /** Of an Ekahau project. */
  public @Nullable String building() {
    return building;
  }

  public ImportSettings withBuilding(String other) {
    return with(copy -> copy.building = other);
  }

  public @Nullable Charset encoding() {
    return encoding;
  }

  public ImportSettings withEncoding(Charset other) {
    return with(copy -> copy.encoding = other);
  }

  public @Nullable Filling windows() {
    return windows;
  }

  public ImportSettings withWindows(Filling other) {
    return with(copy -> copy.windows = other);
  }

  public @Nullable Filling doors() {
    return doors;
  }

  public ImportSettings withDoors(Filling other) {
    return with(copy -> copy.doors = other);
  }

  /** Of a PDF, from 1. */
  public int page() {
    return page;
  }

  public ImportSettings withPage(int other) {
    return with(copy -> copy.page = other);
  }

  public List<ColourRule> colours() {
    return colours;
  }

  public ImportSettings withColour(ColourRule rule) {
    return with(copy -> copy.colours = Stream.concat(colours.stream(), Stream.of(rule)).toList());
  }

  /** The material of walls whose drawing does not say. */
  public Material usualMaterial() {
    return material != null ? material : ItuMaterial.named("brick");
  }
}
