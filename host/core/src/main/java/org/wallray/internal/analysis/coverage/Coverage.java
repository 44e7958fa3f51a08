package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.model.scene.Setting;

/**
 * What all transmitters together give a receiver.
 *
 * @param storeys from the bottom up; a flat plan has one
 * @param accuracy of the least accurate full-wave field; rays do not know theirs
 * @param noise where the rays were random
 */
public record Coverage(
    String label,
    Map<Setting<?>, @Nullable Object> settings,
    Engine.Description engine,
    Receiver receiver,
    List<Service> storeys,
    Work work,
    Optional<Accuracy> accuracy,
    Optional<RandomError> noise) {

  /**
   * The noise of the best power on each storey and on the worst, in dB, and each transmitter's
   * part.
   */
  public record RandomError(List<Double> storeysDb, double worstDb, List<Effort> efforts) {}

  /**
   * One transmitter's rays, and the noise of its own map on the worst of the storeys where it was
   * mapped.
   */
  public record Effort(long rays, double noiseDb, int firstStorey, int lastStorey) {
    static final Effort NONE = new Effort(0, 0, 0, -1);
  }

  /** With one storey alone. */
  public Coverage storey(int index) {
    return with(
        List.of(storeys.get(index)),
        noise.map(
            random ->
                new RandomError(
                    List.of(random.storeysDb.get(index)),
                    random.storeysDb.get(index),
                    random.efforts)));
  }

  Coverage with(List<Service> services, Optional<RandomError> random) {
    return new Coverage(label, settings, engine, receiver, services, work, accuracy, random);
  }

  /** In a tall building, a transmitter has no maps far from its own storey. */
  public boolean hasMap(int storey, int transmitter) {
    return noise
        .map(random -> random.efforts.get(transmitter))
        .map(effort -> effort.firstStorey <= storey && storey <= effort.lastStorey)
        .orElse(true);
  }
}
