package org.wallray.internal.analysis.storeys;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.ReceiverLayer;
import org.wallray.internal.propagation.space.RimPath;
import org.wallray.internal.propagation.space.SampleBatch;
import org.wallray.internal.propagation.space.Sampler;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceWalk;

/** One transmitter's path gains at one height, which {@link Rounds} add rays to. */
final class Estimate {
  /**
   * -130 dB. Fainter pixels are mapped, but get no rays for their own sake and count for no noise.
   */
  static final double FAINTEST_GAIN = 1e-13;

  private static final int PILOT_RAYS = 8192;

  /** A pilot knows no levels yet, and follows a ray until it has lost 60 dB. */
  private static final float PILOT_THRESHOLD = 1e-6f;

  /**
   * Few rays bend into a deep shadow. So on a transmitter's own storey, a pixel that none has
   * reached counts as noisy until there have been this many.
   */
  private static final int SHADOW_RAYS = 2_000_000;

  /** Nearer than this many wavelengths, the far field's power would exceed what was sent. */
  private static final double NEAREST_WAVELENGTHS = 1 / (4 * Math.PI);

  final BuildingModel model;
  final Space space;
  final Emitter emitter;
  final int seed;
  private final RoughMap rough;
  private final List<PixelMask> masks = new ArrayList<>();
  private ReceiverLayer receivers;

  /** By half, storey of the receiver layer and pixel: power times metres. */
  private float[][][] sums = new float[2][0][];

  private float[] direct = new float[0];
  int exactTurns;
  private long rays;
  private double lost;
  private double noiseDb;

  /** Which pixels of a storey must meet the tolerance, and the share of those that may miss it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record NoiseGoal(int[] pixels, double missingShare) {}

  /** Some transmitters', each with a first rough map on all storeys. */
  static List<Estimate> piloted(
      BuildingModel model,
      List<Integer> transmitters,
      double height,
      SpaceEngine engine,
      Work work,
      Progress progress) {
    List<Estimate> all =
        transmitters.stream().map(one -> new Estimate(model, one, height)).toList();
    List<SampleBatch> pilots = all.stream().map(Estimate::pilot).toList();
    engine.trace(
        pilots, (traced, i) -> all.get(i).takePilot(traced.sums(), pilots.get(i)), work, progress);
    return all;
  }

  private Estimate(BuildingModel model, int transmitter, double height) {
    this.model = model;
    Transmitter own = model.scene().transmitters().get(transmitter);
    space = model.space(own);
    emitter = model.emitter(own);
    seed = Sampler.derived(model.sampling().seed(), transmitter);
    receivers = model.receivers(height);
    rough = new RoughMap(receivers.grid());
  }

  /** A few rays that never split. */
  private SampleBatch pilot() {
    ReceiverLayer cells = receivers.onGrid(rough.cells);
    float[] thresholds = new float[cells.storeys()];
    Arrays.fill(thresholds, PILOT_THRESHOLD);
    return new SampleBatch(
        space,
        emitter,
        cells,
        SampleBatch.rowsFor(PILOT_RAYS),
        seed,
        1,
        model.sampling().maxInteractions(),
        -1,
        Grid.around(Vec.ZERO),
        thresholds);
  }

  private void takePilot(LongBuffer units, SampleBatch pilot) {
    ReceiverLayer cells = pilot.receivers();
    double scale = gainOfSum(cells, pilot.rays()) / SpaceWalk.UNITS;
    for (int storey = 0; storey < cells.storeys(); storey++) {
      float[] gains = new float[cells.pixels()];
      boolean reached = false;
      for (int cell = 0, at = storey * gains.length; cell < gains.length; cell++, at++) {
        gains[cell] =
            (float) (scale * (units.get(at) + units.get(at + cells.storeys() * gains.length)));
        reached |= gains[cell] > 0;
      }
      if (reached) {
        rough.set(storey, gains);
      }
    }
  }

  /** Path gains. */
  RoughMap rough() {
    return rough;
  }

  ReceiverLayer receivers() {
    return receivers;
  }

  /** Of the pixels that were cared for. */
  double noiseDb() {
    return noiseDb;
  }

  long rays() {
    return rays;
  }

  /** The share of the transmitter's power whose rays were cut off for their length. */
  double lostShare() {
    return lost / rays;
  }

  /** Leaves out the storeys outside a range, which must hold the transmitter's. */
  void keepTo(int first, int last) {
    receivers = receivers.onStoreys(first, last - first + 1);
  }

  /** Makes room for the sums. No other thread may use the model meanwhile. */
  void begin() {
    sums = new float[2][receivers.storeys()][receivers.pixels()];
    storeys()
        .forEach(
            storey ->
                masks.add(model.mask(new Storeys.VerticalPosition(storey, receivers.height()))));
  }

  /** From each pixel's share in plain sight. */
  void setDirect(float[] shares) {
    direct = directGains(shares);
  }

  /** Takes in a batch of so many rays, and measures the noise by each storey's goal. */
  void add(SpaceEngine.BatchSums traced, int count, List<NoiseGoal> goals) {
    add(traced.sums());
    rays += count;
    lost += traced.lost();
    noiseDb =
        Noise.worst(
            Parallel.map(
                storeys(), storey -> noise(storey, goals.get(storey - receivers.firstStorey()))));
  }

  /** Makes the rough map that of all rays so far. */
  void updateRough() {
    List<float[]> means = Parallel.map(storeys(), this::meanGains);
    storeys().forEach(storey -> rough.set(storey, means.get(storey - receivers.firstStorey())));
  }

