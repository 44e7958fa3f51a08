package org.wallray.validation.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.io.format.Npy;

/**
 * The least that any command like {@code wallray run} must do: start Java, open the OpenCL device,
 * and write the paper map's 128 MB. validation/peers/time_command.py times it.
 */
public final class StartUp {
  private static final int PIECES = 16;
  private static final int PIECE_BYTES = 8_000_000;

  private StartUp() {}

  /** The one argument is the file to write. */
  public static void main(String[] arguments) throws IOException {
    new Context(Devices.preferred().orElseThrow()).close();
    ByteBuffer piece = ByteBuffer.allocateDirect(PIECE_BYTES);
    try (FileChannel file =
        FileChannel.open(
            Path.of(arguments[0]), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      for (int i = 0; i < PIECES; i++) {
        Npy.writeFully(file, piece.clear(), (long) i * PIECE_BYTES);
      }
    }
  }
}
