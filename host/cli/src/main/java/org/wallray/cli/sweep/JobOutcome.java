package org.wallray.cli.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What became of one job.
 *
 * @param wasThere whether an earlier attempt had made its result
 * @param error why it failed; else empty
 * @param seconds that its session took
 * @param engine as in {@link Report#engine}
 * @param figures by the index's columns
 */
public record JobOutcome(
    int job,
    boolean wasThere,
    String error,
    double seconds,
    String engine,
    Map<String, Double> figures,
    List<String> warnings,
    List<String> notes)
    implements Serializable {
  boolean isDone() {
    return error.isEmpty();
  }
}
