package org.wallray.internal.engine.fullwave.pixels;

import java.util.List;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.Geometry;

/**
 * A field on a mesh.
 *
 * @param solution the real and imaginary parts of all elements' unknowns in turn
 * @param sources whose own fields some elements' polynomials leave out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Polynomials(
    Geometry geometry, Mesh mesh, float[] solution, List<? extends DirectField> sources) {
  /** A field that no polynomial can follow. */
  public interface DirectField {
    boolean isLeftOutOf(Element element);

    /** At a local point. */
    Complex fieldAt(double x, double y);
  }

  /**
   * Writes an element's coefficients as real and imaginary parts, and leaves those that it has not
   * as they are. They go by group of functions along ξ, then by function along η, and then by
   * function of the group.
   */
  void coefficients(Element element, int group, float[] out) {
    Shape shape = element.shape();
    int before = element.offset() - 1;
    for (int a = 0; a <= shape.orderXi; a++) {
      int at = 2 * (a / group * group * (shape.orderEta + 1) + a % group);
      for (int b = 0; b <= shape.orderEta; b++, at += 2 * group) {
        int unknown = shape.coefficient(a, b);
        if (unknown > 0) {
          out[at] = solution[2 * (before + unknown)];
          out[at + 1] = solution[2 * (before + unknown) + 1];
        } else if (unknown < 0) {
          out[at] = -solution[2 * (before - unknown)];
          out[at + 1] = -solution[2 * (before - unknown) + 1];
        }
      }
    }
  }
}
