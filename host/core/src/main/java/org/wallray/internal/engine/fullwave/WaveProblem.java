package org.wallray.internal.engine.fullwave;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.WaveDomain;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.option.Polarization;

/**
 * A plan to solve.
 *
 * @param domain in the scene's coordinates
 * @param map where the field's error counts, in the same
 * @param source the scene's file, for errors
 */
public record WaveProblem(
    Geometry geometry, Polarization polarization, Box domain, Box map, String source) {
  /** Between the absorbing border and anything that radiates or is drawn. */
  private static final double CLEARANCE_WAVELENGTHS = 0.25;

  /**
   * Over a scene's region, walls and transmitters. All sites in the region give the same problem.
   */
  public static WaveProblem of(Scene scene, Geometry geometry) {
    return of(scene, geometry, 0);
  }

  /** The same, with some metres more round the region and the transmitters. */
  public static WaveProblem of(Scene scene, Geometry geometry, double margin) {
    Box map = scene.regionGrid().bounds();
    double clearance = CLEARANCE_WAVELENGTHS * geometry.wavelength();
    Box wanted = map;
    for (Transmitter transmitter : scene.transmitters()) {
      wanted = wanted.union(Box.at(transmitter.position()));
    }
    return new WaveProblem(
        geometry,
        scene.options().get(Setting.POLARIZATION).orElse(Polarization.ELECTRIC),
        WaveDomain.withWalls(wanted.grown(margin + clearance), geometry, clearance),
        map,
        scene.source());
  }

  boolean hasFactorsOf(WaveProblem other) {
    return geometry.equals(other.geometry)
        && polarization == other.polarization
        && domain.equals(other.domain);
  }

  Box localDomain() {
    return domain.relativeTo(geometry.origin());
  }

  /** The method in a few words. */
  public static String label(Polarization polarization) {
    return polarization == Polarization.MAGNETIC ? "full wave, H vertical" : "full wave";
  }

  /** As a result records them. */
  public static Map<Setting<?>, @Nullable Object> settings(Polarization polarization) {
    Map<Setting<?>, @Nullable Object> settings = new LinkedHashMap<>();
    settings.put(Setting.FULL_WAVE, true);
    settings.put(Setting.POLARIZATION, polarization);
    return settings;
  }

  /** Where the problem is not quite the scene. */
  public List<String> simplifications() {
    return WaveDomain.cutsWalls(domain, geometry)
        ? List.of("Walls that end far outside the map are taken as endless.")
        : List.of();
  }
}
