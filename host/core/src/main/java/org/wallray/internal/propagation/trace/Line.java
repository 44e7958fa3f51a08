package org.wallray.internal.propagation.trace;

import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.propagation.wall.Refraction;

/** A directed line. Its origin is a reference point, and may lie far behind the ray on it. */
public record Line(Vec origin, Vec direction) {
  Line mirrored(Face face) {
    Vec normal = face.normal();
    return new Line(
        origin.plus(normal, -2 * face.height(origin)),
        direction.plus(normal, -2 * direction.dot(normal)));
  }

  /** How far along the line a face's plane lies. */
  public double distanceTo(Face face) {
    return face.height(origin) / cosine(face);
  }

  /** Metres from a point to the line. */
  public double distanceTo(Vec point) {
    return Math.abs(direction.cross(point.minus(origin)));
  }

  /** Of the angle of incidence on a face. */
  public double cosine(Face face) {
    return Math.max(-direction.dot(face.normal()), Refraction.MIN_COSINE);
  }

  /** Of the angle of incidence, positive towards the face's end b. */
  public double sine(Face face) {
    return direction.dot(face.tangent());
  }

  /** Bent by Snell's law; {@code ratio} is the index in front over the index behind. */
  Line refracted(Face face, double ratio) {
    double sine = Math.max(-1, Math.min(1, ratio * sine(face)));
    Vec bent = face.tangent().times(sine).plus(face.normal(), -Math.sqrt(1 - sine * sine));
    return new Line(origin.plus(direction, distanceTo(face)), bent);
  }

  /** Metres from the origin to the foot of a point on the line. */
  public double along(Vec point) {
    return direction.dot(point.minus(origin));
  }
}
