package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;

/**
 * Pairs up edges that face each other, and splits each pair where what lies between them changes.
 */
final class WallCandidates {
  private static final double THICKEST_METRES = 0.9;
  private static final double WIDEST_HOLLOW_METRES = 0.8;

  /** The lines of a hollow wall are at most this bold. */
  private static final double BOLDEST_METRES = 0.075;

  /** A change that is shorter than this is a junction, a label or a hatch line. */
  private static final double LEAST_STRETCH_METRES = 0.4;

  private static final double SHORTEST_METRES = 0.15;

  /** Colours that differ by more are of different walls. */
  static final int OTHER_COLOUR = 60;

  private static final double UNBROKEN_SHARE = 0.88;

  /** A candidate with more of its width in ink is solid. */
  private static final double INKED_SHARE = 0.7;

  private static final double STEP = 0.5;

  private final Pixels pixels;
  private final Ink ink;
  private final double metre;

  /** What one cut across a pair shows: how much ink lies behind either edge, and its colour. */
  private record Section(
      double gap, double first, double second, int rgb, double peak, boolean isOpen) {
    boolean isBacked() {
      return first > 0 && second > 0;
    }

    /** Dense hatching counts too. */
    boolean isSolid() {
      return first >= gap - 1 || (first + second > INKED_SHARE * gap && first + second > gap - 3);
    }
  }

  WallCandidates(Pixels pixels, Ink ink, double metre) {
    this.pixels = pixels;
    this.ink = ink;
    this.metre = metre;
  }

  List<WallCandidate> between(List<Bar> edges) {
    STRtree index = new STRtree();
    edges.forEach(edge -> index.insert(edge.envelope(0), edge));
    index.build();
    return edges.parallelStream()
        .flatMap(
            edge ->
                Noding.typed(index.query(edge.envelope(THICKEST_METRES * metre)), Bar.class)
                    .stream()
                    .filter(
                        other ->
                            other.along().dot(edge.along()) < -0.975 && comesFirst(edge, other))
                    .flatMap(other -> between(edge, other).stream()))
        .toList();
  }

  private static boolean comesFirst(Bar edge, Bar other) {
    return edge.length() != other.length()
        ? edge.length() > other.length()
        : edge.along().angle() > other.along().angle();
  }

