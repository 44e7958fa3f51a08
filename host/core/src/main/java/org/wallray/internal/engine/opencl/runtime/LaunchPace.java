package org.wallray.internal.engine.opencl.runtime;

/**
 * Sizes a kernel's launches from the time of the last one. They fill the device, unless that would
 * take so long that a display's watchdog might reset it.
 */
final class LaunchPace {
  private static final int GROWTH = 8;
  private static final int MOST_ITEMS = 1 << 28;

  /** A launch may take this many times its aim, for the sake of filling the device. */
  private static final int OVERRUN = 4;

  private final int fillingItems;
  private final int leastItems;
  private final double aimSeconds;
  private int firstItems;
  private int items;

  LaunchPace(Tuning tuning, boolean isSerial, boolean isIntegrated) {
    fillingItems = tuning.fillingItems();
    // With fewer than a work-group on each unit, a launch gets no shorter.
    leastItems = Math.min(fillingItems, tuning.computeUnits() * tuning.get(Tunable.GROUP_SIZE));
    aimSeconds = tuning.get(Tunable.LAUNCH_MILLISECONDS) / 1000.0;
    // An integrated GPU has many weak units, and mostly drives the display.
    firstItems =
        isSerial ? fillingItems * GROWTH * GROWTH : isIntegrated ? leastItems : fillingItems;
    forget();
  }

  /** For when items may cost much more than they did. */
  void forget() {
    items = firstItems;
  }

  /** Of those that are left. A small rest joins the launch before it. */
  int next(int left) {
    return left - items < (items < fillingItems ? items / 2 : fillingItems) ? left : items;
  }

  /** An infinite rate leaves only the limit on growth. */
  void note(double itemsASecond) {
    double inTime = itemsASecond * aimSeconds;
    double wanted = Math.max(inTime, Math.min(fillingItems, OVERRUN * inTime));
    items =
        (int) Math.max(leastItems, Math.min(wanted, Math.min(MOST_ITEMS, (double) GROWTH * items)));
    if (items < fillingItems) {
      firstItems = Math.min(firstItems, items);
    }
  }
}
