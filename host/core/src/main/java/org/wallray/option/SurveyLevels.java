package org.wallray.option;

/** What the numbers of a survey are. */
public enum SurveyLevels {
  /** Received power in dBm, even where it is positive. */
  DBM,
  /** The same without the minus sign: 67 is -67 dBm. */
  UNSIGNED,
  /** Signal quality as Windows gives it: 0% is -100 dBm, and 100% is -50 dBm or more. */
  PERCENT
}
