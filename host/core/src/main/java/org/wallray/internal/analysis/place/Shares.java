package org.wallray.internal.analysis.place;

import java.util.List;

/**
 * How much is covered, from 0 to 1.
 *
 * @param wanted of the building and the required areas, less the ignored ones
 * @param required of each required area
 */
public record Shares(double wanted, List<Double> required) {
  /** 1 where no area is required. */
  public double leastRequired() {
    return required.stream().min(Double::compare).orElse(1.0);
  }
}
