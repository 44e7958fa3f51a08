package org.wallray.internal.analysis.power;

import java.util.function.Function;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.FlatModel;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.RayPower;
import org.wallray.internal.analysis.coverage.WavePower;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.analysis.storeys.SpacePower;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;

/** The ways to received power. This is the one place where a scene's is chosen. */
public enum PowerMethod {
  FLAT_RAYS(0.15, 720),
  RAYS_IN_SPACE(0.5, 16_384),
  /** Of a flat plan; a building must be cut first. */
  FULL_WAVE(0.15, 720);

  private static final double USUAL_REACH_METRES = 15;
  private static final int FEWEST_RAYS = 120;
  private static final double SEARCH_PRUNE_DB = 16;

  private final double roughPixel;
  private final int roughRays;

  PowerMethod(double roughPixel, int roughRays) {
    this.roughPixel = roughPixel;
    this.roughRays = roughRays;
  }

  public static PowerMethod of(Scene scene) {
    return scene.options().fullWave() ? FULL_WAVE : scene.hasStoreys() ? RAYS_IN_SPACE : FLAT_RAYS;
  }

  /** Whether floors, ceilings and clutter act. */
  public boolean hasThreeDimensions() {
    return this == RAYS_IN_SPACE;
  }

  /** With its own region, pixel and settings, wherever the user has given none. */
  public Scene withDefaults(Scene scene, boolean pixelWasAskedFor) {
    return hasThreeDimensions()
        ? BuildingModel.withDefaults(scene, pixelWasAskedFor)
        : FlatModel.withDefaults(scene, pixelWasAskedFor);
  }

  /** With few rays, and pixels of at least so many metres: for previews. */
  public Scene rough(Scene scene, double pixel) {
    return scene.with(Setting.PIXEL, Math.max(pixel, roughPixel)).with(Setting.RAYS, roughRays);
  }

  /**
   * Rougher still, for the thousands of maps of a search. A flat plan's tubes are about a pixel
   * wide where a transmitter's reach ends. Shadows get no edge waves, so a search avoids them.
   */
  public Scene forSearch(Scene scene, double pixel) {
    Scene rough = rough(scene, pixel).with(Setting.DIFFRACTION, false);
    double reach = Math.min(USUAL_REACH_METRES, scene.region().diagonal() / 2);
    return hasThreeDimensions()
        ? rough
        : rough
            .with(
                Setting.RAYS,
                (int) Math.max(FEWEST_RAYS, 2 * Math.PI * reach / rough.grid().pixel()))
            .with(Setting.PRUNE, SEARCH_PRUNE_DB);
  }

  /** Opens a scene's engine of rays, which needs no walls. Full wave's opens while it meshes. */
  public static void open(Scene scene, Workspace workspace, Job job) {
    if (of(scene) == FLAT_RAYS) {
      RayPower.engine(scene.options(), workspace, job).prepare();
    } else if (of(scene) == RAYS_IN_SPACE) {
      workspace.spaceEngine(scene.options(), job).prepare();
    }
  }

  /** For a scene from {@link #withDefaults}. It refuses bad antennas and transmitters at once. */
  public static PowerSolver solver(
      Scene scene, Function<String, Antenna> antennas, Workspace workspace, Job job) {
    return switch (of(scene)) {
      case FLAT_RAYS ->
          new RayPower(
              new FlatModel(scene, antennas, workspace::geometryOfPower), null, workspace, job);
      case RAYS_IN_SPACE ->
          new SpacePower(new BuildingModel(scene, antennas, workspace), null, workspace, job);
      case FULL_WAVE ->
          new WavePower(new FlatModel(scene, antennas, workspace::geometryOfPower), workspace, job);
    };
  }
}
