package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * Finds the edge waves of a scene. Wherever a wall makes the rays' field jump, at a corner or
 * behind a junction, a cylindrical wave is launched that makes it continuous again. Those waves are
 * traced like any other, and searched for jumps in turn.
 */
public final class EdgeWaves {
  /** Rays round a source that are traced before bisection. */
  private static final int SEARCH_RAYS = 1440;

  private static final int SEARCH_PARTS = 16;
  private static final int EDGE_STRIDE = 8;

  /** A tube places a shadow only to within its width, so stronger waves get finer ones. */
  private static final double MAX_FINENESS = 6;

  /** The search deepens by this many decibels at a time, which finds several times more. */
  private static final double DEEPENING_DB = 7.5;

  private static final int DEEPENINGS = 3;

  private final Tracer tracer;
  private final DoubleFunction<PruneMap> thresholds;
  private final Corners corners;
  private final Runnable check;
  private final double wantedDb;
  private final int budget;
  private final List<Fan> fans = new ArrayList<>();
  private double reachedDb;

  private record Search(Fan fan, int first, int last, int stride) {}

  /** {@code belowDb} is how far its strongest ray lies below the local level. */
  private record Edge(Lineage cause, Boundary boundary, Radiator radiator, double belowDb) {
    Stream<EdgeFan> sides(double fineness) {
      return Stream.of(false, true)
          .map(toLeft -> new EdgeFan(cause, boundary, radiator, toLeft, fineness))
          .filter(fan -> fan.rays() > 0);
    }
  }

  /**
   * Finds the singly and the doubly diffracted waves.
   *
   * @param thresholds gives the pruning thresholds some decibels below the local level
   * @param wantedDb how far below that level a wave may start
   * @param budget the most waves of each order; the strongest are kept
   * @param check may throw to stop the search
   */
  public EdgeWaves(
      List<SourceFan> sources,
      Tracer tracer,
      DoubleFunction<PruneMap> thresholds,
      double wantedDb,
      int budget,
      Runnable check) {
    this.tracer = tracer;
    this.thresholds = thresholds;
    this.wantedDb = wantedDb;
    this.budget = budget;
    this.check = check;
    corners = new Corners(tracer.geometry());
    reachedDb = wantedDb;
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
    List<Edge> single = strongest(depth -> searches);
    single.forEach(edge -> fansOf(edge).forEach(fans::add));
    // A wave is weaker than the one that causes it, so only waves above the depth are searched.
    strongest(
            depth ->
                single.stream()
                    .filter(edge -> edge.belowDb < depth)
                    .flatMap(this::fansOf)
                    .map(fan -> new Search(fan, 0, fan.rays() - 1, EDGE_STRIDE))
                    .toList())
        .forEach(edge -> fansOf(edge).forEach(fans::add));
  }

  public int budget() {
    return budget;
  }

  public List<Fan> fans() {
    return fans;
  }

  /** Down to how far below the local level no wave is missing; less than wanted past the budget. */
  public double reachedDb() {
    return reachedDb;
  }

  private Stream<EdgeFan> fansOf(Edge edge) {
    return edge.sides(Math.min(MAX_FINENESS, Math.cbrt(Decibels.toPower(wantedDb - edge.belowDb))));
  }

  /**
   * Searches ever deeper, so that a plan with countless edges costs little more than its budget.
   */
  private List<Edge> strongest(DoubleFunction<List<Search>> searchesTo) {
    for (int stepsLeft = DEEPENINGS; ; stepsLeft--) {
      double depth = wantedDb - stepsLeft * DEEPENING_DB;
      List<Edge> found = search(searchesTo.apply(depth), depth);
      if (stepsLeft == 0 || found.size() > budget / 2) {
        found = found.stream().sorted(Comparator.comparingDouble(Edge::belowDb)).toList();
        reachedDb = Math.min(reachedDb, found.size() > budget ? found.get(budget).belowDb : depth);
        return found.subList(0, Math.min(budget, found.size()));
      }
    }
  }

  private List<Edge> search(List<Search> searches, double depth) {
    Tracer pruned = tracer.pruningBy(thresholds.apply(depth));
    return searches.parallelStream()
        .flatMap(search -> edgesOf(search, pruned, depth).stream())
        .toList();
  }

  /** The edges that some rays light, down to {@code depth} decibels below the local level. */
  private List<Edge> edgesOf(Search search, Tracer pruned, double depth) {
    List<Edge> edges = new ArrayList<>();
    for (BeamWalk.Gap gap :
        BeamWalk.gaps(pruned, search.fan, search.first, search.last, search.stride)) {
      check.run();
      Lineage cause = new Lineage(search.fan, gap.one().index(), gap.one().branches());
      for (Parting.Jump jump :
          Parting.jumps(pruned, corners, gap.one().step(), gap.other().step())) {
        double prominence =
            prominence(new Edge(cause, jump.boundary(), jump.radiator(), 0), pruned);
        if (prominence > 1) {
          edges.add(
              new Edge(
                  cause, jump.boundary(), jump.radiator(), depth - Decibels.ofPower(prominence)));
        }
      }
    }
    return edges;
  }

  /** Of the two rays beside the shadow boundary, which are an edge wave's strongest. */
  private static double prominence(Edge edge, Tracer pruned) {
    return edge.sides(1)
        .map(fan -> fan.outward(0))
        .filter(Objects::nonNull)
        .mapToDouble(ray -> pruned.prominence(ray, pruned.firstHit(ray)))
        .max()
        .orElse(0);
  }
}
