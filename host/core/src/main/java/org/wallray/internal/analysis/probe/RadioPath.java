package org.wallray.internal.analysis.probe;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Wall;

/**
 * One way from a transmitter to a point, in the scene's coordinates.
 *
 * @param gain its share of the field G
 * @param metres the length over which a point source's wave would spread
 * @param departureDegrees the direction in which it leaves, anticlockwise from +x
 * @param arrivalDegrees the direction from which it arrives
 * @param points its corners, from the transmitter to the point
 * @param depth null in a flat plan
 */
public record RadioPath(
    String transmitter,
    Complex gain,
    double delaySeconds,
    double metres,
    double departureDegrees,
    double arrivalDegrees,
    List<Vec> points,
    List<Event> events,
    @Nullable Depth depth) {
  /**
   * What a path has besides in three dimensions.
   *
   * @param crossGain for a receiver of the other polarisation
   * @param departureRise degrees above the horizon
   * @param heights of its points, above the lowest floor
   */
  public record Depth(
      Complex crossGain, double departureRise, double arrivalRise, List<Double> heights) {}

  /** What a path does at a wall. */
  public enum EventKind {
    REFLECTION,
    TRANSMISSION,
    DIFFRACTION
  }

  /**
   * {@code wall} is the index in the scene's list of walls, or in a building such as "3@1" or
   * "floor@1".
   *
   * @param layers of the slab that stands for the wall
   * @param cosine of the angle of incidence; 1 at an edge
   */
  public record Event(
      EventKind kind, String wall, String material, List<Wall.Layer> layers, double cosine) {
    @Override
    public String toString() {
      return kind.name().charAt(0) + ":" + material + "#" + wall;
    }
  }

  /** Degrees anticlockwise from +x, from 0 up to 360. */
  static double bearing(Vec direction) {
    return (Math.toDegrees(direction.angle()) + 360) % 360;
  }

  /** Of both polarisations. */
  public double power() {
    return gain.norm() + (depth == null ? 0 : depth.crossGain.norm());
  }

  public double levelDb() {
    return Decibels.ofPower(power());
  }

  /** Such as "T:brick#3 R:glass#7". */
  public String walls() {
    return events.isEmpty()
        ? "direct"
        : events.stream().map(Event::toString).collect(Collectors.joining(" "));
  }
}
