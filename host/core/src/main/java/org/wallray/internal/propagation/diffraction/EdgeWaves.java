package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * Finds the edge waves of a scene. Wherever a wall makes the rays' field jump, at a corner or
 * behind a junction, a cylindrical wave is launched that makes it continuous again. Those waves are
 * traced like any other, and searched for jumps in turn.
 *
 * <p>The search takes the strongest first. It has a bar, or least weight: it follows the rays above
 * the bar, launches the waves above it, and then halves it. So a plan with countless edges costs
 * little more than its budget.
 */
public final class EdgeWaves {

  private static final int SEARCH_PARTS = 16;

  /** The searches that run in parallel between two looks at the budget. */
  private static final int SEARCHES_A_STEP = 256;

  /** The bar starts this many halvings above its lowest place. */
  private static final int HALVINGS = 15;

  private final Tracer tracer;
  private final Corners corners;
  private final Runnable check;
  private final double lowestBar;
  private final List<Fan> fans = new ArrayList<>();
  private final List<BeamWalk.Bundle> waitingBeams = new ArrayList<>();
  private final List<Edge> waitingEdges = new ArrayList<>();
  private final int budget;

  private int launched;
  private double bar;

  /** An edge that has been launched. */
  private record Wave(Edge edge, double fineness, List<EdgeFan> sides) {}

  /** What one piece of the search leaves to do. */
  private record Leads(List<BeamWalk.Bundle> beams, List<Edge> edges) {}

  /**
   * Finds the singly and the doubly diffracted waves.
   *
   * @param pruned gives the prominence of segments
   * @param lowestBar the least {@link Edge#weight} of a wave
   * @param budget the most waves, of which a search that {@link #isCutShort} uses half
   * @param check may throw to stop the search
   */
  public EdgeWaves(
      List<SourceFan> sources, Tracer pruned, double lowestBar, int budget, Runnable check) {
    // A slab's second-order term changes a jump by less than the edge wave's own error.
    tracer = pruned.incoherent();
    corners = new Corners(tracer.geometry());
    this.lowestBar = lowestBar;
    this.check = check;
    this.budget = budget;

    BeamWalk start = newWalk();
    for (SourceFan source : sources) {
      check.run();

      for (long part = 0; part < SEARCH_PARTS; part++) {
        start.launch(
            source,
            (int) (part * source.rays() / SEARCH_PARTS),
            (int) ((part + 1) * source.rays() / SEARCH_PARTS),
            Math.max(1, source.rays() / EdgeConstants.SEARCH_RAYS));
      }
    }
    waitingBeams.addAll(start.beams());

    for (int halvings = HALVINGS; halvings >= 0 && !isSpent(); halvings--) {
      bar = Math.scalb(lowestBar, halvings);
      followWaitingBeams();
      for (List<Wave> due = launchDueEdges();
          !due.isEmpty() && !isSpent();
          due = launchDueEdges()) {
        searchAll(due.stream().filter(this::isWorthSearching).toList(), this::searchAlong);
      }
    }
  }

  public List<Fan> fans() {
    return fans;
  }

  /** How many waves those fans make. */
  public int count() {
    return launched;
  }

  /**
   * The weight down to which waves were launched; above the lowest bar where the budget ran out.
   */
  public double reached() {
    return bar;
  }

  /** Whether the budget ended the search while it was far from done. */
  public boolean isCutShort() {
    return bar > EdgeConstants.FAR_FROM_DONE * lowestBar;
  }

  private int allowance() {
    return isCutShort() ? budget / 2 : budget;
  }

  private boolean isSpent() {
    return launched >= allowance();
  }

  private BeamWalk newWalk() {
    return new BeamWalk(tracer, EdgeConstants.BUNDLE_A_WAVE * lowestBar, 1);
  }

