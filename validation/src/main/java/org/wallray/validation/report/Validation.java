package org.wallray.validation.report;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.validation.bench.Hardware;

/** Reproduces the paper's results, and checks them against the stated limits. */
public final class Validation {
  private Validation() {}

  /**
   * Writes the report and returns what it found.
   *
   * @param options choose the engine and the device
   * @param fdtd solves a scene by FDTD; null uses the stored Meep results
   */
  public static Findings run(
      Options options,
      @Nullable Function<Scene, Field> fdtd,
      ResultFolder folder,
      Consumer<String> notes)
      throws IOException {
    Findings findings = new Findings();
    String source =
        fdtd == null
            ? "FDTD values are stored results of Meep 1.25 at 5 mm; no FDTD was run. --full runs wallray's own."
            : "FDTD maps and lines come from wallray's own at 5 mm, run for this report. Limits are checked against stored results of Meep 1.25.";
    notes.accept(source);
    try (Engine engine = Engines.open(options, notes)) {
      notes.accept("One wall against the exact integral");
      new OneWallStudy(engine, findings).run();
      notes.accept("Indoor scenes against FDTD");
      Map<String, Field> solved = new HashMap<>();
      Function<Scene, Field> fdtdOnce =
          fdtd == null
              ? null
              : scene -> solved.computeIfAbsent(scene.name(), name -> fdtd.apply(scene));
      new IndoorStudy(engine, findings, fdtdOnce).run();
      notes.accept("Each method against the exact field");
      try (FullWaveSolver solver =
          FullWaveSolver.open(Engines.devices(options, note -> {}), notes)) {
        new ExactStudy(engine, solver, findings, fdtdOnce).run();
      }
      notes.accept("OpenCL against the Java reference");
      DeviceStudy.run(Engines.devices(options, note -> {}), findings);
      findings.write(
          folder,
          List.of(source, "Rays: " + engine.description() + ". Host: " + Hardware.host() + "."));
    }
    return findings;
  }
}
