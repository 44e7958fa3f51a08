package org.wallray.option;

/** How rays are summed into pixels. */
public enum Accumulation {
  /** Whichever is faster on the device, measured once; tiled where Java stands in for OpenCL. */
  AUTO,
  /** Each ray's work-item adds into a fixed-point atomic pixel buffer. In Java, the reference. */
  ATOMIC,
  /** Rays are merged into beams, and each tile of pixels sums the beams that cross it. */
  TILED
}
