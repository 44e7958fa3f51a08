package org.wallray.viewer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.Session;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.api.Internals;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.propagation.launch.Draft;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.option.WallModel;

/** Solves what is visible. Its session keeps kernels, walls, beams and factors between pictures. */
final class LiveSource implements PictureSource {
  /** A local mean has no fringes to resolve, so its pixels are this many of the screen's wide. */
  private static final int COVERAGE_PIXELS = 3;

  private static final double DRAFT_PRUNE_DB = 10;

  private final Session session = new Session();

  /** The last request that was finished. */
  private @Nullable PictureRequest finished;

  /** The last building whose coverage was finished, and its maps. */
  private @Nullable Scene mapped;

  private List<Picture> storeys = List.of();

  @Override
  public Picture draft(PictureRequest request) {
    return picture(request, true, () -> {});
  }

  @Override
  public Picture finished(PictureRequest request, Runnable check) {
    Picture picture = picture(request, false, check);
    finished = request;
    return picture;
  }

  private Picture picture(PictureRequest request, boolean isDraft, Runnable check) {
    if (request.solved().transmitters().isEmpty()) {
      return unlit(request);
    }
    session.cancelWhen(
        () -> {
          check.run();
          return false;
        });
    Grid grid = isDraft ? Draft.grid(request.grid()) : request.grid();
    Scene scene = request.solved();
    if (request.isInSpace()) {
      return storey(request, isDraft);
    }
    if (isDraft && !isQuick(request)) {
      scene = scene.with(Setting.FULL_WAVE, false);
      scene =
          request.coverage()
              ? scene.with(Setting.PRUNE, DRAFT_PRUNE_DB)
              : Draft.of(withAnyLayers(scene));
    }
    if (request.coverage()) {
      Scene visible =
          PowerMethod.of(scene)
              .withDefaults(scene, false)
              .with(Setting.WINDOW, Grid.covering(grid.bounds(), COVERAGE_PIXELS * grid.pixel()));
      return Picture.of(session.coverage(Internals.simulation(visible)), visible, false);
    }
    return Picture.of(
        session.field(Internals.simulation(scene.with(Setting.WINDOW, grid))),
        grid,
        isDraft && !isQuick(request));
  }

  /** Full wave takes layered walls under any wall model, and so must the rays of its draft. */
  private static Scene withAnyLayers(Scene scene) {
    return scene.walls().stream().anyMatch(wall -> wall.materials().size() > 1)
        ? scene.with(Setting.WALL_MODEL, WallModel.SLAB)
        : scene;
  }

  /**
   * Whether the session still has what makes the real picture quick: the factors, or the very
   * beams.
   */
  private boolean isQuick(PictureRequest request) {
    if (finished == null || finished.coverage() != request.coverage()) {
      return false;
    }
    Scene before = finished.solved();
    Scene now = request.solved();
    return now.options().fullWave()
        ? before.withTransmitters(now.transmitters()).equals(now)
        : !request.coverage()
            && before.equals(now)
            && now.options().get(Setting.ACCUMULATE).orElse(null) != Accumulation.ATOMIC
            && now.options().get(Setting.ENGINE).orElse(null) != EngineKind.JAVA;
  }

  /** One solve maps every storey, so stepping through them, panning and zooming cost nothing. */
  private Picture storey(PictureRequest request, boolean isDraft) {
    if (request.scene().equals(mapped)) {
      return storeys.get(request.storey());
    }
    PowerMethod method = PowerMethod.of(request.scene());
    Scene usual = method.withDefaults(request.scene(), false);
    List<Picture> pictures =
        session
            .coverage(
                Internals.simulation(isDraft ? method.rough(usual, usual.grid().pixel()) : usual))
            .storeys()
            .stream()
            .map(map -> Picture.of(map, usual, true))
            .toList();
    if (!isDraft) {
      storeys = pictures;
      mapped = request.scene();
    }
    return pictures.get(request.storey());
  }

  private static Picture unlit(PictureRequest request) {
    return Picture.dark(
        request.grid(),
        request.coverage(),
        request.scene().transmitters().isEmpty()
            ? "no transmitter yet; T adds one at the cursor"
            : "a field needs a transmitter on this storey; 4 shows the coverage from the others");
  }

  @Override
  public void close() {
    session.close();
  }
}
