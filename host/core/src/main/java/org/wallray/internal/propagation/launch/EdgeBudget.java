package org.wallray.internal.propagation.launch;

import java.util.List;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.diffraction.EdgeConstants;
import org.wallray.internal.propagation.diffraction.EdgeWaves;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * The edge waves that a plan's budget allows.
 *
 * @param thresholds raised where the budget ran out
 * @param warnings what was left out
 */
record EdgeBudget(List<Fan> fans, PruneMap thresholds, List<String> warnings) {
  static EdgeBudget spend(
      List<SourceFan> sources, Tracer tracer, PruneMap thresholds, double pruneDb, Runnable check) {
    List<Face> faces =
        tracer.geometry().faces().stream().filter(face -> Geometry.isAir(face.region())).toList();
    double size = Math.max(1, faces.size() / EdgeConstants.FACES_A_BUDGET);
    double depth = Decibels.toPower(Math.max(0, pruneDb - Method.DEFAULT_PRUNE_DB));
    int waves =
        (int)
            Math.min(
                EdgeConstants.MOST_WAVES,
                EdgeConstants.WAVES_A_SOURCE * sources.size() * size * depth);
    double lowestBar = Decibels.toPower(EdgeConstants.MARGIN_DB);
    double least = leastThreshold(faces, waves, thresholds);
    double mostForSources = Decibels.toPower(EdgeConstants.MOST_RAISE_FOR_SOURCES_DB);
    EdgeWaves edges =
        new EdgeWaves(
            sources,
            tracer.pruningBy(thresholds.with(new PruneMap.Economy(1, least, mostForSources))),
            lowestBar,
            waves,
            check);
    String dimParts =
        least > 0
            ? Text.format(
                ", and parts dimmer than %.0f dB get few", Decibels.ofPower(least) + pruneDb)
            : "";
    String warning =
        Text.format(
            "this plan has very many edges, so only the %,d strongest edge waves are traced%s; a higher `prune` takes in more",
            edges.count(), dimParts);
    // Echoes far below the faintest edge wave would add cost, and little accuracy.
    double shortfall = edges.reached() / lowestBar;
    return new EdgeBudget(
        edges.fans(),
        thresholds.with(new PruneMap.Economy(shortfall, shortfall * least, mostForSources)),
        edges.isCutShort() || least > 0 ? List.of(warning) : List.of());
  }

  /**
   * Deep in a large building the rooms are so dim that every faint wave matters to them, and they
   * would take the whole budget. So edge waves get no threshold below that of the dimmest face that
   * the budget can serve. It is 0 if it can serve them all, and rises face by face.
   */
  private static double leastThreshold(List<Face> faces, int waves, PruneMap thresholds) {
    int unserved = faces.size() - (int) (waves / EdgeConstants.WAVES_A_FACE);
    return unserved <= 0
        ? 0
        : faces.stream()
            .mapToDouble(face -> thresholds.threshold(face.middle(), face.region()))
            .sorted()
            .toArray()[unserved];
  }
}
