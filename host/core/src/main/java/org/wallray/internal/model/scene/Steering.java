package org.wallray.internal.model.scene;

import java.io.Serializable;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** Where an array's beam points, in degrees to the right of its boresight and above it. */
public record Steering(double rightDegrees, double upDegrees) implements Serializable {
  /** An array cannot tell a direction behind it from the mirror image in front. */
  public static final Range ANGLE = new Range(-90, 90);

  public static final Steering NONE = new Steering(0, 0);

  /** A record tells -0 from 0. */
  public Steering {
    rightDegrees += 0.0;
    upDegrees += 0.0;
  }

  /** From RIGHT[,UP]. */
  public static Steering parse(String text) {
    String[] parts = text.split(",", -1);
    if (parts.length > 2) {
      throw new InputException("expected RIGHT[,UP] in degrees, found " + Text.quote(text));
    }
    return new Steering(
        Quantities.number(parts[0], ANGLE),
        parts.length == 1 ? 0 : Quantities.number(parts[1], ANGLE));
  }

  /** The part of the beam's unit vector that points to the right. */
  public double right() {
    return Math.sin(Math.toRadians(rightDegrees)) * Math.cos(Math.toRadians(upDegrees));
  }

  /** The part that points to the array's top. */
  public double up() {
    return Math.sin(Math.toRadians(upDegrees));
  }
}
