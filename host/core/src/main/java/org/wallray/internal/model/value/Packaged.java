package org.wallray.internal.model.value;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The texts that are packaged with the program: kernels, tables and examples. */
public final class Packaged {
  private Packaged() {}

  /** The resource of this name under org/wallray. */
  public static String text(String name) {
    try (InputStream in = Packaged.class.getResourceAsStream("/org/wallray/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
