package org.wallray.internal.propagation.trace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.propagation.wall.LayerStack;
import org.wallray.internal.propagation.wall.Refraction;
import org.wallray.option.Polarization;

/**
 * A ray's way through a wall where only power counts. Twin of straight_passage in wall_crossing.cl.
 *
 * <p>Refraction shifts a ray sideways, which leaves a strip without rays behind each wall's end and
 * each change of material. In a field, edge waves fill that strip. A sum of powers has none, so
 * here the ray keeps its line, and loses what a slab of the layers on that line would take.
 *
 * @param face the last that it reached
 * @param transmission null where nothing gets through
 */
record StraightPassage(Face face, Vec exit, long route, @Nullable Complex transmission) {
  private record Chord(int region, double metres) {}

  static StraightPassage of(
      Geometry geometry,
      WallModels models,
      Polarization polarization,
      Line line,
      Face entry,
      Vec start) {
    List<Chord> chords = new ArrayList<>();
    Face face = entry;
    Vec point = start;
    long route = entry.index();
    while (!Geometry.isAir(face.behind())) {
      Hit next =
          chords.size() == WallCrossing.MAX_FACES - 1
              ? null
              : geometry.firstHit(point, line.direction(), face.behind());
      if (next == null) {
        return new StraightPassage(face, point, entry.index(), null);
      }
      chords.add(new Chord(face.behind(), next.distance()));
      face = next.face();
      point = face.clamp(point.plus(line.direction(), next.distance()), geometry.margin());
      route = WallCrossing.touched(route, face.index());
    }
    double cosine = slabCosine(line, entry, face, chords.stream().mapToDouble(Chord::metres).sum());
    Complex transmission = transmission(geometry, models, polarization, chords, cosine);
    return new StraightPassage(
        face, point, transmission == null ? entry.index() : route, transmission);
  }

  /**
   * The cosine of incidence on the slab that stands for a passage. Where the two faces are not
   * parallel, it is that on the face which the ray meets more squarely. But that face may be a
   * wall's end, and the slab is then no thicker than the end is wide.
   */
  private static double slabCosine(Line line, Face entry, Face exit, double chord) {
    double in = line.cosine(entry);
    double out = line.cosine(exit);
    double width = (in > out ? entry : exit).length();
    return Math.max(Math.min(in, out), Math.min(Math.max(in, out), width / chord));
  }

  private static @Nullable Complex transmission(
      Geometry geometry,
      WallModels models,
      Polarization polarization,
      List<Chord> chords,
      double cosine) {
    double sine = Math.sqrt(Math.max(0, 1 - cosine * cosine));
    LayerStack stack = LayerStack.inAir(cosine);
    double nepers = 0;
    for (Chord chord : chords) {
      Refraction layer =
          Refraction.of(models.of(chord.region), geometry.permittivity(chord.region), sine, cosine);
      double thickness = chord.metres * cosine;
      nepers += geometry.wavenumber() * layer.normalIndex().im() * thickness;
      stack =
          stack
              .cross(Refraction.admittance(polarization, layer.eps(), layer.normalIndex()))
              .through(layer, geometry.wavenumber(), thickness);
    }
    return nepers > WallCrossing.OPAQUE_NEPERS
        ? null
        : stack.cross(Complex.real(cosine)).passiveTransmission(models.of(chords.get(0).region));
  }
}
