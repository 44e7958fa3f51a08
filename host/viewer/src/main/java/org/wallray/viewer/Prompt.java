package org.wallray.viewer;

import java.util.function.Consumer;
import org.wallray.internal.model.value.Text;

/** A question in the status line, and what has been typed in answer. */
record Prompt(String question, String typed, Consumer<String> answer) {
  private static final int LONGEST = 80;

  Prompt(String question, Consumer<String> answer) {
    this(question, "", answer);
  }

  /** With one more character, or one fewer for a backspace. */
  Prompt after(char key) {
    String next = key == '\b' ? typed.substring(0, Math.max(0, typed.length() - 1)) : typed + key;
    return next.length() > LONGEST ? this : new Prompt(question, next, answer);
  }

  String line() {
    return question + " " + Text.printable(typed) + "_   (Enter; Esc cancels)";
  }
}
