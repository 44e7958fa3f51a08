package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.model.value.Text;

/**
 * A finished placement.
 *
 * @param reached whether the target and the required areas are covered
 * @param sharesByCount from the search's rough maps
 */
public record Placed(
    Goal goal,
    LayoutCoverage outcome,
    boolean reached,
    SortedMap<Integer, Double> sharesByCount,
    int sitesTried) {
  /** The result in a few sentences. */
  public List<String> summary() {
    int count = outcome.scene.transmitters().size();
    boolean isWhole = goal.areas().stream().allMatch(area -> area.rule() == Goal.Rule.NO_MOUNT);
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "With %d access point%s, %.1f%% of the %s (%.0f square metres) gets %s dBm or more%s.",
            count,
            count == 1 ? "" : "s",
            100 * outcome.shares.wanted(),
            isWhole ? "building" : "wanted area",
            outcome.judged.stream().mapToDouble(Service::squareMetres).sum(),
            Text.number(outcome.receiver.thresholdDbm()),
            goal.roaming() ? " from two of them" : ""));
    if (goal.areas().stream().anyMatch(area -> area.rule() == Goal.Rule.REQUIRE)) {
      lines.add(
          Text.format(
              "So does at least %.1f%% of each required area.",
              100 * outcome.shares.leastRequired()));
    }
    double low = outcome.sinrDb(0.1);
    if (Double.isFinite(low)) {
      lines.add(
          Text.format(
              "SINR is %.1f dB at the median, and at least %.1f dB in nine tenths of the area.",
              outcome.sinrDb(0.5), low));
    }
    return lines;
  }

  /** What was asked for and not achieved. */
  public Optional<String> failure() {
    if (reached) {
      return Optional.empty();
    }
    Double target = goal.target();
    return Optional.of(
        (target != null && outcome.shares.wanted() < target
                ? "The target of " + Text.number(100 * target, 6) + "% cannot be reached"
                : "The required areas cannot be covered")
            + (goal.mostCount() == outcome.scene.transmitters().size()
                ? " with this many access points."
                : ": further access points gain too little."));
  }
}
