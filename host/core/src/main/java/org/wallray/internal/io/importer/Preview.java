package org.wallray.internal.io.importer;

import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.SourceDrawing;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.io.picture.Underlay;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;

/** The picture by which a user checks an import. */
public final class Preview {
  private static final int SIDE = 1600;

  /** Each storey of a building is drawn smaller, in rows of two. */
  private static final int STOREY_SIDE = 900;

  private static final int MOST_STOREYS = 12;

  private static final double MARGIN_METRES = 0.3;

  private static final Color LEFT_OUT = new Color(0xc4c4c4);
  private static final Color DOUBTFUL = new Color(0xff0000);

  /** For walls that are lower or higher than the cut through a storey. */
  private static final Color UNCUT = new Color(0xe6d3a3);

  private Preview() {}

  /**
   * The whole drawing: the walls by material, what was left out in grey, and in red if in doubt.
   */
  public static Canvas of(ImportedScene imported) {
    Scene scene = imported.scene();
    Map<String, Color> colours = new LinkedHashMap<>();
    // The commonest material keeps the first colour, whatever fills the openings.
    Map<String, Integer> corners = new LinkedHashMap<>();
    scene
        .allWalls()
        .forEach(
            wall ->
                wall.materials().stream()
                    .filter(material -> !Openings.isAir(material))
                    .forEach(
                        material ->
                            corners.merge(material.name(), wall.points().size(), Integer::sum)));
    corners.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .forEach(entry -> colours.put(entry.getKey(), ColourMap.distinct(colours.size() + 3)));
    Box region =
        imported.levels().stream()
            .flatMap(level -> level.drawing().extent().stream())
            .map(corner -> Box.at(corner).grown(MARGIN_METRES))
            .reduce(scene.region(), Box::union);
    int count = Math.min(MOST_STOREYS, scene.storeys().maps());
    return Canvas.tiled(
        IntStream.range(0, count)
            .mapToObj(
                storey -> plan(imported, storey, region, colours, count == 1 ? SIDE : STOREY_SIDE))
            .toList(),
        Math.min(2, count));
  }

  private static Canvas plan(
      ImportedScene imported, int storey, Box region, Map<String, Color> colours, int side) {
    double height = Sections.height(imported.scene(), storey);
    Scene scene = Sections.of(imported.scene(), storey, height);
    ImportedWalls level = imported.levels().get(storey);
    SourceDrawing drawing = level.drawing();
    List<Wall> uncut =
        level.parts().stream()
            .filter(part -> part.bottom() > height || part.top() < height)
            .map(Storey.Part::wall)
            .filter(wall -> !wall.materials().stream().allMatch(Openings::isAir))
            .toList();
    Optional<Underlay> underlay =
        drawing.leftOut().isEmpty() ? Underlay.of(scene, 0, warning -> {}) : Optional.empty();
    PlanPicture picture =
        new PlanPicture(region, scene.name(), side, 10)
            .underlay(underlay, scene)
            .lines(paths(drawing.leftOut()), LEFT_OUT, 1)
            .lines(paths(drawing.doubtful()), DOUBTFUL, 4)
            .walls(scene.withWalls(uncut), material -> UNCUT)
            .walls(scene, material -> colours.getOrDefault(material.name(), Color.GRAY))
            .lines(paths(drawing.taken()), Canvas.INK, 0.8);
    Map<String, Color> key = new LinkedHashMap<>(colours);
    if (!uncut.isEmpty()) {
      key.put("not at " + Text.number(height) + " m", UNCUT);
    }
    if (!drawing.taken().isEmpty()) {
      key.put("drawn lines", Canvas.INK);
    }
    if (underlay.isPresent() || !drawing.leftOut().isEmpty()) {
      key.put("left out", LEFT_OUT);
    }
    if (!drawing.doubtful().isEmpty()) {
      key.put("left out, in doubt", DOUBTFUL);
    }
    return picture.transmitters(scene).key(key).finish();
  }

  private static List<List<Vec>> paths(List<Stroke> lines) {
    return lines.stream().map(line -> List.of(line.a(), line.b())).toList();
  }
}
