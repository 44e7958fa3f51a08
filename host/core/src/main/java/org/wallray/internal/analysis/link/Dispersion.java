package org.wallray.internal.analysis.link;

import org.wallray.internal.analysis.probe.RadioPath;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.space.Response;
import org.wallray.internal.propagation.wall.Refraction;
import org.wallray.option.WallModel;

/** How the walls on a path make it change with frequency. */
record Dispersion(double hertz, WallModel model) {
  /** The share of the frequency over which a derivative is taken. */
  private static final double STEP = 1e-5;

  /** How much longer a path takes through its walls than it would through air. */
  double wallSeconds(RadioPath path) {
    return path.events().stream().mapToDouble(this::wallSeconds).sum();
  }

  /**
   * The share by which a path's gain changes for each hertz, besides the phase of its delay. It is
   * an upper estimate: the changes of Friis' wavelength and of each wall are added as if in phase.
   */
  double drift(RadioPath path) {
    return 1 / hertz + path.events().stream().mapToDouble(this::drift).sum();
  }

  private double wallSeconds(RadioPath.Event event) {
    if (event.kind() != RadioPath.EventKind.TRANSMISSION) {
      return 0;
    }
    double cosine = cosine(event);
    double sine = Math.sqrt(1 - cosine * cosine);
    double metres = 0;
    for (Wall.Layer each : event.layers()) {
      Refraction layer = Refraction.of(model, each.material().permittivity(hertz), sine, cosine);
      metres +=
          layer.opticalLength(each.thickness()).re()
              - each.thickness() * (cosine + sine * layer.slope());
    }
    return metres / Scene.SPEED_OF_LIGHT;
  }

  private double drift(RadioPath.Event event) {
    if (event.kind() == RadioPath.EventKind.DIFFRACTION) {
      // An edge's coefficient falls as the root of the frequency.
      return 0.5 / hertz;
    }
    Response here = response(event, hertz);
    Response above = response(event, hertz * (1 + STEP));
    Complex delay = Complex.polar(1, 2 * Math.PI * hertz * STEP * wallSeconds(event));
    double change =
        above.te().minus(here.te().times(delay)).norm()
            + above.tm().minus(here.tm().times(delay)).norm();
    double power = here.te().norm() + here.tm().norm();
    return power > 0 ? Math.sqrt(change / power) / (hertz * STEP) : 0;
  }

  private Response response(RadioPath.Event event, double frequency) {
    Response.Pair pair = Response.of(event.layers(), frequency, model, cosine(event));
    return event.kind() == RadioPath.EventKind.REFLECTION ? pair.reflected() : pair.passed();
  }

  private static double cosine(RadioPath.Event event) {
    return Math.max(Refraction.MIN_COSINE, Math.min(1, event.cosine()));
  }
}
