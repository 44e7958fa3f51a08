package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.place.Scoring.Reach;
import org.wallray.internal.analysis.place.Scoring.Reached;

/** Picks sites among those that have been mapped. A layout lists the sites that are not fixed. */
final class Search {
  private static final int MOST_KICKS = 150;

  /** Kicks stop after this many words of bits, about a second's worth. A clock would not repeat. */
  private static final long KICK_WORDS = 800_000_000;

  private static final double LEAST_SPACING_METRES = 0.5;

  private final Scoring scoring;
  private final Random random;
  private final Runnable check;
  private final DoubleUnaryOperator spacing;
  final List<Reach> fixed = new ArrayList<>();
  final List<Reach> sites = new ArrayList<>();
  private long words;

  /** {@code spacing} gives the least metres between two access points, from their number. */
  Search(Scoring scoring, DoubleUnaryOperator spacing, Random random, Runnable check) {
    this.scoring = scoring;
    this.spacing = spacing;
    this.random = random;
    this.check = check;
  }

  Reached cover(List<Reach> layout) {
    Reached cover = scoring.nothing();
    fixed.forEach(cover::add);
    layout.forEach(cover::add);
    return cover;
  }

  /** With the best further site, and then settled; unchanged if there is no room. */
  List<Reach> grown(List<Reach> layout) {
    List<Reach> more = new ArrayList<>(layout);
    best(layout, layout.size() + 1).ifPresent(more::add);
    return settled(more);
  }

  /** Without the site that is missed least, and then settled. */
  List<Reach> shrunk(List<Reach> layout) {
    return settled(
        IntStream.range(0, layout.size())
            .mapToObj(i -> without(layout, i))
            .max(Comparator.comparingLong(rest -> cover(rest).value()))
            .orElseThrow());
  }

  /** Moves one site at a time to its best place, until none gains by it. */
  List<Reach> settled(List<Reach> start) {
    List<Reach> layout = new ArrayList<>(start);
    for (int i = 0, unmoved = 0; unmoved < layout.size(); i = (i + 1) % layout.size()) {
      check.run();
      List<Reach> rest = without(layout, i);
      Reached cover = cover(rest);
      Reach best = best(rest, layout.size()).orElse(layout.get(i));
      boolean moves =
          cover.gain(best) > cover.gain(layout.get(i))
              || (!fits(layout.get(i), rest, layout.size()) && fits(best, rest, layout.size()));
      layout.set(i, moves ? best : layout.get(i));
      unmoved = moves ? 1 : unmoved + 1;
    }
    return layout;
  }

  /**
   * Gets out of layouts that no single move improves, by throwing a site elsewhere and settling.
   */
  List<Reach> kicked(List<Reach> start) {
    List<Reach> best = settled(start);
    long end = words + KICK_WORDS;
    for (int kick = 0; kick < MOST_KICKS && words < end && best.size() > 1; kick++) {
      Reach thrown = sites.get(random.nextInt(sites.size()));
      List<Reach> trial = new ArrayList<>(best);
      Collections.shuffle(trial, random);
      // Its neighbours move first, and it moves last, or it would only go back.
      trial.sort(Comparator.comparingDouble(reach -> reach.site.at().distance(thrown.site.at())));
      trial.remove(random.nextInt(kick % 2 == 0 ? 2 : trial.size()));
      if (fits(thrown, trial, best.size())) {
        trial.add(thrown);
        trial = settled(trial);
        best = cover(trial).value() > cover(best).value() ? trial : best;
      }
    }
    return best;
  }

  private Optional<Reach> best(List<Reach> others, int count) {
    Reached cover = cover(others);
    Reach best = null;
    long most = -1;
    for (Reach reach : sites) {
      long gain = cover.gain(reach);
      words += reach.words();
      if (gain > most && fits(reach, others, count)) {
        most = gain;
        best = reach;
      }
    }
    return Optional.ofNullable(best);
  }

  private boolean fits(Reach reach, List<Reach> others, int count) {
    double least = Math.max(LEAST_SPACING_METRES, spacing.applyAsDouble(count + fixed.size()));
    return Stream.concat(fixed.stream(), others.stream())
        .noneMatch(
            other ->
                other.site.vertical().storey() == reach.site.vertical().storey()
                    && other.site.at().distance(reach.site.at()) < least);
  }

  private static List<Reach> without(List<Reach> layout, int index) {
    List<Reach> rest = new ArrayList<>(layout);
    rest.remove(index);
    return rest;
  }
}
