package org.wallray.internal.analysis.job;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.engine.fullwave.FullWaveCheck;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.MeshDraft;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.building.Building;
import org.wallray.internal.model.geometry.Footprint;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/** Keeps the last few compiled walls and open engines between jobs. It serves one job at a time. */
public final class Workspace implements AutoCloseable {
  private static final int GEOMETRIES = 8;

  /** Enough for the channels of a large Wi-Fi network. */
  private static final int FREQUENCIES = 64;

  /** Each may hold much of a device's memory. Three cover both accumulations and Java. */
  private static final int ENGINES = 3;

  private record Choice(List<Device> devices, Accumulation accumulation) {}

  /** A plan's walls, compiled once and then retuned for each frequency. */
  private record Compiled(Geometry first, Recent<Double, Geometry> byFrequency) {}

  private final Recent<Geometry.MergeKey, Compiled> geometries =
      new Recent<>(GEOMETRIES, walls -> {});
  private final Recent<Choice, Engine> engines = new Recent<>(ENGINES, Engine::close);

  private final Recent<List<Object>, Footprint> footprints =
      new Recent<>(GEOMETRIES, footprint -> {});
  private final Recent<List<Object>, Double> floorAreas = new Recent<>(2 * GEOMETRIES, area -> {});
  private final Recent<Storeys, Building> buildings = new Recent<>(2, building -> {});
  private final Recent<List<Device>, SpaceEngine> spaceEngines =
      new Recent<>(2, SpaceEngine::close);

  /** It holds a plan's factors, which may fill a device. */
  private final Recent<List<Device>, FullWaveSolver> fullWaveSolvers =
      new Recent<>(1, FullWaveSolver::close);

  /**
   * An engine keeps the beams of its last plan, so another part of the same map costs only pixels.
   */
  private final Recent<Scene, RaySet> raySets = new Recent<>(1, plan -> {});

  private @Nullable String usualDevice;
  private List<List<Transmitter>> expected = List.of();

  /** For jobs that name neither a device nor the Java engine. */
  public void useDevice(String device) {
    usualDevice = device;
  }

  /** Some settings, with the usual device if they leave the choice open. */
  public Options onDevice(Options options) {
    boolean isOpen =
        options.get(Setting.DEVICE).isEmpty()
            && options.get(Setting.ENGINE).orElse(null) != EngineKind.JAVA;
    return isOpen && usualDevice != null ? options.with(Setting.DEVICE, usualDevice) : options;
  }

  /** The same object for the same walls and frequency, so that a device need not load it again. */
  public Geometry geometry(Scene scene) {
    return geometry(scene, Geometry.MergeKey.ofField(scene));
  }

  /** The same for received power, whose channels share their faces. */
  public Geometry geometryOfPower(Scene scene) {
    return geometry(scene, Geometry.MergeKey.ofPower(scene));
  }

  private Geometry geometry(Scene scene, Geometry.MergeKey key) {
    // Without walls the transmitters place the origin, and there is nothing to compile.
    if (scene.walls().isEmpty()) {
      return Geometry.of(scene, key);
    }
    // The region and the transmitters count towards the extent, and may have changed.
    scene.checkExtent();
    synchronized (geometries) {
      Compiled walls =
          geometries.get(
              key,
              () -> new Compiled(Geometry.of(scene, key), new Recent<>(FREQUENCIES, own -> {})));
      return walls.byFrequency.get(scene.frequency(), () -> walls.first.retuned(scene));
    }
  }

  /** The rays of a flat plan's field; the same object while only the window changes. */
  public RaySet raySet(Scene scene, Job job) {
    return raySets.get(
        scene.withOptions(scene.options().without(Setting.WINDOW)),
        () -> RayLauncher.field(scene, geometry(scene), job::check));
  }

  /** The walls of a flat plan, or those of a building at some level. */
  public Geometry section(Scene scene, Storeys.VerticalPosition level) {
    return geometryOfPower(
        scene.hasStoreys() ? scene.withWalls(building(scene).wallsAt(level)) : scene);
  }

  /** As {@link Footprint#of}. Any thread may ask. */
  public Footprint footprint(Scene scene, int storey) {
    synchronized (footprints) {
      return footprints.get(
          List.of(storey, scene.options().get(Setting.OUTLINE), scene.walls(), scene.storeys()),
          () -> Footprint.of(scene, storey));
    }
  }

