package org.wallray.internal.io.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.wallray.internal.io.importer.dxf.Drawing;
import org.wallray.internal.io.importer.dxf.Stroke;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Makes walls from the chosen layers of a DXF drawing. */
final class DxfImport {
  private static final double USUAL_THICKNESS = 0.1;
  private static final int LISTED_LAYERS = 1000;

  /** A polyline at least this wide, in metres, is a wall of that width and not a bold outline. */
  private static final double WIDE_POLYLINE = 0.07;

  /** Walls just outside a crop still shape the junctions at its edge. */
  private static final double CROP_MARGIN = 1;

  /** Layers whose lines may pair up with one another. */
  private record Group(Material material, @Nullable Double thickness, boolean columns) {}

  private final Path file;
  private final ImportSettings settings;
  private final Consumer<String> report;
  private final Consumer<String> warnings;

  DxfImport(
      Path file, ImportSettings settings, Consumer<String> report, Consumer<String> warnings) {
    this.file = file;
    this.settings = settings;
    this.report = report;
    this.warnings = warnings;
  }

  ImportedWalls read() {
    Drawing drawing = Drawing.read(file);
    Map<String, Group> chosen = choose(drawing.layers());
    Map<String, Long> skipped = new TreeMap<>();
    Map<String, List<Stroke>> strokes = drawing.strokes(chosen::containsKey, skipped);
    if (!skipped.isEmpty()) {
      report.accept(
          "Skipped on those layers: "
              + skipped.entrySet().stream()
                  .limit(LISTED_LAYERS)
                  .map(entry -> entry.getValue() + " " + Text.printable(entry.getKey()))
                  .collect(Collectors.joining(", ")));
    }
    strokes.values().forEach(lines -> lines.removeIf(stroke -> stroke.length() == 0));
    List<Stroke> all = strokes.values().stream().flatMap(List::stream).toList();
    if (all.isEmpty()) {
      throw new InputException(
          file.toString(),
          "the chosen layers hold no lines, arcs or polylines; explode other objects in the CAD program, or choose other layers");
    }
    if (!all.stream()
        .allMatch(
            stroke ->
                stroke.a().length() + stroke.b().length() + stroke.width()
                    < 1000 * Limits.COORDINATE_METRES)) {
      throw new InputException(
          file.toString(), "a line on the chosen layers lies impossibly far from the origin");
    }
    double metres = unit(drawing, new UnitGuess(all)).metres();
    Map<Group, List<Stroke>> groups = new LinkedHashMap<>();
    chosen.forEach(
        (layer, group) ->
            strokes.getOrDefault(layer, List.of()).stream()
                .map(stroke -> stroke.scaled(metres))
                .filter(this::isNearCrop)
                .forEach(groups.computeIfAbsent(group, key -> new ArrayList<>())::add));
    List<Wall> walls = new ArrayList<>();
    // Walls are often drawn only up to a column, so columns are found first; they also win.
    List<Wall> columns = new ArrayList<>();
    for (boolean ofColumns : List.of(true, false)) {
      List<Polygon> standing =
          Outlines.of(columns, Vec.ZERO).stream().map(Outlines.Outline::polygon).toList();
      groups.entrySet().stream()
          .filter(entry -> entry.getKey().columns == ofColumns)
          .forEach(
              entry ->
                  (ofColumns ? columns : walls)
                      .addAll(
                          InputException.at(
                              file.toString(),
                              () -> walls(entry.getKey(), entry.getValue(), standing))));
    }
    walls.addAll(columns);
    return ImportedWalls.fullHeight(walls, groups.values().stream().flatMap(List::stream).toList());
  }

  /** The layers to take, in the order in which their walls win over one another. */
  private Map<String, Group> choose(Map<String, Long> layers) {
    Map<String, Group> chosen = new LinkedHashMap<>();
    for (LayerRule rule : settings.layers()) {
      List<String> matches = layers.keySet().stream().filter(rule::matches).toList();
      if (matches.isEmpty()) {
        throw new InputException(
            file + ": `layer`", Names.unknown("layer", rule.pattern(), layers.keySet()));
      }
      matches.forEach(chosen::remove);
      matches.forEach(layer -> chosen.put(layer, group(layer, rule)));
    }
    if (settings.layers().isEmpty()) {
      layers.keySet().stream()
          .filter(LayerRule::isNamedLikeWalls)
          .forEach(layer -> chosen.put(layer, group(layer, new LayerRule(layer, null, null))));
      report.accept(
          "Layers, with their lines (`layer(pattern, material, thickness)` chooses others):");
    }
    layers.keySet().stream()
        .filter(layer -> settings.layers().isEmpty() || chosen.containsKey(layer))
        .limit(LISTED_LAYERS)
        .forEach(
            layer -> {
              Group group = chosen.get(layer);
              report.accept(
                  Text.format(
                      "%9d  %s%s",
                      layers.getOrDefault(layer, 0L),
                      Text.printable(layer),
                      group == null ? "" : "  -> " + group.material.name()));
            });
    if (chosen.isEmpty()) {
      throw new InputException(
          file.toString(),
          "no layer is named like walls; choose some with `layer(pattern, material)`");
    }
    return chosen;
  }

