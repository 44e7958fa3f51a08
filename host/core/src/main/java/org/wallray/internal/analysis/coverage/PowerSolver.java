package org.wallray.internal.analysis.coverage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;

/**
 * Gives a scene's received power on its grid or at points. Rays in a flat plan, rays in space and
 * the full-wave solver implement it, and {@code PowerMethod} chooses among them.
 */
public interface PowerSolver {
  /** Hears one transmitter's map of one storey, in dBm. The map is not kept. */
  interface MapSink {
    MapSink NONE = (storey, transmitter, dbm) -> {};

    void accept(int storey, int transmitter, Raster dbm);

    /** What takes the place of a map, before anything is made of it. Any thread may ask. */
    default Raster corrected(int storey, int transmitter, Raster dbm) {
      return dbm;
    }
  }

  Scene scene();

  /** Opens the engine and builds its kernels, if that is still to be done. */
  Engine.Description prepare();

  /** The method in a few words. */
  String label();

  /** The settings that decide its results, with every default filled in. Null means no limit. */
  Map<Setting<?>, @Nullable Object> settings();

  /** A warning where so many maps look long. */
  default Optional<String> forecast(int maps) {
    return Optional.empty();
  }

  /** All transmitters on all storeys. */
  Coverage coverage(MapSink sink);

  /** Each transmitter on each storey, quickly. Power below {@code weakestDbm} may be lost. */
  void roughMaps(double weakestDbm, MapSink sink);

  /**
   * One transmitter's power at some sites, which the scene's region must hold; see {@link
   * PointPower#region}.
   *
   * @param height above their floors, in place of the sites' own
   */
  record Query(int transmitter, double height, List<Site> sites) {}

  /**
   * For each query, the dBm for each side of a square to average over, at each site. Queries of one
   * height that follow each other are solved together.
   */
  default List<double[][]> atSites(List<Query> queries, double[] averages, Progress progress) {
    List<double[][]> found = new ArrayList<>();
    double all = queries.size();
    for (int end = 1; end <= all; end++) {
      int first = found.size();
      if (end == all || queries.get(end).height != queries.get(first).height) {
        found.addAll(
            atOneHeight(
                queries.subList(first, end), averages, progress.part(first / all, end / all)));
      }
    }
    return found;
  }

  /** As {@link #atSites}, for queries that all have one height. */
  List<double[][]> atOneHeight(List<Query> queries, double[] averages, Progress progress);

  /** About all powers {@link #atSites} so far. */
  default List<String> warnings() {
    return List.of();
  }
}
