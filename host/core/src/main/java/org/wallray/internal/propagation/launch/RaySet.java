package org.wallray.internal.propagation.launch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * All that an engine needs to compute a map, made once on the host so that every engine traces the
 * very same rays.
 *
 * @param reception where given, pixels sum path gains into their real part instead of fields
 * @param scale about the largest value a pixel can take from one path; sums are sized by it
 * @param warnings where the plan falls short of its method
 */
public record RaySet(
    Tracer tracer,
    List<Fan> fans,
    @Nullable Reception reception,
    double scale,
    List<String> warnings) {
  public Geometry geometry() {
    return tracer.geometry();
  }

  public Method method() {
    return tracer.method();
  }

  public long rays() {
    long rays = 0;
    for (Fan fan : fans) {
      rays += fan.rays();
    }
    return rays;
  }

  /** What a tube adds to the pixel whose centre is at a local point. */
  public Complex contribution(Tube tube, double x, double y) {
    Wavefront wave = tube.ray().wave();
    double wavenumber = geometry().wavenumber();
    return reception == null
        ? wave.fieldAt(x, y, wavenumber)
        : Complex.real(reception.pathGain(wave, new Vec(x, y), wavenumber));
  }
}
