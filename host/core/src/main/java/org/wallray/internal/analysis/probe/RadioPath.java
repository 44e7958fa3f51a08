package org.wallray.internal.analysis.probe;

import java.util.List;
import java.util.stream.Collectors;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;

/**
 * One way from a transmitter to a point, in the scene's coordinates.
 *
 * @param gain its share of the field G
 * @param departureDegrees the direction in which it leaves, anticlockwise from +x
 * @param arrivalDegrees the direction from which it arrives
 * @param points its corners, from the transmitter to the point
 */
public record RadioPath(
    String transmitter,
    Complex gain,
    double delaySeconds,
    double departureDegrees,
    double arrivalDegrees,
    List<Vec> points,
    List<Event> events) {

  /** What a path does at a wall. */
  public enum Kind {
    REFLECTION,
    TRANSMISSION,
    DIFFRACTION
  }

  /** {@code wall} is the index in the scene's list of walls. */
  public record Event(Kind kind, int wall, String material) {
    @Override
    public String toString() {
      return kind.name().charAt(0) + ":" + material + "#" + wall;
    }
  }

  public double levelDb() {
    return Decibels.ofPower(gain.norm());
  }

  /** Such as "T:brick#3 R:glass#7". */
  public String walls() {
    return events.isEmpty()
        ? "direct"
        : events.stream().map(Event::toString).collect(Collectors.joining(" "));
  }
}
