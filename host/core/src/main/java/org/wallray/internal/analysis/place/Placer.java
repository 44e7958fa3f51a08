package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.place.Scoring.Reach;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.RateTable;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Finds the best layout of some count, or the least count that reaches a target. */
public final class Placer {

  /** Rough maps may be this far off, so a layout that near its target gets a full run. */
  private static final double ROUGH_ERROR = 0.015;

  private static final int COUNTS_BEYOND = 2;

  /** From this share on, further access points are spare. */
  private static final double ALL_COVERED = 0.99;

  /** Each costs a search and a full run, so any further spare ones are added in one step. */
  static final int CHECKED_STEPS = 10;

  /**
   * A radio in a full run takes about as long as so many rough maps: in a flat plan, and in space.
   */
  private static final double FLAT_RUN_MAPS = 18;

  private static final double SPACE_RUN_MAPS = 6;

  private final Scene base;
  private final Goal goal;
  private final UnaryOperator<Scene> defaults;
  private final Function<String, Antenna> antennas;
  private final Workspace workspace;
  private final Job job;
  private final Template template;
  private final Map<Double, List<String>> channels;
  private final LayoutCoverage.Criteria criteria;
  private final Premises premises;
  private final RoughPower power;
  private final PlacingProgress progress;
  private final Siting siting;
  private final Search search;
  private final SortedMap<Integer, Double> sharesByCount = new TreeMap<>();

  /** {@code defaults} fills in coverage's settings. */
  public Placer(
      Scene given,
      Goal goal,
      UnaryOperator<Scene> defaults,
      Optional<RateTable> rates,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job job) {
    this.goal = goal;
    this.defaults = defaults;
    this.antennas = antennas;
    this.workspace = workspace;
    this.job = job;
    template = new Template(given);
    // The result shows every band, whichever decides.
    base = withFixedOnly(given.withOptions(given.options().without(Setting.BAND)));
    channels = ChannelChoices.of(template.widths(), goal.channels(), job);
    if (template.hasTwoRadiosInABand()) {
      job.warn(
          Text.quote(template.name)
              + " has two radios in one band; the copies of both get the first one's width, and channels from one list");
    }
    Scene full = defaults.apply(base);
    // Choosing the engine here lets the user hear of it once.
    PowerMethod.open(full, workspace, job);
    premises = new Premises(full, goal, template.firstRadio(), workspace);
    criteria = new LayoutCoverage.Criteria(goal, premises, template.decidingBands, rates);
    power = new RoughPower(full, premises, antennas, workspace, job);
    checkAreas(full);
    job.watch().markSetup();
    progress =
        new PlacingProgress(
            goal,
            goal.mostCount() - AccessPoint.of(base.transmitters()).size(),
            template.widths().size() * (full.hasStoreys() ? SPACE_RUN_MAPS : FLAT_RUN_MAPS),
            job);
    siting = new Siting(full, goal, template, premises, power, progress, job);
    search = siting.search;
  }

  private Scene withFixedOnly(Scene given) {
    List<AccessPoint> all = AccessPoint.of(given.transmitters());
    List<String> names = all.stream().flatMap(Placer::namesOf).distinct().toList();
    for (String name : goal.fixed()) {
      if (!names.contains(name)) {
        throw new InputException(
            given.source() + ": `fixed`", Names.unknown("transmitter", name, names));
      }
    }
    List<AccessPoint> fixed =
        all.stream().filter(one -> namesOf(one).anyMatch(goal.fixed()::contains)).toList();
    if (goal.count() != null && goal.count() < fixed.size()) {
      throw new InputException(
          "`count`", "it includes the " + fixed.size() + " fixed access points");
    }
    if (!all.isEmpty() && goal.mostCount() > fixed.size()) {
      job.note(
          "New access points are like "
              + Text.quote(template.name)
              + (fixed.size() < all.size()
                  ? ". They replace the scene's transmitters, but for those that are `fixed`."
                  : "."));
    } else if (fixed.size() < all.size()) {
      job.note("Only the transmitters that are `fixed` stay.");
    }
    Scene kept =
        given.withTransmitters(
            given.transmitters().stream()
                .filter(radio -> fixed.stream().anyMatch(one -> one.radios().contains(radio)))
                .toList());
    // Without walls, only the given transmitters tell where the region is.
    return given.allWalls().isEmpty() ? kept.with(Setting.REGION, given.region()) : kept;
  }

