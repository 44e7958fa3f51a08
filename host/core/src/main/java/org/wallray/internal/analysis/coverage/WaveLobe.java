package org.wallray.internal.analysis.coverage;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.engine.fullwave.Filament;
import org.wallray.internal.engine.fullwave.PatternFit;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.scene.AntennaArray;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.Reception;

/** One of an antenna's {@link Antenna.Lobe lobes}, as line sources for the full-wave solver. */
record WaveLobe(List<Filament> filaments, Reception reception) {
  /** Of all an array's elements together. More would take longer than the solve itself. */
  private static final int MOST_SOURCES = 1000;

  /** Their powers add up to a transmitter's, towards receivers at some height. */
  static List<WaveLobe> of(FlatModel model, Transmitter transmitter, double height) {
    Geometry geometry = model.geometry(transmitter);
    Transmitter.Radio radio = transmitter.radio();
    List<Antenna.Lobe> whole = model.lobes(transmitter, height);
    List<PatternFit> elements =
        model.lobes(transmitter.withRadio(radio.withArray(null, Steering.NONE)), height).stream()
            .map(
                lobe ->
                    new PatternFit(
                        geometry, lobe.around(), MOST_SOURCES / 2 / radio.elements().columns()))
            .toList();
    // Seen from a slope, a row is shorter by that slope's cosine; see SteeredAntenna.lobes.
    int steps = Math.max(1, whole.size() / elements.size() - 1);
    List<WaveLobe> lobes = new ArrayList<>();
    for (int i = 0; i < whole.size(); i++) {
      int step = i / elements.size();
      lobes.add(
          new WaveLobe(
              row(
                  transmitter,
                  geometry,
                  elements.get(i % elements.size()),
                  1 - (double) step / steps),
              whole.get(i).reception()));
    }
    return lobes;
  }

  /** The most metres by which a transmitter's line sources lie from its position. */
  static double reach(Transmitter transmitter, double wavelength) {
    AntennaArray array = transmitter.radio().elements();
    return wavelength
        * ((array.columns() - 1) * array.spacing() / 2
            + (transmitter.radio().hasAntennaFile() ? PatternFit.REACH_WAVELENGTHS : 0));
  }

  /** An element that would lie in a wall, or behind one, stops before it. */
  private static List<Filament> row(
      Transmitter transmitter, Geometry geometry, PatternFit element, double cosine) {
    Transmitter.Radio radio = transmitter.radio();
    AntennaArray array = radio.elements();
    Vec centre = RayLauncher.position(transmitter, geometry);
    Vec right = Vec.atAngle(-Math.toRadians(radio.azimuthDegrees()));
    List<Filament> filaments = new ArrayList<>();
    for (int column = 0; column < array.columns(); column++) {
      double wavelengths = (column - (array.columns() - 1) / 2.0) * array.spacing();
      Vec way = wavelengths < 0 ? right.times(-1) : right;
      double metres = Math.abs(wavelengths) * cosine * geometry.wavelength();
      Hit wall = geometry.firstHit(centre, way, geometry.regionAt(centre));
      filaments.addAll(
          element.at(
              centre.plus(way, wall == null ? metres : Math.min(metres, 0.99 * wall.distance())),
              Complex.polar(
                  1.0 / array.columns(), 2 * Math.PI * wavelengths * radio.steering().right())));
    }
    return filaments;
  }
}
