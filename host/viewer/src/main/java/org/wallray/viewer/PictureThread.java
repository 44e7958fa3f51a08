package org.wallray.viewer;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.value.InputException;

/** Serves the latest request off the window's thread: a draft first, and stale work is dropped. */
final class PictureThread implements AutoCloseable {
  /** A request must stand this long before it is finished, so that a drag gets only drafts. */
  private static final long SETTLE_MILLISECONDS = 60;

  /** The newest picture, and whether the latest request is done with or has failed. */
  record Status(@Nullable Picture picture, boolean busy, String error) {}

  private final PictureSource source;
  private final UnaryOperator<String> wording;
  private final Runnable wake;
  private final Thread thread = new Thread(this::serve, "wallray-solver");
  private PictureSource.@Nullable PictureRequest waiting;
  private Status status = new Status(null, true, "");
  private boolean closed;

  /** {@code wake} is called whenever the status changes. */
  PictureThread(PictureSource source, UnaryOperator<String> wording, Runnable wake) {
    this.source = source;
    this.wording = wording;
    this.wake = wake;
    thread.setDaemon(true);
    thread.start();
  }

  synchronized void request(PictureSource.PictureRequest request) {
    waiting = request;
    status = new Status(status.picture, true, status.error);
    notifyAll();
  }

  synchronized Status status() {
    return status;
  }

  private void serve() {
    try (source) {
      for (PictureSource.PictureRequest request = next(); request != null; request = next()) {
        try {
          publish(source.draft(request), false, "");
          settle();
          publish(source.finished(request, this::checkWanted), true, "");
        } catch (CancellationException ignored) {
          // A newer request is waiting.
        } catch (RuntimeException | OutOfMemoryError e) {
          publish(
              status().picture,
              true,
              e instanceof InputException || e instanceof DeviceException
                  ? wording.apply(String.valueOf(e.getMessage()))
                  : e.toString());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized PictureSource.@Nullable PictureRequest next() throws InterruptedException {
    while (waiting == null && !closed) {
      wait();
    }
    PictureSource.PictureRequest request = closed ? null : waiting;
    waiting = null;
    return request;
  }

  private synchronized void settle() throws InterruptedException {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(SETTLE_MILLISECONDS);
    while (waiting == null && !closed && System.nanoTime() < end) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    checkWanted();
  }

  private synchronized void checkWanted() {
    if (waiting != null || closed) {
      throw new CancellationException();
    }
  }

  private synchronized void publish(@Nullable Picture picture, boolean done, String error) {
    status = new Status(picture, !done || waiting != null, error);
    if (!closed) {
      wake.run();
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    try {
      // A driver may crash if the process ends during its call.
      thread.join(TimeUnit.SECONDS.toMillis(30));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
