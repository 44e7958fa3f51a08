package org.wallray.internal.io.result;

import java.awt.Color;
import java.util.function.Consumer;
import java.util.function.Function;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.PlanInk;
import org.wallray.internal.io.picture.Underlay;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Scene;

/**
 * A storey's drawing, walls and axes, for all maps of a result.
 *
 * @param pale for maps of levels
 * @param dark for maps of a few classes
 */
record StoreyInk(PlanInk pale, PlanInk dark) {
  /** {@code warnings} may be called from any thread. */
  static StoreyInk of(Scene scene, int storey, Consumer<String> warnings) {
    Function<Color, PlanInk> ofWalls =
        colour ->
            new PlanInk(
                picture -> {
                  Scene plan = Sections.of(scene, storey, Sections.commonHeight(scene));
                  picture
                      .underlay(Underlay.of(scene, storey, warnings), plan)
                      .walls(plan, material -> colour)
                      .finish();
                });
    return new StoreyInk(ofWalls.apply(new Color(ColourScale.WALL)), ofWalls.apply(Canvas.INK));
  }
}
