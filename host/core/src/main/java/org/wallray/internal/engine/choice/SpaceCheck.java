package org.wallray.internal.engine.choice;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.space.JavaSpaceEngine;
import org.wallray.internal.engine.space.OpenClSpaceEngine;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.building.Building;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.GainPattern;
import org.wallray.internal.propagation.space.ReceiverLayer;
import org.wallray.internal.propagation.space.SampleBatch;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceWalk;
import org.wallray.option.Mount;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * The {@link DeviceCheck} of rays in three dimensions. Both engines use the same random numbers.
 */
public final class SpaceCheck {
  private static final int RAYS = 16_000;

  private SpaceCheck() {}

  static void require(Device device, Consumer<String> notes) {
    String key = OpenClEngine.identity(device) + OpenClSpaceEngine.source(Tuning.of(device)).text();
    DeviceCheck.require(device, key, "power in three dimensions", () -> error(device), notes);
  }

  /**
   * The mean difference of the pixels' sums, or of their shares in plain sight, as a share of the
   * reference's.
   */
  public static double error(Device device) {
    SampleBatch batch = batch();
    try (SpaceEngine checked = new OpenClSpaceEngine(device, Tuning.of(device));
        SpaceEngine reference = new JavaSpaceEngine()) {
      return Math.max(
          error(sums(checked, batch), sums(reference, batch)),
          error(inSight(checked, batch), inSight(reference, batch)));
    }
  }

  /** The two rooms twice over, furnished, with a stairwell and a tilted antenna. */
  private static SampleBatch batch() {
    Scene rooms = TwoRooms.scaledBy(1);
    Floor slab = Floor.of(List.of(new Wall.Layer(ItuMaterial.named("concrete"), 0.1)));
    List<Vec> corner = List.of(new Vec(3, 0.5), new Vec(4, 0.5), new Vec(4, 1.5));
    Storey lower =
        new Storey(
            "",
            2.5,
            slab,
            Stream.concat(
                    rooms.walls().stream().map(Storey.Part::whole),
                    Stream.of(
                        new Storey.Part(
                            new Wall.Solid(corner, List.of(), ItuMaterial.named("wood")),
                            0.2,
                            0.9)))
                .toList(),
            new Clutter(0.05, 0.05));
    Floor stairs =
        new Floor(
            slab.layers(),
            List.of(),
            List.of(List.of(new Vec(1, 1), new Vec(2, 1), new Vec(2, 2))));
    Scene scene = rooms.withStoreys(new Storeys(List.of(lower, lower.withFloor(stairs)), slab));
    Building building = new Building(scene);
    Transmitter source = scene.transmitters().get(0);
    GainPattern pattern =
        GainPattern.of((bearing, dip) -> 1 - Math.abs(bearing) / 400 - Math.abs(dip) / 200);
    float[] thresholds = {0.01f, 0.001f};
    return new SampleBatch(
        new Space(building, scene.frequency(), WallModel.SLAB, true),
        Emitter.of(
            source.withRadio(source.radio().withAim(Mount.WALL, 20)),
            building.origin(),
            pattern,
            Polarization.ELECTRIC),
        ReceiverLayer.of(scene.storeys(), Grid.covering(building.box(), 0.5), 1),
        SampleBatch.rowsFor(RAYS),
        1,
        SpaceWalk.MOST_ROOM,
        Integer.MAX_VALUE,
        0,
        Grid.around(Vec.ZERO),
        thresholds);
  }

  private static double[] sums(SpaceEngine engine, SampleBatch batch) {
    double[] sums = new double[2 * batch.receivers().storeys() * batch.receivers().pixels()];
    engine.trace(
        List.of(batch),
        (traced, index) -> Arrays.setAll(sums, i -> (double) traced.sums().get(i)),
        new Work(),
        Progress.NONE);
    return sums;
  }

  private static double[] inSight(SpaceEngine engine, SampleBatch batch) {
    double[] all = new double[batch.receivers().pixels()];
    engine.inSight(
        List.of(batch), (shares, index) -> Arrays.setAll(all, i -> shares[i]), new Work());
    return all;
  }

  /** Each pixel counts alike, so that dim rooms are checked too. */
  private static double error(double[] values, double[] expected) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] != 0 || expected[i] != 0)
        .mapToDouble(
            i -> Math.abs(values[i] - expected[i]) / Math.max(Math.abs(values[i]), expected[i]))
        .average()
        .orElse(1);
  }
}
