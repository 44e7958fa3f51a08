package org.wallray.validation.bench;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.tiled.JavaTiledEngine;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/**
 * Where a row of the benchmark runs.
 *
 * @param device null for Java
 * @param label what its rows' names end in
 */
public record Platform(@Nullable Device device, String label) {
  static final String JAVA = "Java";
  static final String SEPARATOR = ", ";

  /** Some devices, after Java if that is wanted. */
  public static List<Platform> of(List<Device> devices, boolean withJava) {
    return Stream.concat(
            Stream.of(new Platform(null, JAVA)).filter(java -> withJava),
            devices.stream()
                .map(
                    device ->
                        new Platform(
                            device,
                            device.type() + (devices.size() > 1 ? " " + device.index() : ""))))
        .toList();
  }

  String name(String job) {
    return job + SEPARATOR + label;
  }

  /** Of its device. */
  Engine.Description description() {
    Device own = Objects.requireNonNull(device);
    return new Engine.Description(EngineKind.OPENCL, null, own.name(), own.type());
  }

  Engine openTiled() {
    return device == null ? new JavaTiledEngine() : new OpenClEngine(device, Accumulation.TILED);
  }

  /** A scene whose jobs run here; in Java, as they would without OpenCL. */
  Scene choose(Scene scene) {
    return device == null
        ? scene.with(Setting.ENGINE, EngineKind.JAVA).with(Setting.ACCUMULATE, Accumulation.TILED)
        : scene.with(Setting.DEVICE, String.valueOf(device.index()));
  }

  /** The flags that make a command run here. */
  List<String> flags() {
    return device == null
        ? List.of("--engine", "java")
        : List.of("--device", String.valueOf(device.index()));
  }
}
