package org.wallray;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Storey.Part;
import org.wallray.internal.model.scene.Wall.Layer;
import org.wallray.internal.model.scene.Wall.Run;
import org.wallray.internal.model.scene.Wall.Solid;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** A wall or any other solid of a plan. Lengths are in metres. Immutable. */
public final class Wall implements Serializable {
  private static final long serialVersionUID = 1L;

  private final org.wallray.internal.model.scene.Wall value;

  private final double bottom;
  private final double top;

  Wall(org.wallray.internal.model.scene.Wall value) {
    this(Part.whole(value));
  }

  Wall(Part part) {
    value = part.wall();
    bottom = part.bottom();
    top = part.top();
  }

  /** A straight wall about a centre line, with square ends. */
  public static Wall line(Point from, Point to, double thickness, Material material) {
    return path(List.of(from, to), thickness, material);
  }

  /** Walls about a centre line, with mitred joins. Repeat the first point to close it. */
  public static Wall path(List<Point> points, double thickness, Material material) {
    return new Wall(new Run(atLeast(2, "path", points), List.of(sheet(thickness, material))));
  }

  /** A solid of any outline, such as a column. */
  public static Wall polygon(List<Point> outline, Material material) {
    return new Wall(new Solid(atLeast(3, "polygon", outline), List.of(), material.value()));
  }

  /**
   * This line or path with one more layer, on the right as seen along it. The layers together stay
   * centred on the line. They need {@link org.wallray.option.WallModel#SLAB}.
   */
  public Wall layer(double thickness, Material material) {
    if (!(value instanceof Run run)) {
      throw new InputException("a polygon has no layers; use a line or a path");
    }
    List<Layer> layers = new ArrayList<>(run.layers());
    layers.add(sheet(thickness, material));
    Limits.check("wall", "layers", layers.size(), Limits.LAYERS);
    return new Wall(new Part(new Run(run.points(), List.copyOf(layers)), bottom, top));
  }

  /** This polygon with one more hole. */
  public Wall hole(List<Point> outline) {
    if (!(value instanceof Solid solid)) {
      throw new InputException("only a polygon has holes");
    }
    List<List<Vec>> holes = new ArrayList<>(solid.holes());
    holes.add(atLeast(3, "hole", outline));
    Limits.check("wall", "holes", holes.size(), Limits.WALLS);
    return new Wall(
        new Part(new Solid(solid.points(), List.copyOf(holes), solid.material()), bottom, top));
  }

  /**
   * This wall between two heights above a {@link Storey}'s floor. There, a later line that lies
   * along an earlier one takes its place: a window of glass, or a doorway of air.
   */
  public Wall between(double bottomMetres, double topMetres) {
    return new Wall(new Part(value, bottomMetres, topMetres).checked());
  }

  /** Its lower edge's height above the floor. */
  public double bottom() {
    return bottom;
  }

  /** Its upper edge's; infinite where it reaches the ceiling. */
  public double top() {
    return top;
  }

  /** The centre line's points, or the polygon's outline. */
  public List<Point> points() {
    return Point.wrap(value.points());
  }

  /** One for each layer, from left to right; a polygon has one. */
  public List<Material> materials() {
    return value.materials().stream().map(Material::new).toList();
  }

  /** For a flat plan. */
  org.wallray.internal.model.scene.Wall value() {
    if (!part().isWhole()) {
      throw new InputException("wall", "a wall with a bottom or a top belongs in a storey");
    }
    return value;
  }

  Part part() {
    return new Part(value, bottom, top);
  }

  static Layer sheet(double thickness, Material material) {
    return new Layer(
        material.value(), InputException.at("`thickness`", () -> Layer.checkThickness(thickness)));
  }

  static List<Vec> atLeast(int fewest, String shape, List<Point> points) {
    if (points.size() < fewest) {
      throw new InputException("a " + shape + " needs at least " + fewest + " points");
    }
    return Point.values(points);
  }
}
