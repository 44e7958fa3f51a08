package org.wallray.internal.model.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;

/**
 * Settles a storey's overlapping walls. A later run that lies along an earlier one takes its place
 * there, through its whole thickness: that is how windows and doors are made.
 */
public final class Openings {
  /**
   * Runs within this sine of parallel lie along each other; a pane may span a curved wall's chords.
   */
  private static final double PARALLEL = 0.1;

  /** Shorter or lower remains of a wall are rounding. */
  private static final double SLIVER_METRES = 1e-4;

  /** What is left of the part with some index in its storey. */
  public record Remnant(int index, Wall wall, double bottom, double top) {}

  private record Stretch(int index, Vec a, Vec b, Storey.Part part) {}

  /** Metres along a run, and above the floor. */
  private record Cut(double from, double to, double bottom, double top) {}

  private Openings() {}

  /** The walls that remain, in order. Those of air only cut others. */
  public static List<Remnant> settle(Storey storey) {
    List<Storey.Part> parts = storey.parts();
    STRtree stretches = new STRtree();
    for (int i = 0; i < parts.size(); i++) {
      List<Vec> points = parts.get(i).wall().points();
      for (int k = 1; parts.get(i).wall() instanceof Wall.Run && k < points.size(); k++) {
        stretches.insert(
            envelope(points.get(k - 1), points.get(k), 0),
            new Stretch(i, points.get(k - 1), points.get(k), parts.get(i)));
      }
    }
    List<Remnant> pieces = new ArrayList<>();
    Map<Integer, UnaryOperator<Vec>> centring = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      Storey.Part part = parts.get(i);
      Remnant whole =
          new Remnant(
              i,
              centring.containsKey(i) ? part.wall().moved(centring.get(i)) : part.wall(),
              part.bottom(),
              Math.min(part.top(), storey.height()));
      if (part.wall().materials().stream().allMatch(Openings::isAir) || whole.top <= whole.bottom) {
        continue;
      }
      List<Cut> cuts =
          whole.wall instanceof Wall.Run run ? cuts(i, run, stretches, centring) : List.of();
      pieces.addAll(cuts.isEmpty() ? List.of(whole) : remains(whole, (Wall.Run) whole.wall, cuts));
    }
    return pieces;
  }

  /** The plan that a level cut shows, some metres above the floor. */
  public static List<Wall> at(List<Remnant> pieces, double height) {
    return pieces.stream()
        .filter(piece -> piece.bottom <= height && height < piece.top)
        .map(Remnant::wall)
        .toList();
  }

  /** A run of this is a doorway. */
  public static boolean isAir(Material material) {
    return material instanceof ItuMaterial && Set.of("air", "vacuum").contains(material.name());
  }

  /** The box round two points, with a margin. */
  public static Envelope envelope(Vec a, Vec b, double margin) {
    Envelope box = new Envelope(a.x(), b.x(), a.y(), b.y());
    box.expandBy(margin);
    return box;
  }

  /**
   * A straight insert that lies wholly in the run gets a {@code centring} onto its line; else rays
   * would slip past its edges.
   */
  private static List<Cut> cuts(
      int index, Wall.Run run, STRtree stretches, Map<Integer, UnaryOperator<Vec>> centring) {
    List<Cut> cuts = new ArrayList<>();
    double half = run.thickness() / 2;
    double before = 0;
    for (int k = 1; k < run.points().size(); k++) {
      Vec a = run.points().get(k - 1);
      Vec b = run.points().get(k);
      double length = a.distance(b);
      Vec along = b.minus(a).unit();
      for (Stretch later : Noding.typed(stretches.query(envelope(a, b, half)), Stretch.class)) {
        Vec way = later.b.minus(later.a).unit();
        if (later.index > index && Math.abs(along.cross(way)) < PARALLEL) {
          double one = along.dot(later.a.minus(a));
          double other = along.dot(later.b.minus(a));
          double from = Math.max(0, Math.min(one, other));
          double to = Math.min(length, Math.max(one, other));
          DoublePredicate inside =
              at -> Math.abs(way.cross(a.plus(along, at).minus(later.a))) < half;
          if (to - from > SLIVER_METRES && inside.test(from) && inside.test(to)) {
            cuts.add(new Cut(before + from, before + to, later.part.bottom(), later.part.top()));
            if (later.part.wall().points().size() == 2
                && Math.abs(one - other) < to - from + SLIVER_METRES
                && Math.abs(along.cross(later.a.minus(a))) + Math.abs(along.cross(later.b.minus(a)))
                    > SLIVER_METRES) {
              centring.putIfAbsent(later.index, point -> a.plus(along, along.dot(point.minus(a))));
            }
          }
        }
      }
      before += length;
    }
    return cuts;
  }

  private static List<Remnant> remains(Remnant whole, Wall.Run run, List<Cut> cuts) {
    LengthIndexedLine line = new LengthIndexedLine(Outlines.line(run.points()));
    double[] stops =
        DoubleStream.concat(
                DoubleStream.of(0, line.getEndIndex()),
                cuts.stream().flatMapToDouble(cut -> DoubleStream.of(cut.from, cut.to)))
            .sorted()
            .toArray();
    cuts.sort(Comparator.comparingDouble(Cut::bottom));
    List<Remnant> pieces = new ArrayList<>();
    for (int i = 1; i < stops.length; i++) {
      if (stops[i] - stops[i - 1] > SLIVER_METRES) {
        double middle = (stops[i - 1] + stops[i]) / 2;
        Wall stretch =
            new Wall.Run(Outlines.points(line.extractLine(stops[i - 1], stops[i])), run.layers());
        double bottom = whole.bottom;
        for (Cut cut : cuts) {
          if (cut.from < middle && middle < cut.to) {
            pieces.add(new Remnant(whole.index, stretch, bottom, Math.min(cut.bottom, whole.top)));
            bottom = Math.max(bottom, cut.top);
          }
        }
        pieces.add(new Remnant(whole.index, stretch, bottom, whole.top));
      }
    }
    pieces.removeIf(piece -> piece.top - piece.bottom < SLIVER_METRES);
    return pieces;
  }
}
