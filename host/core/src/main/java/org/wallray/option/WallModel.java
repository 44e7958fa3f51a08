package org.wallray.option;

/** How a ray is reflected by a wall and passed through it. */
public enum WallModel {
  /** Conventional ray launching: one pass, over the path length d / cos(Re θt). */
  RHO,
  /** Sato and Shirai's eq. 8: one pass, over the path length d / cos|θt|. */
  RHO_C,
  /** The exact plane-wave coefficients of a slab, inner echoes and layers included. */
  SLAB,
  /**
   * {@link #RHO_C} for thick, lossy walls such as the paper's, whose inner echo is negligible, and
   * {@link #SLAB} for any other. With storeys it is always {@link #SLAB}.
   */
  AUTO
}
