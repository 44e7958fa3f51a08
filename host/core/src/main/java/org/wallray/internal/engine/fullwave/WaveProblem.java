package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.WaveDomain;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Polarization;

/**
 * All that decides a plan's factors.
 *
 * @param domain in the scene's coordinates
 * @param source the scene's file, for errors
 */
public record WaveProblem(Geometry geometry, Polarization polarization, Box domain, String source) {
  /** A material that conducts less than this absorbs over 1% of the field that meets it. */
  private static final double METAL_LOSS = 2e4;

  /**
   * Over a scene's region, walls and transmitters. All sites in the region give the same problem.
   */
  public static WaveProblem of(Scene scene, Geometry geometry) {
    Box map = scene.regionGrid().bounds();
    List<Transmitter> outside = new ArrayList<>();
    for (Transmitter transmitter : scene.transmitters()) {
      if (!map.contains(transmitter.position())) {
        outside.add(transmitter);
      }
    }
    return new WaveProblem(
        geometry,
        scene.options().get(Setting.POLARIZATION).orElse(Polarization.ELECTRIC),
        WaveDomain.of(map.grown(geometry.wavelength() / 4), outside, geometry),
        scene.source());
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
    List<String> said = new ArrayList<>();
    if (WaveDomain.cutsWalls(domain, geometry)) {
      said.add("Walls that end far outside the map are taken as endless.");
    }
    for (int region = -1; region >= -geometry.permittivities().size(); region--) {
      Complex permittivity = geometry.permittivity(region);
      if (WaveDomain.conducts(permittivity) && permittivity.im() < METAL_LOSS) {
        said.add(
            Text.format(
                "%s is taken as a perfect conductor, so it reflects about %.0f%% too much of the field.",
                Text.quote(geometry.material(region).name()),
                100 * Math.sqrt(2 / permittivity.im())));
      }
    }
    return said;
  }
}
