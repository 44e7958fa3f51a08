package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.OptionalDouble;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.FrequencyBand;

/**
 * The coverage of one band's transmitters, which are counted as in the whole scene.
 *
 * @param rates by storey, in Mbit/s; none outside Wi-Fi's bands, unless a table was given
 * @param uncertainties by storey, in dB; none without a survey
 */
public record BandCoverage(
    FrequencyBand band, Coverage coverage, List<Raster> rates, List<Raster> uncertainties) {

  /** The rate that a share of the building lies below. */
  public OptionalDouble rateQuantile(double share) {
    List<Service> storeys = coverage.storeys();
    return rates.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            Math.max(
                0, Service.quantile(storeys, storey -> rates.get(storeys.indexOf(storey)), share)));
  }

  /** With one storey alone. */
  public BandCoverage storey(int index) {
    return new BandCoverage(
        band,
        coverage.storey(index),
        rates.stream().skip(index).limit(1).toList(),
        uncertainties.stream().skip(index).limit(1).toList());
  }
}
