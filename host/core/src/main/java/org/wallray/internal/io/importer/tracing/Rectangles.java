package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;

/**
 * Covers a fill with a few rectangles, whatever its shape, so that each wall can be edited by
 * itself. A rectangle grows from a straight edge; what none covers is cut into small ones. All
 * lengths are in pixels.
 */
final class Rectangles {
  private static final double SHORTEST_EDGE = 4;
  private static final int REFITS = 3;

  /** A face may lie this far from where its rectangle has it. */
  private static final double ROUGHNESS = 1.5;

  /** The rest is cut until each piece fills this share of its rectangle. */
  private static final double FILLED_SHARE = 0.7;

  private static final int FEWEST_PIXELS = 6;

  private final Ink ink;
  private final int rgb;
  private final Mask covered;
  private final List<WallCandidate> found = new ArrayList<>();

  private Rectangles(Ink ink, int rgb) {
    this.ink = ink;
    this.rgb = rgb;
    covered = new Mask(ink.width, ink.height);
  }

  /** {@code ink} has the borders of the {@code mask}, to a fraction of a pixel. */
  static List<WallCandidate> of(Mask mask, Ink ink, int rgb) {
    Rectangles cover = new Rectangles(ink, rgb);
    Edges.pieces(cover.ink, SHORTEST_EDGE).stream()
        .sorted(Comparator.comparingDouble(edge -> -edge.length()))
        .forEach(cover::growFrom);
    Mask rest = mask.without(cover.covered).opened(2).dilated(2);
    rest.and(mask)
        .blobs()
        .forEach(
            blob -> cover.cutUp(IntStream.of(blob.pixels()).mapToObj(rest::centreOf).toList()));
    return cover.found;
  }

  private void growFrom(Bar edge) {
    List<Vec> bare =
        edge.shifted(1).partsWhere(point -> !covered.has(point)).stream()
            .filter(part -> part.length() > 2)
            .flatMap(
                part ->
                    IntStream.range(0, 9).mapToObj(i -> part.at((i + 0.5) * part.length() / 9, -1)))
            .toList();
    if (bare.isEmpty()) {
      return;
    }
    Vec inwards = edge.along().left();
    // Ink far deeper than the edge is long is a wall seen from its end.
    double deepest = 1.5 * edge.length() + 2;
    Vec start =
        bare.stream()
            .map(point -> Map.entry(point, toBorder(point.plus(inwards, 1), inwards, deepest)))
            .sorted(Map.Entry.comparingByValue())
            .toList()
            .get(bare.size() / 2)
            .getKey();
    double thickness = 1 + toBorder(start.plus(inwards, 1), inwards, deepest);
    if (thickness >= deepest) {
      return;
    }
    Optional<WallCandidate> wall =
        Optional.of(
            candidate(new Bar(start.plus(inwards, thickness / 2), edge.along(), 0), thickness));
    for (int i = 0; i < REFITS; i++) {
      wall = wall.map(this::lengthened).flatMap(this::refitted);
    }
    wall.map(this::lengthened).filter(whole -> whole.length() > 2).ifPresent(this::take);
  }

  private WallCandidate candidate(Bar axis, double thickness) {
    return new WallCandidate(axis, thickness, true, rgb, 1);
  }

  private void take(WallCandidate wall) {
    found.add(wall);
    covered.add(wall.axis(), wall.thickness(), 0.75);
  }

  /** The distance from a point in the ink to its border, up to {@code most}. */
  private double toBorder(Vec from, Vec way, double most) {
    double before = ink.at(from);
    for (double at = 0.5; at < most && before > ink.level; at += 0.5) {
      double here = ink.at(from.plus(way, at));
      if (here <= ink.level) {
        return at - 0.5 * (ink.level - here) / (before - here);
      }
      before = here;
    }
    return before > ink.level ? most : 0;
  }

  /** From its middle, as far as it fits in the ink. */
  private WallCandidate lengthened(WallCandidate wall) {
    Bar middle = new Bar(wall.axis().middle(), wall.axis().along(), 0);
    double half = Math.max(0, wall.thickness() / 2 - ROUGHNESS);
    return wall.on(middle.part(-reach(middle.reversed(), half), reach(middle, half)));
  }

  private double reach(Bar axis, double half) {
    double last = 0;
    // A speck of noise or a hairline across the wall does not end it.
    for (double at = 0; at < last + 3; at += 0.5) {
      Bar across = new Bar(axis.at(at, -half), axis.along().left(), 2 * half);
      if (ink.covers(across.from()) && ink.covers(across.to()) && across.share(ink::covers) > 0.8) {
        last = at;
      }
    }
    return last + 0.25;
  }

  /** Through the middles between its two faces; none if these are seldom parallel. */
  private Optional<WallCandidate> refitted(WallCandidate wall) {
    Bar axis = wall.axis();
    Vec left = axis.along().left();
    double half = wall.thickness() / 2;
    LineFit line = new LineFit();
    List<Double> places = new ArrayList<>();
    List<Double> widths = new ArrayList<>();
    for (double at = 1; at < axis.length() - 0.5; at++) {
      double one = toBorder(axis.at(at), left, half + 2 * ROUGHNESS);
      double other = toBorder(axis.at(at), left.times(-1), half + 2 * ROUGHNESS);
      if (Math.abs(one + other - wall.thickness()) < ROUGHNESS
          && Math.max(one, other) < half + 2 * ROUGHNESS) {
        line.add(at, (one - other) / 2, 1);
        places.add(at);
        widths.add(one + other);
      }
    }
    if (widths.size() < 2) {
      return Optional.empty();
    }
    double span = places.get(places.size() - 1) - places.get(0);
    Bar fitted = line.over(axis, 0, axis.length());
    // A few points close together give a place, but no direction.
    Bar centred =
        span > Math.max(8, axis.length() / 3)
            ? fitted
            : axis.shifted(axis.aside(fitted.at(places.get(places.size() / 2))));
    return Optional.of(
        candidate(
            centred,
            Statistics.quantile(
                widths.stream().mapToDouble(Double::doubleValue).sorted().toArray(), 0.5)));
  }

  private void cutUp(List<Vec> centres) {
    if (centres.size() < FEWEST_PIXELS) {
      return;
    }
    List<Vec> corners =
        Outlines.points(MinimumAreaRectangle.getMinimumRectangle(Outlines.hull(centres.stream())));
    if (corners.size() < 4) {
      return;
    }
    Bar side =
        IntStream.of(1, 3)
            .mapToObj(i -> Bar.between(corners.get(0), corners.get(i)))
            .max(Comparator.comparingDouble(Bar::length))
            .orElseThrow();
    double depth = side.aside(corners.get(2));
    Bar axis = side.shifted(depth / 2).part(-0.5, side.length() + 0.5);
    double thickness = Math.abs(depth) + 1;
    if (centres.size() >= FILLED_SHARE * axis.length() * thickness || axis.length() < 8) {
      take(candidate(axis, thickness));
    } else {
      centres.stream()
          .collect(Collectors.partitioningBy(point -> axis.place(point) < axis.length() / 2))
          .values()
          .forEach(this::cutUp);
    }
  }
}
