package org.wallray.internal.analysis.calibrate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * Measured powers.
 *
 * @param leftOut for being too near their transmitter
 */
public record Survey(
    String file, List<Sample> samples, int leftOut, int notHeard, List<SkippedRows> skipped) {
  /**
   * Samples that are of nothing in the scene.
   *
   * @param counts by the name of their source, band or storey
   */
  public record SkippedRows(String reason, Map<String, Integer> counts) {
    public int total() {
      return counts.values().stream().mapToInt(count -> count).sum();
    }
  }

  /** The transmitter's index in the scene, the receiver's site, and the dBm. */
  public record Sample(int transmitter, Site site, double dbm) {
    public Vec at() {
      return site.at();
    }
  }

  /**
   * What a building's survey has of one storey and its own transmitters, for that storey's flat
   * plan.
   */
  public Survey onStorey(Scene building, int storey) {
    List<Sample> own = onStorey(samples, building, storey);
    if (own.isEmpty()) {
      throw new InputException(
          file,
          "no sample on "
              + building.storeys().label(storey)
              + " is of a transmitter there; `storey` chooses another");
    }
    return new Survey(file, own, leftOut, notHeard, skipped);
  }

  private static List<Sample> onStorey(List<Sample> samples, Scene building, int storey) {
    List<Integer> transmitters =
        IntStream.range(0, building.transmitters().size())
            .filter(
                index -> building.transmitters().get(index).radio().mounting().storey() == storey)
            .boxed()
            .toList();
    return samples.stream()
        .filter(
            sample ->
                sample.site.vertical().storey() == storey
                    && transmitters.contains(sample.transmitter))
        .map(
            sample ->
                new Sample(
                    transmitters.indexOf(sample.transmitter),
                    new Site(
                        sample.at(),
                        new Storeys.VerticalPosition(0, sample.site.vertical().height())),
                    sample.dbm))
        .toList();
  }

  /** A sentence that names the transmitters without samples, if there are any. */
  Optional<String> unheard(Scene scene) {
    Set<Integer> heard = samples.stream().map(Sample::transmitter).collect(Collectors.toSet());
    return IntStream.range(0, scene.transmitters().size())
        .filter(index -> !heard.contains(index))
        .mapToObj(index -> Text.quote(scene.transmitters().get(index).name()))
        .reduce((one, other) -> one + ", " + other)
        .map(names -> file + " has no sample of " + names + ".");
  }

  /** Links shorter than this are left out, since a position's error swamps the model's. */
  public static double nearestMetres(Scene scene) {
    return scene.options().get(Setting.MIN_DISTANCE).orElse(1.0);
  }

  /** Metres from a sample's transmitter, in three dimensions. */
  public static double range(Sample sample, Scene scene) {
    return sample
        .site
        .inSpace(scene.storeys())
        .minus(scene.transmitters().get(sample.transmitter).site().inSpace(scene.storeys()))
        .length();
  }
}
