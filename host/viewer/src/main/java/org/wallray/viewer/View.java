package org.wallray.viewer;

/** What the colours show. */
public enum View {
  LEVEL,
  PHASE,
  /** The field's real part as time passes, as bright as its level. */
  WAVE,
  COVERAGE
}
