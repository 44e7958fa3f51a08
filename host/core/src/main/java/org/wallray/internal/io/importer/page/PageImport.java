package org.wallray.internal.io.importer.page;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.io.page.Pages;
import org.wallray.internal.io.page.RobotMap;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Makes walls from a picture, a page of a PDF, an SVG drawing or a robot's map. */
public final class PageImport {
  /** Pictures that show this share of a page's walls make it a scan, whatever is drawn on it. */
  private static final double SCAN_SHARE = 0.25;

  /** Pictures that cover less of the page are logos and symbols. */
  private static final double LOGO_SHARE = 0.02;

  private final Path file;
  private final ImportSettings settings;
  private final Consumer<String> report;
  private final Consumer<String> warnings;

  public PageImport(
      Path file, ImportSettings settings, Consumer<String> report, Consumer<String> warnings) {
    this.file = file;
    this.settings = settings;
    this.report = report;
    this.warnings = warnings;
  }

  /** The shares of the progress are those that the steps take on real plans. */
  public ImportedWalls read(Progress progress) {
    RobotMap map = RobotMap.of(file).orElse(null);
    Page page = Pages.read(file, settings.page(), report);
    double metres = metres(page, map);
    progress.update(0.05);
    Progress rest = progress.part(0.05, 1);
    Backdrops.Backdrop backdrop =
        new Backdrops.Backdrop(
            file.toAbsolutePath().normalize().toString(),
            settings.page(),
            0,
            map == null ? Vec.ZERO : map.origin(),
            Double.parseDouble(Text.number(metres * page.width(), 8)),
            map == null ? 0 : map.turnDegrees());
    String level = settings.level();
    Page shown = level == null ? page : StackedPlans.only(page, level, file, warnings);
    if (shown.items().isEmpty()) {
      throw new InputException(file.toString(), "it shows no paths and no pictures");
    }
    return (shown.marks().isEmpty()
            ? pictureImport(warnings)
                .read(map == null ? shown : map.occupied(shown), metres, map != null, rest)
            : withPaths(shown, metres, rest))
        .over(backdrop);
  }

  private double metres(Page page, @Nullable RobotMap map) {
    Scale scale = settings.scale();
    if (scale == null && map == null) {
      throw new InputException(
          file.toString(),
          Text.format(
              "its scale is unknown, and a printed one is often wrong. It is %.0f x %.0f %s; give `width` in metres for the whole of it, `distance` between two points, or `scale`%s",
              page.width(),
              page.height(),
              page.unitMetres() == null || file.toString().matches("(?is).*\\.tiff?")
                  ? "pixels"
                  : "points",
              page.unitMetres() == null ? " in metres a pixel" : " such as 1:100"));
    }
    double metres =
        scale == null
            ? Objects.requireNonNull(map).resolution()
            : scale.metres(file.toString(), page.unitMetres(), page.width());
    double side = metres * Math.max(page.width(), page.height());
    if (side < 1 || side > Limits.EXTENT_METRES / 10) {
      throw new InputException(
          file.toString(), "at this scale it would be " + Text.number(side, 3) + " m across");
    }
    report.accept(
        "At this scale, the whole sheet is "
            + Text.number(metres * page.width(), 3)
            + " x "
            + Text.number(metres * page.height(), 3)
            + " m.");
    return metres;
  }

  private ImportedWalls withPaths(Page page, double metres, Progress progress) {
    PathImport paths = new PathImport(file, page, metres, settings, report, warnings);
    List<Page.Item> pictures = page.items().stream().filter(Page.Bitmap.class::isInstance).toList();
    if (!pictures.isEmpty() && paths.isBlank()) {
      return pictureImport(warnings).read(page, metres, false, progress);
    }
    Function<Progress, Geometry> drawn =
        own -> traced(page.showing(paths.undashedMarks()), metres, own);
    Progress rest = progress.part(0.05, 1);
    double covered =
        pictures.stream()
            .map(Page.Item::bounds)
            .mapToDouble(box -> box.getWidth() * box.getHeight())
            .sum();
    if (covered > LOGO_SHARE * page.width() * page.height()) {
      Geometry onPaths = drawn.apply(progress.part(0.05, 0.35));
      Geometry onPictures = traced(page.showing(pictures), metres, progress.part(0.35, 0.65));
      drawn = own -> onPaths;
      rest = progress.part(0.65, 1);
      // Walls that are drawn over a scan of themselves are better taken as drawn.
      double onlyScanned = Overlays.difference(onPictures, onPaths).getArea();
      if (onlyScanned > SCAN_SHARE * (onlyScanned + onPaths.getArea())) {
        if (!paths.knowsItsWalls()) {
          report.accept("Its pictures show walls, so the page is traced as a whole.");
          return pictureImport(warnings).read(page, metres, false, rest);
        }
        warnings.accept(
            file
                + ": its pictures show walls too, which are left out; to trace those, export the page as PNG");
      }
    }
    if (!pictures.isEmpty()) {
      report.accept("Skipped: " + pictures.size() + " pictures, since the paths give the walls");
    }
    return paths.read(drawn, rest);
  }

  /** Only a guide, so its doubts about pixels are of no interest. */
  private Geometry traced(Page page, double metres, Progress progress) {
    return pictureImport(warning -> {}).wallAreas(page, metres, progress);
  }

  private PictureImport pictureImport(Consumer<String> doubts) {
    return new PictureImport(file, settings, report, doubts);
  }
}
