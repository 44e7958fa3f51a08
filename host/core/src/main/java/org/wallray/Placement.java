package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.place.LayoutCoverage;
import org.wallray.internal.analysis.place.Placed;
import org.wallray.internal.io.result.PlacementWriter;
import org.wallray.internal.model.geometry.Sections;

/**
 * Where access points should go. Its shares are from a full coverage run, and run from 0 to 1.
 * Immutable.
 */
public final class Placement {
  private final Placed placed;
  private final Simulation simulation;
  private final CoverageMap coverage;

  Placement(Placed placed, Simulation simulation, Job job) {
    this.placed = placed;
    this.simulation = simulation;
    LayoutCoverage outcome = placed.outcome();
    coverage =
        new CoverageMap(
            outcome.coverage, Sections.storeyToShow(outcome.scene), Optional.empty(), job);
  }

  /** The scene with the fixed access points and then the new ones, on their channels. */
  public Simulation simulation() {
    return simulation;
  }

  /** That scene's coverage. Its report is the whole placement's. */
  public CoverageMap coverage() {
    return coverage;
  }

  /**
   * The covered share of the building and the required areas, less the ignored ones, in the worst
   * band.
   */
  public double share() {
    return placed.outcome().shares.wanted();
  }

  /** The covered share of the worst required area; 1 where there are none. */
  public double requiredShare() {
    return placed.outcome().shares.leastRequired();
  }

  /** Whether the target, if there is one, and 99% of each required area are covered. */
  public boolean reached() {
    return placed.reached();
  }

  /** The share by the number of access points, as the search's coarser maps estimate it. */
  public SortedMap<Integer, Double> estimatedShares() {
    return Collections.unmodifiableSortedMap(placed.sharesByCount());
  }

  /** The result, what was not reached, and where the largest gaps are. The wording may change. */
  public List<String> summary() {
    return Stream.of(
            placed.summary().stream(),
            placed.failure().stream(),
            placed.outcome().gaps.stream()
                .map(gap -> "Not covered: " + gap.describe(placed.outcome().scene)))
        .flatMap(lines -> lines)
        .toList();
  }

  /**
   * Writes scene.json, access-points.csv, the maps, count.png, report.html and place.json. Returns
   * any warnings.
   */
  public List<String> saveTo(Path folder) throws IOException {
    List<String> warnings = new ArrayList<>();
    new PlacementWriter(placed).write(folder, warnings::add);
    return warnings;
  }
}
