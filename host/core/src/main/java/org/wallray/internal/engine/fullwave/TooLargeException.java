package org.wallray.internal.engine.fullwave;

/** A plan that does not fit in memory. The message says what would, and the way out. */
final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TooLargeException(String message) {
    super(message);
  }
}
