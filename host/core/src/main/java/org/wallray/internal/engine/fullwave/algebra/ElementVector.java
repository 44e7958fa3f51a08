package org.wallray.internal.engine.fullwave.algebra;

import java.util.LinkedHashMap;
import java.util.Map;
import org.wallray.internal.engine.fullwave.mesh.Element;

/** Values for the unknowns of some elements. Those of all others are zero. */
public final class ElementVector {
  /** By an element's number. */
  final Map<Integer, float[]> parts = new LinkedHashMap<>();

  /** An element's values, to be changed in place: real and imaginary parts in turn. */
  public float[] of(Element element) {
    float[] own = parts.get(element.number());
    if (own == null) {
      own = new float[2 * element.shape().size()];
      parts.put(element.number(), own);
    }
    return own;
  }

  /** The same without making room: empty where all are zero. */
  public float[] peek(Element element) {
    return parts.getOrDefault(element.number(), new float[0]);
  }
}