  private List<WallCandidate> between(Bar edge, Bar other) {
    double from = Math.max(0, edge.start(other));
    double to = Math.min(edge.length(), edge.end(other));
    if (to - from < Math.max(4, SHORTEST_METRES * metre)) {
      return List.of();
    }
    DoubleUnaryOperator gap = at -> other.aside(edge.at(at)) / -edge.along().dot(other.along());
    double narrowest = Math.min(gap.applyAsDouble(from), gap.applyAsDouble(to));
    double widest = Math.max(gap.applyAsDouble(from), gap.applyAsDouble(to));
    if (narrowest < 0.5
        || widest > THICKEST_METRES * metre
        || widest - narrowest > 2 + 0.25 * narrowest) {
      return List.of();
    }
    int count = (int) Math.max(4, (to - from) / Math.max(1, 0.04 * metre));
    double step = (to - from) / count;
    List<Section> cuts =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    cut(
                        edge.at(from + (i + 0.5) * step),
                        edge.along().left(),
                        gap.applyAsDouble(from + (i + 0.5) * step)))
            .toList();
    List<WallCandidate> candidates = new ArrayList<>();
    List<Integer> ends = stretchEnds(cuts, (int) Math.ceil(LEAST_STRETCH_METRES * metre / step));
    for (int i = 1; i < ends.size(); i++) {
      DoubleFunction<Vec> middle =
          at -> edge.at(at).plus(edge.along().left(), gap.applyAsDouble(at) / 2);
      candidate(
              Bar.between(
                  middle.apply(from + ends.get(i - 1) * step),
                  middle.apply(from + ends.get(i) * step)),
              cuts.subList(ends.get(i - 1), ends.get(i)))
          .ifPresent(candidates::add);
    }
    return candidates;
  }

  private Section cut(Vec start, Vec across, double gap) {
    double first = run(start, across, gap);
    Vec core = start.plus(across, first / 2);
    return new Section(
        gap,
        first,
        first >= gap - 1 ? first : run(start.plus(across, gap), across.times(-1), gap),
        pixels.shownAt(core),
        ink.at(core),
        !ink.covers(start.plus(across, -1.3)) && !ink.covers(start.plus(across, gap + 1.3)));
  }

  /** An edge is straighter than the ink, which may begin a pixel behind it. */
  private double run(Vec start, Vec way, double most) {
    double at = STEP;
    while (at < Math.min(most, 1.5) && !ink.covers(start.plus(way, at))) {
      at += STEP;
    }
    double began = at;
    while (at < most && ink.covers(start.plus(way, at))) {
      at += STEP;
    }
    return at == began && began >= 1.5 ? 0 : at - STEP / 2;
  }

  /** Where long runs of one kind of cut give way to another. */
  private static List<Integer> stretchEnds(List<Section> cuts, int least) {
    List<Integer> ends = new ArrayList<>(List.of(0));
    Section kind = null;
    for (int from = 0, to = 1; to <= cuts.size(); to++) {
      if (to == cuts.size() || !isAlike(cuts.get(to), cuts.get((from + to) / 2))) {
        Section own = cuts.get((from + to) / 2);
        if (to - from
            >= least + (own.isSolid() && kind != null && !kind.isSolid() ? least / 2 : 0)) {
          if (kind != null && !isAlike(own, kind)) {
            ends.add(from);
          }
          kind = own;
        }
        from = to;
      }
    }
    ends.add(cuts.size());
    return ends;
  }

  /** A thin line's colour depends on where it falls between the pixels. */
  private static boolean isAlike(Section one, Section other) {
    return one.isSolid() == other.isSolid()
        && (!one.isSolid() || one.gap < 3.5 || Colours.distance(one.rgb, other.rgb) < OTHER_COLOUR);
  }

  private Optional<WallCandidate> candidate(Bar axis, List<Section> cuts) {
    // Lettering, dashes and rows of chairs line up too, but their lines keep breaking off.
    if (cuts.stream().filter(Section::isBacked).count() < UNBROKEN_SHARE * cuts.size()) {
      return Optional.empty();
    }
    double clean =
        cuts.stream().filter(cut -> cut.isBacked() && cut.isOpen).count() / (double) cuts.size();
    double gap = median(cuts, Section::gap);
    int rgb =
        cuts.stream()
            .sorted(Comparator.comparingDouble(Section::peak))
            .toList()
            .get(cuts.size() / 2)
            .rgb;
    if (cuts.stream().filter(Section::isSolid).count() > 0.7 * cuts.size()) {
      // The edges lie where the blur reaches the ink's level, and the wall's faces where it is half
      // of full.
      double blur =
          Math.max(0, 1 - 2 * ink.level / Math.max(ink.level, median(cuts, Section::peak)));
      return Optional.of(
          new WallCandidate(axis, Math.max(0.5, gap - 1.5 * blur), true, rgb, clean));
    }
    List<Section> hollow = cuts.stream().filter(cut -> !cut.isSolid()).toList();
    double first = median(hollow, Section::first);
    double second = median(hollow, Section::second);
    boolean areLines =
        Math.min(first, second) > 0
            && Math.max(first, second) <= Math.max(3.2, BOLDEST_METRES * metre + 1);
    double thickness = gap - (first + second) / 2;
    return areLines && thickness <= WIDEST_HOLLOW_METRES * metre
        ? Optional.of(new WallCandidate(axis, thickness, false, rgb, clean))
        : Optional.empty();
  }

  private static double median(List<Section> cuts, ToDoubleFunction<Section> value) {
    return Statistics.quantile(cuts.stream().mapToDouble(value).sorted().toArray(), 0.5);
  }
}
