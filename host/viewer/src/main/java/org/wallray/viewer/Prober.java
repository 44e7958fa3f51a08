package org.wallray.viewer;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.probe.Channel;
import org.wallray.internal.analysis.probe.PathFinder;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.analysis.storeys.StoreyModel;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.RayPlanner;

/** Finds the paths to the clicked point on a thread of its own; only the latest answer counts. */
final class Prober {
  /** Enough for the strongest paths, at a tenth of the usual cost. */
  private static final int RAYS = 3600;

  private volatile List<Object> wanted = List.of();
  private volatile @Nullable Channel found;

  /** The channel at a point, once it is known. */
  @Nullable Channel at(@Nullable Vec point, Source.Request shown) {
    List<Object> question =
        point == null
            ? List.of()
            : List.of(point, shown.scene(), shown.storey(), shown.isInSpace());
    if (!question.equals(wanted)) {
      synchronized (this) {
        wanted = question;
        found = null;
      }
      if (point != null) {
        Thread thread = new Thread(() -> find(question, point, shown), "wallray-probe");
        thread.setDaemon(true);
        thread.start();
      }
    }
    return found;
  }

  private void find(List<Object> question, Vec point, Source.Request shown) {
    Runnable check =
        () -> {
          if (!question.equals(wanted)) {
            throw new CancellationException();
          }
        };
    try {
      Channel channel =
          shown.isInSpace() ? inBuilding(point, shown, check) : inPlan(point, shown.plan(), check);
      synchronized (this) {
        check.run();
        found = channel;
      }
    } catch (CancellationException | InputException ignored) {
      // A newer point is wanted, or the map's own solve is showing the same error.
    }
  }

  private static Channel inPlan(Vec point, Scene scene, Runnable check) {
    RayPlan plan = RayPlanner.field(scene.with(Setting.RAYS, RAYS), Geometry.of(scene), check);
    return new PathFinder(scene, plan).find(List.of(point), fraction -> check.run()).get(0);
  }

  private static Channel inBuilding(Vec point, Source.Request shown, Runnable check) {
    Site site =
        new Site(point, new Storeys.Level(shown.storey(), Sections.commonHeight(shown.scene())));
    try (Workspace workspace = new Workspace()) {
      return ProbeResult.solve(
              new StoreyModel(shown.scene().with(Setting.RAYS, RAYS), Antennas::named, workspace),
              List.of(site),
              Job.checkedBy(check))
          .channels()
          .get(0);
    }
  }
}