  private static Stream<String> namesOf(AccessPoint device) {
    return Stream.concat(Stream.of(device.name()), device.radios().stream().map(Transmitter::name));
  }

  private void checkAreas(Scene full) {
    if (power.samples.isEmpty()) {
      throw new InputException(
          base.source(), "no area is left to cover; check `ignore`, `outline` and `region`");
    }
    Iterator<BiPredicate<Integer, Vec>> required = premises.required.iterator();
    for (Goal.Area area :
        goal.areas().stream().filter(one -> one.rule() == Goal.Rule.REQUIRE).toList()) {
      BiPredicate<Integer, Vec> holds = required.next();
      String name = "the area that begins at " + Text.point(area.outline().points().get(0));
      if (power.samples.stream()
          .noneMatch(site -> holds.test(site.vertical().storey(), site.at()))) {
        throw new InputException(
            "`require`",
            name
                + " is outside the `region`, inside a wall, or under "
                + Text.number(power.pixel(), 2)
                + " m wide");
      }
      if (!area.outline().points().stream().allMatch(full.region()::contains)) {
        job.warn(name + " reaches beyond the `region`; only the part inside is required");
      }
    }
  }

  public Placed solve() {

    int most = goal.mostCount() - search.fixed.size();
    siting.prepareFor(1);
    if (most > 0 && search.sites.isEmpty()) {
      throw new InputException(
          base.source(),
          "there is no place for an access point; check `noMount`, `outline` and `region`");
    }
    LayoutCoverage outcome = goal.target() == null ? forCount(most) : forTarget(most);
    outcome.warnings.forEach(job::warn);
    outcome.scene.warnings().forEach(job::warn);
    job.watch().markSolve();
    return new Placed(
        goal,
        outcome,
        base.transmitters().stream().map(Transmitter::name).toList(),
        goal.shortfall(outcome.shares) == 0,
        sharesByCount,
        search.sites.size());
  }

  /**
   * Once all is covered, the search for each count repeats that for one fewer and goes on from it.
   * Rough maps miss the darkest corners, so a full run checks each step. If that has made the
   * weakest place weaker, the earlier access points stay where they were.
   */
  private LayoutCoverage forCount(int count) {
    List<Reach> layout = noted(List.of());
    while (layout.size() < count
        && (layout.isEmpty() || search.cover(layout).shares().wanted() < ALL_COVERED)) {
      layout = added(layout, 1, search::grown);
    }
    layout = noted(siting.polished(layout));
    LayoutCoverage outcome = judged(layout);
    for (int step = 1; layout.size() < count; step++) {
      int more = step <= CHECKED_STEPS ? 1 : count - layout.size();
      List<Reach> moved = noted(siting.polished(added(layout, more, search::grown)));
      LayoutCoverage trial = judged(moved);
      boolean holds = trial.weakestDbm >= outcome.weakestDbm;
      layout = holds ? moved : added(layout, more, search::extended);
      outcome = holds ? trial : judged(layout);
    }
    noteCurveBeyond(layout);
    return outcome;
  }

  private List<Reach> added(List<Reach> start, int count, UnaryOperator<List<Reach>> addOne) {
    List<Reach> layout = start;
    for (int size = start.size(); size < start.size() + count; size++) {
      siting.prepareFor(size + 1);
      layout = noted(addOne.apply(layout));
      if (layout.size() == size) {
        throw new InputException(
            "`count`", "there is room for only " + (size + search.fixed.size()) + " access points");
      }
    }
    return layout;
  }

