package org.wallray.internal.model.value;

import java.util.function.Supplier;

/** Bad input or usage. The message names the file, the place and the cause. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String place, String cause) {
    super(place + ": " + cause);
  }

  /** Runs a step whose errors do not know where their value came from, and adds that place. */
  public static <T> T at(String place, Supplier<T> step) {
    return at(() -> place, step);
  }

  /** The same, where naming the place costs more than the step. */
  public static <T> T at(Supplier<String> place, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      InputException placed = new InputException(place.get() + ": " + e.getMessage());
      placed.initCause(e);
      throw placed;
    }
  }
}
