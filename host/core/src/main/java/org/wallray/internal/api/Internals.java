package org.wallray.internal.api;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.Simulation;
import org.wallray.internal.model.scene.Scene;

/**
 * Turns a {@link Simulation} into the scene that it wraps, and back. The viewer edits scenes and
 * the benchmark drives engines, but the public API must show nothing internal.
 */
public final class Internals {
  private Internals() {}

  public static Scene scene(Simulation simulation) {
    return (Scene) call(simulation, "scene", List.of());
  }

  /** With the pixel and region of the scene as it is, which jobs then take as asked for. */
  public static Simulation simulation(Scene scene) {
    return (Simulation) call(null, "exactly", List.of(scene));
  }

  private static Object call(@Nullable Simulation target, String name, List<Object> arguments) {
    try {
      Method method =
          Simulation.class.getDeclaredMethod(
              name, arguments.stream().map(Object::getClass).toArray(Class<?>[]::new));
      method.setAccessible(true);
      return method.invoke(target, arguments.toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Simulation." + name, e);
    }
  }
}
