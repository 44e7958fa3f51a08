package org.wallray.internal.io.importer.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportSettings.ColourRule;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.SourceDrawing;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.io.importer.tracing.TracedPlan;
import org.wallray.internal.io.importer.tracing.TracedPlan.Piece;
import org.wallray.internal.io.importer.tracing.TracedPlan.Style;
import org.wallray.internal.io.importer.tracing.WallTracer;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Makes walls from a page's pixels. */
public final class PictureImport {
  /** Paths are drawn in pixels no finer than this, which show all of a wall. */
  private static final double FINEST_PIXEL_METRES = 0.012;

  private static final double MOST_TRACED_PIXELS = 12e6;

  /** In coarser pixels a partition cannot be told from a line. */
  private static final double COARSE_PIXEL_METRES = 0.07;

  private static final double LINE_METRES = 0.1;
  private static final double PANE_METRES = 0.006;

  /** It draws a warning where what is in doubt has this share of the walls' length. */
  private static final double DOUBTFUL_SHARE = 0.06;

  /** A rule is for colours within this of its own. */
  private static final int SAME_COLOUR = 70;

  /** How far beside a traced wall its drawn lines may lie, in metres. */
  private static final double PICKING_METRES = 0.06;

  private final Path file;
  private final ImportSettings settings;
  private final Consumer<String> report;
  private final Consumer<String> warnings;

  public PictureImport(
      Path file, ImportSettings settings, Consumer<String> report, Consumer<String> warnings) {
    this.file = file;
    this.settings = settings;
    this.report = report;
    this.warnings = warnings;
  }

  /** For a page with so many metres in a unit. In a robot's map every line is a wall. */
  public ImportedWalls read(Page page, double metres, boolean linesAreWalls, Progress progress) {
    if (!settings.layers().isEmpty()) {
      throw new InputException("`layer`", "a picture has no layers; use `colour`");
    }
    TracedPlan tracing = trace(page, metres, linesAreWalls, progress);
    if (tracing.walls().isEmpty()) {
      throw new InputException(
          file.toString(), "no walls were found; check the scale, or draw them in the viewer");
    }
    describe(tracing.walls());
    if (tracing.hadFrame()) {
      report.accept("Left out: the frame round the sheet");
    }
    if (length(tracing.doubtful()) > DOUBTFUL_SHARE * length(tracing.walls())) {
      warnings.accept(
          Text.format(
              "%s: %.0f m of ink that looks like walls was left out, beside %.0f m that was taken;"
                  + " the preview shows it in red. If it is walls, name its `colour` with a"
                  + " thickness, or draw them in the viewer",
              file, length(tracing.doubtful()), length(tracing.walls())));
    }
    return ImportedWalls.fullHeight(
        Stream.concat(doors(tracing).stream(), tracing.walls().stream().map(this::wall)).toList(),
        SourceDrawing.ofPicture(
            tracing.doubtful().stream()
                .map(piece -> new Stroke(piece.from(), piece.to(), piece.thickness(), false))
                .toList(),
            tracing.ink(),
            tracing.extent()));
  }

  private static double length(List<Piece> pieces) {
    return pieces.stream().mapToDouble(Piece::length).sum();
  }

  private List<Wall> doors(TracedPlan tracing) {
    ImportSettings.Filling door = settings.doors();
    if (door == null) {
      return List.of();
    }
    (tracing.doorways().isEmpty() ? warnings : report)
        .accept(
            "`doors` fills "
                + tracing.doorways().size()
                + " doorways, found by their swings; others stay open");
    return tracing.doorways().stream()
        .<Wall>map(
            way -> Wall.Run.straight(way.from(), way.to(), door.thickness(), door.material()))
        .toList();
  }

  /** Where the lines of the page's walls lie, in metres; empty if it shows none. */
  Geometry wallAreas(Page page, double metres, Progress progress) {
    List<Geometry> traced =
        trace(page, metres, false, progress).walls().stream()
            .map(
                wall ->
                    Outlines.line(List.of(wall.from(), wall.to()))
                        .buffer(
                            wall.thickness() / 2 + PICKING_METRES, 1, BufferParameters.CAP_SQUARE))
            .toList();
    return Overlays.union(traced);
  }

