package org.wallray.internal.propagation.launch;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Step;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * Estimates the local level everywhere from a few rays, so that paths can be pruned relative to it.
 * Rays advance one interaction at a time and are pruned by the level so far, which only rises.
 */
final class LevelSurvey {
  /**
   * Rays round each source, how far below the level they are followed, and the most cells along a
   * side of the plan.
   */
  private record SurveyEffort(int rays, double decibels, int cellsASide) {
    /** For some share of the rays that this effort is meant for. */
    SurveyEffort scaled(double share) {
      return share >= 1
          ? this
          : new SurveyEffort(
              (int) Math.max(Limits.MIN_RAYS, share * rays),
              decibels,
              (int) (Math.sqrt(share) * cellsASide));
    }
  }

  /** A better survey pays only where much tracing follows, as for edge waves. */
  private static final SurveyEffort FOR_FIELDS = new SurveyEffort(720, 20, 128);

  private static final SurveyEffort FOR_POWER = new SurveyEffort(240, 10, 128);

  /** A rough map of fewer rays than this gets a rougher survey, which would else cost the most. */
  private static final double USUAL_POWER_RAYS = 1440;

  /** The survey stops at this many rays. Its levels are then too low, which only prunes less. */
  private static final int MAX_RAYS_AT_ONCE = 200_000;

  /** For each cell along two sides of the grid. */
  private static final int RAYS_A_CELL = 3;

  private static final int RAYS_A_SLICE = 20_000;

  private LevelSurvey() {}

  /**
   * The levels that thresholds should follow.
   *
   * @param faintest the squared field below which no threshold lies
   */
  static LevelMap of(Tracer tracer, List<SourceFan> sources, double faintest, Runnable check) {
    SurveyEffort effort =
        tracer.coherent()
            ? FOR_FIELDS
            : FOR_POWER.scaled(tracer.method().rays() / USUAL_POWER_RAYS);
    LevelMap levels =
        new LevelMap(tracer.geometry(), positions(sources), effort.cellsASide, faintest);
    List<Ray> front = launched(sources, effort, levels);
    Tracer rough = tracer.incoherent();
    while (!front.isEmpty() && front.size() < MAX_RAYS_AT_ONCE) {
      front =
          advance(rough.pruningBy(levels.thresholdsSoFar(effort.decibels)), front, levels, check);
    }
    new LevelNeeds(rough, levels).apply(positions(sources));
    return levels;
  }

  /** The interactions after which rays reach no further place of the plan. */
  static int interactionsNeeded(Tracer rough, List<SourceFan> sources, Runnable check) {
    LevelMap levels = new LevelMap(rough.geometry(), positions(sources), FOR_POWER.cellsASide, 0);
    List<Ray> front = launched(sources, FOR_POWER, levels);
    int needed = 0;
    long unlit = levels.unlit();
    for (int depth = 0; unlit > 0 && !front.isEmpty() && front.size() < MAX_RAYS_AT_ONCE; depth++) {
      front =
          advance(
              rough.pruningBy(levels.thresholdsSoFar(FOR_POWER.decibels)), front, levels, check);
      long left = levels.unlit();
      needed = left < unlit ? depth : needed;
      unlit = left;
    }
    return needed;
  }

  private static Box positions(List<SourceFan> sources) {
    return Box.around(sources.stream().map(SourceFan::position).toList());
  }

  private static List<Ray> launched(List<SourceFan> sources, SurveyEffort effort, LevelMap levels) {
    // In a small plan, fewer rays still make tubes narrower than the cells.
    int enough = Math.max(FOR_POWER.rays, RAYS_A_CELL * (levels.points.nx() + levels.points.ny()));
    int rays =
        Math.min(
            Math.min(effort.rays, enough),
            Math.max(Limits.MIN_RAYS, MAX_RAYS_AT_ONCE / 8 / sources.size()));
    List<Ray> front = new ArrayList<>();
    for (SourceFan source : sources) {
      SourceFan coarse = source.withRays(rays);
      for (int index = 0; index < rays; index++) {
        front.add(coarse.ray(index));
      }
    }
    return front;
  }

  private static List<Ray> advance(
      Tracer pruned, List<Ray> front, LevelMap levels, Runnable check) {
    List<Ray> next = new ArrayList<>();
    for (int first = 0; first < front.size(); first += RAYS_A_SLICE) {
      check.run();
      List<Ray> slice = front.subList(first, Math.min(front.size(), first + RAYS_A_SLICE));
      for (Step step : slice.parallelStream().map(pruned::keptStep).toList()) {
        if (step != null) {
          levels.add(pruned.tube(step, null));
          step.forEachNext(next::add);
        }
      }
    }
    return next;
  }
}
