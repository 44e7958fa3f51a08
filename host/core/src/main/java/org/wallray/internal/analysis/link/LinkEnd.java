package org.wallray.internal.analysis.link;

import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.scene.AntennaArray;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.GainPattern;
import org.wallray.option.Polarization;

/**
 * The antenna or the array at one end of a link. Directions are unit vectors away from it.
 *
 * @param frame its orientation and polarisation, without a pattern
 */
record LinkEnd(Antenna element, AntennaArray array, Emitter frame) {
  static LinkEnd of(Transmitter.Radio radio, Antenna element, Polarization polarization) {
    return new LinkEnd(
        element,
        radio.elements(),
        Emitter.of(
            Transmitter.at("", Vec.ZERO, "").withRadio(radio),
            Vec.ZERO,
            GainPattern.EVEN,
            polarization));
  }

  /** The root of an element's gain. */
  double amplitude(Vec3 way) {
    double ahead = way.dot(frame.ahead());
    double bearing = Math.atan2(right(way), ahead);
    double dip = Math.atan2(-way.dot(frame.top()), Math.hypot(right(way), ahead));
    return Math.sqrt(
        Decibels.toPower(element.peakDbi())
            * element.gain(Math.toDegrees(bearing), Math.toDegrees(dip)));
  }

  /** The unit electric field that it matches, in a wave that travels some way. */
  Vec3 polarization(Vec3 travel) {
    return frame.polarization(travel);
  }

  /** See {@link AntennaArray#leads}. */
  double[] leads(Vec3 way) {
    return array.leads(right(way), way.dot(frame.top()));
  }

  private double right(Vec3 way) {
    return way.dot(frame.ahead().cross(frame.top()));
  }
}
