package org.wallray.internal.analysis.storeys;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.space.SpaceWalk;

/** Collects where estimates fell short of what was asked. */
final class Shortfalls {
  /**
   * A smaller share of the power, lost deep in the echoes, moves no map by a tenth of a decibel.
   */
  private static final double NOTABLE_LOSS = 0.01;

  private final Sampling sampling;
  private final Set<String> warnings = new LinkedHashSet<>();

  Shortfalls(Sampling sampling) {
    this.sampling = sampling;
  }

  void note(Transmitter transmitter, Estimate estimate) {
    if (estimate.lostShare() > NOTABLE_LOSS) {
      warnings.add(
          Text.format(
              "%.0f%% of the power of %s was still echoing after %,d reflections, and was cut off; the map reads low. Add clutter, which a real room has",
              100 * estimate.lostShare(), Text.quote(transmitter.name()), SpaceWalk.MOST_SEGMENTS));
    }
  }

  List<String> warnings(double noiseDb) {
    if (noiseDb > sampling.toleranceDb()) {
      warnings.add(
          Text.format(
              "the noise is %.2f dB, above the `tolerance` of %s dB; a transmitter gets %,d `rays` at most. Allow more, or use a larger `pixel`",
              noiseDb, Text.number(sampling.toleranceDb()), sampling.mostRays()));
    }
    return List.copyOf(warnings);
  }
}
