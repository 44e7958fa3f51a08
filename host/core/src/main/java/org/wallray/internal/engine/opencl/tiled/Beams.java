package org.wallray.internal.engine.opencl.tiled;

import java.util.Arrays;
import java.util.List;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.HalfPlane;

/** The host's copy of a plan's beams, as beam.cl lays them out. */
final class Beams {
  private static final Struct BEAM = Struct.declaredIn("beam.cl", "Beam");
  static final int WORDS = BEAM.words();
  private static final int ZONE = BEAM.offset("int", "zone");
  private static final int POINT_X = BEAM.offset("float4", "point_x");
  private static final int POINT_Y = BEAM.offset("float4", "point_y");
  private static final int NORMAL_X = BEAM.offset("float4", "normal_x");
  private static final int NORMAL_Y = BEAM.offset("float4", "normal_y");

  /** What fit_beams.cl gives in place of a zone where the device cut a loop short. */
  private static final int ZONE_LOOP_CUT = -2;

  private final Words words = new Words(4096 * WORDS);

  /** Whether beam {@code index} of a read-back matched its rays. */
  static boolean fits(int[] readBack, int index, Device device) {
    int zone = readBack[index * WORDS + ZONE];
    if (zone == ZONE_LOOP_CUT) {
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
              new Vec(words.real(at + POINT_X), words.real(at + POINT_Y)),
              new Vec(words.real(at + NORMAL_X), words.real(at + NORMAL_Y)));
    }
    return Arrays.asList(sides);
  }
}
