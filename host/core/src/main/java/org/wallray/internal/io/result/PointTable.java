package org.wallray.internal.io.result;

import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.math.Vec3;

/** The power and SINR of each transmitter at some points, as a table. */
final class PointTable {
  private PointTable() {}

  /** Point by point. Without signal, the last two cells are empty. */
  static CsvWriter of(PointPower powers) {
    CsvWriter table = new CsvWriter("transmitter", "x", "y", "z", "power-dbm", "sinr-db");
    double[][] sinrs = powers.sinrsDb();
    for (int point = 0; point < powers.sites().size(); point++) {
      Vec3 at = powers.sites().get(point).inSpace(powers.scene().storeys());
      for (int index = 0; index < sinrs.length; index++) {
        double dbm = powers.dbm()[index][point];
        if (!Double.isNaN(dbm)) {
          table.row(
              powers.scene().transmitters().get(index).name(),
              at.x(),
              at.y(),
              at.z(),
              (float) dbm,
              (float) sinrs[index][point]);
        }
      }
    }
    return table;
  }
}
