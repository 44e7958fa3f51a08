package org.wallray.internal.io.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/**
 * How plans are stacked into a building; anything null is not given.
 *
 * @param above the plans of the storeys over the first file's
 * @param copies of the one plan
 * @param floor of every storey, and the roof
 */
public record Stacking(
    List<Path> above,
    @Nullable Double height,
    @Nullable Integer copies,
    @Nullable Floor floor,
    @Nullable Clutter clutter) {
  public static final Stacking NONE = new Stacking(List.of(), null, null, null, null);

  /**
   * What a file says of one storey, which the user's settings overrule; anything null is not said.
   */
  record Stated(@Nullable Double height, @Nullable Floor floor) {
    static final Stated NOTHING = new Stated(null, null);
  }

  static final double USUAL_HEIGHT = 3;
  private static final Floor USUAL_FLOOR =
      Floor.of(List.of(new Wall.Layer(ItuMaterial.named("concrete"), 0.2)));

  /** Each level of each file, from the bottom up. */
  List<ImportedWalls> levels(Path lowest, ImportSettings settings, Job job) {
    List<ImportedWalls> levels = new ArrayList<>();
    List<Path> files = Stream.concat(Stream.of(lowest), above.stream()).toList();
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i);
      Progress own = job.part((double) i / files.size(), (i + 1.0) / files.size());
      own.update(0);
      if (!above.isEmpty()) {
        job.note("Storey " + levels.size() + ": " + file);
      }
      levels.addAll(
          Importer.levels(file, settings, metres(Stated.NOTHING), job::note, job::warn, own));
      Limits.check(file.toString(), "storeys", levels.size(), Limits.STOREYS);
    }
    if (copies != null && levels.size() > 1) {
      throw new InputException(
          "`storeys`",
          "it copies one plan, but there are " + levels.size() + "; leave it out to stack them");
    }
    warnOfDrift(levels, job);
    return copies == null ? levels : Collections.nCopies(copies, levels.get(0));
  }

  /** Notes what had to be assumed. The roof is like the top storey's floor. */
  Storeys storeys(List<ImportedWalls> levels, List<Stated> stated, Job job) {
    long statedFloors = stated.stream().filter(own -> own.floor != null).count();
    job.note(
        Text.format(
            "%d %s of %s m%s; floors and roof of %s",
            levels.size(),
            levels.size() == 1 ? "storey" : "storeys",
            Names.listed(
                stated.stream().map(own -> Text.number(metres(own), 4)).distinct().toList()),
            height == null && stated.stream().anyMatch(own -> own.height == null)
                ? " (assumed; see `storeyHeight`)"
                : "",
            floor != null
                ? "the given material"
                : statedFloors == stated.size()
                    ? "the file's own types"
                    : (statedFloors > 0 ? "the file's own types, or else " : "")
                        + "0.2 m concrete (assumed; see `floor`)"));
    List<Storey> storeys = new ArrayList<>();
    for (ImportedWalls level : levels) {
      Stated own = stated.get(storeys.size());
      boolean shared =
          levels.stream()
                  .filter(other -> Names.key(other.name()).equals(Names.key(level.name())))
                  .count()
              > 1;
      String name =
          shared ? "" : Quantities.isNumber(level.name()) ? "Level " + level.name() : level.name();
      storeys.add(
          new Storey(
              name,
              metres(own),
              floor != null ? floor : Objects.requireNonNullElse(own.floor, USUAL_FLOOR),
              level.parts(),
              Objects.requireNonNullElse(clutter, Clutter.NONE)));
    }
    return new Storeys(storeys, storeys.get(storeys.size() - 1).floor());
  }

  /** A storey's height. */
  double metres(Stated own) {
    return height != null ? height : Objects.requireNonNullElse(own.height, USUAL_HEIGHT);
  }

  /** Drawings of one building often lie side by side on a sheet. */
  private static void warnOfDrift(List<ImportedWalls> levels, Job job) {
    List<Box> boxes =
        levels.stream()
            .map(
                level ->
                    Box.around(
                        level.walls().stream().flatMap(wall -> wall.points().stream()).toList()))
            .toList();
    for (int i = 1; i < boxes.size(); i++) {
      if (!boxes.get(i - 1).contains(boxes.get(i).centre())
          && !boxes.get(i).contains(boxes.get(i - 1).centre())) {
        job.warn(
            "storey "
                + i
                + " does not stand over the one below; do their plans have the same origin?");
      }
    }
  }
}
