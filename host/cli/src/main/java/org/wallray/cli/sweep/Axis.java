package org.wallray.cli.sweep;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.AntennaArray;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/**
 * One thing that a sweep varies: a setting, or a {@link MaterialChange}.
 *
 * @param values each in the one spelling of {@link #spelt}
 */
record Axis(String name, List<String> values) implements Serializable {
  private static final int MOST_VALUES = 100_000;

  /**
   * From SETTING=A,B. A value may be a range FIRST:LAST:STEP, and semicolons may stand for commas.
   */
  static Axis parse(String text, JobKind kind) {
    String[] sides = text.split("=", 2);
    if (sides.length < 2) {
      throw new InputException(
          "--vary",
          "expected a setting and its values, as in frequency=2.4GHz,5GHz; found "
              + Text.quote(text));
    }
    String name = Quantities.trim(sides[0]);
    return InputException.at(
        "--vary " + Text.printable(name),
        () -> {
          if (name.contains(".")) {
            MaterialChange change = MaterialChange.parse(name);
            return new Axis(
                change.name(),
                values(sides[1].split("[,;]", -1), Quantities::number, change::spelt));
          }
          Setting<?> setting = setting(name, kind);
          // A region has commas of its own.
          String separator = setting.equals(Setting.REGION) || sides[1].contains(";") ? ";" : ",";
          return new Axis(
              setting.name(),
              values(
                  sides[1].split(separator, -1),
                  setting.equals(Setting.FREQUENCY) ? Quantities::hertz : Quantities::number,
                  value -> spelt(setting, value)));
        });
  }

  private static Setting<?> setting(String name, JobKind kind) {
    Predicate<Setting<?>> isNamed = setting -> Names.key(setting.name()).equals(Names.key(name));
    if (kind.variable().stream().noneMatch(isNamed)
        && kind.other().variable().stream().anyMatch(isNamed)) {
      throw new InputException("this is only for --job " + Text.label(kind.other()));
    }
    return kind.variable().stream()
        .filter(isNamed)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Names.unknown(
                        "setting", name, kind.variable().stream().map(Setting::name).toList())));
  }

  private static List<String> values(
      String[] given, ToDoubleFunction<String> number, UnaryOperator<String> spelling) {
    List<String> values = new ArrayList<>();
    for (String item : given) {
      String value = Quantities.trim(item);
      if (value.isEmpty()) {
        throw new InputException("a value is empty");
      }
      List<String> each =
          value.matches("[-+.\\d][^:]*:[^:]+:[^:]+") ? range(value, number) : List.of(value);
      each.stream().map(spelling).forEach(values::add);
    }
    return List.copyOf(values);
  }

  /** In decimals, so that 0.1:0.3:0.1 ends on 0.3. */
  private static List<String> range(String text, ToDoubleFunction<String> number) {
    List<BigDecimal> parts =
        Stream.of(text.split(":", -1))
            .map(part -> BigDecimal.valueOf(number.applyAsDouble(part)))
            .toList();
    BigDecimal first = parts.get(0);
    BigDecimal span = parts.get(1).subtract(first);
    BigDecimal step = parts.get(2);
    if (span.signum() < 0
        || step.signum() <= 0
        || (span.signum() > 0 && step.compareTo(span) > 0)) {
      throw new InputException(
          "expected a rising range FIRST:LAST:STEP, as in 0:330:30; found " + Text.quote(text));
    }
    long steps = (long) span.divideToIntegralValue(step).doubleValue();
    Limits.check(text, "values", steps, MOST_VALUES);
    return LongStream.rangeClosed(0, steps)
        .mapToObj(i -> first.add(step.multiply(BigDecimal.valueOf(i))).toString())
        .toList();
  }

  /** Checks a value, and spells it in one way, so that 2.4GHz and 2.4e9 are the same job. */
  static String spelt(Setting<?> setting, String text) {
    Object value = setting.parser().apply(text);
    if (value instanceof Double number) {
      return spelt(number);
    } else if (value instanceof Enum<?> constant) {
      return Text.label(constant);
    } else if (value instanceof Boolean on) {
      return on ? "on" : "off";
    } else if (value instanceof Box box) {
      return spelt(box.x0(), box.y0(), box.x1(), box.y1());
    } else if (value instanceof Steering beam) {
      return beam.upDegrees() == 0
          ? spelt(beam.rightDegrees())
          : spelt(beam.rightDegrees(), beam.upDegrees());
    }
    return value instanceof Integer || value instanceof AntennaArray
        ? value.toString()
        : Quantities.trim(text);
  }

  /** With all their digits. */
  static String spelt(double... numbers) {
    return DoubleStream.of(numbers)
        .mapToObj(number -> BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(","));
  }
}
