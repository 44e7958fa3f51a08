package org.wallray.option;

/** How an antenna is fixed, in a scene with storeys. */
public enum Mount {
  /** Upright, with its boresight level and along its azimuth. */
  WALL,
  /** With its boresight straight down, and its top along its azimuth. */
  CEILING
}
