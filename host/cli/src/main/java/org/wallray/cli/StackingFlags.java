package org.wallray.cli;

import org.jspecify.annotations.Nullable;
import org.wallray.Floor;
import org.wallray.Material;
import org.wallray.PlanImport;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import picocli.CommandLine.Option;

/** The flags that make an import a building with storeys. */
final class StackingFlags {
  @Option(
      names = "--storey-height",
      paramLabel = "METRES",
      description =
          "Make a building with storeys this high: one for each file, or each Sweet Home 3D level.")
  @Nullable String height;

  @Option(names = "--storeys", paramLabel = "N", description = "Stack N copies of one plan.")
  @Nullable String copies;

  @Option(
      names = "--floor",
      paramLabel = "MATERIAL:THICKNESS",
      description = "The storeys' floors and the roof (default concrete:0.2).")
  @Nullable String floor;

  @Option(
      names = "--clutter",
      paramLabel = "PRESET",
      description = "The storeys' furniture: none, sparse, office, home or dense (default none).")
  @Nullable String clutter;

  PlanImport apply(PlanImport flat) {
    Double metres = Flags.parsed("--storey-height", height, Quantities::number);
    PlanImport plan = metres == null ? flat : flat.storeyHeight(metres);
    Integer count =
        Flags.parsed("--storeys", copies, text -> Quantities.whole(text, 1, Limits.STOREYS));
    plan = count == null ? plan : plan.storeys(count);
    Floor slab = Flags.parsed("--floor", floor, StackingFlags::slab);
    plan = slab == null ? plan : plan.floor(slab);
    return clutter == null ? plan : plan.clutter(clutter);
  }

  private static Floor slab(String text) {
    String[] parts = text.split(":", 2);
    if (parts.length < 2) {
      throw new InputException("expected a material and a thickness, as in concrete:0.2");
    }
    return Floor.of(Wall.Layer.parseThickness(parts[1]), Material.named(parts[0]));
  }
}
