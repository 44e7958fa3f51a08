package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.place.Scoring.Reach;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;

/**
 * Decides which sites get a map: a lattice first, then the dark places and those near the chosen.
 */
final class Siting {
  private static final int SITES_AN_ACCESS_POINT = 40;
  private static final int FEWEST_SITES = 240;
  private static final int MOST_SITES = 6000;
  private static final double CLOSEST_LATTICE_METRES = 0.7;
  private static final int REFINEMENTS = 3;
  private static final int DARK_SITES = 40;

  /** So many show which bands decide. */
  private static final int TRIAL_SITES = 12;

  /**
   * With roaming, access points keep this share of an even spacing apart, or they would hang in
   * pairs.
   */
  private static final double ROAMING_SPACING = 0.4;

  final Search search;
  private final Premises premises;
  private final RoughPower power;
  private final Scoring scoring;
  private final Template template;
  private final List<Double> bands;
  private final double thresholdDbm;
  private final Random random;
  private final PlacingProgress progress;
  private final Set<Site> mapped = new HashSet<>();
  private int latticeSites;
  private double spacing;

  Siting(
      Scene scene,
      Goal goal,
      Template template,
      Premises premises,
      RoughPower power,
      PlacingProgress progress,
      Job job) {
    this.premises = premises;
    this.power = power;
    this.template = template;
    this.progress = progress;
    thresholdDbm = Receiver.of(scene.options()).thresholdDbm();
    random = new Random(scene.options().get(Setting.SEED).orElse(1));
    List<BitSet> required = new ArrayList<>();
    for (var area : premises.required) {
      BitSet own = new BitSet();
      for (int i = 0; i < power.samples.size(); i++) {
        own.set(i, area.test(power.samples.get(i).vertical().storey(), power.samples.get(i).at()));
      }
      required.add(own);
    }
    List<AccessPoint> fixed = AccessPoint.of(scene.transmitters());
    List<Site> trials =
        premises.lattice(Math.sqrt(power.squareMetres / TRIAL_SITES), new Random(0));
    bands =
        DecidingBands.among(
            template.decidingBands,
            Stream.concat(
                    fixed.stream().map(AccessPoint::radios),
                    trials.stream().limit(2 * TRIAL_SITES).map(site -> template.at(site, "site")))
                .toList(),
            power,
            thresholdDbm);
    scoring =
        new Scoring(power.samples.size(), bands.size(), required, thresholdDbm, goal.roaming());
    search =
        new Search(
            scoring,
            count ->
                goal.roaming()
                    ? ROAMING_SPACING
                        * Math.sqrt(power.squareMetres / Math.max(count, premises.storeys()))
                    : 0,
            random,
            job::check);
    power.map(
        fixed.stream().map(AccessPoint::radios).toList(),
        bands,
        thresholdDbm,
        (index, dbm) -> search.fixed.add(scoring.reach(fixed.get(index).site(), dbm)));
  }

  private static int wantedSites(int count) {
    return Math.max(FEWEST_SITES, Math.min(MOST_SITES, SITES_AN_ACCESS_POINT * count));
  }

  /** Of all the lattices on the way to some count, each twice as dense as the last. */
  static int latticeMaps(int count) {
    return FEWEST_SITES * (2 * Integer.highestOneBit(wantedSites(count) / FEWEST_SITES) - 1);
  }

  /** Each refinement tries a ring of eight places round each access point. */
  static int mapsToPolish(int count) {
    return DARK_SITES + 8 * REFINEMENTS * count;
  }

  /** Makes sure of enough sites to choose some number of access points from. */
  void prepareFor(int count) {
    int wanted = wantedSites(count);
    if (wanted < 2 * latticeSites) {
      return;
    }
    latticeSites = wanted;
    spacing = Math.max(CLOSEST_LATTICE_METRES, Math.sqrt(power.squareMetres / wanted));
    List<Site> sites = premises.lattice(spacing, random);
    // Where most of the building is closed or ignored, the area is no guide.
    while (sites.size() > 2 * wanted) {
      spacing *= 1.3;
      sites = premises.lattice(spacing, random);
    }
    while (sites.size() < wanted / 4 && spacing > CLOSEST_LATTICE_METRES) {
      spacing /= 2;
      sites = premises.lattice(spacing, random);
    }
    map(sites.stream());
  }

  /** Maps sites where a layout is weakest, such as in a closet that the lattice missed. */
  void addDarkSites(List<Reach> layout) {
    List<Site> dark =
        new ArrayList<>(
            search.cover(layout).weakest().stream().mapToObj(power.samples::get).toList());
    Collections.shuffle(dark, random);
    Stream<Site> required =
        dark.stream()
            .filter(site -> premises.isRequired(site.vertical().storey(), site.at()))
            .limit(DARK_SITES / 4);
    map(
        Stream.concat(required, dark.stream())
            .flatMap(
                site ->
                    premises.mountNear(site.vertical().storey(), site.at(), power.pixel()).stream())
            .limit(DARK_SITES));
  }

  /** The best layout of the same count that a thorough search finds. */
  List<Reach> polished(List<Reach> start) {
    if (start.isEmpty()) {
      return start;
    }
    addDarkSites(start);
    List<Reach> layout = search.kicked(start);
    for (int round = 1;
        round <= REFINEMENTS && spacing / (1 << round) >= power.pixel() / 2;
        round++) {
      double step = spacing / (1 << round);
      map(
          layout.stream()
              .flatMap(
                  reach ->
                      reach
                          .site
                          .at()
                          .ring(step)
                          .flatMap(
                              at ->
                                  premises
                                      .mountNear(reach.site.vertical().storey(), at, step / 3)
                                      .stream())));
      layout = round == 1 ? search.kicked(layout) : search.settled(layout);
    }
    return layout;
  }

  private void map(Stream<Site> sites) {
    List<Site> fresh = sites.distinct().filter(site -> !mapped.contains(site)).toList();
    power.map(
        fresh.stream().map(site -> template.at(site, "site")).toList(),
        bands,
        thresholdDbm,
        (index, dbm) -> {
          Reach reach = scoring.reach(fresh.get(index), dbm);
          search.sites.add(reach);
          mapped.add(reach.site);
          progress.siteMapped(scoring.share(reach));
        });
  }
}
