package org.wallray.viewer;

import java.util.ArrayDeque;
import java.util.Deque;
import org.wallray.internal.model.scene.Scene;

/** The versions of a scene that undo and redo step through. They share all that is unchanged. */
final class History {
  private static final int MOST_STEPS = 1000;
  private final Deque<Scene> past = new ArrayDeque<>();
  private final Deque<Scene> future = new ArrayDeque<>();
  private Scene now;

  History(Scene first) {
    now = first;
  }

  Scene now() {
    return now;
  }

  void add(Scene next) {
    if (!next.equals(now)) {
      past.push(now);
      if (past.size() > MOST_STEPS) {
        past.removeLast();
      }
      future.clear();
      now = next;
    }
  }

  /** Returns whether there was a step to take back. */
  boolean undo() {
    return step(past, future);
  }

  boolean redo() {
    return step(future, past);
  }

  private boolean step(Deque<Scene> from, Deque<Scene> to) {
    if (from.isEmpty()) {
      return false;
    }
    to.push(now);
    now = from.pop();
    return true;
  }
}
