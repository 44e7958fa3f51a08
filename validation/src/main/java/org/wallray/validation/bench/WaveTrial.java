package org.wallray.validation.bench;

import java.util.List;
import java.util.Map;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.choice.DeviceCheck;
import org.wallray.internal.engine.choice.TwoRooms;
import org.wallray.internal.engine.fullwave.FullWaveCheck;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Scene;

/** The full-wave solver on a plan of a dwelling's size. The user's scene might not fit. */
final class WaveTrial extends TuningTrial {
  private static final Scene SCENE = TwoRooms.scaledBy(3);

  private final Device device;
  private final WaveProblem problem = WaveProblem.of(SCENE, Geometry.of(SCENE));
  private final FullWaveSolver solver;

  WaveTrial(Device device, Map<Tunable, Integer> changes) {
    super(device, changes);
    this.device = device;
    solver = new FullWaveSolver(new OpenClAlgebra(device, tuning, Long.MAX_VALUE));
  }

  @Override
  boolean agrees() {
    solver.prepare();
    return FullWaveCheck.error(new OpenClAlgebra(device, tuning, Long.MAX_VALUE))
        <= DeviceCheck.LIMIT;
  }

  /** A first transmitter, and a further one. */
  @Override
  List<Runnable> jobs() {
    Runnable solve =
        () -> solver.solve(problem, SCENE.transmitters(), new Work(), note -> {}, Progress.NONE);
    return List.of(
        () -> {
          solver.release();
          solve.run();
        },
        solve);
  }

  @Override
  void close() {
    solver.close();
  }
}
