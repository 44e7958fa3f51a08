package org.wallray.internal.io.scene;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Range;

/** Reads an antenna from a table with a row for each angle, and a column for each cut. */
final class CutsReader {
  private static final Column ANGLE = Column.required("angle", "degrees", "deg");
  private static final Column HORIZONTAL = Column.required("horizontal", "azimuth", "h", "az");
  private static final Column VERTICAL = Column.required("vertical", "elevation", "v", "el");
  private static final Column GAIN = Column.optional("gain", "peak", "peak_gain");
  private static final Column FREQUENCY = Column.optional("frequency", "freq");

  private final PatternCut horizontal = new PatternCut("horizontal");
  private final PatternCut vertical = new PatternCut("vertical");
  private boolean inDbi;
  private @Nullable Double gain;
  private @Nullable Range hertz;
  private int rows;

  private CutsReader() {}

  static Antenna read(Path file) {
    CutsReader reader = new CutsReader();
    Table.open(
            file,
            List.of(ANGLE, HORIZONTAL, VERTICAL, GAIN, FREQUENCY),
            new Reading(null, warning -> {}))
        .rows(reader::take);
    return reader.antenna(file.toString());
  }

  private int take(Table.Row row) {
    Limits.check(row.place(), "angles", ++rows, PatternCut.MAX_POINTS);
    double degrees = row.quantity(ANGLE, "deg", -360, 360);
    inDbi = row.unit(HORIZONTAL).equalsIgnoreCase("dBi");
    if (!row.unit(HORIZONTAL).equalsIgnoreCase(row.unit(VERTICAL))) {
      throw new InputException(row.place(), "the two cuts' headings name different units");
    }
    Map.of(HORIZONTAL, horizontal, VERTICAL, vertical)
        .forEach(
            (column, cut) -> {
              if (row.has(column)) {
                cut.put(degrees, row.quantity(column, inDbi ? "dBi" : "dB", -400, 400));
              }
            });
    gain =
        gain == null && row.has(GAIN) ? Double.valueOf(row.quantity(GAIN, "dBi", -100, 100)) : gain;
    hertz =
        hertz == null && row.has(FREQUENCY)
            ? new Range(row.hertz(FREQUENCY), row.hertz(FREQUENCY))
            : hertz;
    return rows;
  }

  private Antenna antenna(String file) {
    if (horizontal.values().getCount() == 0 || vertical.values().getCount() == 0) {
      throw new InputException(file, "one of the two cuts has no values");
    }
    if (inDbi) {
      gain = Math.max(horizontal.values().getMax(), vertical.values().getMax());
      horizontal.countFrom(gain);
      vertical.countFrom(gain);
    }
    if (gain == null) {
      throw new InputException(
          file,
          "the peak gain is unknown. Head the cuts \"horizontal (dBi)\" and \"vertical (dBi)\" if they are gains; if they count from the peak, add a column \"gain (dBi)\"");
    }
    return new Antenna(gain, horizontal.attenuation(file), vertical.attenuation(file), hertz);
  }
}
