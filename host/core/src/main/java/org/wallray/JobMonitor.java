package org.wallray;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/**
 * Lets another thread follow a session's jobs and cancel them, by asking instead of listening. That
 * suits a user interface, or a language whose callbacks are slow. See {@link Session#monitor}.
 */
public final class JobMonitor {
  private final Queue<String> notes = new ConcurrentLinkedQueue<>();
  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private volatile double progress;
  private volatile boolean cancelled;

  /** One that has heard nothing yet. */
  public JobMonitor() {}

  /** How far the job has come, from 0 to 1. */
  public double progress() {
    return progress;
  }

  /** The notes since the last call. */
  public List<String> takeNotes() {
    return drained(notes);
  }

  /** The warnings since the last call. */
  public List<String> takeWarnings() {
    return drained(warnings);
  }

  /** Stops the job that is under way, and every later one until the session has a new monitor. */
  public void cancel() {
    cancelled = true;
  }

  void listenTo(Session session) {
    session
        .onProgress(done -> progress = done)
        .onNote(notes::add)
        .onWarning(warnings::add)
        .cancelWhen(() -> cancelled);
  }

  private static List<String> drained(Queue<String> messages) {
    return Stream.generate(messages::poll).takeWhile(message -> message != null).toList();
  }
}
