package org.wallray.viewer;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.wallray.Multipath;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.api.Internals;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;

/** Finds the paths to the clicked point on a thread of its own; only the latest answer counts. */
final class Prober {
  /** Enough for the strongest paths, at a tenth of the usual cost. */
  private static final int RAYS = 3600;

  private volatile List<Object> wanted = List.of();
  private volatile @Nullable Multipath found;

  /** The channel at a point, once it is known. */
  @Nullable Multipath at(@Nullable Vec point, PictureSource.PictureRequest shown) {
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

  private void find(List<Object> question, Vec point, PictureSource.PictureRequest shown) {
    Runnable check =
        () -> {
          if (!question.equals(wanted)) {
            throw new CancellationException();
          }
        };
    try {
      Multipath channel = paths(point, shown, check);
      synchronized (this) {
        check.run();
        found = channel;
      }
    } catch (CancellationException | InputException ignored) {
      // A newer point is wanted, or the map's own solve is showing the same error.
    }
  }

  private static Multipath paths(Vec point, PictureSource.PictureRequest shown, Runnable check) {
    // With the window, the paths are those of its map, and not a link's most accurate.
    Simulation simulation =
        Internals.simulation(
                shown.isInSpace()
                    ? shown.solved()
                    : shown.solved().with(Setting.WINDOW, shown.grid()))
            .fullWave(false)
            .rays(RAYS);
    try (Session session =
        new Session()
            .cancelWhen(
                () -> {
                  check.run();
                  return false;
                })) {
      return session
          .paths(
              shown.isInSpace() ? simulation.storey(shown.storey()) : simulation,
              List.of(Point.of(point.x(), point.y())))
          .at(0);
    }
  }
}
