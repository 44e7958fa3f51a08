package org.wallray.internal.io.format;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.wallray.internal.math.Parallel;

/**
 * A new file of known length, whose parts may come in any order. They are gathered into chunks,
 * which other threads write while the caller goes on.
 */
public final class LargeFile implements AutoCloseable {
  /**
   * From this length a file goes straight to the disk. The system's cache would only cost a copy,
   * and push out everything else.
   */
  private static final long UNCACHED_FROM_BYTES = 1L << 30;

  static final int CHUNK_BYTES = 1 << 21;

  /** Uncached writes take whole blocks of the file system, whose size divides this. */
  private static final int BLOCK_BYTES = 1 << 16;

  private static final int WRITERS = 4;
  private static final int MOST_WAITING_CHUNKS = 8;

  /** Shared by all files, since Java frees such memory only when it next collects garbage. */
  private static final Queue<ByteBuffer> SPARE = new ConcurrentLinkedQueue<>();

  private record Chunk(ByteBuffer bytes, AtomicInteger missing) {}

  private final FileChannel channel;
  private final long length;
  private final Map<Long, Chunk> unfinished = new ConcurrentHashMap<>();
  private final Semaphore room = new Semaphore(MOST_WAITING_CHUNKS);
  private final AtomicReference<IOException> failure = new AtomicReference<>();
  private final ExecutorService writers =
      Executors.newFixedThreadPool(WRITERS, task -> new Thread(task, "wallray-writer"));

  public LargeFile(Path file, long length) throws IOException {
    this(file, length, length >= UNCACHED_FROM_BYTES);
  }

  LargeFile(Path file, long length, boolean uncached) throws IOException {
    this.length = length;
    Files.createFile(file);
    channel = uncached ? openUncached(file) : FileChannel.open(file, StandardOpenOption.WRITE);
  }

  private static FileChannel openUncached(Path file) throws IOException {
    try {
      if (BLOCK_BYTES % Files.getFileStore(file).getBlockSize() == 0) {
        return FileChannel.open(file, StandardOpenOption.WRITE, ExtendedOpenOption.DIRECT);
      }
    } catch (IOException | UnsupportedOperationException ignored) {
      // Some file systems, such as those in memory, have only their cache.
    }
    return FileChannel.open(file, StandardOpenOption.WRITE);
  }

  /** Copies a part, on all cores. Each byte of the file must be given once. */
  public void put(long position, ByteBuffer part) throws IOException {
    long end = position + part.remaining();
    long firstChunk = position / CHUNK_BYTES;
    Parallel.forEach(
        (int) ((end - 1) / CHUNK_BYTES - firstChunk + 1),
        index -> {
          long start = (firstChunk + index) * CHUNK_BYTES;
          long from = Math.max(position, start);
          int size = (int) (Math.min(end, start + CHUNK_BYTES) - from);
          Chunk chunk = unfinished.computeIfAbsent(start, this::newChunk);
          chunk.bytes.put(
              (int) (from - start), part, part.position() + (int) (from - position), size);
          if (chunk.missing.addAndGet(-size) == 0) {
            unfinished.remove(start);
            room.acquireUninterruptibly();
            writers.execute(() -> write(start, chunk.bytes));
          }
        });
    throwFailure();
  }

  private Chunk newChunk(long start) {
    ByteBuffer spare = SPARE.poll();
    return new Chunk(
        spare != null
            ? spare
            : ByteBuffer.allocateDirect(CHUNK_BYTES + BLOCK_BYTES).alignedSlice(BLOCK_BYTES),
        new AtomicInteger(sizeOfChunk(start)));
  }

  private int sizeOfChunk(long start) {
    return (int) Math.min(CHUNK_BYTES, length - start);
  }

  private void write(long start, ByteBuffer bytes) {
    try {
      int blocks = (sizeOfChunk(start) + BLOCK_BYTES - 1) / BLOCK_BYTES;
      Npy.writeFully(channel, bytes.slice(0, blocks * BLOCK_BYTES), start);
    } catch (IOException e) {
      failure.compareAndSet(null, e);
    } finally {
      SPARE.add(bytes);
      room.release();
    }
  }

  /** Waits until all is written. */
  public void finish() throws IOException {
    awaitWriters();
    throwFailure();
    if (!unfinished.isEmpty() || channel.size() < length) {
      throw new IllegalStateException("a part of the file was never given");
    }
    // The last block was written whole.
    channel.truncate(length).close();
  }

  private void awaitWriters() {
    room.acquireUninterruptibly(MOST_WAITING_CHUNKS);
    room.release(MOST_WAITING_CHUNKS);
  }

  private void throwFailure() throws IOException {
    IOException first = failure.get();
    if (first != null) {
      throw first;
    }
  }

  @Override
  public void close() throws IOException {
    awaitWriters();
    writers.shutdown();
    channel.close();
  }
}
