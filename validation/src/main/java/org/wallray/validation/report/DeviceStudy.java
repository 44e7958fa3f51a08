package org.wallray.validation.report;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.reference.JavaEngine;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;
import org.wallray.validation.compare.References;

/** Both OpenCL paths against the Java reference, on the user's own device. */
final class DeviceStudy {
  private record NamedScene(String name, Scene scene) {}

  private DeviceStudy() {}

  static void run(List<Device> devices, Findings findings) {
    findings.page.heading("OpenCL against the Java reference");
    if (devices.isEmpty()) {
      findings.page.paragraph("Skipped: no OpenCL device is in use.");
      return;
    }
    findings.page.paragraph(
        "The error of the complex field at each pixel, as a share of the reference's RMS in the surrounding 0.25 m, so that faint rooms count as much as bright ones.");
    Scene paper = References.scene("paper", Options.NONE);
    List<NamedScene> trials =
        List.of(
            new NamedScene("paper at 50 mm", paper.with(Setting.PIXEL, 0.05)),
            new NamedScene(
                "paper's faintest corner at 5 mm",
                paper.with(Setting.REGION, new Box(1, 17, 4, 19.5))),
            new NamedScene(
                "a room of the office, --accurate",
                References.scene("office", Options.NONE)
                    .with(Setting.ACCURATE, true)
                    .with(Setting.REGION, new Box(5, 5, 6, 5.5))));
    CsvWriter table = new CsvWriter("scene", "device", "accumulation", "median", "p99");
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Scene", "Engine", "Median", "99th percentile")));
    for (NamedScene trial : trials) {
      RaySet plan = RayLauncher.field(trial.scene, Geometry.of(trial.scene));
      Field reference;
      try (Engine java = new JavaEngine()) {
        reference = java.solve(plan, trial.scene.grid());
      }
      for (Device device : devices) {
        for (Accumulation way : List.of(Accumulation.ATOMIC, Accumulation.TILED)) {
          try (Engine engine = new OpenClEngine(device, way)) {
            Statistics errors = Agreement.of(engine.solve(plan, trial.scene.grid()), reference);
            String name =
                Text.label(way)
                    + (devices.size() > 1 ? " on device " + device.index() : "")
                    + " against Java, "
                    + trial.name;
            findings.check(
                name + ", median", 100 * errors.median(), 100 * Agreement.MEDIAN_LIMIT, "%");
            findings.check(
                name + ", 99th percentile", 100 * errors.p99(), 100 * Agreement.P99_LIMIT, "%");
            table.row(
                trial.name,
                device.name(),
                Text.label(way),
                (float) errors.median(),
                (float) errors.p99());
            rows.add(
                List.of(
                    trial.name,
                    engine.description().toString(),
                    Text.format("%.3f%%", 100 * errors.median()),
                    Text.format("%.3f%%", 100 * errors.p99())));
          }
        }
      }
    }
    findings.page.table(rows);
    findings.attach("opencl.csv", table);
  }
}
