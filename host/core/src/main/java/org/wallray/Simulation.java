package org.wallray;

import static org.wallray.internal.model.scene.Material.CONDUCTIVITY;
import static org.wallray.internal.model.scene.Material.REAL_PERMITTIVITY;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.io.format.CodePages;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.importer.table.Tables;
import org.wallray.internal.io.result.ResultSizes;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.io.result.UnpackedFiles;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.MaterialEdits;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Perimeter;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter.Radio;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.option.Mount;
import org.wallray.option.Polarization;
import org.wallray.option.SurveyLevels;
import org.wallray.option.WallModel;

/**
 * A scene with its settings, ready to solve. Each setter returns a changed copy, and means the same
 * as the commands' flag with that name. A {@link Session} runs every kind of job on it.
 *
 * <pre>{@code
 * FieldMap map = Simulation.load(Path.of("examples/paper.json")).pixel(0.02).solve();
 * double level = map.levelDb(12, 8);
 * }</pre>
 *
 * <p>Field maps are two-dimensional: walls are endlessly tall, and sources are vertical lines. With
 * {@link #storeys}, coverage, power, paths and calibration have three dimensions. Bad input throws
 * an {@link IllegalArgumentException} that names the file, the place and the cause. Instances may
 * be shared between threads, and serialised for other processes of the same release.
 */
