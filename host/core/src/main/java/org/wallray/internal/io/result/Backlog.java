package org.wallray.internal.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.wallray.internal.engine.Pipeline;

/** The maps and pictures of a result that other cores are still making, while the job goes on. */
final class Backlog implements AutoCloseable {
  /** A map, and that map on the finer cells of a storey's picture. */
  private static final int BYTES_A_PIXEL = 20;

  private static final int CANVAS_BYTES = 10_000_000;

  /** Makes one file. It must change nothing else. */
  interface FileMaker {
    void write(Path file) throws IOException;
  }

  private final ResultFolder folder;
  private final Pipeline<Path> pipeline;

  /** For maps of so many pixels. */
  Backlog(ResultFolder folder, long pixels) {
    this.folder = folder;
    pipeline = new Pipeline<>(CANVAS_BYTES + (double) BYTES_A_PIXEL * pixels);
  }

  /** Throws what an earlier file's maker threw, if that has failed. */
  void add(String name, FileMaker maker) {
    Path file = folder.file(name);
    pipeline.add(
        () -> {
          try {
            maker.write(file);
            return file;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Waits until every file is written. */
  void finish() throws IOException {
    try {
      pipeline.finish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public void close() {
    pipeline.close();
  }
}
