package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.wallray.internal.analysis.coverage.BandCoverage;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.model.value.Text;

/**
 * A finished placement.
 *
 * @param fixed the names of the transmitters that stayed
 * @param reached whether the target and the required areas are covered
 * @param sharesByCount from the search's rough maps
 */
public record Placed(
    Goal goal,
    LayoutCoverage outcome,
    List<String> fixed,
    boolean reached,
    SortedMap<Integer, Double> sharesByCount,
    int sitesTried) {
  /** The result in a few sentences. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    outcome.coverage.bands().forEach(band -> lines.addAll(summary(band)));
    if (goal.areas().stream().anyMatch(area -> area.rule() == Goal.Rule.REQUIRE)) {
      lines.add(
          Text.format(
              "At least %.1f%% of each required area is covered.",
              100 * outcome.shares.leastRequired()));
    }
    return lines;
  }

  private List<String> summary(BandCoverage band) {
    List<Service> judged = outcome.judged(band.coverage());
    int count = outcome.accessPoints();
    boolean isWhole = goal.areas().stream().allMatch(area -> area.rule() == Goal.Rule.NO_MOUNT);
    String start = outcome.coverage.bands().size() > 1 ? band.band().label() + ": " : "";
    double low = Service.quantile(judged, Service::sinr, 0.1);
    double median = Service.quantile(judged, Service::sinr, 0.5);
    return List.of(
        Text.format(
            "%sWith %d access point%s, %.1f%% of the %s (%.0f square metres) gets %s dBm or more%s.",
            start,
            count,
            count == 1 ? "" : "s",
            100 * Service.coveredInside(judged),
            isWhole ? "building" : "wanted area",
            Service.squareMetres(judged),
            Text.number(outcome.receiver.thresholdDbm()),
            goal.roaming() ? " from two of them" : ""),
        start
            + (Double.isFinite(median)
                ? Text.format("SINR is %.1f dB at the median, and ", median)
                : "The median pixel has no signal.")
            + (Double.isFinite(low)
                ? Text.format("at least %.1f dB in nine tenths of the area.", low)
                : Double.isFinite(median) ? "over a tenth of the area has no signal." : ""));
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
            + (goal.mostCount() == outcome.accessPoints()
                ? " with this many access points."
                : ": further access points gain too little."));
  }
}
