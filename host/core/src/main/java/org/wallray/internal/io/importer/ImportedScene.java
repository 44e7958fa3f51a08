package org.wallray.internal.io.importer;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.importer.ekahau.EkahauProject;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.table.Tables;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.option.WallModel;

/** A scene made from a floor plan, and each of its levels as it was read. */
public record ImportedScene(Scene scene, List<ImportedWalls> levels) {
  private static final double USUAL_HERTZ = 2.4e9;

  /**
   * What a plan does not say; anything null or empty is not given.
   *
   * @param table of transmitters
   * @param positions overrule the table's
   */
  public record Radios(@Nullable Path table, @Nullable Double frequency, List<Vec> positions) {
    public static final Radios NONE = new Radios(null, null, List.of());
  }

  /** What the files themselves give. A flat plan has one level and no storeys. */
  record Layout(List<ImportedWalls> levels, Storeys storeys, List<Transmitter> transmitters) {
    static final Layout EMPTY = new Layout(List.of(), Storeys.NONE, List.of());
  }

  /** The job's notes hear what was taken and skipped. */
  public static ImportedScene read(
      Path file,
      ImportSettings settings,
      Stacking stacking,
      Radios radios,
      Workspace workspace,
      Job job) {
    // The rest is for compiling the walls.
    Job reading = job.step(0, 0.92);
    Layout layout =
        EkahauProject.isProject(file)
            ? new ProjectLayout(file, settings, reading).read(stacking, radios)
            : layout(file, settings, stacking, reading);
    List<ImportedWalls> levels = layout.levels;
    reading.update(1);
    Scene scene =
        withoutPlanWalls(file, new Reading(settings.encoding(), job::warn), layout, radios);
    if (!radios.positions.isEmpty()) {
      scene = SceneRules.checkTransmitters(scene.withTransmittersAt(radios.positions));
    }
    scene =
        scene.hasStoreys()
            ? SceneRules.checkWalls(scene)
            : RatedMaterial.resolved(scene.withWalls(levels.get(0).walls()));
    scene =
        scene.with(
            Setting.PICTURES,
            new Backdrops(
                IntStream.range(0, levels.size())
                    .boxed()
                    .flatMap(
                        i ->
                            Stream.ofNullable(levels.get(i).backdrop())
                                .map(backdrop -> backdrop.onStorey(i)))
                    .toList()));
    SceneRules.checkMaterials(scene);
    scene.warnings().forEach(job::warn);
    if (!layout.transmitters.isEmpty()) {
      scene = WallClearance.cleared(scene, workspace, job);
    }
    warnOfBuriedTransmitters(scene, workspace, job);
    return new ImportedScene(scene, levels);
  }

  private static Layout layout(Path file, ImportSettings settings, Stacking stacking, Job job) {
    if (stacking.equals(Stacking.NONE)) {
      return new Layout(
          List.of(Importer.read(file, settings, job::note, job::warn, job)),
          Storeys.NONE,
          List.of());
    }
    List<ImportedWalls> levels = stacking.levels(file, settings, job);
    return new Layout(
        levels,
        stacking.storeys(levels, Collections.nCopies(levels.size(), Stacking.Stated.NOTHING), job),
        List.of());
  }

  private static void warnOfBuriedTransmitters(Scene scene, Workspace workspace, Job job) {
    // Compiling the walls also refuses those that no job could use.
    workspace.section(scene, new Storeys.VerticalPosition(0, 0));
    for (Transmitter transmitter : scene.transmitters()) {
      Geometry geometry = workspace.section(scene, transmitter.radio().vertical());
      if (geometry.inAir(transmitter.position().minus(geometry.origin())).isEmpty()) {
        job.warn(
            "transmitter "
                + Text.quote(transmitter.name())
                + " is inside a wall; move it before solving");
      }
    }
  }

  /** The scene takes the given frequency, else the first transmitter's. */
  static Scene withoutPlanWalls(Path file, Reading reading, Layout layout, Radios radios) {
    Storeys storeys = layout.storeys;
    List<Transmitter> transmitters =
        radios.table == null
            ? layout.transmitters
            : Tables.transmitters(radios.table, storeys, reading);
    Optional<Double> given = Optional.ofNullable(radios.frequency);
    double hertz =
        given
            .or(
                () ->
                    transmitters.stream()
                        .map(transmitter -> transmitter.radio().frequency())
                        .filter(Objects::nonNull)
                        .findFirst())
            .orElse(USUAL_HERTZ);
    List<Transmitter> tuned =
        transmitters.stream()
            .map(
                one ->
                    given.isPresent() || Objects.equals(one.radio().frequency(), hertz)
                        ? one.withRadio(one.radio().withFrequency(null))
                        : one)
            .toList();
    return new Scene(
        file.toString(),
        String.valueOf(SingleFile.sibling(file, "").getFileName()),
        List.of(),
        tuned,
        Options.NONE.with(Setting.FREQUENCY, hertz).with(Setting.WALL_MODEL, WallModel.SLAB),
        storeys);
  }
}
