package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Mount;

/**
 * A floor plan with its transmitters and settings, as the user gave them.
 *
 * @param source the file it came from, for error messages
 * @param walls of a flat plan; where they overlap, the later one wins
 * @param storeys take the place of the walls in a building of three dimensions
 * @param options holds at least the frequency
 */
public record Scene(
    String source,
    String name,
    List<Wall> walls,
    List<Transmitter> transmitters,
    Options options,
    Storeys storeys)
    implements Serializable {
  /** The newest. A scene is written in the oldest that holds it. */
  public static final int FORMAT_VERSION = 3;

  public static final double SPEED_OF_LIGHT = 299_792_458;

  private static final double PAPER_PIXEL_WAVELENGTHS = 0.04;
  private static final double DEFAULT_MAX_PIXELS = 25e6;

  /** A flat plan. */
  public Scene(
      String source,
      String name,
      List<Wall> walls,
      List<Transmitter> transmitters,
      Options options) {
    this(source, name, walls, transmitters, options, Storeys.NONE);
  }

  public boolean hasStoreys() {
    return storeys.count() > 0;
  }

  /** Those of the flat plan, or of all storeys. */
  public List<Wall> allWalls() {
    return Stream.concat(
            walls.stream(), storeys.list().stream().flatMap(storey -> storey.walls().stream()))
        .toList();
  }

  /** The storey that the settings name, if they do. */
  public Optional<Integer> chosenStorey() {
    return options
        .get(Setting.STOREY)
        .map(text -> InputException.at(source + ": `storey`", () -> storeys.indexOf(text)));
  }

  public double frequency() {
    return options.get(Setting.FREQUENCY).orElseThrow();
  }

  public double wavelength() {
    return SPEED_OF_LIGHT / frequency();
  }

  /** In radians a metre. */
  public double wavenumber() {
    return 2 * Math.PI / wavelength();
  }

  /** This scene with some settings overruled. */
  public Scene with(Options stronger) {
    // A frequency overrules the transmitters' own too, and those of their channels.
    boolean retuned = stronger.get(Setting.FREQUENCY).isPresent();
    return new Scene(
        source,
        name,
        walls,
        retuned
            ? transmitters.stream()
                .map(one -> one.withRadio(one.radio().withFrequency(null)))
                .toList()
            : transmitters,
        (retuned ? stronger.with(Setting.RETUNED, true) : stronger).over(options),
        storeys);
  }

  public <T> Scene with(Setting<T> setting, T value) {
    return with(Options.NONE.with(setting, value));
  }

  public Scene withOptions(Options replacement) {
    return new Scene(source, name, walls, transmitters, replacement, storeys);
  }

  /** A flat plan of these walls. */
  public Scene withWalls(List<Wall> replacement) {
    return new Scene(source, name, replacement, transmitters, options);
  }

  public Scene withStoreys(Storeys replacement) {
    return new Scene(source, name, List.of(), transmitters, options, replacement);
  }

  public Scene withName(String replacement) {
    return new Scene(source, replacement, walls, transmitters, options, storeys);
  }

  public Scene withMaterials(UnaryOperator<Material> replacement) {
    return changing(
        wall -> wall.withMaterials(replacement), floor -> floor.withMaterials(replacement));
  }

  /** With a change to every wall, and one to every floor and the roof. */
  public Scene changing(UnaryOperator<Wall> eachWall, UnaryOperator<Floor> eachFloor) {
    return new Scene(
        source,
        name,
        walls.stream().map(eachWall).toList(),
        transmitters,
        options,
        new Storeys(
            storeys.map(storey -> storey.changing(eachWall, eachFloor)).list(),
            eachFloor.apply(storeys.roof())));
  }

  /** One storey; a flat plan is one without a floor or a ceiling. */
  public Storey storey(int index) {
    return hasStoreys()
        ? storeys.get(index)
        : new Storey(
            "",
            storeys.ceiling(0),
            Floor.NONE,
            walls.stream().map(Storey.Part::whole).toList(),
            Clutter.NONE);
  }

  /** With other walls in one {@link #storey}. */
  public Scene withParts(int index, List<Storey.Part> parts) {
    if (!hasStoreys()) {
      return withWalls(parts.stream().map(Storey.Part::wall).toList());
    }
    List<Storey> all = new ArrayList<>(storeys.list());
    all.set(index, all.get(index).withParts(List.copyOf(parts)));
    return withStoreys(new Storeys(List.copyOf(all), storeys.roof()));
  }

  /** In the order of {@link #withFiles}. */
  public List<String> files() {
    return Stream.concat(
            transmitters.stream()
                .map(Transmitter::radio)
                .filter(Transmitter.Radio::hasAntennaFile)
                .map(Transmitter.Radio::antenna),
            Backdrops.of(this).all().stream().map(Backdrops.Backdrop::file))
        .toList();
  }

  /** With another path for each antenna's file, and then for each picture's. */
  public Scene withFiles(UnaryOperator<String> replacement) {
    List<Transmitter> changed = new ArrayList<>();
    for (Transmitter one : transmitters) {
      Transmitter.Radio radio = one.radio();
      changed.add(
          radio.hasAntennaFile()
              ? one.withRadio(radio.withAntenna(replacement.apply(radio.antenna())))
              : one);
    }
    List<Backdrops.Backdrop> pictures = new ArrayList<>();
    Backdrops.of(this)
        .all()
        .forEach(one -> pictures.add(one.withFile(replacement.apply(one.file()))));
    return withTransmitters(changed).with(Setting.PICTURES, new Backdrops(List.copyOf(pictures)));
  }

  public Scene withTransmitters(List<Transmitter> replacement) {
    return new Scene(source, name, walls, replacement, options, storeys);
  }

  /**
   * The transmitters moved to these points, in order, and to the chosen storey if there is one.
   * Spare ones go, and missing ones are made.
   */
  public Scene withTransmittersAt(List<Vec> points, String place) {
    List<Transmitter> moved = new ArrayList<>();
    Set<String> taken =
        transmitters.stream().map(Transmitter::name).collect(Collectors.toCollection(HashSet::new));
    for (int i = 0; i < points.size(); i++) {
      moved.add(
          i < transmitters.size()
              ? transmitters.get(i).movedTo(points.get(i), place)
              : Transmitter.at(unusedName(taken, i + 1), points.get(i), place));
    }
    chosenStorey()
        .ifPresent(
            storey -> moved.replaceAll(one -> one.withRadio(one.radio().withStorey(storey))));
    return withTransmitters(moved);
  }

  /** The same, for points that a user has given beside the scene. */
  public Scene withTransmittersAt(List<Vec> points) {
    return withTransmittersAt(points, source + ": `transmitter`");
  }

  private static String unusedName(Set<String> taken, int number) {
    return taken.add("tx" + number) ? "tx" + number : unusedName(taken, number + 1);
  }

  /** In hertz: that of a transmitter's Wi-Fi channel, or else its own, or else the scene's. */
  public double frequencyOf(Transmitter transmitter) {
    Double own = transmitter.radio().frequency();
    return own == null && options.get(Setting.RETUNED).isPresent()
        ? frequency()
        : WifiChannel.carrier(
            transmitter.radio().channel(), Objects.requireNonNullElse(own, frequency()));
  }

  /** The transmitters, of which there must be one at least. */
  public List<Transmitter> requireTransmitters() {
    if (transmitters.isEmpty()) {
      throw new InputException(
          source,
          "there is no transmitter; add one under \"transmitters\", or give `transmitter(x, y)`");
    }
    return transmitters;
  }

  /** The transmitters of a field map, which must all be at the scene's frequency. */
  public List<Transmitter> coherentTransmitters() {
    for (Transmitter transmitter : requireTransmitters()) {
      Double own = transmitter.radio().frequency();
      if (own != null && own != frequency()) {
        throw new InputException(
            transmitter.place(),
            "a field map has one frequency, "
                + Text.hertz(frequency())
                + ", but "
                + Text.quote(transmitter.name())
                + " is at "
                + Text.hertz(own)
                + "; give `frequency` to put all at one, or use `Session.coverage`");
      }
    }
    return transmitters;
  }

  /** Each material in use, in order of first use. */
  public List<Material> materials() {
    Map<String, Material> byName = new LinkedHashMap<>();
    materialUses().forEach(material -> byName.putIfAbsent(material.name(), material));
    return List.copyOf(byName.values());
  }

  Stream<Material> materialUses() {
    return Stream.concat(
        allWalls().stream().flatMap(wall -> wall.materials().stream()), storeys.floorMaterials());
  }

  /** What the user should know before trusting a result. */
  public List<String> warnings() {
    Set<Double> frequencies = new TreeSet<>(List.of(frequency()));
    transmitters.forEach(transmitter -> frequencies.add(frequencyOf(transmitter)));
    List<String> warnings = new ArrayList<>(storeys.warnings());
    transmitters.forEach(
        transmitter ->
            WifiChannel.warning(transmitter, frequencyOf(transmitter)).ifPresent(warnings::add));
    if (transmitters.stream()
        .anyMatch(
            one ->
                one.radio().mounting().mount() == Mount.CEILING
                    && Names.key(one.radio().antenna()).equals("dipole"))) {
      warnings.add(
          "a ceiling mount lays a dipole on its side, with nulls along its azimuth; for one that hangs upright, leave the mount out");
    }
    for (Transmitter one : transmitters) {
      if (one.radio().array() == null && !one.radio().steering().equals(Steering.NONE)) {
        warnings.add(Text.quote(one.name()) + " has no `array`, so its steering changes nothing");
      }
    }
    for (Material material : materials()) {
      if (material instanceof ItuMaterial itu) {
        frequencies.forEach(frequency -> itu.warning(frequency).ifPresent(warnings::add));
      } else if (material instanceof RatedMaterial rated) {
        frequencies.stream()
            .flatMap(frequency -> rated.warning(frequency).stream())
            .distinct()
            .forEach(warnings::add);
      }
    }
    return warnings;
  }

  /** The box round the walls' points and the transmitters. */
  public Box contents() {
    List<Vec> points = new ArrayList<>();
    allWalls().forEach(wall -> points.addAll(wall.points()));
    transmitters.forEach(transmitter -> points.add(transmitter.position()));
    return points.isEmpty() ? Box.at(Vec.ZERO) : Box.around(points);
  }

  /** The box round everything, the region included. */
  public Box extent() {
    return contents().union(region());
  }

  /** Refuses a scene too large for single precision to place its walls. */
  public void checkExtent() {
    Box extent = extent();
    if (Math.max(extent.width(), extent.height()) > Limits.EXTENT_METRES) {
      throw new InputException(
          source,
          "walls, transmitters and region span "
              + Text.number(extent.diagonal() / 1000, 3)
              + " km; the limit is "
              + Text.number(Limits.EXTENT_METRES / 1000)
              + " km. Are all in metres, from one origin?");
    }
  }

  /** The region to map: as given, or else the contents with a margin, on round coordinates. */
  public Box region() {
    return options.get(Setting.REGION).orElseGet(this::defaultRegion);
  }

  /** The pixels to compute: those of the region, unless a window is set. */
  public Grid grid() {
    return options.get(Setting.WINDOW).orElseGet(this::regionGrid);
  }

  public Grid regionGrid() {
    Box region = region();
    double pixel = options.get(Setting.PIXEL).orElseGet(() -> defaultPixel(region));
    return InputException.at(source, () -> Grid.covering(region, pixel));
  }

  private Box defaultRegion() {
    Box contents = contents();
    Box box =
        contents.grown(
            Math.max(
                allWalls().isEmpty() ? 20 * wavelength() : 4 * wavelength(),
                0.05 * contents.diagonal()));
    double step = roundStep(box.diagonal() / 40);
    return new Box(
        Math.floor(box.x0() / step) * step,
        Math.floor(box.y0() / step) * step,
        Math.ceil(box.x1() / step) * step,
        Math.ceil(box.y1() / step) * step);
  }

  private double defaultPixel(Box region) {
    double coarsest = Math.sqrt(region.width() * region.height() / DEFAULT_MAX_PIXELS);
    // 0.04 wavelengths at 2.4 GHz is a hair under the paper's 5 mm.
    return roundStep(Math.max(0.999 * PAPER_PIXEL_WAVELENGTHS * wavelength(), coarsest));
  }

  /** The least of 1, 2 or 5 times a power of ten that is at least {@code length}. */
  public static double roundStep(double length) {
    int exponent = (int) Math.floor(Math.log10(length));
    double leading = length / Math.pow(10, exponent);
    return BigDecimal.valueOf(
            leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent)
        .doubleValue();
  }
}