  private Wave launch(Edge edge) {
    launched++;
    // How many times stronger it is than the faintest wave. Where the budget will end the search,
    // its rank estimates that.
    double lead = Math.min(edge.weight() / lowestBar, (double) budget / launched);
    double fineness =
        (isFirstOrder(edge) ? EdgeConstants.LEAST_FINENESS : EdgeConstants.LEAST_SECOND_FINENESS)
            * Math.cbrt(lead);
    Wave wave = new Wave(edge, fineness, edge.sides(fineness));
    fans.addAll(wave.sides);

    return wave;
  }

  private static boolean isFirstOrder(Edge edge) {
    return edge.cause().fan() instanceof SourceFan;
  }

  /** A third order gains nothing that can be measured. */
  private boolean isWorthSearching(Wave wave) {
    return isFirstOrder(wave.edge) && wave.edge.weight() > EdgeConstants.BUNDLE_A_WAVE * lowestBar;
  }

  private boolean isDue(BeamWalk.Bundle beam) {
    return beam.prominence() > EdgeConstants.BUNDLE_A_WAVE * bar;
  }

  private boolean isDue(Edge edge) {
    return edge.weight() > bar;
  }

  private void followWaitingBeams() {
    List<BeamWalk.Bundle> due =
        waitingBeams.stream()
            .filter(this::isDue)
            .sorted(Comparator.comparingDouble(beam -> -beam.prominence()))
            .toList();
    waitingBeams.removeIf(this::isDue);
    searchAll(due, this::searchOn);
  }

  /** Launches the waiting edges above the bar, as far as the budget goes. */
  private List<Wave> launchDueEdges() {
    List<Edge> due = new ArrayList<>(waitingEdges);
    due.removeIf(edge -> !isDue(edge));
    waitingEdges.removeIf(this::isDue);
    due.sort(Comparator.comparingDouble(edge -> -edge.weight()));
    List<Wave> waves = new ArrayList<>();
    for (Edge edge : due) {
      if (isSpent()) {
        bar = Math.min(2 * bar, edge.weight());
        break;
      }
      waves.add(launch(edge));
    }
    return waves;
  }

  /** Searches from the strongest down, until the edges that are due would spend the budget. */
  private <T> void searchAll(List<T> strongestFirst, Function<T, Leads> search) {
    long due = waitingEdges.stream().filter(this::isDue).count();
    for (int first = 0;
        first < strongestFirst.size() && launched + due < allowance();
        first += SEARCHES_A_STEP) {
      List<T> step =
          strongestFirst.subList(first, Math.min(strongestFirst.size(), first + SEARCHES_A_STEP));
      for (Leads found : Parallel.map(step, search)) {
        waitingBeams.addAll(found.beams);
        waitingEdges.addAll(found.edges);
        for (Edge edge : found.edges) {
          due += isDue(edge) ? 1 : 0;
        }
      }
    }
  }

  private Leads searchOn(BeamWalk.Bundle beam) {
    BeamWalk walk = newWalk();
    walk.beams().add(beam);
    return search(walk);
  }

  private Leads searchAlong(Wave wave) {
    BeamWalk walk = newWalk();
    for (EdgeFan fan : wave.sides) {
      walk.launch(
          fan, 0, fan.rays() - 1, (int) Math.max(1, EdgeConstants.EDGE_STRIDE * wave.fineness));
    }
    return search(walk);
  }

  /** Follows a walk's beams down to the bar, and weighs the edges that they light. */
  private Leads search(BeamWalk walk) {
    Leads found = new Leads(new ArrayList<>(), new ArrayList<>());
    while (!walk.beams().isEmpty()) {
      check.run();
      BeamWalk.Bundle beam = walk.beams().pop();
      if (isDue(beam)) {
        walk.advance(beam);
      } else {
        found.beams.add(beam);
      }
    }
    for (BeamWalk.Neighbours gap : walk.gaps()) {
      for (ShadowBoundaries.Jump jump :
          ShadowBoundaries.jumps(tracer, corners, gap.one(), gap.other())) {
        Edge edge =
            Edge.weighed(gap.cause(), jump, tracer, lowestBar / EdgeConstants.WEIGHED_BELOW_BAR);
        if (edge.weight() > lowestBar) {
          found.edges.add(edge);
        }
      }
    }
    return found;
  }
}
