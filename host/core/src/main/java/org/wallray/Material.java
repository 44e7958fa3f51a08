package org.wallray;

import static org.wallray.internal.model.scene.Material.CONDUCTIVITY;
import static org.wallray.internal.model.scene.Material.IMAGINARY_PERMITTIVITY;
import static org.wallray.internal.model.scene.Material.REAL_PERMITTIVITY;

import java.io.Serializable;
import java.util.Map;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material.Conducting;
import org.wallray.internal.model.scene.Material.Fixed;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.scene.WallLoss;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** What a wall is made of. In one scene, different materials need different names. Immutable. */
public final class Material implements Serializable {
  private static final long serialVersionUID = 1L;

  private final org.wallray.internal.model.scene.Material value;

  Material(org.wallray.internal.model.scene.Material value) {
    this.value = value;
  }

  /** A material of ITU-R P.2040, such as "concrete", "brick", "glass" or "metal"; or "air". */
  public static Material itu(String name) {
    return new Material(ItuMaterial.named(name));
  }

  /** An ITU material, or one that is known by its loss, such as "6 dB"; see {@link #losing}. */
  public static Material named(String text) {
    return new Material(org.wallray.internal.model.scene.Material.named(text));
  }

  /**
   * One of which every wall takes so many dB from a wave at normal incidence, by the slab model. It
   * gets its conductivity as it is added to a scene, at that scene's frequency.
   */
  public static Material losing(String name, double decibels) {
    return new Material(
        new RatedMaterial(
            name,
            new WallLoss.Single(
                RatedMaterial.LOSS_DB.check("material " + Text.quote(name) + ": loss", decibels)),
            null,
            null));
  }

  /**
   * One of which every wall takes so many dB at every frequency of each band. A band is given by
   * any frequency in it, in hertz: {@code Map.of(2.4e9, 3.0, 5e9, 5.0)}.
   */
  public static Material losing(String name, Map<Double, Double> decibelsByBand) {
    WallLoss loss =
        InputException.at(
            "material " + Text.quote(name) + ": loss",
            () -> WallLoss.ByBand.of(decibelsByBand.entrySet()));
    return new Material(new RatedMaterial(name, loss, null, null));
  }

  /** A material with a real relative permittivity, and a conductivity in S/m. */
  public static Material conducting(String name, double permittivity, double conductivity) {
    String place = "material " + Text.quote(name) + ": ";
    return new Material(
        new Conducting(
            name,
            REAL_PERMITTIVITY.check(place + "permittivity", permittivity),
            CONDUCTIVITY.check(place + "conductivity", conductivity)));
  }

  /** A material with one complex relative permittivity at all frequencies. Loss is positive. */
  public static Material fixed(String name, double real, double imaginary) {
    String place = "material " + Text.quote(name) + ": ";
    return new Material(
        new Fixed(
            name,
            new Complex(
                REAL_PERMITTIVITY.check(place + "real part", real),
                IMAGINARY_PERMITTIVITY.check(place + "imaginary part", imaginary))));
  }

  /** Its name in scene files and results. */
  public String name() {
    return value.name();
  }

  org.wallray.internal.model.scene.Material value() {
    return value;
  }

  @Override
  public String toString() {
    return name();
  }
}
