package org.wallray.internal.analysis.calibrate;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wallray.internal.analysis.calibrate.Survey.Sample;

/** A way to predict received power, with one offset for each transmitter among its parameters. */
interface Model {
  /** A model with its parameters fitted; it predicts dBm. */
  interface Fitted extends ToDoubleFunction<Sample> {}

  Fitted fit(List<Sample> samples);
}
