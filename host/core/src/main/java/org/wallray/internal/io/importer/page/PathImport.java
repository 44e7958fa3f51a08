package org.wallray.internal.io.importer.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.page.WallPicking.PenParts;
import org.wallray.internal.io.importer.shapes.DrawingImport;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.LayerRule;
import org.wallray.internal.io.importer.shapes.LayerWords;
import org.wallray.internal.io.importer.shapes.Linework.Showing;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.model.value.InputException;

/** Makes walls from a page's paths. It chooses the pens, and the rest is as for any drawing. */
final class PathImport {
  private final Path file;
  private final ImportSettings settings;
  private final Consumer<String> report;
  private final Consumer<String> warnings;
  private final List<Pen> pens;
  private final List<Page.Mark> undashedMarks;

  /** For a page with so many metres in a unit. */
  PathImport(
      Path file,
      Page page,
      double metres,
      ImportSettings settings,
      Consumer<String> report,
      Consumer<String> warnings) {
    this.file = file;
    this.settings = settings;
    this.report = report;
    this.warnings = warnings;
    PageShapes shapes = new PageShapes(metres);
    undashedMarks = page.marks().stream().filter(mark -> !shapes.isDashed(mark)).toList();
    pens = InputException.at(file.toString(), () -> PageLines.of(page, metres).pens());
  }

  /** Those that may be walls, or hide one. */
  List<Page.Mark> undashedMarks() {
    return undashedMarks;
  }

  boolean isBlank() {
    return pens.isEmpty();
  }

  /** Whether the user or the names of layers say which paths are walls. */
  boolean knowsItsWalls() {
    return !settings.layers().isEmpty() || !namedLikeWalls(pens).isEmpty();
  }

  /** {@code traced} gives the walls that the drawn page shows, if they are needed. */
  ImportedWalls read(Function<Progress, Geometry> traced, Progress progress) {
    if (isBlank()) {
      throw new InputException(file.toString(), "none of its paths shows against the background");
    }
    List<LayerRule> rules = new ArrayList<>(settings.layers());
    List<LayerRule> byColour = colourRules();
    List<Pen> all = new ArrayList<>(pens);
    List<Pen> walls = namedLikeWalls(pens);
    Progress building = progress;
    if (!knowsItsWalls() || rules.stream().anyMatch(WallPicking::isAskedFor)) {
      List<Pen> open =
          pens.stream()
              .filter(
                  pen ->
                      pen.showing() == Showing.ON
                          && !isRefused(pen)
                          && !matches(rules, pen)
                          && !matches(byColour, pen))
              .toList();
      List<PenParts> splits = new WallPicking(traced.apply(progress.part(0, 0.7))).split(open);
      building = progress.part(0.7, 1);
      walls = splits.stream().map(PenParts::walls).toList();
      Set<String> split = open.stream().map(Pen::name).collect(Collectors.toSet());
      all.removeIf(pen -> split.contains(pen.name()));
      splits.stream().map(PenParts::rest).forEach(all::add);
      all.add(WallPicking.merged(walls));
      all.removeIf(pen -> pen.lines().isEmpty() && pen.areas().isEmpty());
    }
    // Left to itself, the choice of layers would know neither colours nor see-through walls.
    boolean areFaint = walls.stream().anyMatch(pen -> pen.showing() == Showing.FAINT);
    if (rules.isEmpty() && (areFaint || !settings.colours().isEmpty())) {
      namedLikeWalls(all).forEach(pen -> rules.add(new LayerRule(pen.name(), null, null)));
    }
    rules.addAll(byColour);
    if (settings.layers().isEmpty()) {
      StackedPlans.warn(file, walls, warnings);
    }
    return new DrawingImport(
            file,
            settings.withLayers(rules).withScale(new Scale(1, Scale.Measure.METRES)),
            report,
            warnings)
        .read(new PageLines(all), building);
  }

  /** See-through ones count only where there are no others. */
  private List<Pen> namedLikeWalls(List<Pen> among) {
    List<Pen> named =
        among.stream()
            .filter(pen -> LayerWords.role(pen.name()) == LayerWords.Role.WALL && !isRefused(pen))
            .toList();
    Showing wanted =
        named.stream().anyMatch(pen -> pen.showing() == Showing.ON) ? Showing.ON : Showing.FAINT;
    return named.stream().filter(pen -> pen.showing() == wanted).toList();
  }

  private boolean isRefused(Pen pen) {
    return settings.colours().stream()
        .anyMatch(rule -> rule.material() == null && rule.rgb() == pen.rgb());
  }

  private List<LayerRule> colourRules() {
    return settings.colours().stream()
        .filter(rule -> rule.material() != null)
        .map(
            rule ->
                new LayerRule(
                    "*" + Colours.text(rule.rgb()) + " *", rule.material(), rule.thickness()))
        .toList();
  }

  private static boolean matches(List<LayerRule> rules, Pen pen) {
    return rules.stream().anyMatch(rule -> rule.matches(pen.name()));
  }
}
