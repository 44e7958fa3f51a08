package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Openings;

/**
 * Makes a few clean walls of many found pieces: squared to the building, joined in line, and drawn
 * on to each other.
 */
final class Tidying {
  /** Thickness is rounded to this before the ends are set, or corners would get tiny steps. */
  private static final double STEP_METRES = 0.005;

  private final double step;
  private final double bridged;
  private final double reach;

  /**
   * In pixels: pieces in line are one wall across a gap of up to {@code bridged}, and an end is
   * drawn on by up to {@code reach} to another wall's face.
   */
  Tidying(double bridged, double reach, Sizes sizes) {
    step = STEP_METRES / sizes.pixelMetres();
    this.bridged = bridged;
    this.reach = reach;
  }

  List<WallCandidate> of(List<WallCandidate> found) {
    List<WallCandidate> joined =
        joined(squared(found)).stream()
            .map(
                wall ->
                    new WallCandidate(
                        wall.axis(),
                        step * Math.max(1, Math.rint(wall.thickness() / step)),
                        wall.isSolid(),
                        wall.rgb(),
                        wall.clean()))
            .toList();
    STRtree index = index(joined);
    return joined.stream()
        .map(
            wall ->
                wall.on(
                    wall.axis().part(-more(wall, -1, index), wall.length() + more(wall, 1, index))))
        .toList();
  }

  /**
   * Turns each wall to the direction of a longer one, or across it, if that moves its ends by less
   * than a pixel.
   */
  private static List<WallCandidate> squared(List<WallCandidate> walls) {
    List<Vec> directions = new ArrayList<>(List.of(new Vec(1, 0)));
    List<WallCandidate> squared = new ArrayList<>();
    for (WallCandidate wall :
        walls.stream().sorted(Comparator.comparingDouble(wall -> -wall.length())).toList()) {
      Bar axis = wall.axis();
      Optional<Vec> known =
          directions.stream()
              .flatMap(way -> Stream.of(way, way.left()))
              .filter(way -> Math.abs(way.cross(axis.along())) < Math.min(0.1, 1.5 / axis.length()))
              .findFirst();
      if (known.isEmpty() && directions.size() < 8) {
        directions.add(axis.along());
      }
      Vec way = known.orElse(axis.along());
      squared.add(
          wall.on(new Bar(axis.middle().plus(way, -axis.length() / 2), way, axis.length())));
    }
    return squared;
  }

  /** For walls that are listed longest first. */
  private List<WallCandidate> joined(List<WallCandidate> walls) {
    STRtree index = index(walls);
    Set<WallCandidate> used = new HashSet<>();
    List<WallCandidate> joined = new ArrayList<>();
    for (WallCandidate first : walls) {
      if (!used.add(first)) {
        continue;
      }
      WallCandidate wall = first;
      for (boolean grew = true; grew; ) {
        grew = false;
        for (WallCandidate next :
            Noding.typed(index.query(wall.axis().envelope(bridged)), WallCandidate.class)) {
          if (isPartOf(wall, next) && used.add(next)) {
            wall =
                wall.on(
                    wall.axis()
                        .part(
                            Math.min(0, wall.axis().start(next.axis())),
                            Math.max(wall.length(), wall.axis().end(next.axis()))));
            grew = true;
          }
        }
      }
      joined.add(wall);
    }
    return joined;
  }

  private boolean isPartOf(WallCandidate wall, WallCandidate next) {
    return wall.isInLineWith(next)
        && wall.isSolid() == next.isSolid()
        && wall.gapTo(next) < bridged
        && (!wall.isSolid()
            || wall.thickness() < 3
            || Colours.distance(wall.rgb(), next.rgb()) < WallCandidates.OTHER_COLOUR)
        && Math.max(
                Math.abs(wall.axis().aside(next.axis().from())),
                Math.abs(wall.axis().aside(next.axis().to())))
            < 1.5;
  }

  /**
   * How far to draw one end on, or back: to the far face of the wall that it meets, or up to the
   * next in line.
   */
  private double more(WallCandidate wall, int way, STRtree index) {
    Vec end = way > 0 ? wall.axis().to() : wall.axis().from();
    Vec onward = wall.axis().along().times(way);
    double best = Double.NaN;
    for (WallCandidate other :
        Noding.typed(
            index.query(Openings.envelope(end, end, reach + wall.thickness())),
            WallCandidate.class)) {
      double sine = other.axis().along().cross(onward);
      double more = Double.NaN;
      if (Math.abs(sine) > 0.3) {
        double toCentre = -other.axis().aside(end) / sine;
        double half = other.thickness() / 2 / Math.abs(sine);
        boolean meets =
            other.axis().distance(end.plus(onward, toCentre)) < wall.thickness() / 2 + reach
                && toCentre < half + reach
                && toCentre > -half - 2;
        more = meets ? toCentre + (Math.abs(sine) > 0.9 ? other.thickness() / 2 : 0) : Double.NaN;
      } else if (!other.equals(wall)
          && Math.abs(other.axis().aside(end)) < (wall.thickness() + other.thickness()) / 2) {
        double gap =
            Math.min(
                onward.dot(other.axis().from().minus(end)),
                onward.dot(other.axis().to().minus(end)));
        more = gap > -1 && gap < bridged ? gap + Math.abs(sine) * wall.thickness() : Double.NaN;
      }
      best = Double.isNaN(best) || more > best ? more : best;
    }
    return Double.isNaN(best) ? 0 : Math.max(best, -wall.length() / 3);
  }

  private static STRtree index(List<WallCandidate> walls) {
    STRtree index = new STRtree();
    walls.forEach(wall -> index.insert(wall.axis().envelope(wall.thickness()), wall));
    return index;
  }
}
