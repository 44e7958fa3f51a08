package org.wallray.internal.engine.fullwave.mesh;

/** A corner or a side at which elements meet, and whose unknowns they share. */
public final class Joint {
  final int number;

  /** One at a corner; along a side, one less than its order. */
  int unknowns = 1;

  boolean isZero;

  /** Of a side: the region of an opaque conductor that lies along it; else 0. */
  int lining;

  /** Of a side: whether a conductor, opaque or not, lies along it. */
  boolean touchesConductor;

  // Of a side: the numbers of its elements, or -1.
  int firstElement = -1;
  int secondElement = -1;

  Joint(int number) {
    this.number = number;
  }

  public int unknowns() {
    return unknowns;
  }

  /**
   * Whether the field is held at zero there: on the mesh's rim, and the electric one on a perfect
   * conductor.
   */
  public boolean isZero() {
    return isZero;
  }

  public boolean touchesConductor() {
    return touchesConductor;
  }

  /** The number of the element across a side from another; -1 at an opaque conductor or the rim. */
  public int across(int element) {
    return element == firstElement ? secondElement : firstElement;
  }
}
