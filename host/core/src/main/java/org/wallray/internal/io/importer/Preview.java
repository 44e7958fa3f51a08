package org.wallray.internal.io.importer;

import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Scene;

/** The picture by which a user checks an import. */
public final class Preview {
  private static final int SIDE = 1600;

  /** Each storey of a building is drawn smaller, in rows of two. */
  private static final int STOREY_SIDE = 900;

  private static final int MOST_STOREYS = 12;

  private Preview() {}

  /** The walls by material, with the drawing's own lines over them. */
  public static Canvas of(ImportedScene imported) {
    Scene scene = imported.scene();
    Map<String, Color> colours = new LinkedHashMap<>();
    scene.allWalls().stream()
        .flatMap(wall -> wall.materials().stream())
        .filter(material -> !scene.hasStoreys() || !Openings.isAir(material))
        .forEach(
            material ->
                colours.putIfAbsent(material.name(), ColourMap.distinct(colours.size() + 3)));
    if (!scene.hasStoreys()) {
      return plan(scene, imported.levels().get(0), colours, SIDE);
    }
    int count = Math.min(MOST_STOREYS, scene.storeys().count());
    return Canvas.tiled(
        IntStream.range(0, count)
            .mapToObj(
                storey ->
                    plan(
                        Sections.of(scene, storey, Sections.height(scene, storey)),
                        imported.levels().get(storey),
                        colours,
                        count == 1 ? SIDE : STOREY_SIDE))
            .toList(),
        Math.min(2, count));
  }

  private static Canvas plan(
      Scene scene, ImportedWalls level, Map<String, Color> colours, int side) {
    PlanPicture picture =
        new PlanPicture(scene.region(), scene.name(), side, 10)
            .walls(scene, material -> colours.getOrDefault(material.name(), Color.GRAY));
    level.drawn().forEach(stroke -> picture.line(List.of(stroke.a(), stroke.b()), Canvas.INK, 0.8));
    Map<String, Color> key = new LinkedHashMap<>(colours);
    if (!level.drawn().isEmpty()) {
      key.put("drawn lines", Canvas.INK);
    }
    return picture.transmitters(scene).key(key).finish();
  }
}
