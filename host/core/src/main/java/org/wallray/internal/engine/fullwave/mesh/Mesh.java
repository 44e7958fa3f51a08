package org.wallray.internal.engine.fullwave.mesh;

import java.util.List;
import org.wallray.option.Polarization;

/**
 * Elements that fill a {@link BoxGrid}, but for its opaque conductors.
 *
 * @param elements box by box, row by row
 * @param firstOfBox box n owns the elements from firstOfBox[n] up to firstOfBox[n + 1]
 * @param size the length of a vector of all elements' unknowns. A shared one stands in it once for
 *     each of its elements.
 * @param stiffest the largest factor by which a thin element ties its two long sides together more
 *     strongly than a square of air does
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Mesh(
    BoxGrid grid,
    double wavenumber,
    Polarization polarization,
    List<Element> elements,
    int[] firstOfBox,
    List<Joint> joints,
    int size,
    double stiffest) {
  public List<Element> elementsIn(int column, int row) {
    int box = row * grid.boxes().nx() + column;
    return elements.subList(firstOfBox[box], firstOfBox[box + 1]);
  }

  /** Each counted once. */
  public long unknowns() {
    long count = 0;
    for (Element element : elements) {
      count += element.shape().inner;
    }
    for (Joint joint : joints) {
      count += joint.isZero ? 0 : joint.unknowns;
    }
    return count;
  }
}
