package org.wallray.internal.propagation.launch;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.diffraction.EdgeWaves;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Tracer;

/** How many edge waves a plan may have, and where they are spent if it has far more edges. */
final class EdgeBudget {
  /** An edge wave that starts barely above the thresholds would at once fall below them. */
  private static final double MARGIN_DB = 7;

  /** At the default depth of pruning. A dwelling gains little from more. */
  private static final double WAVES_A_SOURCE = 4600;

  /** A plan with more faces in air than this gets a larger budget, in proportion. */
  private static final double DWELLING_FACES = 2000;

  private static final int MOST_WAVES = 200_000;

  /** A face that is worth edge waves at all needs about this many. */
  private static final double WAVES_A_FACE = 22;

  /** Leaves every room the paths that bring it most of its power. */
  private static final double MOST_RAISE_FOR_SOURCES_DB = 20;

  /**
   * Far down a corridor, dozens of door jambs lie within one Fresnel zone. Two orders of their
   * waves then add power that higher orders would cancel, and plain rays are nearer the truth. So
   * in a plan with that many edges, rays along a wall are diffracted only up to this range.
   */
  private static final double GRAZING_RANGE_WAVELENGTHS = 80;

  private final List<Face> facesInAir;
  private final double pruneDb;
  private final int waves;

  /** The waves' fans, the thresholds that suit them, and what was left out. */
  record Spent(List<Fan> fans, PruneMap thresholds, List<String> warnings) {}

  EdgeBudget(Geometry geometry, int sources, double pruneDb) {
    facesInAir = geometry.faces().stream().filter(face -> Geometry.isAir(face.region())).toList();
    this.pruneDb = pruneDb;
    double size = Math.max(1, facesInAir.size() / DWELLING_FACES);
    double depth = Decibels.toPower(Math.max(0, pruneDb - Method.DEFAULT_PRUNE_DB));
    waves = (int) Math.min(MOST_WAVES, WAVES_A_SOURCE * sources * size * depth);
  }

  Spent spend(List<SourceFan> sources, Tracer tracer, PruneMap thresholds, Runnable check) {
    double least = leastThreshold(thresholds);
    double mostForSources = Decibels.toPower(MOST_RAISE_FOR_SOURCES_DB);
    PruneMap searched = thresholds.with(new PruneMap.Economy(1, least, mostForSources));
    // Only the plan decides this: a larger budget must not lift the limit on grazing rays.
    boolean hasManyEdges = facesInAir.size() > WAVES_A_SOURCE / WAVES_A_FACE;
    double grazingRange =
        hasManyEdges
            ? GRAZING_RANGE_WAVELENGTHS * tracer.geometry().wavelength()
            : Double.POSITIVE_INFINITY;
    double lowestBar = Decibels.toPower(MARGIN_DB);
    EdgeWaves edges =
        new EdgeWaves(sources, tracer.pruningBy(searched), lowestBar, waves, grazingRange, check);
    double shortfall = edges.reached() / lowestBar;

    List<String> warnings = new ArrayList<>();
    if (edges.isCutShort() || least > 0) {
      String dimParts =
          least > 0
              ? Text.format(
                  ", and parts dimmer than %.0f dB get few", Decibels.ofPower(least) + pruneDb)
              : "";
      warnings.add(
          Text.format(
              "this plan has very many edges, so only the %,d strongest edge waves are traced%s; a higher `prune` takes in more",
              edges.count(), dimParts));
    }
    // Echoes far below the faintest edge wave would add cost, and no accuracy.
    return new Spent(
        edges.fans(),
        thresholds.with(new PruneMap.Economy(shortfall, shortfall * least, mostForSources)),
        warnings);
  }

  /**
   * Each step deeper into a large building finds dimmer rooms, which every faint wave matters to.
   * So that those do not take the whole budget, edge waves get no threshold below that of the last
   * face that the budget can serve, from the brightest down. It is 0 if it can serve them all.
   */
  private double leastThreshold(PruneMap thresholds) {
    int unserved = facesInAir.size() - (int) (waves / WAVES_A_FACE);
    if (unserved <= 0) {
      return 0;
    }
    return facesInAir.stream()
        .mapToDouble(face -> thresholds.threshold(face.middle(), face.region()))
        .sorted()
        .toArray()[unserved];
  }
}
