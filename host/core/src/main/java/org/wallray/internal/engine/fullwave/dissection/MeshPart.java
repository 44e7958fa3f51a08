package org.wallray.internal.engine.fullwave.dissection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.math.Vec;

/**
 * Some of a mesh's elements, for {@link Dissection}. It has either two halves, or a few elements of
 * its own.
 */
record MeshPart(List<MeshPart> halves, List<Element> elements) {
  /** A box with more elements than this, as at sharp corners, is halved too. */
  private static final int MOST_ELEMENTS = 12;

  /** Some boxes: the first column and row, and how many of each. */
  static MeshPart ofBoxes(Mesh mesh, int column, int row, int columns, int rows) {
    if (columns == 1 && rows == 1) {
      return ofElements(mesh.elementsIn(column, row));
    }
    int cut = Math.max(columns, rows) / 2;
    return columns >= rows
        ? new MeshPart(
            List.of(
                ofBoxes(mesh, column, row, cut, rows),
                ofBoxes(mesh, column + cut, row, columns - cut, rows)),
            List.of())
        : new MeshPart(
            List.of(
                ofBoxes(mesh, column, row, columns, cut),
                ofBoxes(mesh, column, row + cut, columns, rows - cut)),
            List.of());
  }

  /**
   * Halved at their median along x or along y, whichever leaves fewer joints between the halves.
   */
  private static MeshPart ofElements(List<Element> elements) {
    if (elements.size() <= MOST_ELEMENTS) {
      return new MeshPart(List.of(), elements);
    }
    List<Element> alongX = sorted(elements, new Vec(1, 0));
    List<Element> alongY = sorted(elements, new Vec(0, 1));
    List<Element> best =
        jointsBetweenHalves(alongX) <= jointsBetweenHalves(alongY) ? alongX : alongY;
    int half = best.size() / 2;
    return new MeshPart(
        List.of(ofElements(best.subList(0, half)), ofElements(best.subList(half, best.size()))),
        List.of());
  }

  private static List<Element> sorted(List<Element> elements, Vec axis) {
    List<Element> sorted = new ArrayList<>(elements);
    sorted.sort(Comparator.comparingDouble(element -> element.centre().dot(axis)));
    return sorted;
  }

  private static int jointsBetweenHalves(List<Element> elements) {
    Set<Integer> ofFirst = new HashSet<>();
    int count = 0;
    for (int i = 0; i < elements.size(); i++) {
      for (int joint : elements.get(i).joints()) {
        if (i < elements.size() / 2) {
          ofFirst.add(joint);
        } else if (ofFirst.remove(joint)) {
          count++;
        }
      }
    }
    return count;
  }
}
