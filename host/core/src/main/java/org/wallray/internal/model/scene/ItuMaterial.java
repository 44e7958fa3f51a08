package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.Material.Conducting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Packaged;
import org.wallray.internal.model.value.Text;

/** A material of ITU-R P.2040-4, table 3. */
public record ItuMaterial(String name, List<Formula> bands) implements Material {
  /** ε' = a f^b and σ = c f^d S/m, for f from {@code lowest} to {@code highest} GHz. */
  public record Formula(double a, double b, double c, double d, double lowest, double highest)
      implements Serializable {
    /** The factor by which a frequency lies outside the band; 1 inside it. */
    double miss(double gigahertz) {
      return Math.max(1, Math.max(lowest / gigahertz, gigahertz / highest));
    }
  }

  private static final class Catalogue {
    static final Map<String, ItuMaterial> BY_KEY = load();

    private static Map<String, ItuMaterial> load() {
      Map<String, ItuMaterial> table = new LinkedHashMap<>();
      for (String row : Packaged.text("itu-p2040-4.csv").lines().skip(1).toList()) {
        String[] cells = row.split(",", -1);
        double[] v = Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
        table
            .computeIfAbsent(
                Names.key(cells[0]), key -> new ItuMaterial(cells[0], new ArrayList<>()))
            .bands
            .add(new Formula(v[0], v[1], v[2], v[3], v[4], v[5]));
      }
      table.put(
          "air",
          new ItuMaterial("air", List.of(new Formula(1, 0, 0, 0, 0, Double.POSITIVE_INFINITY))));
      return table;
    }
  }

  public static Optional<Material> find(String name) {
    return Optional.ofNullable(Catalogue.BY_KEY.get(Names.key(name)));
  }

  public static Material named(String name) {
    return find(name)
        .orElseThrow(() -> new InputException(Names.unknown("material", name, names())));
  }

  public static List<String> names() {
    return Catalogue.BY_KEY.values().stream().map(ItuMaterial::name).toList();
  }

  @Override
  public Material renamed(String other) {
    return new ItuMaterial(other, bands);
  }

  @Override
  public Complex permittivity(double frequency) {
    return near(frequency).permittivity(frequency);
  }

  /** The table's row that holds at a frequency in hertz. */
  Conducting near(double frequency) {
    double f = frequency / 1e9;
    Formula band = nearestBand(f);
    return new Conducting(name, Math.max(1, band.a * Math.pow(f, band.b)), band.c, band.d);
  }

  /** What to tell the user where the table does not cover a frequency. */
  Optional<String> warning(double frequency) {
    Formula band = nearestBand(frequency / 1e9);
    if (band.miss(frequency / 1e9) == 1) {
      return Optional.empty();
    }
    return Optional.of(
        Text.format(
            "ITU-R P.2040 gives %s for %s to %s GHz; its formula is extrapolated to %s",
            name, Text.number(band.lowest), Text.number(band.highest), Text.hertz(frequency)));
  }

  private Formula nearestBand(double gigahertz) {
    return Collections.min(bands, Comparator.comparingDouble(band -> band.miss(gigahertz)));
  }
}
