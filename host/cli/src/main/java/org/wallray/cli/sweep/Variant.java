package org.wallray.cli.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.cli.settings.Settings;
import org.wallray.internal.analysis.job.Recent;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/**
 * A scene under one combination of a sweep's settings, read as the single commands read it. Jobs
 * that differ only in their site share one.
 *
 * @param warnings what was left undone
 * @param blocks the last few lists of {@link #block}, by their first sites
 */
record Variant(
    Simulation simulation,
    Options options,
    List<String> warnings,
    Recent<Integer, List<Simulation>> blocks) {
  /** Full wave solves so many sites in one pass. */
  private static final int BLOCK_SITES = 16;

  /** {@code located} finds an input on this machine. */
  static Variant of(SweepSpec plan, SweepJob job, Function<Input, Path> located) {
    SceneInput scene = job.scene();
    if (!scene.problem().isEmpty()) {
      throw new InputException(scene.problem());
    }
    Options options = options(plan, job, located);
    Simulation loaded = Settings.read(located.apply(scene.file()), options);
    Simulation simulation =
        (plan.backdrops() ? loaded : loaded.withoutPicture())
            .files(scene.files().stream().map(located).toList())
            .name(scene.title())
            .pngs(plan.pictures())
            .rasters(plan.rasters());
    List<String> warnings = new ArrayList<>();
    for (MaterialChange change : MaterialChange.among(job.settings().keySet()).toList()) {
      if (change.isOfAny(simulation.materials())) {
        simulation =
            change.apply(simulation, Objects.requireNonNull(job.settings().get(change.name())));
      } else {
        warnings.add(
            scene.file().path()
                + " has no "
                + Text.quote(change.material())
                + ", so "
                + change.name()
                + " changes nothing in it");
      }
    }
    // With sites, each job moves the transmitter. Until then it only has to exist, and to take the
    // flags' height.
    List<Point> positions =
        plan.sites().count() > 0
            ? List.of(Point.of(0, 0))
            : plan.transmitters().stream()
                .map(Quantities::point)
                .map(at -> Point.of(at.x(), at.y()))
                .toList();
    return new Variant(
        Settings.apply(simulation, options, positions),
        options,
        warnings,
        new Recent<>(2, block -> {}));
  }

  private static Options options(SweepSpec plan, SweepJob job, Function<Input, Path> located) {
    Options options = Options.NONE;
    for (Map.Entry<String, String> given : job.settings().entrySet()) {
      Optional<Setting<?>> setting = plan.kind().setting(given.getKey());
      if (setting.isPresent()) {
        options =
            options.parse(
                setting.get(),
                plan.antenna(given.getKey(), given.getValue())
                    .map(located)
                    .map(Path::toString)
                    .orElse(given.getValue()));
      }
    }
    return Settings.checked(options);
  }

  /** The simulations of a site and of its neighbours in the list, in order. */
  synchronized List<Simulation> block(Sites sites, int site, Session session) {
    int first = site - site % BLOCK_SITES;
    return blocks.get(
        first,
        () -> {
          List<Simulation> block = new ArrayList<>();
          for (int other = first; other < Math.min(sites.count(), first + BLOCK_SITES); other++) {
            try {
              block.add(at(sites, other, session));
            } catch (InputException ignored) {
              // That site's own job reports it.
            }
          }
          return block;
        });
  }

  /** The simulation of one job. */
  Simulation at(Sites sites, int site, Session session) {
    if (sites.drawn() > 0) {
      return session.randomSite(simulation, sites.seed(), site);
    }
    // Flags overrule a table's heights, as they do a scene's.
    return sites.listed().isEmpty()
        ? simulation
        : Settings.apply(
            sites.listed().get(site).place(simulation, options.get(Setting.STOREY).isPresent()),
            options,
            List.of());
  }
}
