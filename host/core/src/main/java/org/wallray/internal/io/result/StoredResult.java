package org.wallray.internal.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;

/** A result folder, read from disk as needed; the map may be larger than memory. */
public final class StoredResult implements Field, AutoCloseable {
  private static final ThreadLocal<ByteBuffer> ROW =
      ThreadLocal.withInitial(() -> ByteBuffer.allocate(0));

  private final Scene scene;
  private final String label;
  private final Grid grid;
  private final FileChannel channel;
  private final long offset;

  public StoredResult(Path folder) throws IOException {
    Path record = folder.resolve(FieldWriter.RECORD);
    ResultFolder.finishPending(folder);
    if (!Files.isRegularFile(record)) {
      throw new InputException(
          folder.toString(),
          Files.exists(folder) ? "not a result folder: it has no run.json" : "no such folder");
    }
    Json root = Json.read(record);
    root.checkVersion(ResultFolder.FORMAT_VERSION);
    scene = SceneReader.read(root.get("scene"), record, Options.NONE);
    label = root.get("label").text();
    Json cells = root.get("grid");
    grid =
        new Grid(
            cells.get("x0").number(),
            cells.get("y0").number(),
            cells.get("pixel").as(Setting.PIXEL.parser()),
            side(cells.get("nx")),
            side(cells.get("ny")));
    Path file = folder.resolve(FieldWriter.FIELD);
    TextFile.checkSize(file, Long.MAX_VALUE);
    channel = FileChannel.open(file);
    try {
      offset = Npy.dataOffset(channel, file, grid.ny(), grid.nx());
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static int side(Json count) {
    return count.as(text -> Quantities.whole(text, 1, Limits.PIXELS_A_SIDE));
  }

  public Scene scene() {
    return scene;
  }

  /** The method in a few words. */
  public String label() {
    return label;
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public void read(int row, int firstColumn, int count, float[] values) {
    ByteBuffer bytes = room(Band.BYTES_A_PIXEL * count);
    long start = offset + Band.BYTES_A_PIXEL * ((long) row * grid.nx() + firstColumn);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, start + bytes.position()) < 0) {
          throw new IOException(FieldWriter.FIELD + " was cut short while it was being read");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes.flip().asFloatBuffer().get(values, 0, 2 * count);
  }

  /** The system reads straight into it, where a buffer in the heap would take another copy. */
  private static ByteBuffer room(int bytes) {
    if (ROW.get().capacity() < bytes) {
      ROW.set(ByteBuffer.allocateDirect(2 * bytes).order(ByteOrder.LITTLE_ENDIAN));
    }
    return ROW.get().clear().limit(bytes);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
