package org.wallray.internal.propagation.trace;

import java.util.List;

/** The two ways on from a wall. */
public enum Branch {
  REFLECTED,
  TRANSMITTED;

  /** In the order in which every engine follows them. */
  public static final List<Branch> BOTH = List.of(REFLECTED, TRANSMITTED);
}
