package org.wallray.cli;

import org.jspecify.annotations.Nullable;
import org.wallray.Floor;
import org.wallray.PlanImport;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import picocli.CommandLine.Option;

/** The flags that make an import a building with storeys. */
final class StackingFlags {
  private static final double FLOOR_METRES = 0.2;

  @Option(
      names = "--storey-height",
      paramLabel = "METRES",
      description =
          "Make a building with storeys this high: one for each file, or each Sweet Home 3D level. It overrules an Ekahau project's heights.")
  @Nullable String height;

  @Option(names = "--storeys", paramLabel = "N", description = "Stack N copies of one plan.")
  @Nullable String copies;

  @Option(
      names = "--floor",
      paramLabel = "MATERIAL[:THICKNESS]",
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
    Build slab = Flags.parsed("--floor", floor, text -> Build.parse(text, FLOOR_METRES));
    plan = slab == null ? plan : plan.floor(Floor.of(slab.thickness(), slab.material()));
    return clutter == null ? plan : plan.clutter(clutter);
  }
}
