package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.propagation.space.Sampler;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceRay;
import org.wallray.internal.propagation.space.Span;
import org.wallray.internal.propagation.space.Trail;

/**
 * What reaches one point besides its listed paths, from the random rays that pass near it. Powers
 * are a ray's over its length squared, and delays are in metres.
 */
final class Tail {
  /** Rays count within this many metres of the point. A tail changes little over that. */
  static final double RADIUS_METRES = 0.75;

  /** The part of that ball which the point can see is measured by so many places along a radius. */
  private static final int PLACES_A_RADIUS = 6;

  /** Until so many rays have passed, listed or not, their spread says nothing of the noise. */
  private static final int FEWEST_PASSING = 100;

  /** A spread of delays below this many metres need not be known any better. */
  private static final double LEAST_SPREAD_METRES = 0.3;

  /** A tail that holds all of a link's power is this many rays, and a weaker one fewer. */
  private static final int MOST_KEPT = 400;

  /** Tells whether a ray, whose own path has some power, is of one that is listed. */
  interface ListedPaths {
    boolean has(SpaceRay ray, Trail.Course course, double power);
  }

  /** One ray beside the point. */
  record PassingRay(SpaceRay ray, Vec3 leaves, double metres, double power) {}

  final int storey;

  /** Local, with z above its storey's floor. */
  final Vec3 at;

  private final Space space;
  private final ListedPaths listing;
  private final double listedPower;
  private final double centreMetres;
  private final double listedMoment;
  private final double volume;

  /** Of the batches of rays so far: each one's power, and its second moment about the centre. */
  private final Mean powers = new Mean();

  private final Mean moments = new Mean();
  private List<PassingRay> samples = new ArrayList<>();
  private long passing;

  /** Of one value for each batch of rays. */
  private static final class Mean {
    private int count;
    private double sum;
    private double squares;

    void add(double value) {
      count++;
      sum += value;
      squares += value * value;
    }

    double value() {
      return sum / Math.max(1, count);
    }

    double standardError() {
      return Math.sqrt(Math.max(0, squares - sum * value()) / (count - 1) / count);
    }
  }

  /** What one batch of rays has brought. */
  static final class Catch {
    private List<PassingRay> samples = new ArrayList<>();
    private int passing;
  }

  /**
   * @param range the metres from the source
   * @param listed the length and the power of each listed path, as x and y
   */
  Tail(Space space, int storey, Vec3 at, double range, List<Vec> listed, ListedPaths listing) {
    this.space = space;
    this.storey = storey;
    this.at = at;
    this.listing = listing;
    listedPower = listed.stream().mapToDouble(Vec::y).sum();
    double centre =
        listed.isEmpty()
            ? range
            : listed.stream().mapToDouble(path -> path.x() * path.y()).sum() / listedPower;
    centreMetres = centre;
    listedMoment =
        listed.stream().mapToDouble(path -> path.y() * Math.pow(path.x() - centre, 2)).sum();
    volume = visibleVolume();
  }

  private double visibleVolume() {
    double step = RADIUS_METRES / PLACES_A_RADIUS;
    int side = 2 * PLACES_A_RADIUS;
    // A lattice along the walls would measure each cut to half a step only, so this one is skewed.
    Sampler skew = new Sampler(0, 0);
    int seen = 0;
    for (int i = 0; i < side * side * side; i++) {
      int row = i / side;
      int layer = row / side;
      Vec3 offset =
          new Vec3(i % side + skew.next(), row % side + skew.next(), layer + skew.next())
              .times(step)
              .minus(new Vec3(1, 1, 1).times(RADIUS_METRES));
      seen += offset.length() < RADIUS_METRES && sees(at.plus(offset, 1)) ? 1 : 0;
    }
    return Math.max(1, seen) * step * step * step;
  }

  private boolean sees(Vec3 place) {
    return place.z() >= 0
        && place.z() <= space.building().storeys().get(storey).height()
        && space.sight(at, storey, place) > 0;
  }

