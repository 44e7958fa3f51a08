package org.wallray.internal.io.importer.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.wallray.internal.io.importer.shapes.DrawingImport;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.LayerRule;
import org.wallray.internal.io.importer.shapes.LayerWords;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.io.page.Pages;
import org.wallray.internal.io.page.RobotMap;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Makes walls from a picture, a page of a PDF, an SVG drawing or a robot's map. */
public final class PageImport {
  /** A page with fewer paths, and a picture, is a scan with a stamp or a frame. */
  private static final int SCAN_PATHS = 30;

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

  public ImportedWalls read() {
    RobotMap map = RobotMap.of(file).orElse(null);
    Page page = Pages.read(file, settings.page(), report);
    double metres = metres(page, map);
    Backdrops.Backdrop backdrop =
        new Backdrops.Backdrop(
            file.toAbsolutePath().normalize().toString(),
            settings.page(),
            0,
            map == null ? Vec.ZERO : map.origin(),
            Double.parseDouble(Text.number(metres * page.width(), 8)),
            map == null ? 0 : map.turnDegrees());
    int paths = page.marks().size();
    if (paths > 0 && (paths >= SCAN_PATHS || paths == page.items().size())) {
      return fromPaths(page, metres).over(backdrop);
    }
    return new PictureImport(file, settings, report, warnings)
        .read(map == null ? page : map.occupied(page), metres, map != null)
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

  private ImportedWalls fromPaths(Page page, double metres) {
    PageLines lines = new PageLines(page, metres, file.toString());
    List<LayerRule> rules = new ArrayList<>(settings.layers());
    if (rules.isEmpty()
        && lines.layers().keySet().stream()
            .noneMatch(pen -> LayerWords.role(pen) == LayerWords.Role.WALL)) {
      Geometry traced = new PictureImport(file, settings, report, warnings).wallAreas(page, metres);
      if (!traced.isEmpty()) {
        InputException.at(
            file.toString(),
            () -> {
              lines.pick(PreparedGeometryFactory.prepare(traced));
              return lines;
            });
      }
    }
    if (!settings.colours().isEmpty()) {
      if (rules.isEmpty()) {
        lines.layers().keySet().stream()
            .filter(pen -> LayerWords.role(pen) == LayerWords.Role.WALL)
            .forEach(pen -> rules.add(new LayerRule(pen, null, null)));
      }
      settings.colours().stream()
          .filter(rule -> rule.material() != null)
          .forEach(
              rule ->
                  rules.add(
                      new LayerRule(
                          "*" + Colours.text(rule.rgb()) + " *",
                          rule.material(),
                          rule.thickness())));
    }
    return new DrawingImport(
            file,
            settings.withLayers(rules).withScale(new Scale(1, Scale.Measure.METRES)),
            report,
            warnings)
        .read(lines);
  }
}
