package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.probe.ImagePaths.Mirror;
import org.wallray.internal.analysis.probe.MirrorSearch.Target;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.Sampler;
import org.wallray.internal.propagation.space.Space;
import org.wallray.option.WallModel;

/** The paths to some sites of a building, down to some way below the strongest, and their tails. */
final class BuildingPaths implements PathSearch {
  private static final int USUAL_RAYS = 40_000;
  private static final int USUAL_INTERACTIONS = 12;
  private static final double USUAL_PRUNE_DB = 30;

  /**
   * A search assumes that the strongest path is at most this far below free space. Where it is not,
   * another goes deeper.
   */
  private static final double FIRST_LOSS_DB = 10;

  private static final double DEEPER_DB = 30;
  private static final double DEEPEST_DB = 200;

  /** A ray beside a path may be somewhat fainter than the path. */
  private static final double SEARCH_MARGIN = 0.5;

  /**
   * A narrow gap may lie between the rays from one end and not those from the other. So up to this
   * many points get a search of their own, which takes as long as a transmitter's.
   */
  private static final int MOST_SEARCHED_POINTS = 32;

  private static final double SAME_SECONDS = 1e-12;
  private static final double SAME_CORNER_METRES = 0.005;

  private final BuildingModel model;
  private final Job job;
  private final int maxInteractions;
  private final int rays;
  private final double pruneDb;
  private boolean cutShort;
  private double noiseDb;

  BuildingPaths(BuildingModel model, Job job) {
    this.model = model;
    this.job = job;
    Options options = model.scene().options();
    maxInteractions = options.get(Setting.MAX_INTERACTIONS).orElse(USUAL_INTERACTIONS);
    rays = options.get(Setting.RAYS).orElse(USUAL_RAYS);
    double given = options.get(Setting.PRUNE).orElse(USUAL_PRUNE_DB);
    pruneDb = given == 0 ? DEEPEST_DB : given;
  }

  @Override
  public String label() {
    return Text.label(model.sampling().wallModel())
        + ", three dimensions, n_max "
        + maxInteractions
        + (model.sampling().diffraction() ? ", diffraction" : "")
        + ", diffuse tail";
  }

  @Override
  public List<Channel> find(List<Site> sites) {
    Scene scene = model.scene();
    List<Channel> channels =
        sites.stream()
            .map(
                site ->
                    new Channel(
                        site.at(), OptionalDouble.of(site.inSpace(scene.storeys()).z()), List.of()))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Transmitter> transmitters = scene.coherentTransmitters();
    for (int i = 0; i < transmitters.size(); i++) {
      addFrom(transmitters.get(i), sites, channels);
      job.update((i + 1.0) / transmitters.size());
    }
    if (cutShort) {
      job.warn(
          "some rays had too many branches to follow, so paths may be missing; lower `maxInteractions` or `prune`");
    }
    if (noiseDb > model.sampling().toleranceDb()) {
      job.warn(
          Text.format(
              "few rays reach the faintest link's diffuse tail, so its noise is %.1f dB, above the `tolerance` of %s dB; more `rays` lower it",
              noiseDb, Text.number(model.sampling().toleranceDb())));
    }
    return channels;
  }

  @Override
  public WallModel wallModel() {
    return model.sampling().wallModel();
  }

  @Override
  public boolean isInWall(Site site) {
    Geometry section = model.section(site.vertical());
    return !Geometry.isAir(section.regionAt(site.at().minus(section.origin())));
  }

  private void addFrom(Transmitter transmitter, List<Site> sites, List<Channel> channels) {
    Storeys storeys = model.scene().storeys();
    Vec origin = model.building().origin();
    Space space = model.space(transmitter);
    ImagePaths images = new ImagePaths(model, transmitter);
    Box map =
        Box.around(sites.stream().map(Site::at).toList())
            .union(Box.at(transmitter.position()))
            .grown(1)
            .relativeTo(origin);
    double pruned = Decibels.toPower(-pruneDb);
    List<Target> open = new ArrayList<>();
    for (int i = 0; i < sites.size(); i++) {
      Vec3 at = sites.get(i).inSpace(storeys);
      double range = at.minus(transmitter.site().inSpace(storeys)).length();
      if (range == 0) {
        throw new InputException(
            "`points`",
            Text.point(at.plan()) + " is right at transmitter " + Text.quote(transmitter.name()));
      }
      if (!isInWall(sites.get(i))) {
        open.add(
            new Target(
                i,
                sites.get(i).vertical().storey(),
                at.minus(Vec3.of(origin, 0)),
                SEARCH_MARGIN * pruned * Decibels.toPower(-FIRST_LOSS_DB) / (range * range)));
      }
    }
    Emitter emitter = model.emitter(transmitter);
    List<List<RadioPath>> listed = search(open, space, emitter, images, map);
    List<Tail> tails =
        Parallel.map(
            IntStream.range(0, open.size()).boxed().toList(),
            i -> tail(open.get(i), listed.get(i), space, emitter, images));
    // The name keeps a transmitter's tails the same whatever others there are.
    int seed = Sampler.derived(model.sampling().seed(), transmitter.name().hashCode());
    new TailTracer(space, emitter, model.sampling(), map).trace(tails, seed, rays, job::check);
    noiseDb = tails.stream().mapToDouble(Tail::noiseDb).reduce(noiseDb, Math::max);
    for (int i = 0; i < open.size(); i++) {
      Channel known = channels.get(open.get(i).index());
      Sampler phases = new Sampler(Sampler.derived(seed, -1), open.get(i).index());
      List<RadioPath> tail =
          tails.get(i).rays().stream()
              .map(
                  one ->
                      images.stray(
                          one.ray(),
                          one.leaves(),
                          one.metres(),
                          one.power(),
                          2 * Math.PI * phases.next()))
              .toList();
      channels.set(
          open.get(i).index(),
          known.plus(new Channel(known.point(), known.z(), listed.get(i), tail)));
    }
  }