  /** On the scene's grid, where a storey has these walls. Any thread may ask. */
  public FloorSpace floorSpace(Scene scene, int storey, Geometry walls) {
    Footprint footprint = footprint(scene, storey);
    Box mapped = scene.options().get(Setting.WINDOW).map(Grid::bounds).orElseGet(scene::region);
    Box whole = footprint.bounds().orElse(mapped);
    return new FloorSpace(
        footprint.pixels(scene.grid()),
        floorArea(footprint, walls, whole.intersection(mapped)),
        floorArea(footprint, walls, whole),
        footprint.doubt());
  }

  private double floorArea(Footprint footprint, Geometry walls, Box box) {
    synchronized (footprints) {
      return floorAreas.get(List.of(footprint, walls, box), () -> footprint.area(walls, box));
    }
  }

  /** The engine that some settings ask for. It stays open; the caller must not close it. */
  public Engine engine(Options options, Job job) {
    // Every job chooses anew, so that each hears when Java stands in for OpenCL.
    List<Device> devices = Engines.devices(onDevice(options), job::note);
    return onSound(
        options,
        devices,
        job,
        sound -> {
          Accumulation accumulation = Engines.accumulation(options, sound);
          return engines.get(
              new Choice(sound, accumulation),
              () -> Engines.open(sound, accumulation, job::note, job::warn));
        });
  }

  private <T> T onSound(
      Options options, List<Device> chosen, Job job, Function<List<Device>, T> opener) {
    return Engines.firstSound(onDevice(options), chosen, job::warn, opener);
  }

  /** The same object for the same storeys, so that their sheets are made once. */
  public Building building(Scene scene) {
    // Without walls the region places the building.
    if (scene.allWalls().isEmpty()) {
      return new Building(scene);
    }
    scene.checkExtent();
    return buildings.get(scene.storeys(), () -> new Building(scene));
  }

  /** For rays in three dimensions. It stays open; the caller must not close it. */
  public SpaceEngine spaceEngine(Options options, Job job) {
    List<Device> devices = Engines.devices(onDevice(options), job::note);
    if (devices.size() > 1) {
      job.note("Storeys are traced on one device: " + devices.get(0).name() + ".");
    }
    return onSound(
        options,
        devices,
        job,
        sound -> spaceEngines.get(sound, () -> Engines.openSpace(sound, job::note)));
  }

  /** It stays open, with its factors; the caller must not close it. */
  private FullWaveSolver fullWaveSolver(Options options, Job job) {
    List<Device> devices = Engines.devices(onDevice(options), job::note);
    if (devices.size() > 1) {
      job.note("Full wave is solved on one device: " + devices.get(0).name() + ".");
    }
    return onSound(
        options,
        devices,
        job,
        sound -> {
          // First, so that a device that fails does not cost another its factors.
          sound.stream().limit(1).forEach(device -> FullWaveCheck.require(device, job::note));
          return fullWaveSolvers.get(sound, () -> FullWaveSolver.open(sound, job::note));
        });
  }

  /** The same with its kernels built. While a first one opens, it meshes the plan. */
  public FullWaveSolver preparedSolver(WaveProblem problem, Options options, Job job) {
    MeshDraft draft = fullWaveSolvers.isEmpty() ? MeshDraft.start(problem, job::check) : null;
    FullWaveSolver solver = fullWaveSolver(options, job);
    solver.take(draft);
    solver.prepare();
    return solver;
  }

  /** Sets the transmitters of the field maps that are likely to be asked for in turn. */
  public void expect(List<List<Transmitter>> transmitters) {
    expected = transmitters;
  }

  public List<List<Transmitter>> expected() {
    return expected;
  }

  /** Lets go of everything. Later jobs start afresh. */
  @Override
  public void close() {
    synchronized (geometries) {
      geometries.clear();
    }
    raySets.clear();
    buildings.clear();
    synchronized (footprints) {
      footprints.clear();
      floorAreas.clear();
    }
    try {
      engines.clear();
    } finally {
      try {
        spaceEngines.clear();
      } finally {
        fullWaveSolvers.clear();
      }
    }
  }
}