  private LayoutCoverage forTarget(int most) {
    List<Reach> layout = noted(siting.polished(roughlyEnough(most)));
    LayoutCoverage outcome = judged(layout);
    boolean wasEnough = goal.shortfall(outcome.shares) == 0;
    while (wasEnough && !layout.isEmpty() && layout.size() + search.fixed.size() > 1) {
      List<Reach> fewer = noted(siting.polished(search.shrunk(layout)));
      LayoutCoverage trial = shortfall(fewer) < ROUGH_ERROR ? judged(fewer) : null;
      if (trial == null || goal.shortfall(trial.shares) > 0) {
        break;
      }
      layout = fewer;
      outcome = trial;
    }
    while (goal.shortfall(outcome.shares) > 0 && layout.size() < most) {
      List<Reach> more = noted(siting.polished(search.grown(layout)));
      LayoutCoverage trial = judged(more);
      if (goal.roaming()
          && more.size() < most
          && !goal.isWorthIt(goal.shortfall(outcome.shares), goal.shortfall(trial.shares))) {
        more = noted(siting.polished(search.grown(more)));
        trial = judged(more);
      }
      if (!goal.isWorthIt(goal.shortfall(outcome.shares), goal.shortfall(trial.shares))) {
        break;
      }
      layout = more;
      outcome = trial;
    }
    noteCurveBeyond(layout);
    return outcome;
  }

  /** Adds access points until the rough maps reach the target, or more would not help. */
  private List<Reach> roughlyEnough(int most) {
    List<Reach> layout = noted(List.of());
    int fewest = (goal.roaming() ? 2 : 1) - search.fixed.size();
    while (layout.size() < most && (layout.size() < fewest || shortfall(layout) > 0)) {
      siting.prepareFor(layout.size() + 1);
      List<Reach> more = search.grown(layout);
      if (!helps(layout, more)) {
        siting.addDarkSites(layout);
        more = search.grown(layout);
      }
      if (more.size() == layout.size() || (layout.size() >= fewest && !helps(layout, more))) {
        break;
      }
      layout = noted(more);
    }
    return layout;
  }

  /** With roaming, a dark room needs two access points before its share rises. */
  private boolean helps(List<Reach> layout, List<Reach> more) {
    return goal.isWorthIt(shortfall(layout), shortfall(more))
        || (goal.roaming() && goal.isWorthIt(shortfall(layout), shortfall(search.grown(more))));
  }

  private double shortfall(List<Reach> layout) {
    return goal.shortfall(search.cover(layout).shares());
  }

  private List<Reach> noted(List<Reach> layout) {
    sharesByCount.merge(
        layout.size() + search.fixed.size(), search.cover(layout).shares().wanted(), Math::max);
    return layout;
  }

  /** Notes what a few more access points would bring. */
  private void noteCurveBeyond(List<Reach> layout) {
    List<Reach> more = layout;
    for (int step = 0; step < COUNTS_BEYOND; step++) {
      more = noted(search.grown(more));
    }
  }

  private LayoutCoverage judged(List<Reach> layout) {
    List<Transmitter> all = new ArrayList<>(base.transmitters());
    Iterator<String> names =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> "ap" + number)
            .filter(name -> AccessPoint.isFree(name, all))
            .iterator();
    layout.stream()
        .map(reach -> reach.site)
        .sorted(
            Comparator.comparingInt((Site site) -> site.vertical().storey())
                .thenComparingDouble(site -> site.at().x()))
        .forEach(site -> all.addAll(template.at(site, names.next())));
    Scene scene = withChannels(base.withTransmitters(all));
    Box region = defaults.apply(base).region();
    scene =
        defaults.apply(scene).region().equals(region) ? scene : scene.with(Setting.REGION, region);
    return new LayoutCoverage(
        scene,
        defaults.apply(scene),
        criteria,
        antennas,
        workspace,
        job.unheard(progress.fullRun(layout.size() + search.fixed.size())));
  }

  private Scene withChannels(Scene scene) {
    List<Transmitter> all = new ArrayList<>(scene.transmitters());
    Random random = new Random(scene.options().get(Setting.SEED).orElse(1));
    for (FrequencyBand band : FrequencyBand.of(scene)) {
      channels.forEach(
          (hertz, names) -> {
            if (band.holds(hertz) && !names.isEmpty()) {
              Iterator<Transmitter> tuned =
                  new ChannelPlan(band.only(scene), names, power)
                      .best(random, job::check)
                      .iterator();
              band.transmitters().forEach(index -> all.set(index, tuned.next()));
            }
          });
    }
    return scene.withTransmitters(all);
  }
}
