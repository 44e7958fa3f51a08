package org.wallray.internal.io.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.io.page.Pages;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Backdrops.Backdrop;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Wall;

/** Scenes that start as nothing but a picture, for the viewer. */
public final class PictureScenes {
  /** Only lays the picture out; the user must still measure it. */
  private static final double STAND_IN_METRES = 20;

  private PictureScenes() {}

  /** A scene with no walls, over a picture whose scale is not known. */
  public static Scene bare(Path file, int page) {
    Page sheet = Pages.read(file, page, note -> {});
    return empty(file)
        .with(
            Setting.REGION,
            new Box(0, 0, STAND_IN_METRES, STAND_IN_METRES * sheet.height() / sheet.width()))
        .with(
            Setting.PICTURES,
            new Backdrops(
                List.of(
                    new Backdrop(
                        file.toAbsolutePath().normalize().toString(),
                        page,
                        0,
                        Vec.ZERO,
                        STAND_IN_METRES,
                        0))));
  }

  /** A scene with the picture's walls. A robot's map needs no scale. */
  public static Scene measured(
      Path file, int page, @Nullable Scale scale, Consumer<String> warnings) {
    ImportSettings settings = ImportSettings.NONE.withPage(page);
    ImportedWalls found =
        Importer.read(
            file, scale == null ? settings : settings.withScale(scale), note -> {}, warnings);
    return empty(file)
        .withWalls(found.walls())
        .with(Setting.PICTURES, new Backdrops(Stream.ofNullable(found.backdrop()).toList()));
  }

  private static Scene empty(Path file) {
    return ImportedScene.withoutPlanWalls(
        file, new Reading(null, note -> {}), ImportedScene.Layout.EMPTY, ImportedScene.Radios.NONE);
  }

  /** The walls in a picture, where a scene has laid it. */
  public static List<Wall> traced(Backdrop picture, Consumer<String> warnings) {
    ImportedWalls found =
        Importer.read(
            Path.of(picture.file()),
            ImportSettings.NONE
                .withPage(picture.page())
                .withScale(new Scale(picture.width(), Scale.Measure.WIDTH)),
            note -> {},
            warnings);
    // A robot's map comes with a place of its own.
    Backdrop own = Objects.requireNonNull(found.backdrop());
    Vec back = Vec.atAngle(-Math.toRadians(own.turnDegrees()));
    return found.walls().stream()
        .map(wall -> wall.moved(point -> picture.place(point.minus(own.origin()).turned(back))))
        .toList();
  }
}
