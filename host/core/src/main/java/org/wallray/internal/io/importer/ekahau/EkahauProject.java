package org.wallray.internal.io.importer.ekahau;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.importer.page.PageImport;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.importer.shapes.SourceDrawing;
import org.wallray.internal.model.scene.Backdrops.Backdrop;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;

/**
 * What an Ekahau project says of one building or one floor, in the scene's coordinates.
 *
 * @param floors from the bottom up; each transmitter has the index of one as its storey
 */
public record EkahauProject(List<ProjectFloor> floors, List<Transmitter> transmitters) {
  /** One floor; anything null is not stated. {@code height} is from it to the next. */
  public record ProjectFloor(ImportedWalls walls, @Nullable Double height, @Nullable Floor slab) {}

  /** By its name, or else by what it holds. */
  public static boolean isProject(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".esx")) {
      return true;
    }
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (ProjectArchive archive = ProjectArchive.open(file)) {
      return archive.has(ProjectArchive.FLOOR_PLANS + ".json");
    } catch (InputException notAnArchive) {
      return false;
    }
  }

  /** {@code omissions} hears what is left out. */
  public static EkahauProject read(
      Path file, ImportSettings settings, Omissions omissions, Job job) {
    refuse(file, settings.unit() != null, "`units` does not apply: a project has its own scale");
    refuse(file, settings.page() != 1, "a project has no `page`; `level` picks a floor");
    try (ProjectArchive archive = ProjectArchive.open(file)) {
      archive.checkIsProject();
      List<FloorChoice.Chosen> chosen = new FloorChoice(archive, settings, job).floors();
      refuse(
          file,
          settings.scale() != null
              && chosen.stream().allMatch(floor -> FloorPlan.ownScale(floor.plan()).isPresent()),
          "`scale`, `width` and `distance` are for a floor without a scale, and each has its own");
      List<FloorPlan> plans =
          new FloorAlignment(archive, job)
              .aligned(
                  chosen.stream()
                      .map(floor -> FloorPlan.of(floor.plan(), settings.scale()))
                      .toList());
      ProjectMaterials materials = new ProjectMaterials(archive, settings, job);
      ProjectWalls walls = new ProjectWalls(archive, materials, omissions);
      List<List<Storey.Part>> drawn = plans.stream().map(walls::on).toList();
      walls.report(job);
      if (drawn.stream().noneMatch(List::isEmpty)) {
        refuseIdleSettings(file, settings, materials);
      }
      List<Transmitter> transmitters = new ProjectRadios(archive, omissions).on(plans, job);
      omissions.addUnread(archive);
      FloorPictures pictures = new FloorPictures(archive, job);
      List<ProjectFloor> floors = new ArrayList<>();
      for (int i = 0; i < plans.size(); i++) {
        job.check();
        Json row = plans.get(i).row();
        Optional<Json> inBuilding = Optional.ofNullable(chosen.get(i).inBuilding());
        floors.add(
            new ProjectFloor(
                walls(row, drawn.get(i), pictures.unpack(plans.get(i), i), settings, job)
                    .named(FloorPlan.name(row)),
                inBuilding
                    .flatMap(own -> ProjectTable.number(own, "height", Storey.HEIGHT))
                    .orElse(null),
                inBuilding.flatMap(materials::floor).orElse(null)));
      }
      return new EkahauProject(floors, transmitters);
    }
  }

  private static ImportedWalls walls(
      Json plan,
      List<Storey.Part> drawn,
      Optional<Backdrop> picture,
      ImportSettings settings,
      Job job) {
    ImportedWalls none = ImportedWalls.fullHeight(List.of(), SourceDrawing.NONE);
    ImportedWalls walls = picture.map(none::over).orElse(none).withParts(drawn);
    return drawn.isEmpty() && picture.isPresent()
        ? traced(FloorPlan.label(plan), picture.get(), settings, job).orElse(walls)
        : walls;
  }

  /** One floor whose picture shows no walls, such as a roof's, does not stop the others. */
  private static Optional<ImportedWalls> traced(
      String label, Backdrop picture, ImportSettings settings, Job job) {
    job.note("No walls are drawn on " + label + ", so they are traced from its picture.");
    UnaryOperator<String> reworded =
        text -> text.replace(picture.file(), "the picture of " + label);
    try {
      return Optional.of(
          new PageImport(
                  Path.of(picture.file()),
                  settings.withScale(new Scale(picture.width(), Scale.Measure.WIDTH)),
                  text -> job.note(reworded.apply(text)),
                  text -> job.warn(reworded.apply(text)))
              .read(fraction -> job.check())
              .over(picture));
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      if (!message.contains(picture.file())) {
        throw e;
      }
      job.warn(reworded.apply(message));
      return Optional.empty();
    }
  }

  /** For a project in which nothing is traced. */
  private static void refuseIdleSettings(
      Path file, ImportSettings settings, ProjectMaterials materials) {
    String why =
        " for floors that are traced from their pictures, and here each has its walls drawn";
    refuse(
        file,
        !settings.layers().isEmpty() || !settings.colours().isEmpty(),
        "`layer` and `colour` are" + why);
    refuse(
        file,
        settings.windows() != null || settings.doors() != null,
        "`windows` and `doors` are" + why);
    refuse(
        file,
        settings.material() != null && !materials.lackedLoss(),
        "`material` would change nothing: each wall has its loss from the project");
    refuse(
        file,
        settings.thickness() != null && !materials.lackedThickness(),
        "`thickness` would change nothing: each wall has its own from the project");
  }

  private static void refuse(Path file, boolean when, String cause) {
    if (when) {
      throw new InputException(file.toString(), cause);
    }
  }
}
