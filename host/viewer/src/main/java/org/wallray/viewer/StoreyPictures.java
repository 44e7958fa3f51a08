package org.wallray.viewer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.storeys.StoreyCoverage;
import org.wallray.internal.analysis.storeys.StoreyModel;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;

/**
 * A building's coverage. One solve maps every storey, so stepping through them, panning and zooming
 * cost nothing.
 */
final class StoreyPictures implements AutoCloseable {
  private static final int DRAFT_RAYS = 8192;
  private static final int DRAFT_PIXELS_ACROSS = 2;

  private final Workspace workspace = new Workspace();
  private @Nullable Scene solved;
  private List<Picture> pictures = List.of();

  Picture draft(Source.Request request) {
    if (request.scene().equals(solved)) {
      return pictures.get(request.storey());
    }
    Scene usual = StoreyModel.withDefaults(request.scene(), false);
    return solve(
            usual
                .with(Setting.RAYS, DRAFT_RAYS)
                .with(Setting.PIXEL, DRAFT_PIXELS_ACROSS * usual.grid().pixel()),
            () -> {})
        .get(request.storey());
  }

  Picture finished(Source.Request request, Runnable check) {
    if (!request.scene().equals(solved)) {
      pictures = solve(StoreyModel.withDefaults(request.scene(), false), check);
      solved = request.scene();
    }
    return pictures.get(request.storey());
  }

  private List<Picture> solve(Scene scene, Runnable check) {
    Job job = Job.checkedBy(check);
    StoreyCoverage.Result result =
        StoreyCoverage.solve(
            new StoreyModel(scene, Antennas::named, workspace),
            workspace.spaceEngine(scene.options(), job),
            (storey, index, dbm) -> {},
            job);
    String caption =
        Text.format(
            "%s, noise %.1f dB; %.0f ms, %s",
            result.sampling().label(),
            result.noiseDb(),
            1e3 * job.watch().solveSeconds(),
            result.engine());
    return result.storeys().stream()
        .map(Service::best)
        .map(dbm -> Picture.of(dbm.filledWhere(pixel -> Float.isNaN(dbm.values()[pixel])), caption))
        .toList();
  }

  @Override
  public void close() {
    workspace.close();
  }
}
