package org.wallray.internal.model.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.function.IntToDoubleFunction;

/**
 * Whole rows of a map, as little-endian float pairs (real, imaginary) from the start of {@code
 * bytes}. The buffer is reused once the sink returns.
 */
public record Band(int firstRow, int rows, ByteBuffer bytes) {
  public static final int BYTES_A_PIXEL = 8;

  /** From the real and imaginary parts in turn, with NaN where a region is negative: a wall. */
  public static Band masked(int firstRow, int rows, int[] regions, IntToDoubleFunction part) {
    ByteBuffer bytes =
        ByteBuffer.allocate(regions.length * BYTES_A_PIXEL).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 2 * regions.length; i++) {
      bytes.putFloat(
          Float.BYTES * i, regions[i / 2] >= 0 ? (float) part.applyAsDouble(i) : Float.NaN);
    }
    return new Band(firstRow, rows, bytes);
  }

  /** A view of the values with its own position. */
  public FloatBuffer values() {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }
}
