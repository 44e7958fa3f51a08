package org.wallray.internal.engine.opencl.tiled;

import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Words;

/**
 * The beams that a device holds at one time, in a buffer of fixed size. Their slots are in the
 * order of fitting, with gaps where a fit failed, so a list of slots gives the order of the sum.
 */
final class BeamStore {
  private static final Struct BEAM = Struct.declaredIn("beam.cl", "Beam");

  private final Buffer beams;
  private final Buffer order;
  private final int capacity;
  private final Words slots = new Words(0);
  private int slotsTaken;

  /** It takes at most so many bytes of the device's memory. */
  BeamStore(Context context, long bytes) {
    beams = context.buffer();
    order = context.buffer();
    capacity = (int) (bytes / BEAM.bytes());
  }

  Buffer beams() {
    return beams.reserve(BEAM.bytes() * capacity);
  }

  /** The slots of the beams to sum, as of the last {@link #uploadOrder}. */
  Buffer order() {
    return order;
  }

  /** The beams to sum. */
  int count() {
    return slots.size();
  }

  int freeSlots() {
    return capacity - slotsTaken;
  }

  /** Sets some free slots aside, and returns the first. */
  int take(int count) {
    slotsTaken += count;
    return slotsTaken - count;
  }

  /** Makes the beam in a slot the next of the sum. */
  void append(int slot) {
    slots.add(slot);
  }

  void uploadOrder() {
    order.write(slots);
  }

  void clear() {
    slots.clear();
    slotsTaken = 0;
  }
}
