package org.wallray.internal.io.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.importer.ekahau.EkahauProject;
import org.wallray.internal.io.importer.ekahau.EkahauProject.ProjectFloor;
import org.wallray.internal.io.importer.ekahau.Omissions;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Fits an Ekahau project into what a scene can hold, and what the user asks for. */
final class ProjectLayout {
  /** A flat plan has the walls that reach through this height, as for Sweet Home 3D. */
  private static final double CUT_HEIGHT = 1.3;

  /** How far below its ceiling an antenna is put that would be above it. */
  private static final double HEADROOM_METRES = 0.1;

  private final Path file;
  private final ImportSettings settings;
  private final Job job;
  private final Omissions omissions = new Omissions();

  ProjectLayout(Path file, ImportSettings settings, Job job) {
    this.file = file;
    this.settings = settings;
    this.job = job;
  }

  ImportedScene.Layout read(Stacking stacking, ImportedScene.Radios radios) {
    if (!stacking.above().isEmpty() || stacking.copies() != null) {
      throw new InputException(file.toString(), Importer.OWN_STOREYS);
    }
    EkahauProject project = EkahauProject.read(file, settings, omissions, job);
    List<Transmitter> transmitters = wanted(project.transmitters(), radios);
    boolean isFlat = settings.level() != null && stacking.equals(Stacking.NONE);
    List<ImportedWalls> levels = new ArrayList<>();
    List<Stacking.Stated> stated = new ArrayList<>();
    for (ProjectFloor floor : project.floors()) {
      Stacking.Stated own =
          new Stacking.Stated(
              floor.height() != null || isFlat || stacking.height() != null
                  ? floor.height()
                  : heightFor(transmitters, levels.size()),
              floor.slab());
      ImportedWalls walls = Importer.within(floor.walls(), file, settings);
      levels.add(
          checked(
              walls.withParts(
                  isFlat ? cut(walls.parts()) : below(stacking.metres(own), walls.parts()))));
      stated.add(own);
    }
    if (transmitters.isEmpty() && levels.stream().allMatch(level -> level.parts().isEmpty())) {
      omissions.report(job);
      throw new InputException(
          file.toString(),
          settings.crop() == null
              ? "it has neither walls nor access points to take"
              : Importer.EMPTY_CROP);
    }
    Storeys storeys = isFlat ? Storeys.NONE : stacking.storeys(levels, stated, job);
    if (!transmitters.isEmpty()) {
      job.note(
          Omissions.counted(AccessPoint.of(transmitters).size(), "access point{s}")
              + " with "
              + Omissions.counted(transmitters.size(), "radio{s}"));
    }
    List<Transmitter> mounted =
        isFlat ? upright(transmitters) : underCeilings(transmitters, storeys);
    omissions.report(job);
    return new ImportedScene.Layout(levels, storeys, mounted);
  }

  private List<Transmitter> wanted(List<Transmitter> all, ImportedScene.Radios radios) {
    if (radios.table() != null || !radios.positions().isEmpty()) {
      omissions.note("radio{s} of the project, for the transmitters that you gave", all.size());
      return List.of();
    }
    Box crop = settings.crop();
    List<Transmitter> inside =
        all.stream()
            .map(one -> one.movedTo(Importer.rounded(one.position()), one.place()))
            .filter(one -> crop == null || crop.contains(one.position()))
            .toList();
    omissions.note("radio{s} outside `crop`", all.size() - inside.size());
    Double hertz = radios.frequency();
    List<Transmitter> inBand =
        inside.stream()
            .filter(
                one ->
                    hertz == null
                        || FrequencyBand.areInOne(
                            hertz, Objects.requireNonNull(one.radio().frequency())))
            .toList();
    omissions.note("radio{s} outside the band of `frequency`", inside.size() - inBand.size());
    return inBand;
  }

  /** For a floor of no stated height, such as a hall's; null where the usual one will do. */
  private @Nullable Double heightFor(List<Transmitter> transmitters, int storey) {
    double highest =
        transmitters.stream()
            .map(one -> one.radio().vertical())
            .filter(at -> at.storey() == storey)
            .mapToDouble(Storeys.VerticalPosition::height)
            .max()
            .orElse(0);
    if (highest < Stacking.USUAL_HEIGHT) {
      return null;
    }
    double metres = Math.min(Storey.HEIGHT.highest(), Math.floor(highest) + 1);
    job.note(
        "Storey "
            + storey
            + " has no stated height, and gets "
            + Text.number(metres)
            + " m to hold its antennas; see `storeyHeight`");
    return metres;
  }

  private List<Storey.Part> cut(List<Storey.Part> parts) {
    List<Storey.Part> kept =
        parts.stream()
            .filter(part -> part.bottom() <= CUT_HEIGHT && CUT_HEIGHT <= part.top())
            .toList();
    omissions.warn(
        "wall{s} that a flat plan misses, being cut " + CUT_HEIGHT + " m above the floor",
        parts.size() - kept.size());
    return kept.stream().map(part -> Storey.Part.whole(part.wall())).toList();
  }

  private List<Storey.Part> below(double ceiling, List<Storey.Part> parts) {
    List<Storey.Part> kept =
        parts.stream()
            .filter(part -> part.bottom() < ceiling)
            .map(
                part ->
                    part.top() < ceiling
                        ? part
                        : new Storey.Part(part.wall(), part.bottom(), Double.POSITIVE_INFINITY))
            .toList();
    omissions.warn("wall{s} above the ceiling", parts.size() - kept.size());
    return kept;
  }

  private ImportedWalls checked(ImportedWalls level) {
    String label = "floor " + Text.quote(level.name());
    if (level.parts().isEmpty()) {
      job.warn(label + " has no walls; draw them in the viewer");
    } else {
      PlanChecks.report(file + ": " + label, level, settings.crop(), job::note, job::warn);
    }
    return level;
  }

  private List<Transmitter> upright(List<Transmitter> transmitters) {
    warnOf(
        transmitters,
        one -> one.radio().hasAntennaFile() && one.radio().mounting().dipRadians() != 0,
        "a flat plan cannot tilt an antenna; give `storeyHeight` too, to keep the tilt of ");
    return transmitters.stream()
        .map(one -> one.withRadio(one.radio().withMounting(Transmitter.Mounting.DEFAULT)))
        .toList();
  }

  private List<Transmitter> underCeilings(List<Transmitter> transmitters, Storeys storeys) {
    Function<Transmitter, Double> ceiling = one -> storeys.ceiling(one.radio().mounting().storey());
    Predicate<Transmitter> isTooHigh = one -> one.radio().height() >= ceiling.apply(one);
    warnOf(
        transmitters,
        isTooHigh,
        "antennas at or above their ceiling are put "
            + HEADROOM_METRES
            + " m below it (see `storeyHeight`): ");
    return transmitters.stream()
        .map(
            one ->
                isTooHigh.test(one)
                    ? one.withRadio(
                        one.radio()
                            .withHeight(
                                Double.parseDouble(
                                    Text.number(ceiling.apply(one) - HEADROOM_METRES))))
                    : one)
        .toList();
  }

  private void warnOf(List<Transmitter> transmitters, Predicate<Transmitter> which, String start) {
    List<String> names = transmitters.stream().filter(which).map(Transmitter::name).toList();
    if (!names.isEmpty()) {
      job.warn(start + Names.listed(names));
    }
  }
}
