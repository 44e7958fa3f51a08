package org.wallray.internal.io.importer.table;

import java.util.Optional;
import java.util.function.IntSupplier;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;

/**
 * The columns that give a row's height: z counts from the lowest floor, unless there is a storey.
 */
public final class HeightColumns {
  public static final Column Z = Column.optional("z", "height");
  public static final Column STOREY = Column.optional("storey", "story", "floor");

  private HeightColumns() {}

  /**
   * A row's level. In a flat plan, that is only its height.
   *
   * @param everyRow the storey that the user has named for all rows; z then counts from its floor
   * @param usualStorey for a row with neither column
   * @param usualHeight for a row without z
   */
  public static Storeys.VerticalPosition level(
      Table.Row row,
      Storeys storeys,
      Optional<Integer> everyRow,
      IntSupplier usualStorey,
      double usualHeight) {
    double z = row.has(Z) ? row.metres(Z, LengthUnit.M) : usualHeight;
    if (storeys.count() == 0) {
      return new Storeys.VerticalPosition(0, z);
    }
    if (row.has(Z) && !row.isHeaded(STOREY) && everyRow.isEmpty()) {
      return row.as(Z, text -> storeys.verticalAt(z));
    }
    int storey =
        row.isHeaded(STOREY)
            ? row.as(STOREY, storeys::indexOf)
            : everyRow.orElseGet(usualStorey::getAsInt);
    return InputException.at(
        row.place(),
        () ->
            storeys.checked(
                new Storeys.VerticalPosition(storey, Transmitter.HEIGHT.check("z", z))));
  }
}
