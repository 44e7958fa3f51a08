package org.wallray.internal.model.value;

import java.math.BigDecimal;

/** The units that plans are drawn in. */
public enum LengthUnit {
  MM(0.001, "millimetres"),
  CM(0.01, "centimetres"),
  DM(0.1, "decimetres"),
  M(1, "metres"),
  IN(0.0254, "inches"),
  FT(0.3048, "feet"),
  YD(0.9144, "yards");

  private final double metres;
  private final String plural;

  LengthUnit(double metres, String plural) {
    this.metres = metres;
    this.plural = plural;
  }

  /** By symbol or by name, in either spelling. */
  public static LengthUnit named(String name) {
    String key = Names.key(name).replace("meter", "metre").replace("foot", "feet");
    for (LengthUnit unit : values()) {
      if (unit.plural.equals(key)
          || unit.plural.equals(key + "s")
          || unit.plural.equals(key + "es")) {
        return unit;
      }
    }
    return Names.choice(name, LengthUnit.class);
  }

  public double metres() {
    return metres;
  }

  /** In decimal arithmetic, so that 300 mm is 0.3 m to the last digit. */
  public double toMetres(double length) {
    return this == M
        ? length + 0.0
        : BigDecimal.valueOf(length).multiply(BigDecimal.valueOf(metres)).doubleValue();
  }

  public String plural() {
    return plural;
  }
}
