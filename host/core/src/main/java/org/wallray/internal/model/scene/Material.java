package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.Optional;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.value.Range;

/** What a wall is made of. */
public sealed interface Material extends Serializable
    permits Material.Fixed, Material.Conducting, ItuMaterial, RatedMaterial {
  double VACUUM_PERMITTIVITY = 8.8541878128e-12;

  Range REAL_PERMITTIVITY = new Range(1, 1e12);
  Range IMAGINARY_PERMITTIVITY = new Range(0, 1e12);
  Range EXPONENT = new Range(-5, 5);
  Range CONDUCTIVITY = new Range(0, 1e8);

  /** An ITU material, or a loss such as "6 dB". */
  static Material named(String text) {
    return find(text).orElseGet(() -> ItuMaterial.named(text));
  }

  static Optional<Material> find(String text) {
    return ItuMaterial.find(text).or(() -> RatedMaterial.spelt(text));
  }

  String name();

  /** The same material under another name. */
  Material renamed(String other);

  /** The relative permittivity ε' + iε'' at a frequency in hertz. */
  Complex permittivity(double frequency);

  /** The same complex permittivity at every frequency. */
  record Fixed(String name, Complex value) implements Material {
    @Override
    public Material renamed(String other) {
      return new Fixed(other, value);
    }

    @Override
    public Complex permittivity(double frequency) {
      return value;
    }
  }

  /**
   * A real permittivity, and a conductivity in S/m.
   *
   * @param exponent where it is not 0, the conductivity is that at 1 GHz, and goes with this power
   *     of the frequency
   */
  record Conducting(String name, double real, double conductivity, double exponent)
      implements Material {
    public Conducting(String name, double real, double conductivity) {
      this(name, real, conductivity, 0);
    }

    public double conductivityAt(double frequency) {
      return conductivity * Math.pow(frequency / 1e9, exponent);
    }

    @Override
    public Material renamed(String other) {
      return new Conducting(other, real, conductivity, exponent);
    }

    @Override
    public Complex permittivity(double frequency) {
      return new Complex(
          real, conductivityAt(frequency) / (2 * Math.PI * frequency * VACUUM_PERMITTIVITY));
    }
  }
}
