package org.wallray.internal.analysis.storeys;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.FlatModel;
import org.wallray.internal.analysis.coverage.SteeredAntenna;
import org.wallray.internal.analysis.job.FloorSpace;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.building.Building;
import org.wallray.internal.model.building.Partitions;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.GainPattern;
import org.wallray.internal.propagation.space.ReceiverLayer;
import org.wallray.internal.propagation.space.Space;

/** A scene with storeys, ready to be traced: its building, antennas and pixels. */
public final class BuildingModel {
  /** A local mean changes little within this, and each halving takes four times the rays. */
  private static final double USUAL_PIXEL = 0.25;

  private static final int USUAL_SIDE = 1000;

  private final Scene scene;
  private final Sampling sampling;
  private final Building building;
  private final Function<String, Antenna> antennaNamed;
  private final Workspace workspace;
  private final Map<Double, Space> spaces = new HashMap<>();
  private final Map<String, Antenna> antennas = new HashMap<>();
  private final Map<SteeredAntenna, GainPattern> patterns = new HashMap<>();
  private final Map<Transmitter, Emitter> emitters = new HashMap<>();
  private final Map<List<Wall>, Geometry> sections = new HashMap<>();
  private final Map<List<Object>, PixelMask> masks = new HashMap<>();

  /** For a scene from {@link #withDefaults}. Refuses bad antennas and transmitters at once. */
  public BuildingModel(Scene scene, Function<String, Antenna> antennaNamed, Workspace workspace) {
    this.scene = scene;
    this.antennaNamed = antennaNamed;
    this.workspace = workspace;
    sampling = Sampling.of(scene);
    building = workspace.building(scene);
    for (Transmitter transmitter : scene.transmitters()) {
      SceneRules.checkMounting(scene, transmitter);
      RayLauncher.position(transmitter, section(transmitter.radio().vertical()));
      emitter(transmitter);
    }
  }

  /** With the building as its region and pixels of 25 cm, wherever the user has not chosen. */
  public static Scene withDefaults(Scene scene, boolean pixelWasAskedFor) {
    Box region = FlatModel.region(scene);
    double side = Math.max(region.width(), region.height()) / USUAL_SIDE;
    double usual = side <= USUAL_PIXEL ? USUAL_PIXEL : Scene.roundStep(side);
    // A scene's own pixel may be one for the fringes of a field map.
    double own = scene.options().get(Setting.PIXEL).orElse(usual);
    return scene.withOptions(
        scene
            .options()
            .with(Setting.REGION, region)
            .with(Setting.PIXEL, pixelWasAskedFor ? own : Math.max(own, USUAL_PIXEL)));
  }

  public Scene scene() {
    return scene;
  }

  public Sampling sampling() {
    return sampling;
  }

  public Building building() {
    return building;
  }

  public Space space(Transmitter transmitter) {
    return spaces.computeIfAbsent(
        scene.frequencyOf(transmitter),
        hertz -> new Space(building, hertz, sampling.wallModel(), sampling.diffraction()));
  }

  public Emitter emitter(Transmitter transmitter) {
    return emitters.computeIfAbsent(transmitter, this::place);
  }

  private Emitter place(Transmitter transmitter) {
    GainPattern pattern =
        patterns.computeIfAbsent(antenna(transmitter), antenna -> GainPattern.of(antenna::gain));
    Geometry walls = section(transmitter.radio().vertical());
    // One on a wall's face is moved just off it.
    Vec at = RayLauncher.position(transmitter, walls).plus(walls.origin());
    return Emitter.of(
        transmitter.movedTo(at, transmitter.place()),
        building.origin(),
        pattern,
        sampling.polarization());
  }

  /** The gain of its antenna's peak, in dBi. */
  public double peakDbi(Transmitter transmitter) {
    return antenna(transmitter).peakDbi();
  }

  /** What turns path gains in dB into dBm. */
  public double eirpDbm(Transmitter transmitter) {
    return transmitter.radio().powerDbm() + peakDbi(transmitter);
  }

  /** Over the scene's pixels, on all storeys. */
  public ReceiverLayer receivers(double height) {
    return ReceiverLayer.of(scene.storeys(), scene.grid().relativeTo(building.origin()), height);
  }

  /** The walls that a level cut shows, as solids. */
  public Geometry section(Storeys.VerticalPosition level) {
    return sections.computeIfAbsent(
        building.wallsAt(level), walls -> workspace.geometryOfPower(scene.withWalls(walls)));
  }

  FloorSpace floorSpace(Storeys.VerticalPosition level) {
    return workspace.floorSpace(scene, level.storey(), section(level));
  }

  PixelMask mask(Storeys.VerticalPosition level) {
    Partitions sheets = building.partitions(level.storey());
    return masks.computeIfAbsent(
        List.of(sheets, level.height()),
        key ->
            new PixelMask(section(level), scene.grid(), sheets, building.origin(), level.height()));
  }

  /** One transmitter's dBm at some level, averaged as the scene asks. */
  Raster averaged(Raster dbm, Storeys.VerticalPosition level) {
    double side = scene.options().get(Setting.AVERAGE).orElse(0.0);
    return side == 0 ? dbm : mask(level).rooms().of(dbm, side);
  }

  private SteeredAntenna antenna(Transmitter transmitter) {
    return SteeredAntenna.of(
        antennas.computeIfAbsent(
            transmitter.radio().antenna(), name -> Antenna.of(transmitter, scene, antennaNamed)),
        transmitter.radio());
  }
}
