package org.wallray.internal.io.picture;

import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.io.page.Pages;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Backdrops.Backdrop;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.InputException;

/** The picture that a scene was traced from, as see-through ink that can lie over a map. */
public final class Underlay {
  private static final int SIDE = 2400;

  /** Even black ink lets the map show. */
  private static final double OPACITY = 0.55;

  private final BufferedImage ink;

  /** Of the picture, in units of its width. */
  private final double pixel;

  private Underlay(BufferedImage ink, double pixel) {
    this.ink = ink;
    this.pixel = pixel;
  }

  /**
   * None where the scene has no picture on a storey; {@code warnings} hears of one that cannot be
   * read.
   */
  public static Optional<Underlay> of(Scene scene, int storey, Consumer<String> warnings) {
    try {
      return Backdrops.of(scene).on(storey).map(Underlay::read);
    } catch (InputException e) {
      warnings.accept("the scene's picture is not shown: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static Underlay read(Backdrop backdrop) {
    Page page = Pages.read(Path.of(backdrop.file()), backdrop.page(), note -> {});
    double unit = Math.max(page.grain(), Math.max(page.width(), page.height()) / SIDE);
    BufferedImage picture = page.drawn(unit);
    BufferedImage ink =
        new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_ARGB);
    int[] from = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
    int[] to = ((DataBufferInt) ink.getRaster().getDataBuffer()).getData();
    IntUnaryOperator light =
        i -> ((from[i] >> 16 & 0xff) + (from[i] >> 8 & 0xff) + (from[i] & 0xff)) / 3;
    // The commonest shade is the paper, which must not dim the map.
    int[] counts = new int[256];
    for (int i = 0; i < from.length; i++) {
      counts[light.applyAsInt(i)]++;
    }
    int paper =
        IntStream.range(0, 256)
            .boxed()
            .max(Comparator.comparingInt(shade -> counts[shade]))
            .orElseThrow();
    Arrays.setAll(
        to,
        i ->
            (int)
                    (OPACITY
                        * 255
                        * Math.max(
                            0,
                            paper < 110
                                ? (light.applyAsInt(i) - paper) / (255.0 - paper)
                                : (paper - light.applyAsInt(i)) / (double) paper))
                << 24);
    return new Underlay(ink, unit / page.width());
  }

  /** In metres, for a picture of some width. */
  public double height(double width) {
    return ink.getHeight() * pixel * width;
  }

  /** Where the flat plan's picture lies. */
  public void draw(Frame frame, Scene plan) {
    Backdrops.of(plan)
        .on(0)
        .ifPresent(
            backdrop -> {
              double metres = pixel * backdrop.width();
              double scale = frame.width() / frame.data().width();
              AffineTransform placing =
                  new AffineTransform(
                      scale,
                      0,
                      0,
                      -scale,
                      frame.x(backdrop.origin().x()),
                      frame.y(backdrop.origin().y()));
              placing.rotate(Math.toRadians(backdrop.turnDegrees()));
              placing.concatenate(
                  new AffineTransform(metres, 0, 0, -metres, 0, height(backdrop.width())));
              frame.canvas().clipped(frame.area(), () -> frame.canvas().image(ink, placing));
            });
  }
}
