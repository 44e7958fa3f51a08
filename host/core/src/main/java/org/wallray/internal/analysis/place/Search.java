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

  /** Kicks stop after this many words of bits, under a second's worth. A clock would not repeat. */
  private static final long KICK_WORDS = 150_000_000;

  private static final double LEAST_SPACING_METRES = 0.5;

  private final Scoring scoring;
  private final Random random;
  private final Runnable check;
  private final DoubleUnaryOperator spacing;
  final List<Reach> fixed = new ArrayList<>();
  final List<Reach> sites = new ArrayList<>();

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

  /** With the best further site; unchanged if there is no room. */
  List<Reach> extended(List<Reach> layout) {
    List<Reach> more = new ArrayList<>(layout);
    best(cover(layout), layout, layout.size() + 1, Double.POSITIVE_INFINITY).ifPresent(more::add);
    return more;
  }

  /** The same, and then settled. */
  List<Reach> grown(List<Reach> layout) {
    return settled(extended(layout));
  }

  /** Without the site that is missed least, and then settled. */
  List<Reach> shrunk(List<Reach> layout) {
    return settled(
        IntStream.range(0, layout.size())
            .mapToObj(i -> without(layout, i))
            .min(Comparator.comparingDouble(rest -> cover(rest).cost()))
            .orElseThrow());
  }

  /** Moves one site at a time to its best place, until none gains by it. */
  List<Reach> settled(List<Reach> start) {
    List<Reach> layout = new ArrayList<>(start);
    for (int i = 0, unmoved = 0; unmoved < layout.size(); i = (i + 1) % layout.size()) {
      check.run();
      List<Reach> rest = without(layout, i);
      Reached cover = cover(rest);
      double toBeat =
          fits(layout.get(i), rest, layout.size())
              ? cover.costWith(layout.get(i), Double.POSITIVE_INFINITY)
              : Double.POSITIVE_INFINITY;
      Optional<Reach> better = best(cover, rest, layout.size(), toBeat);
      layout.set(i, better.orElse(layout.get(i)));
      unmoved = better.isPresent() ? 1 : unmoved + 1;
    }
    return layout;
  }

  /**
   * Gets out of layouts that no single move improves, by throwing a site elsewhere and settling.
   */
  List<Reach> kicked(List<Reach> start) {
    List<Reach> best = settled(start);
    long end = scoring.wordsRead() + KICK_WORDS;
    for (int kick = 0; kick < MOST_KICKS && scoring.wordsRead() < end && best.size() > 1; kick++) {
      Reach thrown = sites.get(random.nextInt(sites.size()));
      List<Reach> trial = new ArrayList<>(best);
      Collections.shuffle(trial, random);
      // Its neighbours move first, and it moves last, or it would only go back.
      trial.sort(Comparator.comparingDouble(reach -> reach.site.at().distance(thrown.site.at())));
      trial.remove(random.nextInt(kick % 2 == 0 ? 2 : trial.size()));
      if (fits(thrown, trial, best.size())) {
        trial.add(thrown);
        trial = settled(trial);
        best = cover(trial).cost() < cover(best).cost() ? trial : best;
      }
    }
    return best;
  }

  /** The site that goes best with some others, if any brings their cost under {@code toBeat}. */
  private Optional<Reach> best(Reached cover, List<Reach> others, int count, double toBeat) {
    Reach best = null;
    double least = toBeat;
    for (Reach reach : sites) {
      double cost = cover.costWith(reach, least);
      if (cost < least && fits(reach, others, count)) {
        least = cost;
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
