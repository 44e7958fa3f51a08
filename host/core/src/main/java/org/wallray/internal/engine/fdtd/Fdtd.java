package org.wallray.internal.engine.fdtd;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.HostMemory;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** Solves a scene by finite differences in time, with the scaling of the ray engines. */
public final class Fdtd implements AutoCloseable {
  /** Three fields and the table of blocks. */
  private static final double DEVICE_BYTES_A_CELL = 12.5;

  /** One view of the field, and the complex map. */
  private static final double HOST_BYTES_A_PIXEL = 12;

  private static final double USABLE_MEMORY = 0.8;
  private static final int ROWS_A_BAND = 64;
  private static final int TRIAL_STEPS = 12;

  private final Scene scene;
  private final Geometry geometry;
  private final Lattice lattice;
  private final Stepper stepper;
  private final SteadyState state;

  /** Sets up on the device that the scene's settings choose, refusing a grid that cannot fit. */
  public Fdtd(
      Scene scene,
      Geometry geometry,
      @Nullable Double cell,
      Consumer<String> notes,
      Consumer<String> warnings) {
    this.scene = scene;
    this.geometry = geometry;
    lattice = Lattice.of(scene, geometry, cell);
    Device device =
        Engines.firstSound(
                scene.options(),
                Engines.devices(scene.options(), notes),
                warnings,
                devices -> {
                  Optional<Device> first = devices.stream().findFirst();
                  checkFits(first.orElse(null));
                  first.ifPresent(each -> FdtdCheck.require(each, notes));
                  return first;
                })
            .orElse(null);
    if (lattice.cutsWalls()) {
      notes.accept("Walls that end far outside the map are taken as endless.");
    }
    YeeGrid grid = new YeeGrid(scene, geometry, lattice);
    stepper = device == null ? new JavaStepper(grid) : new OpenClStepper(device, grid);
    state = new SteadyState(lattice, stepper);
  }

  private void checkFits(@Nullable Device device) {
    Grid nodes = lattice.nodes();
    double fields = DEVICE_BYTES_A_CELL * nodes.pixels();
    double heap =
        HOST_BYTES_A_PIXEL * lattice.map().pixels() + (device == null ? fields : nodes.pixels());
    String reason = null;
    if (device != null
        && (fields > USABLE_MEMORY * device.availableBytes(0)
            || Float.BYTES * nodes.pixels() > device.maxBufferBytes())) {
      reason = Text.bytes(fields) + ", which " + device.name() + " cannot hold";
    } else if (heap > USABLE_MEMORY * HostMemory.now().heapBytes()) {
      reason = Text.bytes(heap) + ", which the Java heap cannot hold (`-Xmx` sets it)";
    }
    if (reason != null) {
      throw Lattice.tooLarge(scene, nodes.nx(), nodes.ny(), lattice.cell(), reason);
    }
  }

  public Lattice lattice() {
    return lattice;
  }

  public SteadyState state() {
    return state;
  }

  public Engine.Description description() {
    return stepper.description();
  }

  /** Times the first few steps, and returns a warning if the whole run looks long. */
  public Optional<String> forecast(@Nullable Double maxTravel) {
    long start = System.nanoTime();
    state.advance(TRIAL_STEPS);
    double seconds =
        (System.nanoTime() - start)
            * 1e-9
            / TRIAL_STEPS
            * state.usualTravel(maxTravel)
            / lattice.stepMetres();
    return seconds < TimeEstimate.WORTH_SAYING_SECONDS
        ? Optional.empty()
        : Optional.of(
            "this may take about " + Text.duration(seconds) + "; `Session.cancelWhen` stops it");
  }

  /** Runs to the steady state, or to {@code maxTravel} metres, and hands the map to a sink. */
  public void solve(@Nullable Double maxTravel, Consumer<Band> sink, Progress progress) {
    state.run(maxTravel, progress);
    Grid map = lattice.map();

    float[] field = state.field();
    for (int first = 0; first < map.ny(); first += ROWS_A_BAND) {
      int rows = Math.min(ROWS_A_BAND, map.ny() - first);
      int[] regions =
          new ZoneRuns(geometry, map.relativeTo(geometry.origin()), first, rows).expand();
      int offset = 2 * first * map.nx();
      sink.accept(Band.masked(first, rows, regions, i -> field[offset + i]));
    }
  }

  /** Solves into memory. */
  public static MemoryField field(Scene scene, @Nullable Double cell, Progress progress) {
    MemoryField field = new MemoryField(scene.grid());
    try (Fdtd fdtd = new Fdtd(scene, Geometry.of(scene), cell, note -> {}, warning -> {})) {
      fdtd.solve(null, field, progress);
    }
    return field;
  }

  @Override
  public void close() {
    stepper.close();
  }
}
