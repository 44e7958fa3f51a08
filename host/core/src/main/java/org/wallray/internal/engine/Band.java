package org.wallray.internal.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
/**
 * Whole rows of a map, as little-endian float pairs (real, imaginary) from the start of {@code
 * bytes}. The buffer is reused once the sink returns.
 */
public record Band(int firstRow, int rows, ByteBuffer bytes) {
  public static final int BYTES_A_PIXEL = 8;

  /** A view of the values with its own position. */
  public FloatBuffer values() {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }
}
