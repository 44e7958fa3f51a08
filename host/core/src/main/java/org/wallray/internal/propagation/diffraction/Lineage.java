package org.wallray.internal.propagation.diffraction;

import java.util.Objects;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Meeting;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Tube;

/**
 * Which segment of which ray something comes from.
 *
 * @param branches one letter for each wall met: R for reflected, T for transmitted
 */
public record Lineage(Fan fan, int index, String branches) {
  /** That segment, with those before it. */
  public Tube retrace(Tracer tracer) {
    Ray ray = Objects.requireNonNull(fan.ray(index));
    Tube tube = tracer.tube(ray, tracer.firstHit(ray), null);
    for (int i = 0; i < branches.length() && tube.hit() != null; i++) {
      Meeting meeting = tracer.meet(tube.ray(), tube.hit());
      Ray next =
          branches.charAt(i) == 'R'
              ? meeting.reflected()
              : Objects.requireNonNull(meeting.transmitted());
      tube = tracer.tube(next, tracer.firstHit(next), tube);
    }
    return tube;
  }
}
