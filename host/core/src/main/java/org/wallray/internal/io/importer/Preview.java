package org.wallray.internal.io.importer;

import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.io.picture.Underlay;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Scene;

/** The picture by which a user checks an import. */
public final class Preview {
  private static final int SIDE = 1600;

  /** Each storey of a building is drawn smaller, in rows of two. */
  private static final int STOREY_SIDE = 900;

  private static final int MOST_STOREYS = 12;

  private static final Color LEFT_OUT = new Color(0xc4c4c4);

  private Preview() {}

  /** The walls by material, with the drawing's own lines over them, and its other lines in grey. */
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
    // What was left out may be a whole wing, but may also be a sheet's frame far away.
    Box near = scene.region().grown(scene.region().diagonal() / 4);
    Box region =
        imported.levels().stream()
            .distinct()
            .flatMap(level -> level.leftOut().stream())
            .flatMap(stroke -> Stream.of(stroke.a(), stroke.b()))
            .filter(near::contains)
            .map(Box::at)
            .reduce(scene.region(), Box::union);

    int count = Math.min(MOST_STOREYS, scene.storeys().maps());
    return Canvas.tiled(
        IntStream.range(0, count)
            .mapToObj(
                storey ->
                    plan(
                        Sections.of(scene, storey, Sections.height(scene, storey)),
                        region,
                        imported.levels().get(storey),
                        colours,
                        count == 1 ? SIDE : STOREY_SIDE))
            .toList(),
        Math.min(2, count));
  }

  private static Canvas plan(
      Scene scene, Box region, ImportedWalls level, Map<String, Color> colours, int side) {
    PlanPicture picture =
        new PlanPicture(region, scene.name(), side, 10)
            .underlay(
                level.leftOut().isEmpty() ? Underlay.of(scene, 0, warning -> {}) : Optional.empty(),
                scene)
            .lines(
                level.leftOut().stream().map(stroke -> List.of(stroke.a(), stroke.b())).toList(),
                LEFT_OUT,
                1)
            .walls(scene, material -> colours.getOrDefault(material.name(), Color.GRAY));
    level.drawn().forEach(stroke -> picture.line(List.of(stroke.a(), stroke.b()), Canvas.INK, 0.8));
    Map<String, Color> key = new LinkedHashMap<>(colours);
    if (!level.drawn().isEmpty()) {
      key.put("drawn lines", Canvas.INK);
    }
    if (!level.leftOut().isEmpty()) {
      key.put("left out", LEFT_OUT);
    }
    return picture.transmitters(scene).key(key).finish();
  }
}
