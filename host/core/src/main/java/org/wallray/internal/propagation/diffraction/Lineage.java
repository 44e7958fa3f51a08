package org.wallray.internal.propagation.diffraction;

import java.util.List;
import java.util.Objects;
import org.wallray.internal.propagation.trace.Branch;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Step;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Tube;

/**
 * Which segment of which ray something comes from.
 *
 * @param branches the way taken at each wall before that segment
 */
public record Lineage(Fan fan, int index, List<Branch> branches) {
  /** That segment, with those before it. */
  public Tube retrace(Tracer tracer) {
    Step step = tracer.step(Objects.requireNonNull(fan.ray(index)));
    Tube tube = tracer.tube(step, null);
    for (Branch branch : branches) {
      step = tracer.step(Objects.requireNonNull(step.next(branch)));
      tube = tracer.tube(step, tube);
    }
    return tube;
  }
}
