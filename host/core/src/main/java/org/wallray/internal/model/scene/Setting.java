package org.wallray.internal.model.scene;

import java.util.List;
import java.util.function.Function;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/** A setting that a flag or a scene's {@code solver} block can give, with its one parser. */
public final class Setting<T> {
  public static final Setting<EngineKind> ENGINE = choice("engine", EngineKind.class);
  public static final Setting<Accumulation> ACCUMULATE = choice("accumulate", Accumulation.class);
  public static final Setting<String> DEVICE =
      new Setting<>("device", String.class, Quantities::trim);
  public static final Setting<WallModel> WALL_MODEL = choice("wall-model", WallModel.class);
  public static final Setting<Polarization> POLARIZATION =
      new Setting<>("polarization", Polarization.class, Setting::polarization);
  public static final Setting<Integer> MAX_INTERACTIONS =
      new Setting<>(
          "max-interactions",
          Integer.class,
          text -> Quantities.whole(text, 0, Limits.INTERACTIONS));
  public static final Setting<Integer> RAYS =
      new Setting<>(
          "rays", Integer.class, text -> Quantities.whole(text, Limits.MIN_RAYS, Limits.RAYS));
  public static final Setting<Boolean> ACCURATE =
      new Setting<>("accurate", Boolean.class, Quantities::flag);
  public static final Setting<Boolean> DIFFRACTION =
      new Setting<>("diffraction", Boolean.class, Quantities::flag);
  public static final Setting<Double> PRUNE =
      new Setting<>(
          "prune",
          Double.class,
          text -> Names.key(text).equals("off") ? 0 : Quantities.number(text, 0, 120));
  public static final Setting<Double> AVERAGE =
      new Setting<>("average", Double.class, text -> Quantities.number(text, 0, 10));
  public static final Setting<Double> PIXEL =
      new Setting<>("pixel", Double.class, text -> Quantities.number(text, 1e-6, 1000));
  public static final Setting<Double> FREQUENCY =
      new Setting<>("frequency", Double.class, Quantities::frequency);
  public static final Setting<Box> REGION = new Setting<>("region", Box.class, Quantities::box);

  public static final List<Setting<?>> ALL =
      List.of(
          ENGINE,
          ACCUMULATE,
          DEVICE,
          WALL_MODEL,
          POLARIZATION,
          MAX_INTERACTIONS,
          RAYS,
          ACCURATE,
          DIFFRACTION,
          PRUNE,
          AVERAGE,
          PIXEL,
          FREQUENCY,
          REGION);

  private final String name;
  private final Class<T> type;
  private final Function<String, T> parser;

  private Setting(String name, Class<T> type, Function<String, T> parser) {
    this.name = name;
    this.type = type;
    this.parser = parser;
  }

  /** The key in a scene, and the flag without its dashes. */
  public String name() {
    return name;
  }

  Class<T> type() {
    return type;
  }

  public Function<String, T> parser() {
    return parser;
  }

  private static <E extends Enum<E>> Setting<E> choice(String name, Class<E> type) {
    return new Setting<>(name, type, text -> Names.choice(text, type));
  }

  private static Polarization polarization(String text) {
    return switch (Names.key(text)) {
      case "e", "ez", "vertical" -> Polarization.ELECTRIC;
      case "h", "hz", "horizontal" -> Polarization.MAGNETIC;
      default -> Names.choice(text, Polarization.class);
    };
  }
}
