package org.wallray.internal.model.geometry;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Transmitter;

/**
 * What the solvers of the wave equation share: the part of the plane that they cover, and what
 * counts as metal.
 */
public final class WaveDomain {
  /**
   * A material this lossy absorbs under a tenth of what meets it, within a hundredth of a
   * wavelength.
   */
  private static final double CONDUCTOR_LOSS = 1000;

  /** A wall's free end this far off, in wavelengths and in sizes of the map, is left out. */
  private static final double FAR_WAVELENGTHS = 100;

  private static final double FAR_DIAGONALS = 3;

  /** An end face is at most this share of its distance. */
  private static final double END_FACE_SHARE = 0.03;

  private WaveDomain() {}

  /**
   * A scene's map and transmitters, with a wavelength round its walls, in the scene's coordinates.
   */
  public static Box of(Box map, List<Transmitter> transmitters, Geometry geometry) {
    Box wanted = map;
    for (Transmitter transmitter : transmitters) {
      wanted = wanted.union(Box.at(transmitter.position()).grown(geometry.wavelength()));
    }
    return withWalls(wanted, geometry, geometry.wavelength());
  }

  /** Whether long walls run out of a domain, and so count as endless. */
  public static boolean cutsWalls(Box domain, Geometry geometry) {
    Box local = domain.relativeTo(geometry.origin());
    return geometry.faces().stream().anyMatch(face -> !local.contains(face.a()));
  }

  /**
   * Walls outside the map still act, so all are taken in but the far free ends of long ones. They
   * get a margin of some metres.
   */
  public static Box withWalls(Box wanted, Geometry geometry, double margin) {
    Vec centre = wanted.centre().minus(geometry.origin());
    double far =
        Math.max(FAR_WAVELENGTHS * geometry.wavelength(), FAR_DIAGONALS * wanted.diagonal());
    Set<Vec> farEnds = new HashSet<>();
    Predicate<Face> isFarEnd =
        face -> face.middle().distance(centre) > Math.max(far, face.length() / END_FACE_SHARE);
    geometry.faces().stream().filter(isFarEnd).forEach(face -> farEnds.add(face.a()));
    Box box = wanted;
    for (Face face : geometry.faces()) {
      if (!isFarEnd.test(face)) {
        Vec point = farEnds.contains(face.a()) ? face.clamp(centre, 0) : face.a();
        box = box.union(Box.at(point.plus(geometry.origin())).grown(margin));
      }
    }
    return box;
  }

  /** Whether waves in a material die out within its skin, at right angles to its faces. */
  public static boolean conducts(Complex permittivity) {
    return permittivity.im() > Math.max(CONDUCTOR_LOSS, permittivity.re());
  }
}
