package org.wallray.internal.analysis.coverage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.wallray.internal.analysis.coverage.PowerSolver.MapSink;
import org.wallray.internal.analysis.job.FloorSpace;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;

/**
 * Received power over a flat plan, from one map for each transmitter. Subclasses make those maps.
 */
abstract class FlatPower implements PowerSolver {
  /**
   * The best power, its server and channel total, one channel's total, one map, and its averaging.
   */
  private static final int BYTES_A_PIXEL = 72;

  final FlatModel model;
  final Workspace workspace;
  final Job job;
  final Receiver receiver;

  FlatPower(FlatModel model, Workspace workspace, Job job) {
    this.model = model;
    this.workspace = workspace;
    this.job = job;
    receiver = Receiver.of(model.scene().options());
  }

  /** Gives some transmitters' maps in dBm, one after another, and adds to some work. */
  abstract Supplier<Raster> maps(
      FlatModel source,
      List<Transmitter> transmitters,
      double height,
      Work work,
      Progress progress);

  Optional<Accuracy> accuracy() {
    return Optional.empty();
  }

  @Override
  public Scene scene() {
    return model.scene();
  }

  @Override
  public Coverage coverage(MapSink sink) {
    Scene scene = scene();
    Engine.Description engine = prepare();
    job.watch().markSetup();
    Channels channels = new Channels(scene);
    MemoryField.checkFits(
        scene.grid(),
        BYTES_A_PIXEL + Double.BYTES * (channels.mostInAGroup() - 1),
        "use a larger `pixel`");
    BestServer server = new BestServer(scene, receiver, channels);
    Geometry walls = model.geometry(scene.transmitters().get(0));
    Ahead<FloorSpace> floor = new Ahead<>(() -> workspace.floorSpace(scene, 0, walls));
    Work work = new Work();
    Supplier<Raster> maps =
        maps(
            model,
            channels.groups().stream()
                .flatMap(List::stream)
                .map(scene.transmitters()::get)
                .toList(),
            receiver.height(),
            work,
            job);
    for (List<Integer> group : channels.groups()) {
      for (int index : group) {
        Raster dbm = sink.corrected(0, index, averaged(maps.get(), index));
        server.add(index, dbm.values());
        job.watch().markSolve();
        sink.accept(0, index, dbm);
        job.watch().markWrite();
      }
      server.endGroup();
    }
    Service service = server.service(floor.get());
    job.watch().markSolve();
    return new Coverage(
        label(),
        settings(),
        engine,
        receiver,
        List.of(service),
        work,
        accuracy(),
        Optional.empty());
  }

  @Override
  public void roughMaps(double weakestDbm, MapSink sink) {
    Supplier<Raster> maps =
        maps(model.downTo(weakestDbm), scene().transmitters(), receiver.height(), new Work(), job);
    for (int index = 0; index < scene().transmitters().size(); index++) {
      sink.accept(0, index, averaged(maps.get(), index));
    }
  }

  @Override
  public List<double[][]> atOneHeight(List<Query> queries, double[] averages, Progress progress) {
    MemoryField.checkFits(
        scene().grid(), BYTES_A_PIXEL, "use a larger `pixel`, or points that lie closer together");
    Supplier<Raster> maps =
        maps(
            model,
            queries.stream().map(query -> scene().transmitters().get(query.transmitter())).toList(),
            queries.get(0).height(),
            new Work(),
            progress);
    return queries.stream().map(query -> read(maps.get(), query, averages)).toList();
  }

  private double[][] read(Raster map, Query query, double[] averages) {
    RoomAverage rooms = rooms(query.transmitter());
    return Parallel.map(
            Arrays.stream(averages).boxed().toList(),
            side -> {
              Raster averaged = rooms.of(map, side);
              return query.sites().stream()
                  .mapToDouble(site -> PointPower.nearestInAir(averaged, site.at()))
                  .toArray();
            })
        .toArray(double[][]::new);
  }

  private Raster averaged(Raster dbm, int transmitter) {
    double side = scene().options().get(Setting.AVERAGE).orElse(0.0);
    return side == 0 ? dbm : rooms(transmitter).of(dbm, side);
  }

  private RoomAverage rooms(int transmitter) {
    return new RoomAverage(model.geometry(scene().transmitters().get(transmitter)), scene().grid());
  }
}
