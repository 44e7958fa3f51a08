package org.wallray.validation.bench;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Work;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;

/**
 * One engine's timings on one case.
 *
 * @param series the row's name, the same in every case of a sweep
 * @param setup seconds to compile the geometry, open the engine and build its kernels
 * @param seconds of each repeat, ascending
 * @param pruneDb the depth of pruning; 0 where every path is kept
 * @param work of the median repeat
 * @param error against the Java reference, where that applies
 * @param errorRows the rows of the map that the error is from; 0 without one
 * @param cold the same solve as a command in a new JVM, where that was timed
 */
public record BenchRow(
    Case subject,
    String series,
    String device,
    String deviceType,
    double setup,
    List<Double> seconds,
    long rays,
    double pruneDb,
    Work work,
    @Nullable Statistics error,
    int errorRows,
    ColdCommand.@Nullable Times cold) {

  /** A scene to time; in a sweep, with the swept setting and its value. */
  public record Case(Scene scene, String parameter, double value) {
    public String name() {
      return parameter.isEmpty() ? scene.name() : parameter + " " + Text.number(value);
    }

    /** The scene with {@code --accurate}. The user's flags and the swept setting still win. */
    Scene accurate(Options flags) {
      Setting<?>[] unchosen =
          Options.BUNDLED.stream()
              .filter(setting -> flags.get(setting).isEmpty() && !setting.name().equals(parameter))
              .toArray(Setting<?>[]::new);
      return scene.withOptions(scene.options().without(unchosen).with(Setting.ACCURATE, true));
    }
  }

  static BenchRow of(
      Case subject,
      String series,
      Engine.Description engine,
      double setup,
      List<Timer.Timing> timings,
      long rays,
      double pruneDb) {
    return new BenchRow(
        subject,
        series,
        engine.device(),
        engine.deviceType(),
        setup,
        timings.stream().map(Timer.Timing::seconds).toList(),
        rays,
        pruneDb,
        timings.get(timings.size() / 2).work(),
        null,
        0,
        null);
  }

  /** Its name without its platform. The Java reference does the atomic path's job. */
  String job() {
    return series.equals(Benchmark.ALL_THREADS)
        ? Benchmark.ATOMIC
        : series.substring(0, series.lastIndexOf(Platform.SEPARATOR));
  }

  boolean isJava() {
    return series.equals(Benchmark.ALL_THREADS)
        || series.endsWith(Platform.SEPARATOR + Platform.JAVA);
  }

  /** NaN where no command was timed. */
  ColdCommand.Times coldTimes() {
    return cold != null ? cold : new ColdCommand.Times(Double.NaN, Double.NaN);
  }

  public double median() {
    return Statistics.quantile(seconds.stream().mapToDouble(Double::doubleValue).toArray(), 0.5);
  }

  /** The slowest repeat less the fastest, as a share of the median; NaN for a single one. */
  public double spread() {
    return seconds.size() < 2
        ? Double.NaN
        : (seconds.get(seconds.size() - 1) - seconds.get(0)) / median();
  }

  /** The part of the median solve in which no kernel ran; NaN where kernels were not timed. */
  double hostOnlySeconds() {
    double kernels = work.traffic().kernelSeconds();
    return kernels > 0 ? Math.max(0, seconds.get(seconds.size() / 2) - kernels) : Double.NaN;
  }

  /** Whether the reference covered only some of the map's rows. */
  boolean errorIsFromAStrip() {
    return error != null && errorRows < subject.scene().grid().ny();
  }

  BenchRow withError(Statistics against, int rows) {
    return new BenchRow(
        subject,
        series,
        device,
        deviceType,
        setup,
        seconds,
        rays,
        pruneDb,
        work,
        against,
        rows,
        cold);
  }

  BenchRow withCold(ColdCommand.Times times) {
    return new BenchRow(
        subject,
        series,
        device,
        deviceType,
        setup,
        seconds,
        rays,
        pruneDb,
        work,
        error,
        errorRows,
        times);
  }
}
