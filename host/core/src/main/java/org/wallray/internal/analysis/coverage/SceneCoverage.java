package org.wallray.internal.analysis.coverage;

import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.FrequencyBand;

/**
 * A scene's coverage in each band, and in all together.
 *
 * @param anyBand for a receiver that takes the strongest transmitter, whatever its band
 */
public record SceneCoverage(Coverage anyBand, List<BandCoverage> bands) {
  public static SceneCoverage of(List<BandCoverage> bands) {
    return new SceneCoverage(
        bands.stream().map(BandCoverage::coverage).reduce(SceneCoverage::joined).orElseThrow(),
        bands);
  }

  /** Whether a transmitter was mapped on a storey. */
  public boolean hasMap(int storey, int transmitter) {
    return bands.stream().anyMatch(band -> band.band().transmitters().contains(transmitter))
        && anyBand.hasMap(storey, transmitter);
  }

  /** With one storey alone. */
  public SceneCoverage storey(int index) {
    return new SceneCoverage(
        anyBand.storey(index), bands.stream().map(band -> band.storey(index)).toList());
  }

  /** A band's coverage, with the indices that its transmitters have among all {@code count}. */
  public static Coverage renumbered(Coverage own, FrequencyBand band, int count) {
    List<Integer> indices = band.transmitters();
    if (indices.size() == count) {
      return own;
    }
    return own.with(
        own.storeys().stream()
            .map(
                service ->
                    new Service(
                        service.best(),
                        IntStream.of(service.server())
                            .map(index -> index < 0 ? index : indices.get(index))
                            .toArray(),
                        service.sinr(),
                        service.area(),
                        service.covered(),
                        service.floor(),
                        service.coveredInside(),
                        spread(service.shares(), indices, count, new Service.Share(0, 0))))
            .toList(),
        own.noise()
            .map(
                noise ->
                    new Coverage.RandomError(
                        noise.storeysDb(),
                        noise.worstDb(),
                        spread(noise.efforts(), indices, count, Coverage.Effort.NONE))));
  }

  private static <T> List<T> spread(List<T> values, List<Integer> indices, int count, T otherwise) {
    return IntStream.range(0, count)
        .map(indices::indexOf)
        .mapToObj(own -> own < 0 ? otherwise : values.get(own))
        .toList();
  }

  private static Coverage joined(Coverage one, Coverage other) {
    Work work = new Work();
    work.add(one.work());
    work.add(other.work());
    return new Coverage(
        one.label(),
        one.settings(),
        one.engine(),
        one.receiver(),
        paired(one.storeys(), other.storeys(), (a, b) -> joined(a, b, one.receiver())),
        work,
        Stream.concat(one.accuracy().stream(), other.accuracy().stream())
            .max(Comparator.comparingDouble(Accuracy::error)),
        one.noise().flatMap(a -> other.noise().map(b -> joined(a, b))));
  }

  private static Coverage.RandomError joined(Coverage.RandomError one, Coverage.RandomError other) {
    return new Coverage.RandomError(
        paired(one.storeysDb(), other.storeysDb(), Math::max),
        Math.max(one.worstDb(), other.worstDb()),
        paired(one.efforts(), other.efforts(), (a, b) -> a.equals(Coverage.Effort.NONE) ? b : a));
  }

  /** Bands do not interfere, so each pixel keeps the SINR of the stronger. */
  private static Service joined(Service one, Service other, Receiver receiver) {
    IntFunction<Service> stronger =
        pixel -> other.best().values()[pixel] > one.best().values()[pixel] ? other : one;
    Grid grid = one.best().grid();
    return Service.of(
        Raster.of(grid, pixel -> stronger.apply(pixel).best().values()[pixel]),
        IntStream.range(0, one.server().length)
            .map(pixel -> stronger.apply(pixel).server()[pixel])
            .toArray(),
        Raster.of(grid, pixel -> stronger.apply(pixel).sinr().values()[pixel]),
        one.floor(),
        receiver.thresholdDbm(),
        IntStream.range(0, one.shares().size())
            .mapToLong(
                i ->
                    Math.round(
                        one.shares().get(i).above() * one.area()
                            + other.shares().get(i).above() * other.area()))
            .toArray());
  }

  private static <T> List<T> paired(List<T> one, List<T> other, BinaryOperator<T> join) {
    return IntStream.range(0, one.size())
        .mapToObj(i -> join.apply(one.get(i), other.get(i)))
        .toList();
  }
}
