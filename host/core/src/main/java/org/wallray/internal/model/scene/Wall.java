package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** A solid of a scene, as its author drew it. */
public sealed interface Wall extends Serializable {
  /** The points that define the wall. */
  List<Vec> points();

  List<Material> materials();

  /** The same shape in other materials. */
  Wall withMaterials(UnaryOperator<Material> replacement);

  /** With every point mapped. */
  Wall moved(UnaryOperator<Vec> map);

  /** One sheet of a wall; its thickness is in metres. */
  record Layer(Material material, double thickness) implements Serializable {
    private static final double MAX_THICKNESS_METRES = 50;

    public Layer withMaterial(UnaryOperator<Material> replacement) {
      return new Layer(replacement.apply(material), thickness);
    }

    public static double parseThickness(String text) {
      return checkThickness(Quantities.number(text));
    }

    /** Returns the thickness, or refuses it. */
    public static double checkThickness(double metres) {
      if (metres > MAX_THICKNESS_METRES) {
        throw new InputException(
            "a wall "
                + Text.number(metres)
                + " m thick? Thickness is in metres, up to "
                + Text.number(MAX_THICKNESS_METRES));
      }
      return new Range(Limits.MIN_THICKNESS_METRES, MAX_THICKNESS_METRES).check(metres);
    }
  }

  /**
   * Walls along a centre line, with square ends and mitred joins. Layers run from left to right, as
   * seen along the line.
   */
  record Run(List<Vec> points, List<Layer> layers) implements Wall {
    public static Run straight(Vec from, Vec to, double thickness, Material material) {
      return new Run(List.of(from, to), List.of(new Layer(material, thickness)));
    }

    @Override
    public Wall moved(UnaryOperator<Vec> map) {
      return new Run(points.stream().map(map).toList(), layers);
    }

    public double thickness() {
      double sum = 0;
      for (Layer layer : layers) {
        sum += layer.thickness;
      }
      return sum;
    }

    @Override
    public List<Material> materials() {
      return layers.stream().map(Layer::material).toList();
    }

    @Override
    public Wall withMaterials(UnaryOperator<Material> replacement) {
      return new Run(
          points, layers.stream().map(layer -> layer.withMaterial(replacement)).toList());
    }
  }

  /** Any solid: an outline, less its holes. */
  record Solid(List<Vec> points, List<List<Vec>> holes, Material material) implements Wall {
    @Override
    public Wall moved(UnaryOperator<Vec> map) {
      return new Solid(
          points.stream().map(map).toList(),
          holes.stream().map(hole -> hole.stream().map(map).toList()).toList(),
          material);
    }

    @Override
    public List<Material> materials() {
      return List.of(material);
    }

    @Override
    public Wall withMaterials(UnaryOperator<Material> replacement) {
      return new Solid(points, holes, replacement.apply(material));
    }
  }
}
