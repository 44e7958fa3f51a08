package org.wallray.option;

/** Where a scene is solved. */
public enum EngineKind {
  /** An OpenCL GPU, else an OpenCL CPU, else Java. */
  AUTO,
  /** An OpenCL device, in single precision. */
  OPENCL,
  /** Java on all cores: the double-precision reference, unless the accumulation is tiled. */
  JAVA
}
