package org.wallray.validation.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.picture.LinePlot;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;
import org.wallray.validation.exact.ExactSlab;
import org.wallray.validation.exact.SaddlePoint;

/** Each method's error behind one wall, against the exact integral, by angle. */
final class OneWallStudy {
  private static final double FREQUENCY = 2.4e9;
  private static final int STEP_DEGREES = 5;
  private static final int LAST_DEGREES = 80;
  private static final String SADDLE = "saddle point";

  /** Enough for one wall, whose field changes slowly with angle. */
  private static final int RAYS = 7200;

  private final Engine engine;
  private final Findings findings;
  private final CsvWriter table =
      new CsvWriter("wall", "method", "degrees", "error-db", "error-rad");

  OneWallStudy(Engine engine, Findings findings) {
    this.engine = engine;
    this.findings = findings;
  }

  void run() {
    findings
        .page
        .heading("One wall")
        .paragraph(
            "The field behind an endless wall, against the exact spectral integral. The paper claims that rho-c mends the error of rho in thick, lossy walls."
                + " Neither has the inner echoes of a thin wall; the slab model does.");
    Map<String, Double> thick =
        study(
            "0.2 m, permittivity 2 + 1.2i",
            new ExactSlab.SlabLayer(new Complex(2, 1.2), 0.2),
            2,
            true);
    Map<String, Double> thin =
        study(
            "0.02 m, permittivity 6.31 + 0.09i",
            new ExactSlab.SlabLayer(new Complex(6.31, 0.09), 0.02),
            3,
            false);
    findings.check(
        "Thick wall, saddle point, up to 80°", thick.getOrDefault(SADDLE, Double.NaN), 0.1, "dB");
    findings.check(
        "Thick wall, rho-c, up to 80°", thick.getOrDefault("rho-c", Double.NaN), 0.3, "dB");
    findings.check(
        "Thick wall, slab, up to 80°", thick.getOrDefault("slab", Double.NaN), 0.05, "dB");
    findings.check("Thin wall, slab, up to 80°", thin.getOrDefault("slab", Double.NaN), 0.05, "dB");
    findings.attach("one-wall.csv", table);
  }

  /** Returns each method's largest error in dB. */
  private Map<String, Double> study(
      String name, ExactSlab.SlabLayer sheet, double air, boolean withSaddle) {
    double k = 2 * Math.PI * FREQUENCY / Scene.SPEED_OF_LIGHT;
    Map<String, DoubleFunction<Complex>> methods = new LinkedHashMap<>();
    for (WallModel model : List.of(WallModel.RHO, WallModel.RHO_C, WallModel.SLAB)) {
      methods.put(Text.label(model), byRays(sheet, air, model));
    }
    if (withSaddle) {
      methods.put(
          SADDLE,
          x -> new SaddlePoint(k, sheet.permittivity(), sheet.thickness(), false).field(air, x));
      methods.put(
          SADDLE + " with eq. 7's term ρD",
          x -> new SaddlePoint(k, sheet.permittivity(), sheet.thickness(), true).field(air, x));
    }
    ExactSlab exact = new ExactSlab(k, Polarization.ELECTRIC, List.of(sheet));
    LinePlot plot =
        new LinePlot(
            "Wall of " + name + ", with " + Text.number(air) + " m of air",
            "angle from the normal (degrees)",
            "error (dB)");
    Map<String, Double> worst = new HashMap<>();
    methods.forEach(
        (method, field) -> {
          List<Vec> errors = new ArrayList<>();
          for (int degrees = 0; degrees <= LAST_DEGREES; degrees += STEP_DEGREES) {
            double x = (air + sheet.thickness()) * Math.tan(Math.toRadians(degrees));
            Complex ratio = field.apply(x).over(exact.field(air, x));
            errors.add(new Vec(degrees, Decibels.ofPower(ratio.norm())));
            worst.merge(method, Math.abs(Decibels.ofPower(ratio.norm())), Math::max);
            table.row(
                name, method, degrees, (float) Decibels.ofPower(ratio.norm()), (float) ratio.arg());
          }
          plot.add(method, errors);
        });
    findings.page.picture(plot.draw(), "Error against angle for a wall of " + name);
    return worst;
  }

  private DoubleFunction<Complex> byRays(ExactSlab.SlabLayer sheet, double air, WallModel model) {
    double middle = (air + sheet.thickness()) / 2;
    Wall wall =
        Wall.Run.straight(
            new Vec(-50, middle),
            new Vec(50, middle),
            sheet.thickness(),
            new Material.Fixed("wall", sheet.permittivity()));
    Scene scene =
        new Scene(
            "one wall",
            "one wall",
            List.of(wall),
            List.of(Transmitter.at("tx", Vec.ZERO, "one wall")),
            Options.NONE
                .with(Setting.FREQUENCY, FREQUENCY)
                .with(Setting.WALL_MODEL, model)
                .with(Setting.RAYS, RAYS));
    RaySet plan = RayLauncher.field(scene, Geometry.of(scene));
    return x -> engine.solve(plan, Grid.around(new Vec(x, 2 * middle))).at(0, 0);
  }
}
