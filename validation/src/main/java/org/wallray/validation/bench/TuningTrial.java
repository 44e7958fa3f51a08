package org.wallray.validation.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;

/** Some kernels, open with some changes to the defaults, for the {@link Tuner}. */
abstract class TuningTrial {
  final Map<Tunable, Integer> changes;
  final Tuning tuning;

  TuningTrial(Device device, Map<Tunable, Integer> changes) {
    this.changes = changes;
    tuning = Tuning.of(device, changes);
  }

  /** What is wrong, if the kernels fail or their field differs from the reference's. */
  final Optional<String> fault() {
    try {
      return agrees()
          ? Optional.empty()
          : Optional.of("its field differs from the Java reference's");
    } catch (DeviceException failure) {
      return Optional.of("it fails (" + failure.getMessage() + ")");
    }
  }

  abstract boolean agrees();

  /** What is timed. Trials of one kind have the same jobs in the same order. */
  abstract List<Runnable> jobs();

  abstract void close();
}
