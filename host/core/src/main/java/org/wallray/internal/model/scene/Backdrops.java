package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.wallray.internal.math.Vec;

/** The pictures that a scene was traced from. */
public record Backdrops(List<Backdrop> all) implements Serializable {
  public static final Backdrops NONE = new Backdrops(List.of());

  /**
   * One picture, and where it lies.
   *
   * @param page of a PDF, from 1
   * @param origin of its lower left corner
   * @param width in metres
   * @param turnDegrees anticlockwise about that corner
   */
  public record Backdrop(
      String file, int page, int storey, Vec origin, double width, double turnDegrees)
      implements Serializable {
    public Backdrop onStorey(int index) {
      return new Backdrop(file, page, index, origin, width, turnDegrees);
    }

    Backdrop withFile(String other) {
      return new Backdrop(other, page, storey, origin, width, turnDegrees);
    }

    /** A point's place in the scene, from metres along the picture's own sides. */
    public Vec place(Vec point) {
      Vec along = Vec.atAngle(Math.toRadians(turnDegrees));
      return origin.plus(along, point.x()).plus(along.left(), point.y());
    }
  }

  public static Backdrops of(Scene scene) {
    return scene.options().get(Setting.PICTURES).orElse(NONE);
  }

  public Optional<Backdrop> on(int storey) {
    return all.stream().filter(backdrop -> backdrop.storey == storey).findFirst();
  }

  /** For a flat plan of one storey. */
  public Backdrops only(int storey) {
    return new Backdrops(on(storey).map(backdrop -> backdrop.onStorey(0)).stream().toList());
  }

  /** About the scene's origin. */
  public Backdrops scaled(double factor) {
    return new Backdrops(
        all.stream()
            .map(
                one ->
                    new Backdrop(
                        one.file,
                        one.page,
                        one.storey,
                        one.origin.times(factor),
                        one.width * factor,
                        one.turnDegrees))
            .toList());
  }
}