  /** Adds a segment to a catch, if it passes near. Any thread may call this. */
  void offer(SpaceRay ray, Space.Stop stop, Trail trail, Sampler sampler, Supplier<Catch> own) {
    Vec3 offset = at.minus(ray.at());
    double nearest = offset.dot(ray.way());
    double half =
        Math.sqrt(
            Math.max(0, RADIUS_METRES * RADIUS_METRES - offset.dot(offset) + nearest * nearest));
    Span chord = new Span(nearest - half, nearest + half).meet(new Span(0, stop.distance()));
    if (chord.length() <= 0) {
      return;
    }
    double along = chord.from() + sampler.next() * chord.length();
    if (!sees(ray.at().plus(ray.way(), along))) {
      return;
    }
    Catch found = own.get();
    found.passing++;
    // The length is that to the point itself, from where the ray's wave spreads.
    double metres = trail.metres() - ray.radius() + offset.plus(ray.way(), ray.radius()).length();
    double left = Math.exp(-stop.clutter().extinction() * along);
    if (!listing.has(ray, trail.course(), trail.power() * left / (metres * metres))) {
      // Power times length over a volume is the flux, and a whole sphere has 4π of that at 1 m.
      found.samples.add(
          new PassingRay(
              ray,
              trail.leaves(),
              metres,
              4 * Math.PI * ray.power() * ray.share(along) * left * chord.length() / volume));
      found.samples =
          found.samples.size() > 4 * MOST_KEPT ? thinned(found.samples, MOST_KEPT) : found.samples;
    }
  }

  /** Takes in one batch of so many rays. */
  void add(Catch found, int rays) {
    passing += found.passing;
    double power = 0;
    double moment = 0;
    for (PassingRay sample : found.samples) {
      power += sample.power / rays;
      moment += sample.power / rays * Math.pow(sample.metres - centreMetres, 2);
    }
    powers.add(power);
    moments.add(moment);
    samples.addAll(found.samples);
    samples = samples.size() > 8 * MOST_KEPT ? thinned(samples, 2 * MOST_KEPT) : samples;
  }

  /** Of the listed paths and the tail so far. */
  double power() {
    return listedPower + powers.value();
  }

  /**
   * Whether the standard errors of the link's power and of its squared spread are within a share.
   */
  boolean isQuiet(double share) {

    return passing >= FEWEST_PASSING
        && powers.standardError() <= share * power()
        && moments.standardError()
            <= share
                * Math.max(
                    listedMoment + moments.value(),
                    power() * LEAST_SPREAD_METRES * LEAST_SPREAD_METRES);
  }

  /** The random error of the link's power that nine links in ten stay within, in dB. */
  double noiseDb() {
    return power() > 0 ? Decibels.ofPower(1 + 1.645 * powers.standardError() / power()) : 0;
  }

  /** A few rays that have the whole tail's power between them, earliest first. */
  List<PassingRay> rays() {
    if (samples.isEmpty()) {
      return List.of();
    }
    List<PassingRay> kept =
        thinned(samples, (int) Math.ceil(MOST_KEPT * Math.cbrt(powers.value() / power())));
    double scale = powers.value() / kept.stream().mapToDouble(PassingRay::power).sum();
    return kept.stream()
        .map(one -> new PassingRay(one.ray, one.leaves, one.metres, scale * one.power))
        .toList();
  }

  /**
   * So many at most, evenly spaced along the sum of their importance by delay (systematic
   * resampling). Power and its second moment count alike, so late rays are not lost.
   */
  private List<PassingRay> thinned(List<PassingRay> all, int count) {
    List<PassingRay> sorted =
        all.stream().sorted(Comparator.comparingDouble(PassingRay::metres)).toList();
    double power = all.stream().mapToDouble(PassingRay::power).sum();
    double moment =
        all.stream().mapToDouble(one -> one.power * Math.pow(one.metres - centreMetres, 2)).sum();
    double perMoment = power / Math.max(moment, power * LEAST_SPREAD_METRES * LEAST_SPREAD_METRES);
    double step = 2 * power / count;
    List<PassingRay> kept = new ArrayList<>();
    double sum = step / 2;
    for (PassingRay one : sorted) {
      double importance = one.power * (1 + perMoment * Math.pow(one.metres - centreMetres, 2));
      sum += importance;
      double picks = Math.floor(sum / step);
      if (picks > 0) {
        sum -= picks * step;
        kept.add(
            new PassingRay(one.ray, one.leaves, one.metres, one.power * picks * step / importance));
      }
    }
    return kept;
  }
}
