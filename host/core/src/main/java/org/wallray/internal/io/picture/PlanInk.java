package org.wallray.internal.io.picture;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What many pictures of one plan have in common, such as its walls. It is drawn once for each size
 * of picture, and then laid over them. Any thread may use it.
 */
public final class PlanInk {
  /** The pixels that have any ink, and their colours with premultiplied alpha. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Inked(int[] pixels, int[] colours) {}

  private final Consumer<PlanPicture> drawing;

  /** A tall building's need not all stay in memory. */
  private final Map<List<Object>, SoftReference<Inked>> byLayout = new HashMap<>();

  public PlanInk(Consumer<PlanPicture> drawing) {
    this.drawing = drawing;
  }

  void layOver(PlanPicture picture) {
    Inked ink = inkFor(picture);
    int[] under = picture.frame().canvas().pixels();
    for (int i = 0; i < ink.pixels.length; i++) {
      under[ink.pixels[i]] = Canvas.over(ink.colours[i], under[ink.pixels[i]]);
    }
  }

  private synchronized Inked inkFor(PlanPicture picture) {
    Frame frame = picture.frame();
    List<Object> layout = List.of(frame.canvas().width(), frame.area(), frame.data());
    SoftReference<Inked> kept = byLayout.get(layout);
    Inked ink = kept == null ? null : kept.get();
    if (ink == null) {
      PlanPicture clear = picture.clearCopy();
      drawing.accept(clear);
      int[] all = clear.frame().canvas().pixels();
      int[] pixels = IntStream.range(0, all.length).filter(pixel -> all[pixel] != 0).toArray();
      ink = new Inked(pixels, IntStream.of(pixels).map(pixel -> all[pixel]).toArray());
      byLayout.put(layout, new SoftReference<>(ink));
    }
    return ink;
  }
}
