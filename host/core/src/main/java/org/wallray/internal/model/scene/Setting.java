package org.wallray.internal.model.scene;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.option.Mount;
import org.wallray.option.Polarization;
import org.wallray.option.SurveyLevels;
import org.wallray.option.WallModel;

/** A setting that a user can give, with its one parser and its one check. */
public final class Setting<T> {
  public static final Setting<EngineKind> ENGINE = choice("engine", EngineKind.class);
  public static final Setting<Accumulation> ACCUMULATE = choice("accumulate", Accumulation.class);
  public static final Setting<String> DEVICE =
      new Setting<>("device", String.class, Quantities::trim);
  public static final Setting<WallModel> WALL_MODEL = choice("wall-model", WallModel.class);
  public static final Setting<Polarization> POLARIZATION =
      new Setting<>("polarization", Polarization.class, Setting::polarization);
  public static final Setting<Integer> MAX_INTERACTIONS =
      whole("max-interactions", 0, Limits.INTERACTIONS);
  public static final Setting<Integer> RAYS = whole("rays", Limits.MIN_RAYS, Limits.RAYS);
  public static final Setting<Boolean> ACCURATE =
      new Setting<>("accurate", Boolean.class, Quantities::flag);
  public static final Setting<Boolean> DIFFRACTION =
      new Setting<>("diffraction", Boolean.class, Quantities::flag);
  public static final Setting<Double> PRUNE =
      new Setting<>(
          "prune",
          Double.class,
          text -> Names.key(text).equals("off") ? 0 : Quantities.number(text),
          new Range(0, 120)::check);
  public static final Setting<Double> AVERAGE = number("average", 0, 10);
  public static final Setting<Double> PIXEL = number("pixel", 1e-6, 1000);
  public static final Setting<Double> FREQUENCY =
      new Setting<>("frequency", Double.class, Quantities::frequency, Quantities::checkFrequency);
  public static final Setting<Box> REGION =
      new Setting<>("region", Box.class, Quantities::box, Quantities::checkBox);

  // These belong to one job, and no scene file holds them.
  public static final Setting<Boolean> FULL_WAVE =
      new Setting<>("full-wave", Boolean.class, Quantities::flag);

  /** Set where a given frequency has overruled the scene, so that channels do not move it. */
  static final Setting<Boolean> RETUNED = new Setting<>("retuned", Boolean.class, Quantities::flag);

  public static final Setting<Double> RECEIVER_HEIGHT = number("receiver-height", 0, 1000);
  public static final Setting<Double> THRESHOLD = number("threshold", -200, 100);
  public static final Setting<Double> NOISE = number("noise", -200, 100);
  public static final Setting<Double> BAND =
      new Setting<>("band", Double.class, FrequencyBand::parse, Quantities::checkFrequency);
  public static final Setting<Double> MIN_DISTANCE = number("min-distance", 0, 1000);
  public static final Setting<String> STOREY =
      new Setting<>("storey", String.class, Quantities::trim);
  public static final Setting<Double> TOLERANCE = number("tolerance", 0.01, 10);
  public static final Setting<Integer> SEED = whole("seed", 0, Integer.MAX_VALUE);
  public static final Setting<String> ENCODING =
      new Setting<>("encoding", String.class, Quantities::trim);
  public static final Setting<SurveyLevels> LEVELS = choice("levels", SurveyLevels.class);
  public static final Setting<Perimeter> OUTLINE =
      new Setting<>("outline", Perimeter.class, Perimeter::parse);
  public static final Setting<Double> CELL = number("cell", 1e-6, 1000);
  public static final Setting<Double> MAX_TRAVEL = number("max-travel", 1e-3, 1e7);

  public static final Setting<Double> POWER = number("power", Transmitter.POWER);
  public static final Setting<Double> TRANSMITTER_HEIGHT =
      number("transmitter-height", Transmitter.HEIGHT);
  public static final Setting<Double> AZIMUTH = number("azimuth", Transmitter.ANGLE);
  public static final Setting<Double> TILT = number("tilt", Transmitter.TILT);
  public static final Setting<Mount> MOUNT = choice("mount", Mount.class);
  public static final Setting<String> ANTENNA =
      new Setting<>("antenna", String.class, text -> text);
  public static final Setting<AntennaArray> ARRAY =
      new Setting<>("array", AntennaArray.class, AntennaArray::parse);
  public static final Setting<Steering> STEER =
      new Setting<>("steer", Steering.class, Steering::parse);
  public static final Setting<AntennaArray> RECEIVER_ARRAY =
      new Setting<>("receiver-array", AntennaArray.class, AntennaArray::parse);
  public static final Setting<String> RECEIVER_ANTENNA =
      new Setting<>("receiver-antenna", String.class, text -> text);
  public static final Setting<Double> RECEIVER_AZIMUTH =
      number("receiver-azimuth", Transmitter.ANGLE);
  public static final Setting<Double> RECEIVER_TILT = number("receiver-tilt", Transmitter.TILT);
  public static final Setting<Double> BANDWIDTH =
      new Setting<>("bandwidth", Double.class, Quantities::hertz, Quantities::checkBandwidth);
  public static final Setting<Integer> SUBCARRIERS = whole("subcarriers", 1, Limits.SUBCARRIERS);
  public static final Setting<Boolean> PNGS =
      new Setting<>("pngs", Boolean.class, Quantities::flag);
  public static final Setting<Boolean> RASTERS =
      new Setting<>("rasters", Boolean.class, Quantities::flag);

  /** The path of a survey that corrects the powers. */
  public static final Setting<String> SURVEY = new Setting<>("survey", String.class, text -> text);

  /** The path of a table of data rates. */
  public static final Setting<String> RATES = new Setting<>("rates", String.class, text -> text);

  /**
   * The viewer's pixels. Unlike a region, they change neither the rays nor the full-wave domain.
   */
  public static final Setting<Grid> WINDOW =
      new Setting<>(
          "window",
          Grid.class,
          text -> {
            throw new IllegalStateException("no text gives a window");
          });

  /** A scene file holds these under a key of their own. */
  public static final Setting<Backdrops> PICTURES =
      new Setting<>("pictures", Backdrops.class, text -> Backdrops.NONE);

  /** Those that a scene file can hold. */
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
  private final UnaryOperator<T> check;

  private Setting(String name, Class<T> type, Function<String, T> parser) {
    this(name, type, parser, UnaryOperator.identity());
  }

  private Setting(String name, Class<T> type, Function<String, T> parser, UnaryOperator<T> check) {
    this.name = name;
    this.type = type;
    this.parser = parser;
    this.check = check;
  }

  /** The key in a scene, and the flag without its dashes. */
  public String name() {
    return name;
  }

  Class<T> type() {
    return type;
  }

  /** Reads a value from text, and checks it. */
  public Function<String, T> parser() {
    return parser.andThen(check);
  }

  /** Returns the value, or refuses it. */
  public T check(T value) {
    return check.apply(value);
  }

  private static Setting<Double> number(String name, double lowest, double highest) {
    return number(name, new Range(lowest, highest));
  }

  private static Setting<Double> number(String name, Range range) {
    return new Setting<>(name, Double.class, Quantities::number, range::check);
  }

  private static Setting<Integer> whole(String name, int lowest, int highest) {
    return new Setting<>(
        name,
        Integer.class,
        text -> Quantities.whole(text, lowest, highest),
        count -> (int) new Range(lowest, highest).check(count));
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
