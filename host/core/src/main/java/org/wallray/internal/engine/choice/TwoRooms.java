package org.wallray.internal.engine.choice;

import java.util.List;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;

/** The building on which a new device is checked and timed. */
public final class TwoRooms {
  private TwoRooms() {}

  /** 4 x 2.5 m times a scale, with an oblique partition and a door, at the paper's settings. */
  public static Scene scaledBy(double scale) {
    Material brick = ItuMaterial.named("brick");
    double width = 4 * scale;
    double depth = 2.5 * scale;
    List<Vec> outline =
        List.of(Vec.ZERO, new Vec(width, 0), new Vec(width, depth), new Vec(0, depth), Vec.ZERO);
    return new Scene(
        "two rooms",
        "two rooms",
        List.of(
            new Wall.Run(outline, List.of(new Wall.Layer(brick, 0.2))),
            Wall.Run.straight(
                new Vec(2.4, 0).times(scale), new Vec(2.5, 1.6).times(scale), 0.1, brick)),
        List.of(Transmitter.at("tx1", new Vec(scale, scale), "two rooms")),
        Options.NONE
            .with(Setting.FREQUENCY, 2.4e9)
            .with(Setting.REGION, new Box(0, 0, width, depth))
            .with(Setting.PIXEL, 0.005));
  }
}
