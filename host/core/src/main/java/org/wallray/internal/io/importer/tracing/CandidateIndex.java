package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Outlines;

/** A growing set of wall candidates that can be searched by place. Lengths are in pixels. */
final class CandidateIndex {
  private final List<WallCandidate> all = new ArrayList<>();
  private final Quadtree tree = new Quadtree();

  CandidateIndex(Collection<WallCandidate> first) {
    first.forEach(this::add);
  }

  void add(WallCandidate candidate) {
    all.add(candidate);
    tree.insert(box(candidate), candidate);
  }

  List<WallCandidate> all() {
    return all;
  }

  /** The others whose boxes come within some reach of a candidate's. */
  Stream<WallCandidate> near(WallCandidate candidate, double reach) {
    return within(candidate.axis().envelope(candidate.thickness() / 2 + reach))
        .filter(other -> !other.equals(candidate));
  }

  /** Those that come within some reach of a point. */
  Stream<WallCandidate> at(Vec point, double reach) {
    return within(Openings.envelope(point, point, reach))
        .filter(other -> other.distance(point) <= reach);
  }

  Stream<WallCandidate> touching(WallCandidate candidate, double reach) {
    Geometry outline = candidate.outline();
    return near(candidate, reach).filter(other -> outline.isWithinDistance(other.outline(), reach));
  }

  /** The share of a candidate's length beside which others run, with at most some gap between. */
  double shareFlanked(WallCandidate candidate, double gap) {
    Bar axis = candidate.axis();
    List<WallCandidate> parallel =
        near(candidate, gap)
            .filter(other -> other.isParallelTo(candidate) && other.length() > other.thickness())
            .toList();
    return axis.share(
        point ->
            parallel.stream()
                .anyMatch(
                    other ->
                        Math.abs(other.axis().place(point) - other.length() / 2)
                                < other.length() / 2
                            && other.distance(point) < gap + candidate.thickness() / 2));
  }

  /** The groups of those that touch. */
  List<List<WallCandidate>> groups(double reach) {
    return components(all, candidate -> touching(candidate, reach));
  }

  /** The connected components of a graph. */
  static <T> List<List<T>> components(List<T> nodes, Function<T, Stream<T>> neighbours) {
    List<List<T>> components = new ArrayList<>();
    Set<T> seen = new HashSet<>();
    for (T first : nodes) {
      if (seen.add(first)) {
        List<T> component = new ArrayList<>(List.of(first));
        for (int i = 0; i < component.size(); i++) {
          neighbours.apply(component.get(i)).filter(seen::add).forEach(component::add);
        }
        components.add(component);
      }
    }
    return components;
  }

  static Geometry hull(Collection<WallCandidate> some) {
    return Outlines.hull(some.stream().flatMap(candidate -> candidate.corners().stream()));
  }

  private Stream<WallCandidate> within(Envelope box) {
    return Noding.typed(tree.query(box), WallCandidate.class).stream()
        .filter(other -> box(other).intersects(box));
  }

  private static Envelope box(WallCandidate candidate) {
    return candidate.axis().envelope(candidate.thickness() / 2);
  }
}
