package org.wallray.validation.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.option.WallModel;

/** Generated floor plans, for timing at any size. */
public final class Buildings {
  private static final double ROOM_METRES = 4;
  private static final double DOOR_METRES = 0.9;

  /** A room adds one plain wall and one in two pieces, either side of its door. */
  private static final int WALLS_A_ROOM = 3;

  private Buildings() {}

  /** A square of 4 m rooms with about so many walls, and a 20 m map round a central transmitter. */
  public static Scene square(int walls, Options options) {
    int side = (int) Math.max(1, Math.round(Math.sqrt((double) walls / WALLS_A_ROOM)));
    Vec source =
        new Vec(Math.floorDiv(side, 2) + 0.4, Math.floorDiv(side, 2) + 0.55).times(ROOM_METRES);
    List<Wall> all = rooms(side, side, ROOM_METRES, ROOM_METRES);
    return new Scene(
        "generated",
        all.size() + " walls",
        all,
        List.of(Transmitter.at("tx", source, "generated")),
        options.with(Setting.REGION, Box.at(source).grown(10)));
  }

  /** A floor of 100 x 50 m with 1,000 walls and 20 access points on three channels, at 10 cm. */
  public static Scene floor() {
    double width = 100.0 / 26;
    double depth = 50.0 / 13;
    List<Transmitter> points = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      Vec position = new Vec((2.4 + 5 * (i % 5)) * width, (1.55 + 3 * Math.floorDiv(i, 5)) * depth);
      points.add(
          Transmitter.at("ap" + (i + 1), position, "generated")
              .withRadio(
                  new Transmitter.Radio(
                      20,
                      2.5,
                      "dipole",
                      0,
                      String.valueOf(1 + i % 3 * 5),
                      null,
                      Transmitter.Mounting.DEFAULT)));
    }
    Options options =
        Options.NONE
            .with(Setting.FREQUENCY, 2.44e9)
            .with(Setting.PIXEL, 0.1)
            .with(Setting.REGION, new Box(0, 0, 100, 50))
            .with(Setting.WALL_MODEL, WallModel.SLAB);
    return new Scene("generated", "100 x 50 m floor", rooms(26, 13, width, depth), points, options);
  }

  private static List<Wall> rooms(int across, int up, double width, double depth) {
    Random random = new Random(1);
    Material board = ItuMaterial.named("plasterboard");
    Material concrete = ItuMaterial.named("concrete");
    List<Wall> walls = new ArrayList<>();
    for (int row = 0; row < up; row++) {
      for (int column = 0; column < across; column++) {
        Vec corner = new Vec(column * width, row * depth);
        if (column > 0) {
          walls.add(
              Wall.Run.straight(
                  corner,
                  corner.plus(new Vec(0, depth)),
                  column % 3 == 0 ? 0.2 : 0.1,
                  column % 3 == 0 ? concrete : board));
        }
        if (row > 0) {
          Vec door = corner.plus(new Vec(random.nextDouble(0.4, width - 0.4 - DOOR_METRES), 0));
          walls.add(Wall.Run.straight(corner, door, 0.1, board));
          walls.add(
              Wall.Run.straight(
                  door.plus(new Vec(DOOR_METRES, 0)), corner.plus(new Vec(width, 0)), 0.1, board));
        }
      }
    }
    List<Vec> outline =
        List.of(
            Vec.ZERO,
            new Vec(across * width, 0),
            new Vec(across * width, up * depth),
            new Vec(0, up * depth));
    for (int side = 0; side < outline.size(); side++) {
      Vec from = outline.get(side);
      Vec to = outline.get((side + 1) % outline.size());
      int bays = side % 2 == 0 ? across : up;
      for (int bay = 0; bay < bays; bay++) {
        walls.add(
            Wall.Run.straight(
                from.plus(to.minus(from), (double) bay / bays),
                from.plus(to.minus(from), (bay + 1.0) / bays),
                0.3,
                concrete));
      }
    }
    return walls;
  }
}
