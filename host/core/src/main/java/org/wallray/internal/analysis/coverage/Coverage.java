package org.wallray.internal.analysis.coverage;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Footprint;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;

/** Solves every transmitter of a flat plan, one group of channels at a time. */
public final class Coverage {
  /**
   * The best power, its server and channel total, one channel's total, one map, and its averaging.
   */
  static final int BYTES_A_PIXEL = 72;

  private final Service service;
  private final Work work;

  /** {@code visitor} hears each index and map. */
  public Coverage(
      PowerModel model,
      double height,
      PlanPower power,
      BiConsumer<Integer, Raster> visitor,
      Progress progress) {
    this(model, height, power, () -> Footprint.of(model.scene(), 0), visitor, progress);
  }

  /** The same, for one who may know the building's footprint already. */
  Coverage(
      PowerModel model,
      double height,
      PlanPower power,
      Supplier<Predicate<Vec>> footprint,
      BiConsumer<Integer, Raster> visitor,
      Progress progress) {
    Scene scene = model.scene();
    Channels channels = new Channels(scene);
    MemoryField.checkFits(
        scene.grid(),
        BYTES_A_PIXEL + Double.BYTES * (channels.mostInAGroup() - 1),
        "use a larger `pixel`");
    BestServer server = new BestServer(scene, Receiver.of(scene.options()), channels);

    Ahead<BitSet> building = new Ahead<>(() -> Footprint.pixels(footprint.get(), scene.grid()));
    PlanPower.Maps maps =
        power.maps(
            model,
            channels.groups().stream()
                .flatMap(List::stream)
                .map(scene.transmitters()::get)
                .toList(),
            height,
            progress);
    for (List<Integer> group : channels.groups()) {
      for (int index : group) {
        Raster dbm = maps.next();
        server.add(index, dbm.values());
        visitor.accept(index, dbm);
      }
      server.endGroup();
    }
    service = server.service(building.get());
    work = maps.work();
  }

  public Service service() {
    return service;
  }

  /** Of all transmitters together. */
  public Work work() {
    return work;
  }
}
