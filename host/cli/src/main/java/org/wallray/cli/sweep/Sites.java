package org.wallray.cli.sweep;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wallray.Point;
import org.wallray.Simulation;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.io.importer.table.HeightColumns;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Quantities;

/**
 * The places that each scene's first transmitter takes in turn. With none, scenes keep their own.
 *
 * @param drawn how many are drawn from the seed
 */
record Sites(int drawn, int seed, List<Listed> listed) implements Serializable {
  static final Sites NONE = new Sites(0, 0, List.of());

  private static final Column NAME = Column.optional("id", "name", "site", "tx_id");
  private static final Column X = Column.required("x");
  private static final Column Y = Column.required("y");

  /**
   * A row of a table.
   *
   * @param z from the floor of its own storey or the chosen one, or else from the lowest
   */
  record Listed(String name, double x, double y, @Nullable Double z, @Nullable String storey)
      implements Serializable {
    /** A flat plan has no use for the storey, which wallray's own tables always give. */
    Simulation place(Simulation simulation, boolean storeyIsChosen) {
      boolean hasStorey = storey != null && !simulation.storeys().isEmpty();
      if (z != null && !hasStorey && !storeyIsChosen) {
        return simulation.transmitter(Point.of(x, y, z));
      }
      Simulation moved =
          (storey != null && hasStorey ? simulation.storey(storey) : simulation).transmitter(x, y);
      return z == null ? moved : moved.transmitters(List.of(moved.transmitters().get(0).height(z)));
    }
  }

  /** From a count, or the path of a table. */
  static Sites parse(String text, int seed, Reading reading) {
    if (Quantities.isNumber(text)) {
      return new Sites(
          InputException.at("--sites", () -> Quantities.whole(text, 1, SweepSpec.MOST_JOBS)),
          seed,
          List.of());
    }
    List<Column> columns = List.of(NAME, X, Y, HeightColumns.Z, HeightColumns.STOREY);
    Table table = Table.open(Path.of(text), columns, reading);
    table.warnOfUnused(columns);
    List<Listed> rows =
        table.rows(
            row ->
                new Listed(
                    row.text(NAME),
                    row.metres(X, LengthUnit.M),
                    row.metres(Y, LengthUnit.M),
                    row.has(HeightColumns.Z) ? row.metres(HeightColumns.Z, LengthUnit.M) : null,
                    row.isHeaded(HeightColumns.STOREY)
                        ? row.as(HeightColumns.STOREY, Quantities::trim)
                        : null));
    return new Sites(0, seed, List.copyOf(rows));
  }

  int count() {
    return drawn + listed.size();
  }

  /** Its name in the table, or else its number from 0. */
  String label(int site) {
    return drawn > 0 || listed.get(site).name.isEmpty()
        ? String.valueOf(site)
        : listed.get(site).name;
  }

  /** What a job's hash takes of it. A row's name and number change no result. */
  String identity(int site) {
    if (listed.isEmpty()) {
      return drawn == 0 ? "" : "seed " + seed + ", site " + site;
    }
    Listed row = listed.get(site);
    return Axis.spelt(row.x, row.y)
        + " "
        + (row.z == null ? "" : Axis.spelt(row.z))
        + " "
        + Objects.toString(row.storey, "");
  }
}
