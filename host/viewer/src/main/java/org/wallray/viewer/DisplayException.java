package org.wallray.viewer;

/** No window can be shown. The message is one line for the user. */
public final class DisplayException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DisplayException(String message) {
    super(message + "; wallray run writes map.png without a window");
  }
}
