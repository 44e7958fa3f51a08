package org.wallray.internal.analysis.place;

import java.util.List;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.propagation.space.Sampler;

/** Draws places for a transmitter, evenly over the air inside a building. */
public final class RandomSites {
  /** Even a building that fills a hundredth of its box fails only once in 10^43 draws. */
  private static final int MOST_TRIES = 10_000;

  private RandomSites() {}

  /**
   * One of an endless list, at the first transmitter's height, and on the chosen storey or any. The
   * list depends on the seed and the walls' points, so that different plans get unrelated places.
   */
  public static Site draw(Scene given, int seed, int index, Workspace workspace) {
    double height =
        given.transmitters().stream()
            .map(Transmitter::radio)
            .findFirst()
            .orElse(Transmitter.Radio.DEFAULT)
            .height();
    Scene scene = given.withTransmitters(List.of());
    Box box = box(scene);
    int shape = 0;
    for (Wall wall : scene.allWalls()) {
      for (Vec point : wall.points()) {
        shape =
            Sampler.derived(
                Sampler.derived(shape, Double.hashCode(point.x())), Double.hashCode(point.y()));
      }
    }
    Sampler sampler = new Sampler(Sampler.derived(seed, shape), index);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Vec at =
          Premises.onCentimetres(
              new Vec(
                  box.x0() + sampler.next() * box.width(),
                  box.y0() + sampler.next() * box.height()));
      int any = (int) (sampler.next() * scene.storeys().count());
      Storeys.VerticalPosition level =
          new Storeys.VerticalPosition(scene.chosenStorey().orElse(any), height);
      if (box.contains(at) && workspace.footprint(scene, level.storey()).contains(at)) {
        Geometry walls = workspace.section(scene, level);
        if (walls.isClear(at.minus(walls.origin()), Premises.CLEARANCE)) {
          return new Site(at, level);
        }
      }
    }
    throw new InputException(
        scene.source(),
        "found no free place inside the building; check the `region`, or give an `outline`");
  }

  /** Walls in one line, or none, make no building, and the whole map is taken. */
  private static Box box(Scene scene) {
    Box walls =
        scene
            .options()
            .get(Setting.OUTLINE)
            .map(outline -> Box.around(outline.points()))
            .orElseGet(scene::contents);
    if (Math.min(walls.width(), walls.height()) < 1) {
      return scene.region();
    }
    Box region = scene.options().get(Setting.REGION).orElse(walls);
    return new Box(
        Math.max(walls.x0(), region.x0()),
        Math.max(walls.y0(), region.y0()),
        Math.min(walls.x1(), region.x1()),
        Math.min(walls.y1(), region.y1()));
  }
}
