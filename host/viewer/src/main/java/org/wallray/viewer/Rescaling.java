package org.wallray.viewer;

import java.util.List;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Perimeter;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;

/** Enlarges a whole plan about its origin, with its walls' thickness. Heights stay. */
record Rescaling(double factor) {
  Scene of(Scene scene) {
    Scene walled = scene.changing(this::wall, this::floor);
    Options given = scene.options();
    Options options =
        given
            .get(Setting.REGION)
            .map(
                box ->
                    given.with(
                        Setting.REGION,
                        new Box(
                            box.x0() * factor,
                            box.y0() * factor,
                            box.x1() * factor,
                            box.y1() * factor)))
            .orElse(given);
    if (given.get(Setting.PICTURES).isPresent()) {
      options = options.with(Setting.PICTURES, Backdrops.of(scene).scaled(factor));
    }
    if (given.get(Setting.OUTLINE).isPresent()) {
      options =
          options.with(
              Setting.OUTLINE,
              new Perimeter(points(given.get(Setting.OUTLINE).orElseThrow().points())));
    }
    Scene scaled =
        walled
            .withOptions(options)
            .withTransmitters(
                scene.transmitters().stream()
                    .map(one -> one.movedTo(point(one.position()), one.place()))
                    .toList());
    scaled.checkExtent();
    return scaled;
  }

  private Floor floor(Floor floor) {
    return new Floor(
        floor.layers(),
        points(floor.outline()),
        floor.openings().stream().map(this::points).toList());
  }

  private Wall wall(Wall wall) {
    return wall instanceof Wall.Run run
        ? new Wall.Run(points(run.points()), layers(run, factor))
        : wall.moved(this::point);
  }

  /** A wall's layers, each thicker by a factor. */
  static List<Wall.Layer> layers(Wall.Run run, double factor) {
    return run.layers().stream()
        .map(
            layer ->
                new Wall.Layer(
                    layer.material(),
                    Wall.Layer.parseThickness(Text.number(layer.thickness() * factor, 6))))
        .toList();
  }

  private List<Vec> points(List<Vec> points) {
    return points.stream().map(this::point).toList();
  }

  private Vec point(Vec point) {
    return Snapping.rounded(point.times(factor));
  }
}
