package org.wallray.internal.io.importer.shapes;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;

/**
 * Looks for walls on the layers that were left out: long lines in pairs, the sides of long thin
 * fills, and wide lines. All is in metres.
 */
final class MissedWalls {
  private static final double SHORTEST = 1.5;
  private static final double THINNEST = 0.07;
  private static final double THICKEST = 0.5;

  /** Stairs, tiles and boards repeat a gap to within this share of it. */
  private static final double SAME_GAP = 0.15;

  /** A line this near to a wall that was taken is its finish, its sill or its fitting. */
  private static final double BESIDE = 0.15;

  /** Of the length of the walls that were taken. Less may well be furniture. */
  private static final double LEAST_SHARE_INSIDE = 0.15;

  /** Outside those walls, kerbs and footings are drawn much like walls, so it takes more. */
  private static final double LEAST_SHARE = 0.35;

  private static final double LEAST_LENGTH = 4;
  private static final int MOST_SAMPLES = 2000;
  private static final int NAMED_LAYERS = 4;

  private record Suspect(String layer, double length, double lengthInside) {}

  private MissedWalls() {}

  /** {@code taken} names the layers that the walls are from. */
  static Optional<String> warning(
      List<Wall> walls, List<String> taken, Map<String, List<Stroke>> leftOut) {
    Map<String, List<Stroke>> longLines = new TreeMap<>();
    leftOut.forEach(
        (layer, lines) -> {
          if (LayerWords.mayHoldWalls(layer)) {
            longLines.put(layer, lines.stream().filter(line -> line.length() >= SHORTEST).toList());
          }
        });
    double total = longLines.values().stream().mapToDouble(Stroke::total).sum();
    if (total < LEAST_LENGTH || walls.isEmpty()) {
      return Optional.empty();
    }
    Geometry built =
        Overlays.union(
            Outlines.of(walls, Vec.ZERO).stream().map(Outlines.Outline::polygon).toList());
    Stencil beside = new Stencil(Overlays.grown(built, BESIDE));
    Stencil building = new Stencil(Overlays.union(List.of(built.convexHull())));
    double step = Math.max(0.25, total / MOST_SAMPLES);
    List<Suspect> suspects =
        longLines.entrySet().stream()
            .map(layer -> suspect(layer.getKey(), layer.getValue(), beside, building, step))
            .filter(suspect -> suspect.length >= LEAST_LENGTH / 2)
            .sorted(Comparator.comparingDouble(suspect -> -suspect.length))
            .limit(NAMED_LAYERS)
            .toList();

    List<Suspect> worst =
        suspects.stream().filter(one -> one.length > suspects.get(0).length / 3).toList();
    double missed = worst.stream().mapToDouble(Suspect::length).sum();
    double kept = built.getLength() / 2;
    double inside = worst.stream().mapToDouble(Suspect::lengthInside).sum();
    return missed < LEAST_LENGTH
            || (missed < LEAST_SHARE * kept && inside < LEAST_SHARE_INSIDE * kept)
        ? Optional.empty()
        : Optional.of(advice(worst, kept, taken));
  }

  private static String advice(List<Suspect> suspects, double kept, List<String> taken) {
    boolean isShort = taken.size() <= NAMED_LAYERS;
    return Text.format(
        "lines that look like walls are left out: %s, beside %.0f m of walls taken. If they are walls, give %s%s",
        suspects.stream()
            .map(one -> Text.format("%.0f m on %s", one.length, quoted(one.layer)))
            .collect(Collectors.joining(", ")),
        kept,
        Stream.concat(isShort ? taken.stream() : Stream.of(), suspects.stream().map(Suspect::layer))
            .map(layer -> "`layer` " + quoted(layer))
            .collect(Collectors.joining(" ")),
        isShort ? "" : ", and a `layer` for those that are taken now");
  }

  /** In full, so that it can be copied. */
  private static String quoted(String layer) {
    return '"' + Text.printable(layer) + '"';
  }

  private static Suspect suspect(
      String layer, List<Stroke> lines, Stencil beside, Stencil building, double step) {
    STRtree index = new STRtree();
    lines.forEach(line -> index.insert(Parallels.envelope(line, 0), line));
    double length = 0;
    double inside = 0;
    for (Stroke.LinePoint sample : Stroke.sampled(lines, step)) {
      double own = beside.contains(sample.point()) ? 0 : step * wallShare(sample, index);
      length += own;
      inside += building.contains(sample.point()) ? own : 0;
    }
    return new Suspect(layer, length, inside);
  }

  /**
   * A wide line is a whole wall, and a face half of one. Lines that lie on each other count once.
   */
  private static double wallShare(Stroke.LinePoint sample, STRtree index) {
    Envelope reach = new Envelope(Outlines.coordinate(sample.point()));
    reach.expandBy(2.5 * THICKEST);
    double[] offsets =
        Noding.typed(index.query(reach), Stroke.class).stream()
            .mapToDouble(other -> offset(sample, other))
            .toArray();
    long copies = DoubleStream.of(offsets).filter(offset -> Math.abs(offset) < THINNEST).count();
    double[] others =
        DoubleStream.of(offsets).filter(offset -> Math.abs(offset) >= THINNEST).toArray();
    return (sample.line().width() >= THINNEST ? 1 : isFace(others) ? 0.5 : 0) / Math.max(1, copies);
  }

  /** Whether one other line runs beside it at a wall's thickness, and not a whole row of them. */
  private static boolean isFace(double[] offsets) {
    double gap =
        DoubleStream.of(offsets)
            .boxed()
            .min(Comparator.comparingDouble(Math::abs))
            .orElse(Double.NaN);
    return Math.abs(gap) <= THICKEST
        && DoubleStream.of(offsets)
            .map(offset -> offset / gap)
            .noneMatch(ratio -> Math.abs(ratio + 1) < SAME_GAP || Math.abs(ratio - 2) < SAME_GAP);
  }

  /** How far to the left a parallel line passes a point; NaN for any other line. */
  private static double offset(Stroke.LinePoint sample, Stroke other) {
    Vec along = sample.line().b().minus(sample.line().a()).unit();
    Vec from = other.a().minus(sample.point());
    Vec to = other.b().minus(sample.point());
    return along.dot(from) * along.dot(to) <= 0
            && Math.abs(along.cross(to.minus(from).unit())) <= Parallels.PARALLEL
        ? along.cross(from.plus(to.minus(from), along.dot(from) / along.dot(from.minus(to))))
        : Double.NaN;
  }
}
