package org.wallray.viewer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.analysis.coverage.RayPower;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.Draft;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.RayPlanner;
import org.wallray.option.Accumulation;

/** Solves what is visible. Engines stay open, with their kernels, walls and beams on the device. */
final class LiveSource implements Source {
  /** A local mean has no fringes to resolve. */
  static final int COVERAGE_PIXELS = 3;

  private static final double DRAFT_PRUNE_DB = 10;

  private final Map<List<Object>, Engine> engines = new HashMap<>();
  private final Map<Double, Geometry> geometries = new HashMap<>();
  private final StoreyPictures building = new StoreyPictures();
  private List<Wall> compiled = List.of();
  private final ExactPictures exact = new ExactPictures(this::geometry);
  private @Nullable Planned planned;

  private record Planned(Scene scene, RayPlan plan) {}

  @Override
  public Picture draft(Request request) {
    if (request.isInSpace() && !isUnlit(request)) {
      return building.draft(request);
    }
    if (isUnlit(request)) {
      return unlit(request);
    }
    Grid grid = Draft.grid(request.grid());
    // Until the walls are factored, which may take long, rays make the draft.
    if (exact.isQuickFor(request)) {
      return exact.picture(request, grid, () -> {});
    }
    if (request.coverage()) {
      return coverage(request.plan().with(Setting.PRUNE, DRAFT_PRUNE_DB), grid, () -> {});
    }
    Engine engine = engine(request.plan(), false);
    RayPlan known = known(request.plan());
    // After a pan or zoom the tiled engine still has the real beams, which a draft would replace.
    boolean reuse = known != null && engine.description().accumulation() == Accumulation.TILED;
    return field(
        engine,
        () -> known != null && reuse ? known : Draft.plan(request.plan(), geometry(request.plan())),
        grid,
        "draft",
        () -> {});
  }

  @Override
  public Picture finished(Request request, Runnable check) {
    if (request.isInSpace() && !isUnlit(request)) {
      return building.finished(request, check);
    }
    if (isUnlit(request)) {
      return unlit(request);
    }
    Scene scene = request.plan();
    if (scene.options().fullWave()) {
      return exact.picture(request, request.grid(), check);
    }
    if (request.coverage()) {
      return coverage(scene, request.grid(), check);
    }
    return field(
        engine(scene, false),
        () -> {
          RayPlan plan =
              Objects.requireNonNullElseGet(
                  known(scene), () -> RayPlanner.field(scene, geometry(scene), check));
          planned = new Planned(scene, plan);
          return plan;
        },
        request.grid(),
        Method.of(scene).label(),
        check);
  }

  private static boolean isUnlit(Request request) {
    return (request.isInSpace() ? request.scene() : request.plan()).transmitters().isEmpty();
  }

  private static Picture unlit(Request request) {
    Grid one = Grid.covering(request.grid().bounds(), request.grid().bounds().diagonal());
    return new Picture(
        one,
        new float[] {request.coverage() ? Float.NEGATIVE_INFINITY : 0, 0},
        request.coverage(),
        request.scene().transmitters().isEmpty()
            ? "no transmitter yet; T adds one at the cursor"
            : "a field needs a transmitter on this storey; 4 shows the coverage from the others");
  }

  private @Nullable RayPlan known(Scene scene) {
    return planned != null && planned.scene.equals(scene) ? planned.plan : null;
  }

  private static Picture field(
      Engine engine, Supplier<RayPlan> plan, Grid grid, String label, Runnable check) {
    long start = System.nanoTime();
    MemoryField field = new MemoryField(grid);
    engine.solve(plan.get(), grid, field, fraction -> check.run());
    return Picture.of(field, caption(label, engine.description(), start));
  }

  private Picture coverage(Scene scene, Grid grid, Runnable check) {
    Engine engine = engine(scene, true);
    long start = System.nanoTime();
    geometry(scene);
    Scene visible =
        PowerModel.withDefaults(scene, false)
            .with(Setting.REGION, grid.bounds())
            .with(Setting.PIXEL, COVERAGE_PIXELS * grid.pixel());
    PowerModel model = new PowerModel(visible, Antennas::named, this::geometry);
    Raster best =
        new Coverage(
                model,
                PowerModel.DEFAULT_HEIGHT,
                new RayPower(engine),
                (index, map) -> {},
                fraction -> check.run())
            .service()
            .best();
    return Picture.of(best, caption(model.method().label(), engine.description(), start));
  }

  static String caption(String label, Engine.Description engine, long start) {
    return Text.format("%s; %.0f ms, %s", label, (System.nanoTime() - start) * 1e-6, engine);
  }

  private Geometry geometry(Scene scene) {
    if (!scene.walls().equals(compiled)) {
      geometries.clear();
      compiled = scene.walls();
    }
    return geometries.computeIfAbsent(scene.frequency(), hertz -> Geometry.of(scene));
  }

  private Engine engine(Scene scene, boolean coverage) {
    Options options = scene.options();
    Engine engine =
        engines.computeIfAbsent(
            List.of(
                options.get(Setting.ENGINE),
                options.get(Setting.DEVICE),
                options.get(Setting.ACCUMULATE),
                coverage),
            key ->
                coverage
                    ? PowerModel.openEngine(scene, note -> {})
                    : Engines.open(options, note -> {}));
    engine.prepare();
    return engine;
  }

  @Override
  public void close() {
    engines.values().forEach(Engine::close);
    building.close();
    exact.close();
  }
}
