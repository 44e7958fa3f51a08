package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.Optional;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.choice.Forecast;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;

/** Received power as the sum of the paths' powers. */
public record RayPower(Engine engine) implements PlanPower {
  @Override
  public Engine.Description description() {
    return engine.description();
  }

  @Override
  public String label(PowerModel model) {
    return model.method().label();
  }

  @Override
  public Optional<String> forecast(PowerModel model, double height, int maps) {
    Scene scene = model.scene();
    return Forecast.warning(
        model.preview(scene.transmitters().get(0), height), scene.grid(), description(), maps);
  }

  @Override
  public Maps maps(
      PowerModel model, List<Transmitter> transmitters, double height, Progress progress) {
    return new PowerMaps(model, transmitters, height, engine, progress);
  }
}