  private Tail tail(
      Target target, List<RadioPath> listed, Space space, Emitter emitter, ImagePaths images) {
    double faintest =
        listed.isEmpty() ? Double.POSITIVE_INFINITY : faintest(listed, images) / images.scale();
    return new Tail(
        space,
        target.storey(),
        onStorey(target),
        target.at().minus(images.source()).length(),
        listed.stream().map(path -> new Vec(path.metres(), path.power() / images.scale())).toList(),
        (ray, course, power) ->
            ray.interactions() <= maxInteractions
                && switch (course) {
                  case SPECULAR -> power * emitter.matched(ray) > faintest;
                  case ONE_RIM -> true;
                  case MIXED -> false;
                });
  }

  /** The {@link ImagePaths#rank} down to which paths are listed beside these. */
  private double faintest(List<RadioPath> paths, ImagePaths images) {
    return Decibels.toPower(-pruneDb) * paths.stream().mapToDouble(images::rank).max().orElse(0);
  }

  /** By target. They are in the order of their walls, which decides between paths of one power. */
  private List<List<RadioPath>> search(
      List<Target> targets, Space space, Emitter emitter, ImagePaths images, Box map) {
    RimPaths rims = new RimPaths(space, images, emitter.storey(), maxInteractions, map);
    Map<Integer, List<RadioPath>> found = new HashMap<>();
    List<Target> open = targets;
    for (double depth = 0; !open.isEmpty() && depth < DEEPEST_DB; depth += DEEPER_DB) {
      MirrorSearch search = new MirrorSearch(space, images, map, maxInteractions, open);
      search.run(emitter, rays, job::check);
      cutShort |= search.wasCutShort();
      Iterator<List<RadioPath>> bent = Parallel.map(open, rims::to).iterator();
      List<Target> deeper = new ArrayList<>();
      for (Target target : open) {
        List<RadioPath> paths =
            distinct(
                Stream.concat(
                        search.candidates(target),
                        targets.size() <= MOST_SEARCHED_POINTS
                            ? fromPoint(target, space, emitter, images, map)
                            : Stream.empty())
                    .toList()
                    .parallelStream()
                    .map(mirrors -> images.to(target.at(), mirrors, maxInteractions, map))
                    .filter(Objects::nonNull)
                    .toList());
        paths.addAll(bent.next());
        double least = faintest(paths, images);
        found.put(
            target.index(),
            paths.stream()
                .filter(path -> images.rank(path) > least)
                .sorted(Comparator.comparing(RadioPath::walls))
                .toList());
        double needed = SEARCH_MARGIN * least / images.scale();
        if (needed < target.faintest() && pruneDb < DEEPEST_DB) {
          deeper.add(
              new Target(
                  target.index(),
                  target.storey(),
                  target.at(),
                  Math.max(needed, target.faintest() * Decibels.toPower(-DEEPER_DB))));
        }
      }
      open = deeper;
    }
    return targets.stream()
        .map(target -> Objects.requireNonNull(found.get(target.index())))
        .toList();
  }

  /** The sequences of mirrors that rays from a point find, in the order from the source. */
  private Stream<List<Mirror>> fromPoint(
      Target point, Space space, Emitter emitter, ImagePaths images, Box map) {
    Target source = new Target(0, emitter.storey(), images.source(), point.faintest());
    MirrorSearch search = new MirrorSearch(space, images, map, maxInteractions, List.of(source));
    search.run(emitter.isotropicAt(onStorey(point), point.storey()), rays, job::check);
    return search
        .candidates(source)
        .map(
            mirrors ->
                IntStream.range(0, mirrors.size())
                    .mapToObj(i -> mirrors.get(mirrors.size() - 1 - i))
                    .toList());
  }

  /** With z above its own floor. */
  private Vec3 onStorey(Target target) {
    return target.at().plus(Vec3.UP, -model.scene().storeys().elevation(target.storey()));
  }

  /**
   * Rounding can make two candidates of one path, and so can a corner, whose mirrors may come in
   * either order.
   */
  private static List<RadioPath> distinct(List<RadioPath> paths) {
    List<RadioPath> sorted =
        paths.stream()
            .sorted(
                Comparator.comparingDouble(RadioPath::delaySeconds).thenComparing(RadioPath::walls))
            .toList();
    List<RadioPath> kept = new ArrayList<>();
    for (RadioPath path : sorted) {
      boolean known = false;
      for (int i = kept.size() - 1;
          i >= 0 && !known && path.delaySeconds() - kept.get(i).delaySeconds() < SAME_SECONDS;
          i--) {
        known = turnAlike(path, kept.get(i));
      }
      if (!known) {
        kept.add(path);
      }
    }
    return kept;
  }

  /** Rooms of one width give different paths the same length and the same directions. */
  private static boolean turnAlike(RadioPath one, RadioPath other) {
    List<Double> heights = Objects.requireNonNull(one.depth()).heights();
    List<Double> otherHeights = Objects.requireNonNull(other.depth()).heights();
    return heights.size() == otherHeights.size()
        && IntStream.range(0, heights.size())
            .allMatch(
                i ->
                    one.points().get(i).distance(other.points().get(i))
                            + Math.abs(heights.get(i) - otherHeights.get(i))
                        < SAME_CORNER_METRES);
  }
}
