package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.WallModel;

/**
 * Received power in three dimensions from paths in the plane. Paths add by power, which gives the
 * local mean. Floors and ceilings are not modelled.
 */
public final class FlatModel {

  private static final double FINEST_DEFAULT_PIXEL = 0.05;
  private static final int DEFAULT_SIDE = 1000;

  /** Far rooms lie behind many walls. */
  private static final int INTERACTIONS = 16;

  /** Paths this far down each add 0.3% to a sum of powers. */
  private static final double PRUNE_DB = 25;

  /** For a plan whose walls have more points than this; docs/planning.md has what it costs. */
  private static final double LARGE_PLAN_PRUNE_DB = 16;

  private static final int LARGE_PLAN_POINTS = 1000;

  /** Rooms fainter than this are pruned as if they had this power. */
  private static final double WEAKEST_USEFUL_DBM = -94;

  /** The same for any region and pixel, so that those have no say in a point's power. */
  private static final int RAYS = 1440;

  private final Scene scene;
  private final Method method;
  private final double weakestDbm;
  private final Function<String, Antenna> antennaNamed;
  private final Function<Scene, Geometry> compiler;
  private final Map<Double, Geometry> geometries = new ConcurrentHashMap<>();

  private final Map<String, Antenna> antennas = new ConcurrentHashMap<>();

  /** For a scene from {@link #withDefaults} that names no antenna file. */
  public FlatModel(Scene scene) {
    this(
        scene,
        name ->
            Antenna.builtIn(name)
                .orElseThrow(() -> new IllegalStateException(name + " has not been read")),
        Geometry::of);
  }

  /**
   * For a scene from {@link #withDefaults}. Refuses bad antennas and transmitters at once.
   *
   * @param compiler makes or recalls the geometry of the scene at each transmitter's frequency
   */
  public FlatModel(
      Scene scene, Function<String, Antenna> antennaNamed, Function<Scene, Geometry> compiler) {
    this(scene, antennaNamed, compiler, WEAKEST_USEFUL_DBM);
  }

  private FlatModel(
      Scene scene,
      Function<String, Antenna> antennaNamed,
      Function<Scene, Geometry> compiler,
      double weakestDbm) {
    this.weakestDbm = weakestDbm;
    this.antennaNamed = antennaNamed;
    this.compiler = compiler;
    this.scene = scene;
    method = Method.of(scene);
    for (Transmitter transmitter : scene.transmitters()) {
      SceneRules.checkMounting(scene, transmitter);
      antenna(transmitter);
      RayLauncher.position(transmitter, geometry(transmitter));
    }
  }

  /** With coverage's own settings wherever the user has given none. */
  public static Scene withDefaults(Scene scene, boolean pixelWasAskedFor) {
    Box region = region(scene);
    double usual =
        Math.max(
            FINEST_DEFAULT_PIXEL,
            Scene.roundStep(Math.max(region.width(), region.height()) / DEFAULT_SIDE));
    // A scene's own pixel may be one for fringes, which a local mean does not have.
    double own = scene.options().get(Setting.PIXEL).orElse(usual);
    double pixel = pixelWasAskedFor ? own : Math.max(own, FINEST_DEFAULT_PIXEL);
    boolean large =
        scene.walls().stream().mapToInt(wall -> wall.points().size()).sum() > LARGE_PLAN_POINTS;
    Options defaults =
        Options.NONE
            .with(Setting.WALL_MODEL, WallModel.SLAB)
            .with(Setting.MAX_INTERACTIONS, INTERACTIONS)
            .with(Setting.PRUNE, large ? LARGE_PLAN_PRUNE_DB : PRUNE_DB)
            .with(Setting.DIFFRACTION, true)
            .with(Setting.RAYS, RAYS);
    return scene.withOptions(
        scene.options().over(defaults).with(Setting.REGION, region).with(Setting.PIXEL, pixel));
  }

  /** As given, or else the building. */
  public static Box region(Scene scene) {
    return scene.options().get(Setting.REGION).isPresent() || scene.allWalls().isEmpty()
        ? scene.region()
        : footprint(scene);
  }

  /** The walls' box out to the next half metre, so that shares of area are of the building. */
  private static Box footprint(Scene scene) {
    Box box =
        scene.storeys().list().stream()
            .flatMap(storey -> storey.floor().outline().stream())
            .map(Box::at)
            .reduce(scene.contents(), Box::union)
            .grown(0.2);
    boolean isBuilding = Math.min(box.width(), box.height()) > 2;
    return !isBuilding
        ? scene.region()
        : new Box(
            Math.floor(2 * box.x0()) / 2,
            Math.floor(2 * box.y0()) / 2,
            Math.ceil(2 * box.x1()) / 2,
            Math.ceil(2 * box.y1()) / 2);
  }

  /** For a user who needs no power below some level. */
  FlatModel downTo(double dbm) {
    return new FlatModel(scene, antennaNamed, compiler, dbm);
  }

  public Scene scene() {
    return scene;
  }

  public Method method() {
    return method;
  }

  public double frequency(Transmitter transmitter) {
    return scene.frequencyOf(transmitter);
  }

  public Geometry geometry(Transmitter transmitter) {
    return geometries.computeIfAbsent(
        frequency(transmitter), hertz -> compiler.apply(scene.with(Setting.FREQUENCY, hertz)));
  }

  private SteeredAntenna antenna(Transmitter transmitter) {
    return SteeredAntenna.of(
        antennas.computeIfAbsent(
            transmitter.radio().antenna(), name -> Antenna.of(transmitter, scene, antennaNamed)),
        transmitter.radio());
  }

  /**
   * The rays of a transmitter's front lobe, which is all of most antennas, towards isotropic
   * receivers at some height.
   */
  public RaySet plan(Transmitter transmitter, double height) {
    return plan(transmitter, lobes(transmitter, height).get(0));
  }

  List<Antenna.Lobe> lobes(Transmitter transmitter, double height) {
    return antenna(transmitter)
        .lobes(transmitter.radio().azimuthDegrees(), transmitter.radio().height() - height);
  }

  RaySet plan(Transmitter transmitter, Antenna.Lobe lobe) {
    return RayLauncher.pathGain(
        transmitter,
        geometry(transmitter),
        method,
        lobe.around(),
        lobe.reception(),
        Decibels.toPower(weakestDbm - method.pruneDb() - eirpDbm(transmitter)));
  }

  /** What turns a plan's path gains in dB into dBm. */
  public double eirpDbm(Transmitter transmitter) {
    return transmitter.radio().powerDbm() + antenna(transmitter).peakDbi();
  }

  /** One transmitter's received power in dBm. */
  public Raster dbm(Transmitter transmitter, double height, Engine engine, Progress progress) {
    return new PowerMaps(
            this, List.of(transmitter), height, engine, new Work(), progress, warning -> {})
        .next();
  }
}
