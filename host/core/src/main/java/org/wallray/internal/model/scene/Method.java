package org.wallray.internal.model.scene;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * The settings that decide the field, with every default filled in.
 *
 * @param maxInteractions the paper's n_max
 * @param rays round each transmitter
 * @param pruneDb how far below the local level a path may be dropped; 0 keeps every path
 */
public record Method(
    WallModel wallModel,
    Polarization polarization,
    int maxInteractions,
    int rays,
    boolean diffraction,
    double pruneDb) {
  /** Where there is diffraction, and no depth of pruning is given. */
  public static final double DEFAULT_PRUNE_DB = 32;

  private static final int PAPER_RAYS = 36_000;
  public static final int DIFFRACTION_RAYS = 7200;
  private static final int PAPER_INTERACTIONS = 5;
  private static final double SAMPLE_CIRCLE_WAVELENGTHS = 0.28;
  private static final int ACCURATE_INTERACTIONS = 16;

  public static Method of(Scene scene) {
    Options options = scene.options();
    boolean accurate = options.accurate();
    boolean diffraction = options.get(Setting.DIFFRACTION).orElse(accurate);
    Method method =
        new Method(
            options.get(Setting.WALL_MODEL).orElse(accurate ? WallModel.SLAB : WallModel.AUTO),
            options.get(Setting.POLARIZATION).orElse(Polarization.ELECTRIC),
            options
                .get(Setting.MAX_INTERACTIONS)
                .orElse(accurate ? ACCURATE_INTERACTIONS : PAPER_INTERACTIONS),
            options.get(Setting.RAYS).orElseGet(() -> defaultRays(scene, diffraction)),
            diffraction,
            options.get(Setting.PRUNE).orElse(accurate || diffraction ? DEFAULT_PRUNE_DB : 0));
    if (!options.fullWave()) {
      method.checkLayers(scene);
    }
    return method;
  }

  public Method withWallModel(WallModel model) {
    return new Method(model, polarization, maxInteractions, rays, diffraction, pruneDb);
  }

  /** Whether a field's depth is left to rise from the paper's, where that leaves places dark. */
  public static boolean hasOpenDepth(Scene scene) {
    return scene.options().get(Setting.MAX_INTERACTIONS).isEmpty() && !scene.options().accurate();
  }

  /** Each further interaction doubles the paths, so they are pruned unless the user says not to. */
  public static Method deepened(Scene scene, int interactions) {
    Options options = scene.options().with(Setting.MAX_INTERACTIONS, interactions);
    return of(scene.withOptions(options.over(Options.NONE.with(Setting.PRUNE, DEFAULT_PRUNE_DB))));
  }

  /** As a result records them. */
  public Map<Setting<?>, @Nullable Object> settings() {
    Map<Setting<?>, @Nullable Object> settings = new LinkedHashMap<>();
    settings.put(Setting.WALL_MODEL, wallModel);
    settings.put(Setting.POLARIZATION, polarization);
    settings.put(Setting.MAX_INTERACTIONS, maxInteractions);
    settings.put(Setting.RAYS, rays);
    settings.put(Setting.DIFFRACTION, diffraction);
    settings.put(Setting.PRUNE, pruneDb);
    return settings;
  }

  /** In a few words. */
  public String label() {
    return Text.label(wallModel)
        + ", n_max "
        + maxInteractions
        + (diffraction ? ", diffraction" : "")
        + (polarization == Polarization.MAGNETIC ? ", H vertical" : "");
  }

  /** Enough that a tube is narrower than the paper's sample circle across the whole scene. */
  private static int defaultRays(Scene scene, boolean diffraction) {
    // Edge waves blur each shadow's edge, so its place matters only at the walls that cast it.
    Box reach = diffraction ? scene.contents() : scene.extent();
    int fewest = diffraction ? DIFFRACTION_RAYS : PAPER_RAYS;
    double needed =
        2 * Math.PI * reach.diagonal() / (SAMPLE_CIRCLE_WAVELENGTHS * scene.wavelength());
    // Whole multiples, so that a somewhat larger region seldom changes the rays.
    return (int) Math.min(Limits.RAYS, fewest * Math.max(1, Math.ceil(needed / fewest)));
  }

  private void checkLayers(Scene scene) {
    boolean hasLayers = wallModel == WallModel.SLAB || wallModel == WallModel.AUTO;
    for (int i = 0; !hasLayers && i < scene.walls().size(); i++) {
      if (scene.walls().get(i) instanceof Wall.Run run && run.layers().size() > 1) {
        throw new InputException(
            scene.source() + ": walls[" + i + "]",
            "the " + Text.label(wallModel) + " model has no layered walls; use `wallModel(SLAB)`");
      }
    }
  }
}
