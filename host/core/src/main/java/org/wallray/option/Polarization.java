package org.wallray.option;

/** Which field is vertical. The map holds that field. */
public enum Polarization {
  /** The electric field is vertical, as from a vertical dipole. */
  ELECTRIC,
  /** The magnetic field is vertical. */
  MAGNETIC
}
