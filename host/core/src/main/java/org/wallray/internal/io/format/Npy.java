package org.wallray.internal.io.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wallray.internal.model.value.InputException;

/** NumPy's .npy format, version 1, for little-endian arrays. */
public final class Npy {
  public static final String COMPLEX64 = "<c8";
  public static final String FLOAT32 = "<f4";
  public static final String INT32 = "<i4";

  /** Any shape of ours fits, and NumPy asks for a multiple of 64. */
  public static final int HEADER_BYTES = 128;

  private static final String MAGIC = "\u0093NUMPY";
  private static final int PREAMBLE_BYTES = 10;

  private Npy() {}

  public static ByteBuffer header(String type, int... shape) {
    String text =
        "{'descr': '"
            + type
            + "', 'fortran_order': False, 'shape': ("
            + IntStream.of(shape).mapToObj(String::valueOf).collect(Collectors.joining(", "))
            + "), }";
    String padded = text + " ".repeat(HEADER_BYTES - PREAMBLE_BYTES - text.length() - 1) + "\n";
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC.getBytes(StandardCharsets.ISO_8859_1))
        .put((byte) 1)
        .put((byte) 0)
        .putShort((short) padded.length())
        .put(padded.getBytes(StandardCharsets.US_ASCII))
        .flip();
  }

  /**
   * Checks that a file holds a whole complex64 array of some shape, and returns where it starts.
   */
  public static long dataOffset(FileChannel channel, Path file, int rows, int columns)
      throws IOException {
    ByteBuffer head = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    channel.read(head, 0);
    String text = new String(head.array(), StandardCharsets.ISO_8859_1);
    String compact = text.replace(" ", "");
    if (!text.startsWith(MAGIC + "\1")
        || !compact.contains("'" + COMPLEX64 + "'")
        || !compact.contains("'fortran_order':False")
        || !compact.contains("(" + rows + "," + columns + ")")) {
      throw new InputException(
          file.toString(),
          "expected a complex64 .npy array of shape ("
              + rows
              + ", "
              + columns
              + "), as run.json says");
    }
    long offset = (long) PREAMBLE_BYTES + head.getChar(PREAMBLE_BYTES - 2);
    if (channel.size() < offset + 2L * Float.BYTES * rows * columns) {
      throw new InputException(file.toString(), "the file is cut short");
    }
    return offset;
  }

  public static void write(Path file, float[] values, int columns) throws IOException {
    try (Rows rows = new Rows(file, FLOAT32, values.length / columns, columns)) {
      for (int first = 0; first < values.length; first += columns) {
        rows.next().asFloatBuffer().put(values, first, columns);
      }
    }
  }

  public static void write(Path file, int[] values, int columns) throws IOException {
    try (Rows rows = new Rows(file, INT32, values.length / columns, columns)) {
      for (int first = 0; first < values.length; first += columns) {
        rows.next().asIntBuffer().put(values, first, columns);
      }
    }
  }

  /** A new array of two or more dimensions, written along its last one, row by row. */
  public static final class Rows implements AutoCloseable {
    private static final int BYTES_A_WRITE = 1 << 16;

    private final Path file;
    private final FileChannel channel;
    private final int rowBytes;
    private final ByteBuffer waiting;
    private long written;

    public Rows(Path file, String type, int... shape) throws IOException {
      this.file = file;
      rowBytes = (type.equals(COMPLEX64) ? 2 : 1) * Float.BYTES * shape[shape.length - 1];
      waiting = ByteBuffer.allocate(BYTES_A_WRITE + rowBytes).put(header(type, shape));
      channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** The room for the next row, which the caller must fill. */
    public ByteBuffer next() throws IOException {
      if (waiting.remaining() < rowBytes) {
        flush();
      }
      int start = waiting.position();
      return waiting
          .position(start + rowBytes)
          .slice(start, rowBytes)
          .order(ByteOrder.LITTLE_ENDIAN);
    }

    private void flush() throws IOException {
      Writing.to(file, () -> writeFully(channel, waiting.flip(), written));
      written += waiting.limit();
      waiting.clear();
    }

    @Override
    public void close() throws IOException {
      try (channel) {
        flush();
      }
    }
  }

  public static void writeFully(FileChannel channel, ByteBuffer bytes, long position)
      throws IOException {
    for (long at = position; bytes.hasRemaining(); ) {
      at += channel.write(bytes, at);
    }
  }
}
