package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.propagation.space.Response;
import org.wallray.internal.propagation.space.RimPath;
import org.wallray.internal.propagation.space.Space;

/**
 * Finds a link's paths that bend round one rim and pass all else. Those that also reflect are left
 * to the diffuse tail.
 */
record RimPaths(Space space, ImagePaths images, int sourceStorey, int maxInteractions, Box map) {
  /** The two ends find one way round a body within this many metres of length. */
  private static final double SAME_LENGTH_METRES = 0.01;

  /** And its corners within this many, which is a facet of a round one. */
  private static final double SAME_CORNER_METRES = 0.3;

  List<RadioPath> to(MirrorSearch.Target target) {
    List<RadioPath> paths = new ArrayList<>();
    for (int storey = Math.min(sourceStorey, target.storey());
        storey <= Math.max(sourceStorey, target.storey());
        storey++) {
      Vec3 floor = Vec3.UP.times(space.building().storeys().elevation(storey));
      Vec3 source = images.source().minus(floor);
      Vec3 point = target.at().minus(floor);
      NavigableMap<Double, List<RimPath>> backwards =
          between(storey, point, source).stream()
              .collect(Collectors.groupingBy(RimPath::metres, TreeMap::new, Collectors.toList()));
      for (RimPath bend : between(storey, source, point)) {
        RadioPath path =
            images.round(
                reciprocal(bend, backwards),
                storey,
                target.at(),
                maxInteractions,
                map,
                target.faintest());
        if (path != null) {
          paths.add(path);
        }
      }
    }
    return paths;
  }

  private List<RimPath> between(int storey, Vec3 from, Vec3 to) {
    return space.rims(storey).all().stream()
        .map(rim -> RimPath.of(space, rim, from, to))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Each end sees another face of the body, so a path takes the mean of what the two find. */
  private static RimPath reciprocal(RimPath bend, NavigableMap<Double, List<RimPath>> backwards) {
    ToDoubleFunction<RimPath> apart =
        back -> back.entry().minus(bend.exit()).length() + back.exit().minus(bend.entry()).length();
    return backwards
        .subMap(bend.metres() - SAME_LENGTH_METRES, bend.metres() + SAME_LENGTH_METRES)
        .values()
        .stream()
        .flatMap(List::stream)
        .min(Comparator.comparingDouble(apart))
        .filter(back -> apart.applyAsDouble(back) < 2 * SAME_CORNER_METRES)
        .map(
            back ->
                new RimPath(
                    bend.wave(),
                    bend.depth(),
                    bend.exit(),
                    (bend.metres() + back.metres()) / 2,
                    new Response(
                        bend.gain().te().plus(back.gain().te()).times(0.5),
                        bend.gain().tm().plus(back.gain().tm()).times(0.5))))
        .orElse(bend);
  }
}
