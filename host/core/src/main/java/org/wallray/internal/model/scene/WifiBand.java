package org.wallray.internal.model.scene;

import java.util.Optional;
import java.util.stream.Stream;

/** The frequency bands of Wi-Fi, from the lowest. */
public enum WifiBand {
  GHZ_2_4(2.4e9, 2.3e9, 2.55e9),
  GHZ_5(5e9, 4.9e9, 5.925e9),
  GHZ_6(6e9, 5.925e9, 7.2e9);

  private final double nominalHertz;
  private final double from;
  private final double to;

  WifiBand(double nominalHertz, double from, double to) {
    this.nominalHertz = nominalHertz;
    this.from = from;
    this.to = to;
  }

  public static Optional<WifiBand> at(double hertz) {
    return Stream.of(values()).filter(band -> band.from <= hertz && hertz < band.to).findFirst();
  }

  /** The frequency that the band is named after. */
  public double nominalHertz() {
    return nominalHertz;
  }
}
