package org.wallray.internal.analysis.job;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.wallray.internal.engine.Progress;

/** One analysis under way: its clock, its progress, and what it has told the user. */
public final class Job implements Progress {
  private final Stopwatch watch;
  private final Progress progress;
  private final Consumer<String> onNote;
  private final Consumer<String> onWarning;
  private final BooleanSupplier cancelled;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public Job(
      Stopwatch watch,
      Progress progress,
      Consumer<String> onNote,
      Consumer<String> onWarning,
      BooleanSupplier cancelled) {
    this.watch = watch;
    this.progress = progress;
    this.onNote = onNote;
    this.onWarning = onWarning;
    this.cancelled = cancelled;
  }

  /** One that nobody listens to or stops. */
  public static Job unwatched() {
    return new Job(
        new Stopwatch(System.nanoTime()), Progress.NONE, note -> {}, warning -> {}, () -> false);
  }

  /** A job for the part of this one between two fractions. What it says, this one says. */
  public Job step(double from, double to) {
    return new Job(watch, part(from, to), this::note, this::warn, cancelled);
  }

  /** A job that stops with this one, but keeps its time and what it says to itself. */
  public Job unheard(Progress own) {
    return new Job(new Stopwatch(System.nanoTime()), own, note -> {}, warning -> {}, cancelled);
  }

  public Stopwatch watch() {
    return watch;
  }

  /** Throws if the job is no longer wanted. Any thread may call it. */
  public void check() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("the job was cancelled");
    }
  }

  @Override
  public void update(double fraction) {
    check();
    // Fractions that are summed from parts can round past the end.
    progress.update(Math.min(1, fraction));
  }

  /** Says what was chosen or done, unless it has been said. */
  public synchronized void note(String text) {
    if (notes.add(text)) {
      onNote.accept(text);
    }
  }

  /** Says what may make the result wrong, or the wait long, unless it has been said. */
  public synchronized void warn(String text) {
    if (warnings.add(text)) {
      onWarning.accept(text);
    }
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