public final class Simulation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What errors call a scene that has no file. */
  static final String IN_CODE = "scene";

  private final Scene scene;

  /** Coverage coarsens a scene file's fine pixels, but not those that a caller asked for. */
  private final boolean pixelWasAskedFor;

  Simulation(Scene scene) {
    this(scene, false);
  }

  private Simulation(Scene scene, boolean pixelWasAskedFor) {
    this.scene = scene;
    this.pixelWasAskedFor = pixelWasAskedFor;
  }

  /** A scene without walls or transmitters, at a frequency in hertz. */
  public static Simulation empty(double hertz) {
    return new Simulation(
        new Scene(IN_CODE, IN_CODE, List.of(), List.of(), only(Setting.FREQUENCY, hertz)));
  }

  /** Reads a scene file. */
  public static Simulation load(Path sceneFile) {
    return new Simulation(SceneReader.read(sceneFile, Options.NONE));
  }

  /** Reads a scene file and sets its {@link #frequency(double)}, which the file may then lack. */
  public static Simulation load(Path sceneFile, double hertz) {
    return new Simulation(SceneReader.read(sceneFile, only(Setting.FREQUENCY, hertz)));
  }

  /** Reads a scene from the text of a scene file. */
  public static Simulation parse(String json) {
    return new Simulation(
        SceneReader.read(Json.parse(json, IN_CODE), Path.of(IN_CODE), Options.NONE));
  }

  /**
   * Writes a scene file. It does not hold the receiver's settings, nor {@link #fullWave()}, {@link
   * #minDistance}, {@link #cell} and {@link #maxTravel}. A file that is not a scene is never
   * replaced. Pictures and antenna patterns that came out of an imported project are written beside
   * it, under names that are free.
   *
   * @return the copy that was made of a different scene that was there
   */
  public Optional<Path> save(Path sceneFile) throws IOException {
    Path folder = Objects.requireNonNull(sceneFile.toAbsolutePath().getParent());
    SingleFile.checkScene(sceneFile);
    return SingleFile.writeScene(
        sceneFile, SceneWriter.toJson(UnpackedFiles.beside(sceneFile, scene), folder));
  }

  /** The scene without the picture that it was traced from, which its maps would show. */
  public Simulation withoutPicture() {
    return with(scene.withOptions(scene.options().without(Setting.PICTURES)));
  }

  /** Whether a map's result folder gets its PNG pictures; it does by default. */
  public Simulation pngs(boolean on) {
    return with(Setting.PNGS, on);
  }

  /**
   * Whether a map's result folder also gets the walls and the transmitters as arrays on the map's
   * grid, as learned models take them; it does not by default.
   */
  public Simulation rasters(boolean on) {
    return with(Setting.RASTERS, on);
  }

  /** About the bytes that {@link Session#fieldTo} would write. */
  public long fieldBytes() {
    return ResultSizes.field(scene);
  }

  /** About the bytes that {@link Session#coverageTo} would write. */
  public long coverageBytes() {
    return ResultSizes.coverage(asSolved(note -> {}).coverageScene());
  }

  /** The files that jobs on it read: one for each antenna's pattern, then each traced picture. */
  public List<Path> files() {
    return scene.files().stream().map(Path::of).toList();
  }

  /** With these in place of its {@link #files()}, in order, as for a scene that has been moved. */
  public Simulation files(List<Path> copies) {
    if (copies.size() != files().size()) {
      throw new InputException(
          scene.source(), "it has " + files().size() + " files, not " + copies.size());
    }
    Iterator<Path> each = copies.iterator();
    return with(scene.withFiles(file -> each.next().toAbsolutePath().normalize().toString()));
  }

  /** The title of the scene's pictures. */
  public String name() {
    return scene.name();
  }

  /** Sets the title of the scene's pictures. */
  public Simulation name(String title) {
    return with(scene.withName(Objects.requireNonNull(title)));
  }

  /** A flat plan's walls, in order. Where they overlap, the later one wins. */
  public List<Wall> walls() {
    return scene.walls().stream().map(Wall::new).toList();
  }

  /**
   * The areas of those walls, or of the chosen {@link #storey(String)}'s at the receiver's height.
   * Openings of air are cut out of them.
   */
  public List<WallOutline> outlines() {
    int storey = Sections.storeyToShow(scene);
    Scene plan = Sections.of(scene, storey, Sections.height(scene, storey));
    return WallOutline.of(plan.walls());
  }

  /** From the bottom up; none in a flat plan. */
  public List<Storey> storeys() {
    return scene.storeys().list().stream().map(Storey::new).toList();
  }

  /** A building of these storeys under a roof, in place of the scene's walls or storeys. */
  public Simulation storeys(List<Storey> storeys, Floor roof) {
    if (storeys.isEmpty()) {
      throw new InputException("`storeys`", "give at least one storey");
    }
    return with(
        SceneRules.checkWalls(
            scene.withStoreys(
                new Storeys(storeys.stream().map(Storey::value).toList(), roof.value()))));
  }

  /** What closes the top storey. */
  public Floor roof() {
    return new Floor(scene.storeys().roof());
  }

  /** These walls, in place of a flat plan's. */
  public Simulation walls(List<Wall> walls) {
    if (scene.hasStoreys()) {
      throw new InputException(
          scene.source(), "each storey has its own walls; change those of its storeys");
    }
    return with(SceneRules.checkWalls(scene.withWalls(walls.stream().map(Wall::value).toList())));
  }

  /**
   * These walls, after the scene's. For many walls, {@link #walls(List)} is quicker than a loop.
   */
  public Simulation add(Wall... walls) {
    return walls(Stream.concat(walls().stream(), Stream.of(walls)).toList());
  }

  /** The names of the materials in its walls and floors. */
  public List<String> materials() {
    return MaterialEdits.names(scene);
  }

  /** Another material in all places of one of the {@link #materials}. */
  public Simulation material(String name, Material replacement) {
    return with(MaterialEdits.replaced(scene, name, old -> replacement.value()));
  }

  /** One of the {@link #materials} with another real relative permittivity, and the same loss. */
  public Simulation permittivity(String material, double real) {
    REAL_PERMITTIVITY.check("permittivity", real);
    return with(
        MaterialEdits.replaced(
            scene, material, old -> MaterialEdits.withPermittivity(old, real, frequency())));
  }

  /** One of the {@link #materials} with another conductivity, in S/m. */
  public Simulation conductivity(String material, double siemens) {
    CONDUCTIVITY.check("conductivity", siemens);
    return with(
        MaterialEdits.replaced(
            scene, material, old -> MaterialEdits.withConductivity(old, siemens, frequency())));
  }

  /** These transmitters, after the scene's. */
  public Simulation add(Transmitter... transmitters) {
    return transmitters(Stream.concat(transmitters().stream(), Stream.of(transmitters)).toList());
  }

  /** The transmitters, in the order in which results count them. */
  public List<Transmitter> transmitters() {
    return scene.transmitters().stream().map(Transmitter::new).toList();
  }

  /** These transmitters, in place of the scene's. */
  public Simulation transmitters(List<Transmitter> transmitters) {
    return with(
        SceneRules.checkTransmitters(
            scene.withTransmitters(transmitters.stream().map(Transmitter::value).toList())));
  }

  /** The transmitters moved to these points, in order. Spare ones go, and missing ones are made. */
  public Simulation transmittersAt(List<Point> points) {
    return with(SceneRules.checkTransmitters(scene.withTransmittersAt(Point.values(points))));
  }

  /** One transmitter at this point, in place of the scene's. */
  public Simulation transmitter(double x, double y) {
    return transmittersAt(List.of(InputException.at("`transmitter`", () -> Point.of(x, y))));
  }

  /** The same. A point's z gives its height too, and in a building its storey. */
  public Simulation transmitter(Point point) {
    if (point.z().isEmpty()) {
      return transmittersAt(List.of(point));
    }
    return transmitter(point.site(scene));
  }

  Simulation transmitter(Site site) {
    Transmitter moved = transmitter(site.at().x(), site.at().y()).transmitters().get(0);
    return transmitters(
        List.of(moved.storey(site.vertical().storey()).height(site.vertical().height())));
  }

  /**
   * The points of a CSV table with the columns x and y. It may have z, from the lowest floor unless
   * there is a column storey.
   */
  public List<Point> readPoints(Path table, Consumer<String> warnings) {
    double usual = Sections.height(scene, Sections.storeyToShow(scene));
    return Tables.sites(table, scene, Reading.of(scene.options(), warnings)).stream()
        .map(
            site ->
                new Point(
                    site.at(),
                    scene.hasStoreys() || site.vertical().height() != usual
                        ? OptionalDouble.of(site.inSpace(scene.storeys()).z())
                        : OptionalDouble.empty()))
        .toList();
  }

  /** In hertz. */
  public double frequency() {
    return scene.frequency();
  }

  /** In hertz. It overrules the transmitters' own frequencies too, and those of their channels. */
  public Simulation frequency(double hertz) {
    return with(Setting.FREQUENCY, hertz);
  }

  /** The side of a pixel, in metres. */
  public Simulation pixel(double metres) {
    return new Simulation(scene.with(only(Setting.PIXEL, metres)), true);
  }

  /** The lower left and upper right corners of the map. Walls and sources outside it still act. */
  public Simulation region(double x0, double y0, double x1, double y1) {
    return with(Setting.REGION, new Box(x0, y0, x1, y1));
  }

  /** The pixels that a field map will have. Coverage has defaults of its own. */
  public PixelGrid grid() {
    return new PixelGrid(scene.grid());
  }

  /** How walls reflect rays and pass them. */
  public Simulation wallModel(WallModel model) {
    return with(Setting.WALL_MODEL, model);
  }

  /** Which field is vertical. */
  public Simulation polarization(Polarization polarization) {
    return with(Setting.POLARIZATION, polarization);
  }

  /** The most reflections and wall passages on a path: the paper's n_max. */
  public Simulation maxInteractions(int count) {
    return with(Setting.MAX_INTERACTIONS, count);
  }

  /** The rays round each transmitter; with storeys, the most that it gets. */
  public Simulation rays(int count) {
    return with(Setting.RAYS, count);
  }

  /** Slab walls, diffraction, and depth with pruning. Later setters may change any of them. */
  public Simulation accurate() {
    return with(Setting.ACCURATE, true);
  }

  /** The same; or, switched off, it overrules a scene file that asks for it. */
  public Simulation accurate(boolean on) {
    return with(Setting.ACCURATE, on);
  }

  /**
   * Solves fields, coverage, power and calibration by finite elements, in place of rays. That gives
   * the exact field of a flat plan, or of one {@link #storey(String)}. The settings that only rays
   * have are then not used.
   */
  public Simulation fullWave() {
    return fullWave(true);
  }

  /** The same; or, switched off, rays again. */
  public Simulation fullWave(boolean on) {
    return with(Setting.FULL_WAVE, on);
  }

  /** Whether field maps and paths have edge waves. Coverage never has. */
  public Simulation diffraction(boolean on) {
    return with(Setting.DIFFRACTION, on);
  }

  /** Drops paths this far below the local level; 0 keeps every path. */
  public Simulation prune(double decibels) {
    return with(Setting.PRUNE, decibels);
  }

  /** Averages received power over squares of this side, within each room; 0 does not. */
  public Simulation average(double metres) {
    return with(Setting.AVERAGE, metres);
  }

  /** The height of the receiver above the floor; 1.5 m by default. */
  public Simulation receiverHeight(double metres) {
    return with(Setting.RECEIVER_HEIGHT, metres);
  }

  /**
   * Gives the receiver an array. Like its antenna, azimuth and tilt, this acts on {@link
   * Probe#link} alone: received power is always that of one isotropic antenna, with a warning.
   */
  public Simulation receiverArray(AntennaArray array) {
    return with(Setting.RECEIVER_ARRAY, array.value());
  }

  /** The pattern of the receiver or of its elements, as {@link Transmitter#antenna(String)}. */
  public Simulation receiverAntenna(String nameOrFile) {
    return with(Setting.RECEIVER_ANTENNA, Transmitter.located(nameOrFile));
  }

  /** The bearing of the receiver's boresight, in degrees clockwise from +y; 0 by default. */
  public Simulation receiverAzimuth(double degrees) {
    return with(Setting.RECEIVER_AZIMUTH, degrees);
  }

  /** How far the receiver's boresight is turned down, with its polarisation; 0 by default. */
  public Simulation receiverTilt(double degrees) {
    return with(Setting.RECEIVER_TILT, degrees);
  }

  /** The received power that counts as covered; -67 dBm by default. */
  public Simulation threshold(double dbm) {
    return with(Setting.THRESHOLD, dbm);
  }

  /** The receiver's noise in 20 MHz, which a wider Wi-Fi channel raises; -94 dBm by default. */
  public Simulation noise(double dbm) {
    return with(Setting.NOISE, dbm);
  }

  /**
   * Keeps coverage, power and probes to the transmitters in the band that holds this frequency,
   * such as 2.4e9, 5e9 or 6e9. They keep their indices. A placement is chosen by this band alone.
   */
  public Simulation band(double hertz) {
    return with(Setting.BAND, hertz);
  }

  /**
   * A CSV table that turns SINR into {@link CoverageMap#dataRateMbps}: with the columns sinr in dB
   * and rate in Mbit/s, and optionally width in MHz. The default is 802.11ax with one stream.
   */
  public Simulation rates(Path table) {
    return with(Setting.RATES, table.toString());
  }

  /**
   * Corrects coverage and power by a survey, as {@link Session#calibrate} reads one. Near a
   * measurement the result follows it, and far from all it is the model's own.
   */
  public Simulation survey(Path table) {
    return with(Setting.SURVEY, table.toString());
  }

  /**
   * The storey of a field map, of points without a height, and of {@link #transmittersAt}: its
   * index from 0, or its name.
   */
  public Simulation storey(String indexOrName) {
    Simulation chosen = with(Setting.STOREY, Quantities.trim(indexOrName));
    var unused = chosen.scene.chosenStorey();
    return chosen;
  }

  /** The index of that storey: the chosen one, else the first transmitter's, else 0. */
  public int shownStorey() {
    return Sections.storeyToShow(scene);
  }

  /** The storey with this index from 0, as {@link #storey(String)}. */
  public Simulation storey(int index) {
    return storey(String.valueOf(index));
  }

  /**
   * With storeys, rays are added until the {@link CoverageMap#noiseDb} is within this; 0.5 dB by
   * default.
   */
  public Simulation tolerance(double decibels) {
    return with(Setting.TOLERANCE, decibels);
  }

  /**
   * With storeys, the rays' random numbers. The same seed gives the same bytes on one kind of
   * device.
   */
  public Simulation seed(int seed) {
    return with(Setting.SEED, seed);
  }

  /** Calibration leaves out samples nearer than this to their transmitter; 1 m by default. */
  public Simulation minDistance(double metres) {
    return with(Setting.MIN_DISTANCE, metres);
  }

  /**
   * The building's outline, for {@link CoverageMap#buildingShare}; by default it is found from the
   * walls.
   */
  public Simulation outline(List<Point> polygon) {
    return with(
        Setting.OUTLINE,
        InputException.at("`outline`", () -> new Perimeter(Point.values(polygon))));
  }

  /** What a survey's numbers are. Without this, one that does not look like dBm is refused. */
  public Simulation levels(SurveyLevels levels) {
    return with(Setting.LEVELS, levels);
  }

  /**
   * The code page of surveys and tables of points, such as "windows-1251"; by default it is
   * detected.
   */
  public Simulation encoding(String name) {
    return with(
        Setting.ENCODING, InputException.at("`encoding`", () -> CodePages.named(name)).name());
  }

  /** FDTD's largest cell; by default a tenth of the wavelength in the densest thick wall. */
  public Simulation cell(double metres) {
    return with(Setting.CELL, metres);
  }

  /** FDTD stops once light has gone this far; by default 40 times across. */
  public Simulation maxTravel(double metres) {
    return with(Setting.MAX_TRAVEL, metres);
  }

  /** Where the scene is solved. Choosing Java forgets the device. */
  public Simulation engine(EngineKind engine) {
    return with(Setting.ENGINE, engine);
  }

  /** How rays are summed into pixels. */
  public Simulation accumulate(Accumulation accumulation) {
    return with(Setting.ACCUMULATE, accumulation);
  }

  /** An index or part of a name from {@link Session#devices}, or "all". */
  public Simulation device(String device) {
    return with(Setting.DEVICE, Quantities.trim(device));
  }

  /** What to know before trusting a result, such as a material outside its frequency range. */
  public List<String> warnings() {
    return List.copyOf(scene.warnings());
  }

  /** Runs {@link Session#field} in a session of its own. */
  public FieldMap solve() {
    try (Session session = new Session()) {
      return session.field(this);
    }
  }

  /** Runs {@link Session#fieldTo} in a session of its own. Call that to get the report too. */
  public void solveTo(Path folder) throws IOException {
    try (Session session = new Session()) {
      session.fieldTo(this, folder);
    }
  }

  /** {@code Internals} calls this and {@link #scene} by their names. */
  static Simulation exactly(Scene scene) {
    return new Simulation(scene, true);
  }

  Scene scene() {
    return scene;
  }

  /**
   * A building's chosen {@link #storey(String)} as a flat plan, with its own transmitters, as
   * {@link #fullWave()} solves it. A flat plan stays as it is.
   *
   * @param notes hears where the storey was cut, and what was left out
   */
  public Simulation flatPlan(Consumer<String> notes) {
    Scene plan = Sections.flat(scene, notes);
    int storey = Sections.storeyToShow(scene);
    if (!plan.equals(scene)
        && transmitters().stream()
            .anyMatch(
                one -> one.storey() == storey && (one.mount() != Mount.WALL || one.tilt() != 0))) {
      notes.accept(
          "A flat plan has no ceiling mounts or tilts, so its antennas point at the horizon.");
    }
    return with(plan);
  }

  Simulation asSolved(Consumer<String> notes) {
    return scene.options().fullWave() ? flatPlan(notes) : this;
  }

  /** For a job that has no links to give a receiver's antenna to. */
  Optional<String> unusedReceiver() {
    return scene.options().receiver().equals(Radio.DEFAULT)
        ? Optional.empty()
        : Optional.of(
            "the receiver's antenna, array and direction act only on the responses of links; this"
                + " result is for one isotropic receiver");
  }

  Scene coverageScene() {
    return PowerMethod.of(scene).withDefaults(scene, pixelWasAskedFor);
  }

  /** Returns the value, or refuses it under its setter's name. */
  static <T> T checked(Setting<T> setting, T value) {
    try {
      return setting.check(Objects.requireNonNull(value, setting.name()));
    } catch (InputException e) {
      String setter =
          Pattern.compile("-(.)")
              .matcher(setting.name())
              .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
      throw new InputException("`" + setter + "`", String.valueOf(e.getMessage()));
    }
  }

  private static <T> Options only(Setting<T> setting, T value) {
    return Options.NONE.with(setting, checked(setting, value));
  }

  private <T> Simulation with(Setting<T> setting, T value) {
    return with(scene.with(only(setting, value)));
  }

  private Simulation with(Scene changed) {
    return new Simulation(changed, pixelWasAskedFor);
  }

  Simulation withScene(Scene other) {
    return new Simulation(other, pixelWasAskedFor);
  }
}
