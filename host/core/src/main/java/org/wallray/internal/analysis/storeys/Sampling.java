package org.wallray.internal.analysis.storeys;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * The settings that decide a three-dimensional map, with every default filled in.
 *
 * @param mostRays of one transmitter
 * @param toleranceDb the noise at which a run ends
 */
public record Sampling(
    WallModel wallModel,
    Polarization polarization,
    int maxInteractions,
    boolean diffraction,
    int mostRays,
    double toleranceDb,
    int seed) {
  public static final int ANY_DEPTH = Integer.MAX_VALUE;

  private static final double USUAL_TOLERANCE_DB = 0.5;
  private static final int USUAL_MOST_RAYS = 50_000_000;

  public static Sampling of(Scene scene) {
    Options options = scene.options();
    WallModel model =
        options
            .get(Setting.WALL_MODEL)
            .filter(given -> given != WallModel.AUTO)
            .orElse(WallModel.SLAB);
    boolean layered =
        scene.allWalls().stream().anyMatch(wall -> wall.materials().size() > 1)
            || IntStream.rangeClosed(0, scene.storeys().count())
                .anyMatch(i -> scene.storeys().floor(i).layers().size() > 1);
    if (layered && model != WallModel.SLAB) {
      throw new InputException(
          scene.source(),
          "the "
              + Text.label(model)
              + " model has no layered walls or floors; use `wallModel(SLAB)`");
    }
    return new Sampling(
        model,
        options.get(Setting.POLARIZATION).orElse(Polarization.ELECTRIC),
        options.get(Setting.MAX_INTERACTIONS).orElse(ANY_DEPTH),
        options.get(Setting.DIFFRACTION).orElse(true),
        options.get(Setting.RAYS).orElse(USUAL_MOST_RAYS),
        options.get(Setting.TOLERANCE).orElse(USUAL_TOLERANCE_DB),
        options.get(Setting.SEED).orElse(1));
  }

  Map<Setting<?>, @Nullable Object> settings() {
    Map<Setting<?>, @Nullable Object> settings = new LinkedHashMap<>();
    settings.put(Setting.WALL_MODEL, wallModel);
    settings.put(Setting.POLARIZATION, polarization);
    settings.put(Setting.MAX_INTERACTIONS, maxInteractions == ANY_DEPTH ? null : maxInteractions);
    settings.put(Setting.RAYS, mostRays);
    settings.put(Setting.DIFFRACTION, diffraction);
    settings.put(Setting.TOLERANCE, toleranceDb);
    settings.put(Setting.SEED, seed);
    return settings;
  }

  /** In a few words. */
  public String label() {
    return Text.label(wallModel)
        + ", three dimensions"
        + (maxInteractions == ANY_DEPTH ? "" : ", n_max " + maxInteractions)
        + (diffraction ? ", diffraction" : "");
  }
}
