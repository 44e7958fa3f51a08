package org.wallray.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wallray.PlacementGoal;
import org.wallray.Point;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.analysis.place.Goal;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import picocli.CommandLine.Option;

/** The flags that say what a placement must achieve. */
final class GoalFlags {
  private static final String AREA = "[STOREY:]POLYGON";

  /** A single letter before a colon is a drive of Windows. */
  private static final Pattern ON_STOREY = Pattern.compile("(?s)(?![A-Za-z]:[\\\\/])([^:]+):(.*)");

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "Cover the most with this many access points, fixed ones included. With --target, the most to use.")
  @Nullable String count;

  @Option(
      names = "--target",
      paramLabel = "PERCENT",
      description = "Find the fewest that cover this share of the building.")
  @Nullable String target;

  @Option(
      names = "--fixed",
      paramLabel = "NAME",
      description = "A transmitter of the scene that stays, or all. May be repeated.")
  List<String> fixed = new ArrayList<>();

  @Option(
      names = "--require",
      paramLabel = AREA,
      description =
          "An area to cover before all else: 'x,y x,y x,y', or a CSV with the columns x and y. May be repeated.")
  List<String> required = new ArrayList<>();

  @Option(names = "--ignore", paramLabel = AREA, description = "An area that does not count.")
  List<String> ignored = new ArrayList<>();

  @Option(
      names = "--no-mount",
      paramLabel = AREA,
      description = "An area that gets no new access point.")
  List<String> closed = new ArrayList<>();

  @Option(names = "--roaming", description = "Count only what two access points cover.")
  boolean roaming;

  @Option(
      names = "--channels",
      paramLabel = "A,B,...",
      description =
          "The channels to choose from (default: 1,6,11 at 2.4 GHz, four from 36 on at 5 GHz, eight at 6 GHz). They take the access point's width.")
  @Nullable String channels;

  private interface OnStorey {
    PlacementGoal add(PlacementGoal goal, String storey, List<Point> outline);
  }

  PlacementGoal goal(Simulation simulation, Console console) {
    PlacementGoal goal = countOrTarget();
    List<String> names = simulation.transmitters().stream().map(Transmitter::name).toList();
    goal = goal.fixed(fixed.contains("all") && !names.contains("all") ? names : fixed);
    goal = roaming ? goal.roaming() : goal;
    goal = channels == null ? goal : goal.channels(List.of(channels.split(",", -1)));
    AreaFlags areas = new AreaFlags(simulation, console);
    goal = areas.add(goal, "--require", required, PlacementGoal::require, PlacementGoal::require);
    goal = areas.add(goal, "--ignore", ignored, PlacementGoal::ignore, PlacementGoal::ignore);
    return areas.add(goal, "--no-mount", closed, PlacementGoal::noMount, PlacementGoal::noMount);
  }

  private PlacementGoal countOrTarget() {
    Integer number =
        Flags.parsed("--count", count, text -> Quantities.whole(text, 1, Goal.MOST_ACCESS_POINTS));
    Double percent =
        Flags.parsed(
            "--target", target, text -> Quantities.number(text.replaceFirst("%$", ""), 0, 100));
    if (percent != null && percent <= 1) {
      throw new InputException("--target", "it is in percent, as in --target 95");
    }
    if (percent != null) {
      PlacementGoal goal = PlacementGoal.target(percent / 100);
      return number == null ? goal : goal.atMost(number);
    }
    if (number == null) {
      throw new InputException("give --count N or --target PERCENT");
    }
    return PlacementGoal.count(number);
  }

  private record AreaFlags(Simulation simulation, Console console) {
    PlacementGoal add(
        PlacementGoal start,
        String flag,
        List<String> texts,
        BiFunction<PlacementGoal, List<Point>, PlacementGoal> everywhere,
        OnStorey onStorey) {
      PlacementGoal goal = start;
      for (String text : texts) {
        Matcher parts = ON_STOREY.matcher(text);
        boolean hasStorey = parts.matches();
        List<Point> outline =
            ServiceFlags.polygon(flag, hasStorey ? parts.group(2) : text, simulation, console);
        goal =
            hasStorey
                ? onStorey.add(goal, parts.group(1), outline)
                : everywhere.apply(goal, outline);
      }
      return goal;
    }
  }
}
