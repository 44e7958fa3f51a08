package org.wallray.internal.engine.opencl.runtime;

import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;

/** A number that changes how fast a device works. The packaged tuning.txt has the defaults. */
public enum Tunable {
  /** Work-items in a work-group. */
  GROUP_SIZE(1, 1 << 14, true),
  /** The fewest work-items for each compute unit that keep a device busy. */
  ITEMS_A_UNIT(1, 16_384, false),
  /** How long a launch should take. Windows resets a GPU after about 2 s in one. */
  LAUNCH_MILLISECONDS(1, 1000, false),
  /** Pixels of a row that one work-item handles at once; 0 for the device's own vector width. */
  VECTOR_WIDTH(0, 16, true),
  /** Rows of the strip that one work-item of the tiled path sums. */
  STRIP_ROWS(8, 64, true),
  /** The most that any one buffer of pixels or beams may take. */
  BUFFER_BYTES(1 << 17, 1 << 30, false),
  /** What a band of the tiled path should take. */
  BAND_BYTES(1 << 17, 1 << 30, false),
  /** Rays that the tiled path traces between two waits. */
  BATCH_RAYS(1 << 10, 1 << 20, false),
  /** The most beams that a work-item sums in one launch. */
  BEAMS_A_PASS(64, 1 << 16, false),
  /** The most pixels that a ray of the atomic path feeds in one launch. */
  PIXELS_A_RAY(50, Integer.MAX_VALUE, false),
  /** Rows of its group's tubes that a work-item of the atomic path takes at once; 0 for its own. */
  SHARED_ROWS(0, 8, true),
  /** Full wave: the pivots that one round of launches eliminates. */
  PANEL_COLUMNS(8, 256, true),
  /** Full wave: the pivots that one round of launches substitutes. */
  SWEEP_COLUMNS(8, 1024, true),
  /** Full wave: the blocks of 8 x 8 entries that one work-group updates. */
  BLOCKS_AN_ITEM(1, 64, true),
  /** Full wave: the work-items that share a front. Fewer than 32 count as one. */
  FRONT_LANES(1, 256, true);

  private final int lowest;
  private final int highest;
  private final boolean isPowerOfTwo;

  Tunable(int lowest, int highest, boolean isPowerOfTwo) {
    this.lowest = lowest;
    this.highest = highest;
    this.isPowerOfTwo = isPowerOfTwo;
  }

  public boolean allows(int value) {
    return value >= lowest && value <= highest;
  }

  /** Reads a value, and refuses one that no device could take. */
  int parse(String text) {
    int value = Quantities.whole(text, lowest, highest);
    if (isPowerOfTwo && Integer.bitCount(value) > 1) {
      throw new InputException("expected a power of two, found " + value);
    }
    return value;
  }
}
