package org.wallray.option;

/** How an OpenCL device sums rays into pixels. */
public enum Accumulation {
  /** Whichever is faster on the device, measured once. */
  AUTO,
  /** Each ray's work-item adds into a fixed-point atomic pixel buffer. */
  ATOMIC,
  /** Rays are merged into beams, and each tile of pixels sums the beams that cross it. */
  TILED
}
