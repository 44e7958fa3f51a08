package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.probe.MirrorSearch.Target;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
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
import org.wallray.internal.propagation.space.Space;
import org.wallray.option.WallModel;

/** The specular paths to some sites of a building, down to some way below the strongest. */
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

  private static final double SAME_SECONDS = 1e-12;
  private static final double SAME_DEGREES = 1e-3;

  private final BuildingModel model;
  private final Job job;
  private final int maxInteractions;
  private final double pruneDb;
  private boolean cutShort;

  BuildingPaths(BuildingModel model, Job job) {
    this.model = model;
    this.job = job;
    Options options = model.scene().options();
    maxInteractions = options.get(Setting.MAX_INTERACTIONS).orElse(USUAL_INTERACTIONS);
    double given = options.get(Setting.PRUNE).orElse(USUAL_PRUNE_DB);
    pruneDb = given == 0 ? DEEPEST_DB : given;
  }

  @Override
  public String label() {
    return Text.label(model.sampling().wallModel())
        + ", three dimensions, n_max "
        + maxInteractions;
  }

  @Override
  public List<Channel> find(List<Site> sites) {
    Scene scene = model.scene();
    List<List<RadioPath>> paths =
        Stream.<List<RadioPath>>generate(ArrayList::new).limit(sites.size()).toList();
    List<Transmitter> transmitters = scene.coherentTransmitters();
    for (int i = 0; i < transmitters.size(); i++) {
      from(transmitters.get(i), sites).forEach((index, found) -> paths.get(index).addAll(found));
      job.update((i + 1.0) / transmitters.size());
    }
    if (cutShort) {
      job.warn(
          "some rays had too many branches to follow, so paths may be missing; lower `maxInteractions` or `prune`");
    }
    if (scene.storeys().list().stream().anyMatch(storey -> storey.clutter().scattering() > 0)) {
      job.note("Clutter weakens these paths; what it scatters is not listed.");
    }
    return IntStream.range(0, sites.size())
        .mapToObj(
            i ->
                new Channel(
                    sites.get(i).at(),
                    OptionalDouble.of(sites.get(i).inSpace(scene.storeys()).z()),
                    paths.get(i).stream()
                        .sorted(
                            Comparator.comparingDouble((RadioPath path) -> (float) -path.power())
                                .thenComparing(RadioPath::walls))
                        .toList()))
        .toList();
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

  private Map<Integer, List<RadioPath>> from(Transmitter transmitter, List<Site> sites) {
    Storeys storeys = model.scene().storeys();
    Vec origin = model.building().origin();
    Space space = model.space(transmitter);
    ImagePaths images = new ImagePaths(model, transmitter);
    Box map =
        Box.around(sites.stream().map(Site::at).toList())
            .union(Box.at(transmitter.position()))
            .grown(1)
            .relativeTo(origin);
    // A path's power is its ray's power over length squared, times this.
    double scale =
        transmitter.excitation().norm()
            * Decibels.toPower(model.peakDbi(transmitter))
            * Math.pow(space.wavelength() / (4 * Math.PI), 2);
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
    Map<Integer, List<RadioPath>> found = new HashMap<>();
    for (double depth = 0; !open.isEmpty() && depth < DEEPEST_DB; depth += DEEPER_DB) {
      MirrorSearch search = new MirrorSearch(space, images, map, maxInteractions, open);
      search.run(
          model.emitter(transmitter),
          model.scene().options().get(Setting.RAYS).orElse(USUAL_RAYS),
          job::check);
      cutShort |= search.wasCutShort();
      List<Target> deeper = new ArrayList<>();
      for (Target target : open) {
        List<RadioPath> paths =
            distinct(
                search
                    .candidates(target)
                    .parallel()
                    .map(mirrors -> images.to(target.at(), mirrors, maxInteractions, map))
                    .filter(Objects::nonNull)
                    .toList());
        double least = pruned * paths.stream().mapToDouble(RadioPath::power).max().orElse(0);
        found.put(target.index(), paths.stream().filter(path -> path.power() > least).toList());
        double needed = SEARCH_MARGIN * least / scale;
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
    return found;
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
        known = leaveAlike(path, kept.get(i));
      }
      if (!known) {
        kept.add(path);
      }
    }
    return kept;
  }

  private static boolean leaveAlike(RadioPath one, RadioPath other) {
    return Math.abs(Math.IEEEremainder(one.departureDegrees() - other.departureDegrees(), 360))
            < SAME_DEGREES
        && Math.abs(
                Objects.requireNonNull(one.depth()).departureRise()
                    - Objects.requireNonNull(other.depth()).departureRise())
            < SAME_DEGREES;
  }
}
