package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.Forecast;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;

/**
 * A scene's coverage, and how it was made.
 *
 * @param best the strongest transmitter's power, in dBm
 * @param server that transmitter's index at each pixel; -1 in walls and where no path arrives
 * @param covered the share of the area outside walls that reaches the receiver's threshold
 * @param shares one for each transmitter
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy; never compared.
public record CoverageResult(
    Method method,
    Engine.Description engine,
    Receiver receiver,
    Raster best,
    int[] server,
    Raster sinr,
    double covered,
    List<Share> shares) {
  /** Of the area outside walls: where a transmitter reaches the threshold, and where it is best. */
  public record Share(double above, double best) {}

  /** Solves every transmitter. {@code maps} hears each one's index and dBm, which are not kept. */
  public static CoverageResult solve(
      PowerModel model, Workspace workspace, BiConsumer<Integer, Raster> maps, Job job) {
    Scene scene = model.scene();
    Receiver receiver = Receiver.of(scene.options());
    Engine engine = workspace.engine(PowerModel.engineOptions(scene), job);
    engine.prepare();
    double[] above = new double[scene.transmitters().size()];
    Forecast.warning(
            model.plan(scene.transmitters().get(0), receiver.height()),
            scene.grid(),
            engine.description(),
            above.length)
        .ifPresent(job::warn);
    job.watch().markSetup();
    Coverage coverage =
        new Coverage(
            model,
            receiver.height(),
            engine,
            (index, dbm) -> {
              job.watch().markSolve();
              above[index] = shareAbove(dbm, receiver);
              maps.accept(index, dbm);
              job.watch().markWrite();
            },
            job);
    Raster sinr = coverage.sinr(receiver.noiseDbm());
    job.watch().markSolve();
    List<Share> shares =
        IntStream.range(0, above.length)
            .mapToObj(
                i -> new Share(above[i], coverage.share(pixel -> coverage.server()[pixel] == i)))
            .toList();
    return new CoverageResult(
        model.method(),
        engine.description(),
        receiver,
        coverage.best(),
        coverage.server(),
        sinr,
        shareAbove(coverage.best(), receiver),
        shares);
  }

  private static double shareAbove(Raster dbm, Receiver receiver) {
    return Coverage.shareOf(dbm.values(), pixel -> dbm.values()[pixel] >= receiver.thresholdDbm());
  }
}
