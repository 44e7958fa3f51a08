package org.wallray.internal.engine.space;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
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
import org.wallray.internal.math.Parallel;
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
  private List<GainPattern> loadedPatterns = List.of();
  private int batchWords;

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
    traceKernel().with("sum_words", 0).warmUp();
    sightKernel().warmUp();
  }

  @Override
  public void trace(
      List<SampleBatch> batches, ObjIntConsumer<BatchSums> reader, Work work, Progress progress) {
    double all = batches.stream().mapToDouble(SampleBatch::rays).sum();
    double done = 0;
    for (List<Integer> indices : launches(batches)) {
      List<SampleBatch> own = indices.stream().map(batches::get).toList();
      double end = done + own.stream().mapToDouble(SampleBatch::rays).sum();
      traceTogether(
          own,
          (traced, layer) -> reader.accept(traced, indices.get(layer)),
          work,
          progress.part(done / all, end / all));
      done = end;
    }
  }

  /** The indices of the batches that can share launches: of one frequency, and in one buffer. */
  private List<List<Integer>> launches(List<SampleBatch> batches) {
    int most = (int) Math.max(1, context.tuning().bufferBytes() / sumBytes(batches));
    Map<Space, List<Integer>> open = new HashMap<>();
    List<List<Integer>> launches = new ArrayList<>();
    for (int i = 0; i < batches.size(); i++) {
      List<Integer> own = open.get(batches.get(i).space());
      if (own == null || own.size() == most) {
        own = new ArrayList<>();
        open.put(batches.get(i).space(), own);
        launches.add(own);
      }
      own.add(i);
    }
    return launches;
  }

  /** Of the batch that has the most. */
  private static int sumBytes(List<SampleBatch> batches) {
    return Math.toIntExact(
        batches.stream()
            .mapToLong(
                one -> 2L * Long.BYTES * one.receivers().storeys() * one.receivers().pixels())
            .max()
            .orElse(1));
  }

  private void traceTogether(
      List<SampleBatch> batches, ObjIntConsumer<BatchSums> reader, Work work, Progress progress) {
    load(batches, work);
    int count = batches.size();
    int sumBytes = sumBytes(batches);
    int outcomeBytes = (int) OUTCOME.bytes() * Tuning.TALLIES;
    sums.clear((long) count * sumBytes / Integer.BYTES);
    outcomes.clear((long) count * outcomeBytes / Integer.BYTES);
    context.account(work, Work.Stage.ACCUMULATE);
    Kernel kernel = traceKernel().with("sum_words", sumBytes / Integer.BYTES).inLayers(count);
    kernel.forgetPace();
    kernel.runPaced(
        batches.stream().mapToInt(SampleBatch::rays).max().orElseThrow(), progress::update);
    context.account(work, Work.Stage.READ_BACK);
    try (Buffer.Loan ends = outcomes.lend(count * outcomeBytes);
        Buffer.Loan values = sums.lend(count * sumBytes)) {
      context.finish();
      if (total(ends, "loops_cut", 0, count) != 0) {
        throw DeviceException.loopLimit(context.device());
      }
      work.traced(work.segments() + total(ends, "segments", 0, count), 0);
      Parallel.forEach(
          count,
          layer ->
              reader.accept(
                  new BatchSums(
                      values.bytes().position(layer * sumBytes).asLongBuffer(),
                      total(ends, "lost", layer, layer + 1) / SpaceWalk.UNITS),
                  layer));
    }
  }

  private static long total(Buffer.Loan outcomes, String field, int firstLayer, int endLayer) {
    ByteBuffer bytes = outcomes.bytes();
    int offset = OUTCOME.offset("ulong", field);
    return IntStream.range(firstLayer * Tuning.TALLIES, endLayer * Tuning.TALLIES)
        .mapToLong(i -> bytes.getLong(Integer.BYTES * (i * OUTCOME.words() + offset)))
        .sum();
  }

  @Override
  public void inSight(List<SampleBatch> batches, ObjIntConsumer<float[]> reader, Work work) {
    for (List<Integer> indices : launches(batches)) {
      load(indices.stream().map(batches::get).toList(), work);
      int pixels = batches.get(0).receivers().pixels();
      sight.reserve((long) Float.BYTES * pixels * indices.size());
      context.account(work, Work.Stage.ACCUMULATE);
      sightKernel().inLayers(indices.size()).runPaced(pixels, fraction -> {});
      context.account(work, Work.Stage.READ_BACK);
      float[] shares = sight.readFloats(pixels * indices.size());
      Parallel.forEach(
          indices.size(),
          layer ->
              reader.accept(
                  Arrays.copyOfRange(shares, layer * pixels, (layer + 1) * pixels),
                  indices.get(layer)));
    }
  }

  private void load(List<SampleBatch> batches, Work work) {
    context.account(work, Work.Stage.UPLOAD);
    Space space = batches.get(0).space();
    if (!space.equals(loadedSpace)) {
      loadedSpace = null;
      building.write(DeviceBuilding.pack(space));
      loadedSpace = space;
    }
    List<GainPattern> patterns =
        batches.stream()
            .map(one -> one.emitter().pattern())
            .filter(one -> one.table().length > 0)
            .distinct()
            .toList();
    if (!loadedPatterns.containsAll(patterns)) {
      loadedPatterns = List.of();
      Words tables = new Words(0);
      patterns.forEach(one -> tables.add(one.table()));
      pattern.write(tables);
      loadedPatterns = patterns;
    }
    List<Words> packed = batches.stream().map(this::pack).toList();
    // An even number of words keeps each head's vectors aligned.
    batchWords = (packed.stream().mapToInt(Words::size).max().orElseThrow() + 1) & ~1;
    Words all = new Words(batchWords * packed.size());
    packed.forEach(words -> all.add(Arrays.copyOf(words.array(), batchWords)));
    batch.write(all);
  }

  private Words pack(SampleBatch rays) {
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
        .whole("pattern", loadedPatterns.indexOf(emitter.pattern()))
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
        .with("batches", batch)
        .with("batch_words", batchWords)
        .with("patterns", pattern)
        .with("sums", sums)
        .with("outcomes", outcomes);
  }

  private Kernel sightKernel() {
    return context
        .program(source)
        .kernel("in_sight")
        .with("b", building)
        .with("batches", batch)
        .with("batch_words", batchWords)
        .with("patterns", pattern)
        .with("shares", sight);
  }

  @Override
  public void close() {
    context.close();
  }
}
