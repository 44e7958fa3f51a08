package org.wallray.internal.diffraction;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wallray.internal.trace.Fan;
import org.wallray.internal.trace.SourceFan;
import org.wallray.internal.trace.Tracer;

/**
 * Finds the edge waves of a scene. Wherever a wall makes the rays' field jump, at a corner or
 * behind a junction, a cylindrical wave is launched that makes it continuous again. Those waves are
 * traced like any other, and the strong ones are searched for jumps in turn.
 */
public final class EdgeWaves {
  /** Rays round a source that are traced before bisection. */
  private static final int SEARCH_RAYS = 1440;

  private static final int SEARCH_PARTS = 16;
  private static final int EDGE_STRIDE = 8;

  /** A tube places a shadow only to within its width, so stronger waves get finer ones. */
  private static final double MAX_FINENESS = 6;

  private final Corners corners;
  private final Tracer tracer;
  private final Runnable check;

  private record Search(Fan fan, int first, int last, int stride) {}

  private EdgeWaves(Tracer tracer, Runnable check) {
    this.check = check;
    this.tracer = tracer;
    corners = new Corners(tracer.geometry());
  }

  /**
   * Singly and doubly diffracted waves. A boundary gets one only if {@code tracer} would not prune
   * its strongest ray. {@code check} may throw to stop the search.
   */
  public static List<Fan> of(List<SourceFan> sources, Tracer tracer, Runnable check) {
    EdgeWaves waves = new EdgeWaves(tracer, check);
    List<Fan> fans = new ArrayList<>(waves.ofSources(sources));
    fans.addAll(
        waves.search(
            fans.stream().map(fan -> new Search(fan, 0, fan.rays() - 1, EDGE_STRIDE)).toList()));
    return fans;
  }

  private List<Fan> ofSources(List<SourceFan> sources) {
    List<Search> searches = new ArrayList<>();
    for (SourceFan source : sources) {
      for (long part = 0; part < SEARCH_PARTS; part++) {
        searches.add(
            new Search(
                source,
                (int) (part * source.rays() / SEARCH_PARTS),
                (int) ((part + 1) * source.rays() / SEARCH_PARTS),
                Math.max(1, source.rays() / SEARCH_RAYS)));
      }
    }
    return search(searches);
  }

  private List<Fan> search(List<Search> searches) {
    return searches.parallelStream()
        .<Fan>mapMulti(
            (search, fans) ->
                new BeamWalk(
                        tracer,
                        (one, other) ->
                            new Parting(
                                    tracer,
                                    corners,
                                    one,
                                    other,
                                    (boundary, radiator) ->
                                        launch(
                                            new Lineage(search.fan, one.index(), one.branches()),
                                            boundary,
                                            radiator,
                                            fans))
                                .report())
                    .walk(search.fan, search.first, search.last, search.stride))
        .toList();
  }

  private void launch(Lineage cause, Boundary boundary, Radiator radiator, Consumer<Fan> fans) {
    check.run();
    double prominence =
        sides(cause, boundary, radiator, 1)
            .map(fan -> fan.outward(0))
            .filter(Objects::nonNull)
            .mapToDouble(ray -> tracer.prominence(ray, tracer.firstHit(ray)))
            .max()
            .orElse(0);
    if (prominence > 1) {
      sides(cause, boundary, radiator, Math.min(MAX_FINENESS, Math.cbrt(prominence))).forEach(fans);
    }
  }

  private static Stream<EdgeFan> sides(
      Lineage cause, Boundary boundary, Radiator radiator, double fineness) {
    return Stream.of(false, true)
        .map(toLeft -> new EdgeFan(cause, boundary, radiator, toLeft, fineness))
        .filter(fan -> fan.rays() > 0);
  }
}
