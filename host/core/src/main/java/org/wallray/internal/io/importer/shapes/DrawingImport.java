package org.wallray.internal.io.importer.shapes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.shapes.LayerChoice.Group;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Makes walls from the chosen layers of a drawing. */
public final class DrawingImport {
  private static final int LISTED_REASONS = 100;

  /** Walls just outside a crop still shape the junctions at its edge. */
  private static final double CROP_MARGIN = 1;

  private final Path file;
  private final ImportSettings settings;
  private final Consumer<String> report;
  private final Consumer<String> warnings;

  public DrawingImport(
      Path file, ImportSettings settings, Consumer<String> report, Consumer<String> warnings) {
    this.file = file;
    this.settings = settings;
    this.report = report;
    this.warnings = warnings;
  }

  public ImportedWalls read(Linework drawing, Progress progress) {
    progress.update(0);
    LayerChoice choice = new LayerChoice(file, drawing.layers(), settings, report, warnings);
    SortedLines lines = new SortedLines(file.toString(), choice);
    drawing.visit(choice::shows, lines);
    lines.dropStrayPatterns();
    if (!lines.skipped.isEmpty()) {
      report.accept(
          "Skipped on those layers: "
              + lines.skipped.entrySet().stream()
                  .limit(LISTED_REASONS)
                  .map(entry -> entry.getValue() + " " + Text.printable(entry.getKey()))
                  .collect(Collectors.joining(", ")));
    }
    List<Stroke> outlines = lines.outlines();
    if (outlines.isEmpty()) {
      throw new InputException(
          file.toString(),
          "the chosen layers hold no lines, curves or filled areas; explode other objects in the"
              + " CAD program, or choose other layers");
    }
    List<Swing> doors =
        Stream.concat(
                Swing.find(outlines, true).stream(),
                Swing.find(lines.marks.getOrDefault(LayerWords.Role.DOOR, List.of()), false)
                    .stream())
            .toList();
    lines.scale(
        new UnitGuess(outlines, doors)
            .metres(file.toString(), drawing.unit(), settings, report, warnings));
    crop(lines);
    return InputException.at(
        file.toString(), () -> checked(build(lines, progress.part(0.1, 0.9)), lines, choice));
  }

  private ImportedWalls checked(ImportedWalls plan, SortedLines lines, LayerChoice choice) {
    Map<String, List<Stroke>> leftOut = new TreeMap<>(lines.others);
    leftOut.keySet().removeIf(layer -> choice.isDashed(layer) || choice.walls().containsKey(layer));
    MissedWalls.warning(
            plan.walls(),
            choice.walls().keySet().stream().filter(choice::takesLines).toList(),
            leftOut)
        .ifPresent(warning -> warnings.accept(file + ": " + warning));
    if (lines.unseen > 0) {
      report.accept(
          Text.format(
              "%,d more lines on the other layers are neither shown in the preview nor checked for"
                  + " walls",
              lines.unseen));
    }
    return plan;
  }

  private ImportedWalls build(SortedLines lines, Progress progress) {
    checkExtent(lines.outlines());
    int roomWide = lines.dropRoomWideAreas();
    if (roomWide > 0) {
      report.accept("Skipped " + roomWide + " filled areas that are as wide as rooms");
    }
    WallBuilder builder = new WallBuilder(report);
    List<Swing> swings = new ArrayList<>();
    double total = 1 + lines.wallLines.values().stream().mapToInt(List::size).sum();
    double done = 0;
    for (Group group :
        lines.wallLines.keySet().stream()
            .sorted(Comparator.comparing(group -> !group.columns()))
            .toList()) {
      List<Stroke> all = lines.wallLines.getOrDefault(group, List.of());
      List<Swing> own =
          group.columns()
              ? List.of()
              : Swing.find(all, true).stream().filter(Swing::isDoorSized).toList();
      swings.addAll(own);
      lines.wallLines.put(group, Swing.without(own, all));
      builder.add(
          group,
          lines.wallLines.getOrDefault(group, List.of()),
          lines.wallAreas.getOrDefault(group, List.of()),
          progress.part(done / total, (done + all.size()) / total));
      done += all.size();
    }
    if (!swings.isEmpty()) {
      report.accept(swings.size() + " door swings among the walls' lines are no walls");
    }
    List<Stroke> leftOut =
        Stream.of(
                lines.others.values().stream().flatMap(List::stream),
                lines.unused.stream(),
                lines.marks.values().stream().flatMap(List::stream),
                swings.stream().flatMap(swing -> swing.strokes().stream()))
            .flatMap(each -> each)
            .toList();
    return ImportedWalls.fullHeight(
        Glazing.filled(builder.walls(), swings, lines.marks, settings, report, warnings),
        SourceDrawing.ofLines(lines.outlines(), leftOut));
  }

  private void crop(SortedLines lines) {
    Box crop = settings.crop();
    if (crop != null) {
      Envelope window =
          Openings.envelope(
              new Vec(crop.x0(), crop.y0()), new Vec(crop.x1(), crop.y1()), CROP_MARGIN);
      lines
          .lists()
          .forEach(
              strokes ->
                  strokes.removeIf(stroke -> !Parallels.envelope(stroke, 0).intersects(window)));
      lines
          .wallAreas
          .values()
          .forEach(areas -> areas.removeIf(area -> !area.getEnvelopeInternal().intersects(window)));
    }
  }

  private static void checkExtent(List<Stroke> lines) {
    Box box =
        lines.isEmpty()
            ? Box.at(Vec.ZERO)
            : Box.around(
                lines.stream().flatMap(stroke -> Stream.of(stroke.a(), stroke.b())).toList());
    if (box.diagonal() > Limits.EXTENT_METRES || box.centre().length() > Limits.COORDINATE_METRES) {
      throw new InputException(
          "the walls span "
              + Text.number(box.diagonal() / 1000, 3)
              + " km, "
              + Text.number(box.centre().length() / 1000, 3)
              + " km from the origin; check `units`, or use `crop`");
    }
  }
}
