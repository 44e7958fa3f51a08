package org.wallray.cli.sweep;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.wallray.Session;

/** One session for each device, lent to one job at a time. */
final class Sessions implements AutoCloseable {
  private final Map<Integer, Session> sessions = new HashMap<>();
  private final Set<Integer> lent = new HashSet<>();

  /** A device's session, until this is closed. */
  final class BorrowedSession implements AutoCloseable {
    final int device;
    final Session session;

    private BorrowedSession(int device, Session session) {
      this.device = device;
      this.session = session;
    }

    @Override
    public void close() {
      giveBack(device);
    }
  }

  /** Waits until one of some devices is free, and takes the first such. */
  synchronized BorrowedSession borrow(List<Integer> devices) {
    while (true) {
      for (int device : devices) {
        if (lent.add(device)) {
          return new BorrowedSession(device, sessions.computeIfAbsent(device, Sessions::open));
        }
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the job was cancelled");
      }
    }
  }

  private static Session open(int device) {
    return device == DeviceChoice.NO_DEVICE
        ? new Session()
        : new Session().device(String.valueOf(device));
  }

  private synchronized void giveBack(int device) {
    lent.remove(device);
    notifyAll();
  }

  @Override
  public synchronized void close() {
    sessions.values().forEach(Session::close);
  }
}
