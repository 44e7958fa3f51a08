package org.wallray.viewer;

/** What the colours show. */
public enum View {
  LEVEL,
  PHASE,
  /** The field's real part as time passes, as bright as its level. */
  WAVE,
  COVERAGE,
  SINR,
  /** Which transmitter is the strongest. */
  SERVER;

  /** Whether it shows received power, and not the field. */
  boolean isOfPower() {
    return this == COVERAGE || this == SINR || this == SERVER;
  }
}
