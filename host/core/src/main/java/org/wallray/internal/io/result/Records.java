package org.wallray.internal.io.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Stopwatch;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Setting;

/** The parts that the JSON records of several commands share. */
public final class Records {
  public static final String FDTD_LABEL = "FDTD";

  private Records() {}

  public static JsonObject grid(Grid grid) {
    return new JsonObject()
        .put("x0", grid.x0())
        .put("y0", grid.y0())
        .put("pixel", grid.pixel())
        .put("nx", grid.nx())
        .put("ny", grid.ny());
  }

  public static JsonObject device(Engine.Description engine) {
    return new JsonObject().put("name", engine.device()).put("type", engine.deviceType());
  }

  public static JsonObject statistics(Statistics errors) {
    return new JsonObject()
        .put("count", errors.count())
        .put("median", errors.median())
        .put("p90", errors.p90())
        .put("p99", errors.p99())
        .put("max", errors.max())
        .put("bias", errors.bias());
  }

  public static JsonObject seconds(Stopwatch watch) {
    return new JsonObject()
        .put("setup", rounded(watch.setupSeconds()))
        .put("solve", rounded(watch.solveSeconds()))
        .put("write", rounded(watch.writeSeconds()))
        .put("total", rounded(watch.totalSeconds()));
  }

  private static double rounded(double seconds) {
    return Math.rint(seconds * 1e6) / 1e6;
  }

  /** Named as the flags are. */
  public static JsonObject settings(
      Map<Setting<?>, @Nullable Object> settings, Engine.Description engine) {
    JsonObject record =
        new JsonObject()
            .put(Setting.ENGINE.name(), engine.kind())
            .put(Setting.ACCUMULATE.name(), engine.accumulation());
    settings.forEach((setting, value) -> record.put(setting.name(), value));
    return record;
  }

  public static JsonObject counts(Accuracy accuracy) {
    return new JsonObject()
        .put("order", accuracy.order())
        .put("unknowns", accuracy.unknowns())
        .put("operations", (long) accuracy.operations())
        .put("bytes", accuracy.bytes())
        .put("refinements", accuracy.refinements())
        .put("residual", (float) accuracy.residual())
        .put("estimated-error", (float) accuracy.error());
  }
}