  private TracedPlan trace(Page page, double metres, boolean linesAreWalls, Progress progress) {
    double finest =
        Math.max(
            Math.sqrt(page.width() * page.height() / MOST_TRACED_PIXELS),
            Math.max(page.width(), page.height()) / Limits.PICTURE_SIDE);
    // A picture's own pixels, or whole squares of them, keep its edges sharp.
    double pixel =
        page.grain() > 0
            ? page.grain() * Math.max(1, Math.ceil(finest / page.grain() - 0.1))
            : Math.max(finest, FINEST_PIXEL_METRES / metres);
    WallTracer.Inks inks =
        new WallTracer.Inks(
            rgb -> rule(rgb).filter(rule -> rule.material() != null).isPresent(),
            rgb -> linesAreWalls || rule(rgb).filter(rule -> rule.thickness() != null).isPresent(),
            rgb -> rule(rgb).filter(rule -> rule.material() == null).isPresent());
    return InputException.at(
        file.toString(),
        () ->
            WallTracer.trace(
                coarsening -> page.drawn(pixel * coarsening),
                coarsening -> checked(pixel * coarsening * metres, linesAreWalls),
                inks,
                progress));
  }

  private double checked(double pixelMetres, boolean linesAreWalls) {
    if (pixelMetres > COARSE_PIXEL_METRES && !linesAreWalls) {
      warnings.accept(
          file
              + ": a pixel is "
              + Text.number(pixelMetres, 2)
              + " m, so thin walls may be missed; check the scale, or use a sharper picture");
    }
    return pixelMetres;
  }

  private Optional<ColourRule> rule(int rgb) {
    return settings.colours().stream()
        .filter(rule -> Colours.distance(rule.rgb(), rgb) <= SAME_COLOUR)
        .min(Comparator.comparingInt(rule -> Colours.distance(rule.rgb(), rgb)));
  }

  private Wall wall(Piece traced) {
    Optional<ColourRule> rule = rule(traced.rgb());
    if (traced.style() == Style.WINDOW) {
      ImportSettings.Filling pane =
          Objects.requireNonNullElse(
              settings.windows(),
              new ImportSettings.Filling(ItuMaterial.named("glass"), PANE_METRES));
      return Wall.Run.straight(traced.from(), traced.to(), pane.thickness(), pane.material());
    }
    double drawn =
        traced.style() == Style.LINE
            ? Objects.requireNonNullElse(settings.thickness(), LINE_METRES)
            : Math.rint(200 * traced.thickness()) / 200;
    return Wall.Run.straight(
        traced.from(),
        traced.to(),
        rule.map(ColourRule::thickness).orElse(drawn),
        rule.map(ColourRule::material).orElse(settings.usualMaterial()));
  }

  private void describe(List<Piece> traced) {
    report.accept("Traced walls, by their ink (`colour` gives one a material):");
    List<List<Piece>> kinds = new ArrayList<>();
    for (Piece wall :
        traced.stream().sorted(Comparator.comparingDouble(wall -> -wall.length())).toList()) {
      kinds.stream()
          .filter(
              kind ->
                  kind.get(0).style() == wall.style()
                      && Colours.distance(kind.get(0).rgb(), wall.rgb()) <= SAME_COLOUR)
          .findFirst()
          .ifPresentOrElse(kind -> kind.add(wall), () -> kinds.add(new ArrayList<>(List.of(wall))));
    }
    kinds.forEach(
        kind ->
            report.accept(
                Text.format(
                    "%7.1f m  %s %s  -> %s",
                    length(kind),
                    Colours.text(kind.get(0).rgb()),
                    Text.label(kind.get(0).style()),
                    wall(kind.get(0)).materials().get(0).name())));
    settings.colours().stream()
        .filter(
            rule ->
                rule.material() != null
                    && traced.stream()
                        .noneMatch(wall -> rule(wall.rgb()).equals(Optional.of(rule))))
        .forEach(rule -> warnings.accept("no wall has the `colour` " + Colours.text(rule.rgb())));
  }
}
