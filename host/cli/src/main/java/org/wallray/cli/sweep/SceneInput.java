package org.wallray.cli.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * One scene of a sweep.
 *
 * @param title of its pictures, which by default is the original's file name
 * @param files its antennas and pictures, as {@link Simulation#files()} lists them
 * @param problem why it cannot be read; else empty
 */
record SceneInput(Input file, String title, List<Input> files, String problem)
    implements Serializable {
  Stream<Input> inputs() {
    return Stream.concat(Stream.of(file), files.stream());
  }
}
