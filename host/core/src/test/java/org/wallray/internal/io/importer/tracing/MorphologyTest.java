package org.wallray.internal.io.importer.tracing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fast filters against their definitions, on pictures that end within and at a word. */
class MorphologyTest {
  /**
   * The values in the square from -back to +on round a pixel, with {@code outside} beyond the
   * picture.
   */
  private static IntStream square(
      IntUnaryOperator values, int width, int height, int pixel, int back, int on, int outside) {
    return IntStream.rangeClosed(pixel / width - back, pixel / width + on)
        .flatMap(
            y ->
                IntStream.rangeClosed(pixel % width - back, pixel % width + on)
                    .map(
                        x ->
                            x < 0 || y < 0 || x >= width || y >= height
                                ? outside
                                : values.applyAsInt(y * width + x)));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "64, 9, 0", "70, 66, 3", "128, 20, 6", "400, 2, 140", "13, 77, 9"})
  void eachFilterFollowsItsDefinition(int width, int height, int reach) {
    Random random = new Random(width);
    byte[] grey = new byte[width * height];
    random.nextBytes(grey);
    IntUnaryOperator value = i -> grey[i] & 0xff;
    int[] values = IntStream.range(0, grey.length).map(value).toArray();
    Mask sparse = Mask.of(width, values, one -> one == 0);
    Mask dense = Mask.of(width, values, one -> one > 1);
    Mask dilated = sparse.dilated(reach);
    Mask eroded = dense.eroded(reach);
    Mask opened = dense.opened(reach + 1);
    byte[] closed = GreyClosing.of(grey, width, reach);
    int[] fits =
        IntStream.range(0, grey.length)
            .map(i -> square(value, width, height, i, 0, reach, 0).min().orElseThrow())
            .toArray();
    int[] most =
        IntStream.range(0, grey.length)
            .map(i -> square(value, width, height, i, reach, reach, 0).max().orElseThrow())
            .toArray();
    for (int i = 0; i < grey.length; i += 1 + reach / 10) {
      assertEquals(
          square(value, width, height, i, reach, reach, 1).anyMatch(one -> one == 0),
          dilated.has(i));
      assertEquals(
          square(value, width, height, i, reach, reach, 0).allMatch(one -> one > 1), eroded.has(i));
      assertEquals(
          square(at -> fits[at], width, height, i, reach, 0, 0).anyMatch(one -> one > 1),
          opened.has(i));
      assertEquals(
          square(at -> most[at], width, height, i, reach, reach, 255).min().orElseThrow(),
          closed[i] & 0xff);
    }
  }
}
