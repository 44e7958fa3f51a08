package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** What a wall takes from a wave at normal incidence. */
public sealed interface WallLoss extends Serializable {
  double decibels(double hertz);

  /** At the scene's frequency. Elsewhere the wall loses what its conductivity makes it. */
  record Single(double value) implements WallLoss {
    @Override
    public double decibels(double hertz) {
      return value;
    }
  }

  /**
   * At every frequency of each band. Other frequencies take the nearest band's loss.
   *
   * @param values in dB, by the frequency that each {@link FrequencyBand} is named after
   */
  record ByBand(SortedMap<Double, Double> values) implements WallLoss {
    /** From the dB at any one frequency of each band, in hertz. */
    public static ByBand of(Collection<Map.Entry<Double, Double>> losses) {
      SortedMap<Double, Double> values = new TreeMap<>();
      for (Map.Entry<Double, Double> loss : losses) {
        double band = FrequencyBand.nameOf(Quantities.checkFrequency(loss.getKey()));
        if (values.put(band, RatedMaterial.LOSS_DB.check(loss.getValue())) != null) {
          throw new InputException("the band of " + Text.hertz(band) + " has two losses");
        }
      }
      if (values.isEmpty()) {
        throw new InputException("give the loss of one band at least");
      }
      return new ByBand(Collections.unmodifiableSortedMap(values));
    }

    @Override
    public double decibels(double hertz) {
      return Objects.requireNonNull(values.get(nearestBand(hertz)));
    }

    /** What to tell the user where no band holds a frequency. */
    Optional<String> warning(String material, double hertz) {
      double band = nearestBand(hertz);
      return FrequencyBand.areInOne(band, hertz)
          ? Optional.empty()
          : Optional.of(
              Text.format(
                  "material %s has no loss for %s, and takes that of %s",
                  Text.quote(material), Text.hertz(FrequencyBand.nameOf(hertz)), Text.hertz(band)));
    }

    private double nearestBand(double hertz) {
      double own = FrequencyBand.nameOf(hertz);
      return Collections.min(
          values.keySet(), Comparator.comparingDouble(band -> Math.abs(Math.log(band / own))));
    }
  }
}
