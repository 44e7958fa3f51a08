package org.wallray.internal.engine.space;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.GainPattern;
import org.wallray.internal.propagation.space.ReceiverLayer;
import org.wallray.internal.propagation.space.SampleBatch;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceWalk;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/** Launches space_walk.cl on one device, in single precision. */
public final class OpenClSpaceEngine implements SpaceEngine {
  private static final Struct BATCH =
      Struct.declaredIn(List.of("building.cl", "space_walk.cl"), "SampleBatch");
  private static final Struct OUTCOME = Struct.declaredIn("space_walk.cl", "WalkTotals");

  private final Context context;
  private final KernelSource source;
  private final Buffer building;
  private final Buffer pattern;
  private final Buffer batch;
  private final Buffer sums;
  private final Buffer outcomes;
  private final Buffer sight;
  private @Nullable Space loadedSpace;
  private @Nullable GainPattern loadedPattern;

  public OpenClSpaceEngine(Device device, Tuning tuning) {
    context = new Context(device, tuning);
    source = source(tuning);
    building = context.buffer();
    pattern = context.buffer();
    batch = context.buffer();
    sums = context.buffer();
    outcomes = context.buffer();
    sight = context.buffer();
  }

  public static KernelSource source(Tuning tuning) {
    return new KernelSource(
        List.of(
            "complex.cl",
            "device.cl",
            "building.cl",
            "space_ray.cl",
            "rim_wave.cl",
            "space_walk.cl"),
        tuning.deviceDefinitions() + SpaceWalk.kernelConstants());
  }

  @Override
  public Engine.Description description() {
    return new Engine.Description(
        EngineKind.OPENCL, Accumulation.ATOMIC, context.device().name(), context.device().type());
  }

  @Override
  public void prepare() {
    traceKernel().warmUp();
    sightKernel().warmUp();
  }

  @Override
  public double trace(SampleBatch rays, Consumer<LongBuffer> reader, Work work, Progress progress) {
    load(rays, work);
    long count = 2L * rays.receivers().storeys() * rays.receivers().pixels();
    int bytes = Math.toIntExact(Long.BYTES * count);
    sums.clear(2 * count);
    outcomes.clear((long) OUTCOME.words() * Tuning.TALLIES);
    context.account(work, Work.Stage.ACCUMULATE);
    Kernel kernel = traceKernel();
    kernel.forgetPace();
    kernel.runPaced(rays.rays(), progress::update);
    context.account(work, Work.Stage.READ_BACK);
    try (Buffer.Loan ends = outcomes.lend((int) OUTCOME.bytes() * Tuning.TALLIES);
        Buffer.Loan values = sums.lend(bytes)) {
      context.finish();
      if (total(ends, "loops_cut") != 0) {
        throw DeviceException.loopLimit(context.device());
      }
      work.traced(work.segments() + total(ends, "segments"), 0);
      reader.accept(values.bytes().asLongBuffer());
      return total(ends, "lost") / SpaceWalk.UNITS;
    }
  }

  private static long total(Buffer.Loan outcomes, String field) {
    ByteBuffer bytes = outcomes.bytes();
    int offset = OUTCOME.offset("ulong", field);
    return IntStream.range(0, Tuning.TALLIES)
        .mapToLong(i -> bytes.getLong(Integer.BYTES * (i * OUTCOME.words() + offset)))
        .sum();
  }

  @Override
  public float[] inSight(SampleBatch rays, Work work) {
    load(rays, work);
    float[] shares = new float[rays.receivers().pixels()];
    sight.reserve((long) Float.BYTES * shares.length);
    context.account(work, Work.Stage.ACCUMULATE);
    sightKernel().runPaced(shares.length, fraction -> {});
    context.account(work, Work.Stage.READ_BACK);
    sight.view(Float.BYTES * shares.length, bytes -> bytes.asFloatBuffer().get(shares));
    return shares;
  }

  private void load(SampleBatch rays, Work work) {
    context.account(work, Work.Stage.UPLOAD);
    if (!rays.space().equals(loadedSpace)) {
      loadedSpace = null;
      building.write(DeviceBuilding.pack(rays.space()));
      loadedSpace = rays.space();
    }
    if (!rays.emitter().pattern().equals(loadedPattern)) {
      loadedPattern = null;
      pattern.write(new Words(0).add(rays.emitter().pattern().table()));
      loadedPattern = rays.emitter().pattern();
    }
    batch.write(pack(rays));
  }

  private static Words pack(SampleBatch rays) {
    Emitter emitter = rays.emitter();
    ReceiverLayer receivers = rays.receivers();
    Words words = new Words(rays.thresholds().length);
    Struct.Packer head = BATCH.appendTo(words);
    DeviceBuilding.triple(head, "source", emitter.at());
    DeviceBuilding.triple(head, "ahead", emitter.ahead());
    DeviceBuilding.triple(head, "top", emitter.top());
    DeviceBuilding.triple(head, "field", emitter.field());
    lattice(head, "pixels", receivers.grid());
    lattice(head, "cells", rays.cells());
    head.whole("storey", emitter.storey())
        .whole("has_pattern", emitter.pattern().table().length > 0 ? 1 : 0)
        .whole("crossed", emitter.crossed() ? 1 : 0)
        .whole("first_storey", receivers.firstStorey())
        .whole("storeys", receivers.storeys())
        .real("height", receivers.height())
        .real("low", receivers.low())
        .real("high", receivers.high())
        .whole("rows", rays.rows())
        .whole("columns", rays.columns())
        .whole("seed", rays.seed())
        .whole("room", rays.room())
        .whole("max_interactions", rays.maxInteractions())
        .whole("exact_turns", rays.exactTurns())
        .end();
    return words.add(rays.thresholds());
  }

  private static void lattice(Struct.Packer head, String name, Grid grid) {
    head.vector(name + ".corner", new Vec(grid.x0(), grid.y0()))
        .real(name + ".side", grid.pixel())
        .whole(name + ".columns", grid.nx())
        .whole(name + ".rows", grid.ny());
  }

  private Kernel traceKernel() {
    return context
        .program(source)
        .kernel("trace_space")
        .with("b", building)
        .with("v", batch)
        .with("pattern", pattern)
        .with("sums", sums)
        .with("outcomes", outcomes);
  }

  private Kernel sightKernel() {
    return context
        .program(source)
        .kernel("in_sight")
        .with("b", building)
        .with("v", batch)
        .with("pattern", pattern)
        .with("shares", sight);
  }

  @Override
  public void close() {
    context.close();
  }
}
