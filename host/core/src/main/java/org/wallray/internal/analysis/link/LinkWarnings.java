package org.wallray.internal.analysis.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** What to know before trusting a probe's responses over some bandwidth. */
public final class LinkWarnings {

  /** Of the power; beyond this, a response is far from what the dBm suggest. */
  private static final double MOST_POLARIZATION_LOSS = 0.5;

  private record Checked(
      int point,
      int transmitter,
      double validBandwidth,
      boolean isNear,
      boolean isAtAntenna,
      double polarizationLoss) {}

  private final Links links;
  private final Scene scene;
  private final List<Integer> traced;
  private final List<Checked> checked;

  public LinkWarnings(Links links) {
    this.links = links;
    scene = links.paths().scene();
    traced = FrequencyBand.chosenTransmitters(scene);

    checked = IntStream.range(0, links.points()).parallel().boxed().flatMap(this::check).toList();
  }

  /** Of one transmitter's links, the least {@link LinkResponse#validBandwidth}. */
  public double validBandwidth(int transmitter) {
    return narrowest(checked.stream().filter(link -> link.transmitter == transmitter));
  }

  public List<String> over(double bandwidth) {
    List<String> warnings = new ArrayList<>();
    about(link -> link.validBandwidth < bandwidth)
        .map(
            which ->
                Text.format(
                    "%s: fixed paths hold over as little as %s MHz, so the edges of a band %s wide"
                        + " may be over %.0f%% wrong; solve parts of the band, each at its own"
                        + " `frequency`",
                    which,
                    Text.number(narrowest(checked.stream()) / 1e6, 2),
                    Text.hertz(bandwidth),
                    100 * LinkResponse.EDGE_ERROR))
        .ifPresent(warnings::add);
    about(Checked::isAtAntenna)
        .map(
            which ->
                which
                    + ": the point is within a wavelength of the antenna, where the far-field gain"
                    + " of a path is far too high")
        .ifPresent(warnings::add);
    about(Checked::isNear)
        .map(
            which ->
                which
                    + ": the point is in an array's near field, but the elements' phases are a"
                    + " plane wave's")
        .ifPresent(warnings::add);
    about(link -> link.polarizationLoss > MOST_POLARIZATION_LOSS)
        .map(
            which ->
                which
                    + ": the receiver's polarisation misses most of the power, which the dBm count;"
                    + " `receiverTilt` and `receiverAzimuth` turn it")
        .ifPresent(warnings::add);
    if (traced.size() < links.transmitters()) {
      warnings.add("transmitters outside the `band` are not traced, so their responses are zero");
    }
    return warnings;
  }

  private Stream<Checked> check(int point) {
    return traced.stream()
        .map(
            index -> {
              LinkResponse link = links.link(point, index);
              return new Checked(
                  point,
                  index,
                  link.validBandwidth(),
                  link.isInNearField(),
                  DoubleStream.of(link.delays()).anyMatch(delay -> delay * link.carrier() < 1),
                  link.polarizationLoss());
            });
  }

  private static double narrowest(Stream<Checked> some) {
    return some.mapToDouble(Checked::validBandwidth).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Names the first of the links that have some fault, and counts the rest. */
  private Optional<String> about(Predicate<Checked> fault) {
    List<Checked> faulty = checked.stream().filter(fault).toList();
    return faulty.stream()
        .findFirst()
        .map(
            first ->
                Text.quote(scene.transmitters().get(first.transmitter).name())
                    + " to "
                    + links.paths().channels().get(first.point).place()
                    + (faulty.size() == 1
                        ? ""
                        : ", and "
                            + (faulty.size() - 1)
                            + " more of the "
                            + checked.size()
                            + " links"));
  }
}
