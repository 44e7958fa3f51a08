package org.wallray.internal.io.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.option.WallModel;

/** A scene made from a floor plan, and the plan as it was read. */
public record ImportedScene(Scene scene, ImportedWalls plan) {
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

  /** The job's notes hear what was taken and skipped. */
  public static ImportedScene read(
      Path file, ImportSettings settings, Radios radios, Workspace workspace, Job job) {
    Scene empty = withoutWalls(file, radios, job);
    if (!radios.positions.isEmpty()) {
      empty = SceneRules.checkTransmitters(empty.withTransmittersAt(radios.positions));
    }
    ImportedWalls plan = Importer.read(file, settings, job::note, job::warn);
    job.check();
    Scene scene = empty.withWalls(plan.walls());
    SceneRules.checkMaterials(scene);
    scene.warnings().forEach(job::warn);
    Geometry geometry = workspace.geometry(scene);
    for (Transmitter transmitter : scene.transmitters()) {
      if (geometry.inAir(transmitter.position().minus(geometry.origin())).isEmpty()) {
        job.warn(
            "transmitter "
                + Text.quote(transmitter.name())
                + " is inside a wall; move it before solving");
      }
    }
    return new ImportedScene(scene, plan);
  }

  /** The scene takes the given frequency, else the first transmitter's. */
  private static Scene withoutWalls(Path file, Radios radios, Job job) {
    List<Transmitter> transmitters =
        radios.table == null ? List.of() : Tables.transmitters(radios.table, job::warn);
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
        Options.NONE.with(Setting.FREQUENCY, hertz).with(Setting.WALL_MODEL, WallModel.SLAB));
  }
}
