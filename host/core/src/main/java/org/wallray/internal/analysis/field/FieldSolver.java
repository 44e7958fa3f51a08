package org.wallray.internal.analysis.field;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;

/** Solves a flat scene's complex field, by rays or by the full-wave solver. */
public interface FieldSolver {
  /**
   * How a map was made.
   *
   * @param rays none for full wave
   * @param accuracy none for rays, which do not know theirs
   */
  record SolvedField(
      String label,
      Map<Setting<?>, @Nullable Object> settings,
      Engine.Description engine,
      long rays,
      Work work,
      Optional<Accuracy> accuracy) {}

  /** Refuses a bad scene before room is made for its map. */
  static FieldSolver of(Scene scene, Workspace workspace, Job job) {
    // This refuses layers under a wall model that has none.
    Method.of(scene);
    List<Transmitter> transmitters = scene.coherentTransmitters();
    Ahead<Geometry> compiling = new Ahead<>(() -> workspace.geometry(scene));
    try {
      // The device opens while the walls compile. Full wave's does while they are meshed.
      return scene.options().fullWave()
          ? new ExactField(scene, workspace)
          : RayField.opening(scene, workspace, job);
    } finally {
      // A fault of the scene is reported before one of the device.
      Geometry geometry = compiling.get();
      transmitters.forEach(transmitter -> RayLauncher.position(transmitter, geometry));
    }
  }

  /** Hands the map to a sink band by band, so that it may be larger than memory. */
  SolvedField solve(Consumer<Band> sink, Job job);
}