  private Group group(String layer, LayerRule rule) {
    boolean columns = LayerRule.isNamedLikeColumns(layer);
    Material material =
        rule.material() != null
            ? rule.material()
            : columns && settings.material() == null
                ? ItuMaterial.named("concrete")
                : settings.usualMaterial();
    return new Group(
        material, rule.thickness() != null ? rule.thickness() : settings.thickness(), columns);
  }

  private LengthUnit unit(Drawing drawing, UnitGuess guess) {
    LengthUnit likely = guess.likeliest();
    LengthUnit given = settings.unit();
    LengthUnit claimed = given != null ? given : drawing.unit().orElse(null);
    if (claimed != null && (guess.isPlausible(claimed) || claimed == likely)) {
      report.accept("In " + claimed.plural() + ", the walls span " + guess.size(claimed) + ".");
      return claimed;
    }
    String finding =
        claimed == null
            ? "the header names no unit"
            : (given != null ? "`units`" : "the header")
                + " says "
                + claimed.plural()
                + ", but the walls would then span "
                + guess.size(claimed)
                + ", which is implausible";
    warnings.accept(
        file
            + ": "
            + finding
            + ". The likely unit is "
            + likely.plural()
            + " ("
            + guess.size(likely)
            + ", `units(\""
            + Text.label(likely)
            + "\")`)"
            + (given == null ? ", and that is used." : "."));
    return given != null ? given : likely;
  }

  private boolean isNearCrop(Stroke stroke) {
    Box crop = settings.crop();
    return crop == null
        || Parallels.envelope(stroke, CROP_MARGIN)
            .intersects(new Envelope(crop.x0(), crop.x1(), crop.y0(), crop.y1()));
  }

  private List<Wall> walls(Group group, List<Stroke> lines, List<Polygon> standing) {
    if (lines.isEmpty()) {
      return List.of();
    }
    Box box =
        Box.around(lines.stream().flatMap(stroke -> Stream.of(stroke.a(), stroke.b())).toList());
    if (box.diagonal() > Limits.EXTENT_METRES || box.centre().length() > Limits.COORDINATE_METRES) {
      throw new InputException(
          "the walls span "
              + Text.number(box.diagonal() / 1000, 3)
              + " km, "
              + Text.number(box.centre().length() / 1000, 3)
              + " km from the origin; check `units`, or use `crop`");
    }
    List<Wall> walls = new ArrayList<>();
    lines.stream()
        .filter(stroke -> stroke.width() >= WIDE_POLYLINE)
        .collect(Collectors.groupingBy(Stroke::width, TreeMap::new, Collectors.toList()))
        .forEach(
            (width, wide) ->
                walls.addAll(
                    CentreLines.walls(
                        wide.stream()
                            .map(stroke -> Outlines.line(List.of(stroke.a(), stroke.b())))
                            .toList(),
                        Wall.Layer.parseThickness(Text.number(width, 4)),
                        group.material)));
    Solidifier solidifier =
        new Solidifier(
            lines.stream().filter(stroke -> stroke.width() < WIDE_POLYLINE).distinct().toList(),
            group.columns,
            standing);
    double thickness = Objects.requireNonNullElse(group.thickness, USUAL_THICKNESS);
    List<Wall> single = CentreLines.walls(solidifier.singleLines(), thickness, group.material);
    walls.addAll(single);
    List<Polygon> solids = solidifier.solids();
    solids.forEach(polygon -> walls.add(Outlines.solid(polygon, group.material)));
    report.accept(
        Text.format(
            "%s: %d solids of their drawn thickness%s",
            group.material.name(),
            solids.size(),
            single.isEmpty()
                ? ""
                : Text.format(
                    ", and %d single lines taken as %s m thick",
                    single.size(), Text.number(thickness))));
    return walls;
  }
}
