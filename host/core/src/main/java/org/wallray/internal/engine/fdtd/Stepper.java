package org.wallray.internal.engine.fdtd;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.math.Complex;

/** Advances a {@link YeeGrid}'s fields in time, from rest. */
public interface Stepper extends AutoCloseable {
  Engine.Description description();

  /** One step for each value of the sources' drive. */
  void advance(List<Complex> drive);

  /** Lends out u, row by row. */
  void view(Consumer<FloatBuffer> reader);

  @Override
  void close();
}
