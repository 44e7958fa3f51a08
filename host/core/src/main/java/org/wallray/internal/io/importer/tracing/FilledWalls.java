package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.math.Statistics;

/**
 * The walls that are painted in solid colours: all of the likeliest colour, and what {@link
 * OtherColour} finds in the rest. Lengths are in pixels.
 */
final class FilledWalls {
  /** The thinnest kind of wall has at least this share of the long walls' length. */
  private static final double THINNEST_SHARE = 0.15;

  /**
   * A colour with this share of the first one's likeness to walls may be that of the outer walls.
   */
  private static final double RIVAL_SHARE = 0.3;

  /**
   * Of like colours that are so nearly as likely, such as black and a dark blue, the commoner holds
   * the whole walls.
   */
  private static final double TIE_SHARE = 0.9;

  /** A window's lines that have run together are thinner than this share of the usual stroke. */
  private static final double THIN = 0.5;

  /** A wall in another colour is at most this many times as thick as the first colour's. */
  private static final double WIDEST = 1.6;

  /** Four lines within this distance of a fifth are a flight of stairs. */
  private static final double STAIRS_METRES = 1.2;

  private final Pixels pixels;
  private final Sizes sizes;
  private final List<WallCandidate> ofOtherColours = new ArrayList<>();
  private final List<WallCandidate> doubtful = new ArrayList<>();
  private FilledInk first;
  private List<WallCandidate> ofFirstColour;
  private double stroke;

  /** For fills that are listed likeliest first; {@code isNamed} tells colours that are walls. */
  FilledWalls(List<FilledInk> fills, Pixels pixels, Sizes sizes, IntPredicate isNamed) {
    this.pixels = pixels;
    this.sizes = sizes;
    first =
        fills.stream()
            .filter(fill -> fill.likeness() >= TIE_SHARE * fills.get(0).likeness())
            .filter(
                fill ->
                    Colours.distance(fill.rgb(), fills.get(0).rgb()) < WallCandidates.OTHER_COLOUR)
            .max(Comparator.comparingLong(fill -> fill.mask().count()))
            .orElseThrow();
    stroke = first.stroke();
    ofFirstColour = withoutLines(first.rectangles(pixels));
    Mask taken = mask().dilated(1);
    for (FilledInk other : fills.stream().filter(fill -> !fill.equals(first)).toList()) {
      FilledInk rest = other.only(other.mask().without(taken));
      List<WallCandidate> walls;
      if (isNamed.test(pixels.shown(other.rgb()))) {
        walls = rest.only(rest.mask().opened(2)).rectangles(pixels);
      } else {
        // Outer walls are often both darker and thicker than the partitions.
        boolean isDarker = Pixels.lightness(other.rgb()) < Pixels.lightness(first.rgb());
        double usual =
            other.likeness() > RIVAL_SHARE * first.likeness()
                ? Math.max((isDarker ? 2 : 1) * stroke, 2 * other.stroke())
                : stroke;
        OtherColour judged = new OtherColour(rest, WIDEST * usual, this, pixels, sizes);
        walls = judged.walls();
        doubtful.addAll(judged.doubtful());
      }
      ofOtherColours.addAll(walls);
      walls.forEach(wall -> taken.add(wall.axis(), wall.thickness(), 1));
      if (WallCandidate.totalArea(walls) > 0.3 * WallCandidate.totalArea(candidates())) {
        stroke = Math.max(stroke, other.stroke());
      }
    }
  }

  List<WallCandidate> candidates() {
    return Stream.concat(ofFirstColour.stream(), ofOtherColours.stream()).toList();
  }

  /** Long, wall-like parts in colours that were not taken. */
  List<WallCandidate> doubtful() {
    return doubtful;
  }

  /** The usual width of the thicker walls. */
  double stroke() {
    return stroke;
  }

  /** The width that a quarter of the long walls' area reaches. */
  double thickStroke() {
    List<WallCandidate> walls =
        candidates().stream()
            .filter(wall -> wall.length() > 2 * wall.thickness())
            .sorted(Comparator.comparingDouble(wall -> -wall.thickness()))
            .toList();
    return Statistics.weightedQuantile(walls, WallCandidate::area, 0.25)
        .map(WallCandidate::thickness)
        .orElse(stroke);
  }

  /** The pixels of the candidates. */
  Mask mask() {
    Mask covered = Mask.covering(ofFirstColour, pixels.width, pixels.height, 1);
    Mask mask = covered.and(first.mask());
    ofOtherColours.forEach(wall -> mask.add(wall.axis(), wall.thickness(), 0));
    return mask;
  }

  /** Those of them that are too thick to be a window's lines. */
  Mask bold() {
    return mask().opened((int) Math.max(2, THIN * stroke + 1));
  }

  /** Takes out the thin parts that lie in windows. */
  void clear(List<WallCandidate> windows) {
    Mask panes = new Mask(pixels.width, pixels.height);
    windows.forEach(window -> panes.add(window.axis(), window.thickness() + THIN * stroke, 1));
    first = first.only(first.mask().without(panes.without(bold())));
    ofFirstColour = withoutLines(first.rectangles(pixels));
  }

  /** Without doors' leaves, stairs' treads, and bold lines where all long walls are far thicker. */
  private List<WallCandidate> withoutLines(List<WallCandidate> parts) {
    List<WallCandidate> longOnes =
        parts.stream()
            .filter(part -> part.length() > 10 * stroke)
            .sorted(Comparator.comparingDouble(WallCandidate::thickness))
            .toList();
    double thinnest =
        Statistics.weightedQuantile(longOnes, WallCandidate::length, THINNEST_SHARE)
            .map(WallCandidate::thickness)
            .orElse(0.0);
    double boldLine = 1.5 * sizes.pen() + 1.7;
    double least = Math.min(0.65 * thinnest, boldLine);
    CandidateIndex thin =
        new CandidateIndex(parts.stream().filter(part -> part.thickness() < boldLine).toList());
    return parts.stream()
        .filter(part -> part.thickness() > least && !sizes.doors().isLeaf(part))
        .filter(part -> part.thickness() >= boldLine || !isTread(part, thin))
        .toList();
  }

  private boolean isTread(WallCandidate part, CandidateIndex thin) {
    return thin.near(part, STAIRS_METRES * sizes.metre())
            .filter(
                other ->
                    other.isParallelTo(part)
                        && part.axis().overlap(other.axis())
                            > 0.7 * Math.max(part.length(), other.length()))
            .count()
        >= 4;
  }
}
