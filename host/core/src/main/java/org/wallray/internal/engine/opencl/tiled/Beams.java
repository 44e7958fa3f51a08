package org.wallray.internal.engine.opencl.tiled;

import java.util.Arrays;
import java.util.List;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.HalfPlane;

/** The host's copy of a plan's beams, as beam.cl lays them out. */
final class Beams {
  static final int WORDS = 36;
  private static final int ZONE_WORD = 35;

  private final Words words = new Words(4096 * WORDS);

  /** Whether beam {@code index} of a read-back matched its rays. */
  static boolean fits(int[] readBack, int index, Device device) {
    int zone = readBack[index * WORDS + ZONE_WORD];
    if (zone < -1) {
      throw DeviceException.loopLimit(device);
    }
    return zone >= 0;
  }

  void add(int[] readBack, int index) {
    words.add(readBack, index * WORDS, WORDS);
  }

  int count() {
    return words.size() / WORDS;
  }

  Words words() {
    return words;
  }

  List<HalfPlane> sides(int beam) {
    HalfPlane[] sides = new HalfPlane[4];
    for (int side = 0, at = beam * WORDS; side < sides.length; side++, at++) {
      sides[side] =
          new HalfPlane(
              new Vec(words.real(at), words.real(at + 4)),
              new Vec(words.real(at + 8), words.real(at + 12)));
    }
    return Arrays.asList(sides);
  }
}