  /** Friis' path gain to each pixel's centre, times the share of it that is in plain sight. */
  private float[] directGains(float[] shares) {
    Grid grid = receivers.grid();
    PixelMask mask = masks.get(emitter.storey() - receivers.firstStorey());

    return Raster.of(
            grid,
            pixel -> {
              Vec3 offset =
                  new Vec3(grid.x(pixel % grid.nx()), grid.y(pixel / grid.nx()), receivers.height())
                      .minus(emitter.at());
              return mask.caught(shares, pixel) * friis(offset);
            })
        .values();
  }

  /** Those of the receiver layer. */
  List<Integer> storeys() {
    return IntStream.range(receivers.firstStorey(), receivers.firstStorey() + receivers.storeys())
        .boxed()
        .toList();
  }

  /** A storey's path gains, with NaN in walls, and the {@link Noise#spread} of each. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Gains(float[] values, float[] spreads) {}

  Gains gains(int storey) {
    Gains gains = new Gains(new float[receivers.pixels()], new float[receivers.pixels()]);
    PixelMask mask = masks.get(storey - receivers.firstStorey());
    IntToDoubleFunction one = half(0, storey);
    IntToDoubleFunction other = half(1, storey);
    for (int pixel = 0; pixel < gains.values.length; pixel++) {
      double a = one.applyAsDouble(pixel);
      double b = other.applyAsDouble(pixel);
      gains.values[pixel] = mask.isAir(pixel) ? (float) ((a + b) / 2) : Float.NaN;
      gains.spreads[pixel] = Noise.spread(a, b);
    }
    return gains;
  }

  /**
   * Leaves the paths round one rim to {@link #exactGain} too, since a penumbra may be narrower than
   * a pixel. After this only {@link #tracedGain} means anything.
   *
   * @param exact on the transmitter's storey, what each pixel's noise is judged with
   */
  void keepToPoints(float[] exact) {
    exactTurns = 1;
    direct = exact;
  }

  /** What the rays have brought to a local point in air, besides the {@link #exactGain}. */
  double tracedGain(int storey, Vec point) {
    int index = storey - receivers.firstStorey();
    PixelMask mask = masks.get(index);
    return gainOfSum(receivers, rays)
        * mask.interpolated(
            pixel -> mask.caught(sums[0][index], pixel) + mask.caught(sums[1][index], pixel),
            point);
  }

  /** Of the paths to a local point that meet no surface, and one rim at most. */
  double exactGain(int storey, Vec point) {
    if (storey != emitter.storey()) {
      return 0;
    }
    Vec3 at = Vec3.of(point, receivers.height());
    Vec3 offset = at.minus(emitter.at());
    return space.sight(emitter.at(), storey, at)
            * (offset.length() == 0 ? 1 : emitter.gain(offset.unit()))
            * friis(offset)
        + (model.sampling().maxInteractions() > 0
            ? gainAtOneMetre() * RimPath.inSight(space, emitter, at)
            : 0);
  }

  /** The path gain at each pixel, by one half of the rays. */
  private IntToDoubleFunction half(int half, int storey) {
    PixelMask mask = masks.get(storey - receivers.firstStorey());
    float[] own = sums[half][storey - receivers.firstStorey()];
    double scale = gainOfSum(receivers, rays / 2);
    boolean isOwn = storey == emitter.storey();
    return pixel -> scale * mask.caught(own, pixel) + (isOwn ? direct[pixel] : 0);
  }

  private float[] meanGains(int storey) {
    float[] one = sums[0][storey - receivers.firstStorey()];
    float[] other = sums[1][storey - receivers.firstStorey()];
    double scale = gainOfSum(receivers, rays);
    boolean isOwn = storey == emitter.storey();
    return rough.means(
        one.length, pixel -> scale * (one[pixel] + other[pixel]) + (isOwn ? direct[pixel] : 0));
  }

  private Noise noise(int storey, NoiseGoal goal) {
    PixelMask mask = masks.get(storey - receivers.firstStorey());
    IntToDoubleFunction one = half(0, storey);
    IntToDoubleFunction other = half(1, storey);
    Noise noise = new Noise(goal.missingShare);
    boolean seeksShadows =
        storey == emitter.storey() && rays < SHADOW_RAYS && !space.rims(storey).all().isEmpty();
    for (int pixel : goal.pixels) {
      double a = one.applyAsDouble(pixel);
      double b = other.applyAsDouble(pixel);
      if (mask.isAir(pixel) && (float) ((a + b) / 2) >= FAINTEST_GAIN) {
        noise.add(Noise.spread(a, b));
      } else if (mask.isAir(pixel) && a + b == 0 && seeksShadows) {
        noise.add(1);
      }
    }
    return noise;
  }

  private void add(LongBuffer units) {
    IntStream.range(0, 2 * receivers.storeys())
        .parallel()
        .forEach(
            plane -> {
              float[] own = sums[plane / receivers.storeys()][plane % receivers.storeys()];
              for (int pixel = 0; pixel < own.length; pixel++) {
                own[pixel] += (float) (units.get(plane * own.length + pixel) / SpaceWalk.UNITS);
              }
            });
  }

  private double friis(Vec3 offset) {
    return gainAtOneMetre()
        / Math.max(Math.pow(NEAREST_WAVELENGTHS * space.wavelength(), 2), offset.dot(offset));
  }

  /** Friis' (λ / 4π)². */
  double gainAtOneMetre() {
    return Math.pow(space.wavelength() / (4 * Math.PI), 2);
  }

  /**
   * Power times length over a volume is the flux, and an isotropic antenna takes λ² / 4π of that.
   */
  private double gainOfSum(ReceiverLayer over, long count) {
    return 4 * Math.PI * gainAtOneMetre() / (count * over.volume());
  }
}
