package org.wallray.cli.sweep;

import static org.wallray.internal.model.scene.Material.CONDUCTIVITY;
import static org.wallray.internal.model.scene.Material.REAL_PERMITTIVITY;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.wallray.Material;
import org.wallray.Simulation;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** What a name such as concrete.permittivity varies. */
record MaterialChange(String material, Aspect aspect) {
  enum Aspect {
    PERMITTIVITY,
    CONDUCTIVITY,
    /** The decibels that each wall of it takes. */
    LOSS,
    /** Another material in its place. */
    MATERIAL
  }

  /** The name may begin with "materials.", as its path in a scene file does. */
  static MaterialChange parse(String name) {
    int dot = name.lastIndexOf('.');
    return new MaterialChange(
        name.substring(0, dot).replaceFirst("(?i)^materials?\\.", ""),
        Names.choice(name.substring(dot + 1), Aspect.class));
  }

  /** Of the names of a job's settings, only a change of material has a dot. */
  static Stream<MaterialChange> among(Collection<String> names) {
    return names.stream().filter(name -> name.contains(".")).map(MaterialChange::parse);
  }

  String name() {
    return material + "." + Text.label(aspect);
  }

  /** Checks a value, and spells it in one way. */
  String spelt(String text) {
    return switch (aspect) {
      case PERMITTIVITY -> Axis.spelt(Quantities.number(text, REAL_PERMITTIVITY));
      case CONDUCTIVITY -> Axis.spelt(Quantities.number(text, CONDUCTIVITY));
      case LOSS ->
          Axis.spelt(
              Quantities.number(text.replaceFirst("(?i)\\s*dB$", ""), RatedMaterial.LOSS_DB));
      case MATERIAL -> Material.named(text).name();
    };
  }

  boolean isOfAny(Collection<String> materials) {
    return materials.stream().map(Names::key).anyMatch(Names.key(material)::equals);
  }

  /** Only the two constants of one material are independent of each other. */
  boolean undoes(MaterialChange other) {
    Set<Aspect> both = EnumSet.of(aspect, other.aspect);
    return isOfAny(List.of(other.material))
        && !both.equals(EnumSet.of(Aspect.PERMITTIVITY, Aspect.CONDUCTIVITY));
  }

  Simulation apply(Simulation simulation, String value) {
    return switch (aspect) {
      case PERMITTIVITY -> simulation.permittivity(material, Quantities.number(value));
      case CONDUCTIVITY -> simulation.conductivity(material, Quantities.number(value));
      case LOSS ->
          simulation.material(material, Material.losing(material, Quantities.number(value)));
      case MATERIAL -> simulation.material(material, Material.named(value));
    };
  }
}
