package org.wallray.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.PlanImport;
import org.wallray.Point;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import picocli.CommandLine.Option;

/** The flags that give a plan its scale, and choose from a picture or a PDF. */
final class PageFlags {
  @Option(
      names = "--scale",
      paramLabel = "M|1:N",
      description =
          "The metres in a pixel or a unit of the file, or the ratio that it is drawn at.")
  @Nullable String scale;

  @Option(
      names = "--width",
      paramLabel = "METRES",
      description = "The width of the whole picture or page.")
  @Nullable String width;

  @Option(
      names = "--distance",
      paramLabel = "x1,y1,x2,y2=METRES",
      description = "Two points, in pixels or the file's units, and the distance between them.")
  @Nullable String distance;

  @Option(names = "--page", paramLabel = "N", description = "The page of a PDF (default 1).")
  @Nullable String page;

  @Option(
      names = {"--colour", "--color"},
      paramLabel = "COLOUR=MATERIAL[:THICKNESS]",
      description =
          "The material of walls in about this colour, such as '#808080' or red; the material none leaves them out. May be repeated.")
  List<String> colours = new ArrayList<>();

  /** For the viewer, which reads a picture itself. */
  @Nullable Scale scale() {
    checkOneScale();
    double[] measured = Flags.parsed("--distance", distance, PageFlags::measurement);
    if (measured != null) {
      return InputException.at(
          "--distance",
          () ->
              new Scale(
                  measured[4] / Math.hypot(measured[2] - measured[0], measured[3] - measured[1]),
                  Scale.Measure.METRES));
    }
    return width != null
        ? Flags.parsed(
            "--width", width, text -> new Scale(Quantities.number(text), Scale.Measure.WIDTH))
        : Flags.parsed("--scale", scale, Scale::parse);
  }

  private void checkOneScale() {
    if (Stream.of(scale, width, distance).filter(Objects::nonNull).count() > 1) {
      throw new InputException("give only one of --scale, --width and --distance");
    }
  }

  int page() {
    return Objects.requireNonNullElse(
        Flags.parsed("--page", page, text -> Quantities.whole(text, 1, Limits.PAGES)), 1);
  }

  PlanImport apply(PlanImport plain) {
    checkOneScale();
    PlanImport plan = (scale == null ? plain : plain.scale(scale)).page(page());
    Double metres = Flags.parsed("--width", width, Quantities::number);
    plan = metres == null ? plan : plan.width(metres);
    double[] measured = Flags.parsed("--distance", distance, PageFlags::measurement);
    plan =
        measured == null
            ? plan
            : plan.distance(
                Point.of(measured[0], measured[1]),
                Point.of(measured[2], measured[3]),
                measured[4]);
    for (String rule : colours) {
      plan = withColour(plan, rule);
    }
    return plan;
  }

  private static double[] measurement(String text) {
    double[] numbers =
        Stream.of(text.split("[,=:\\s]+", -1)).mapToDouble(Quantities::number).toArray();
    if (numbers.length != 5 || (numbers[0] == numbers[2] && numbers[1] == numbers[3])) {
      throw new InputException(
          "expected two different points and metres, as in 120,80,940,80=12.5");
    }
    return numbers;
  }

  private static PlanImport withColour(PlanImport plan, String rule) {
    String[] parts = rule.split("=", 2);
    if (parts.length < 2) {
      throw new InputException("--colour", "expected a colour and a material, as in red=concrete");
    }
    if (Names.key(parts[1]).equals("none")) {
      return plan.withoutColour(parts[0]);
    }
    Build build = InputException.at("--colour", () -> Build.parse(parts[1], Double.NaN));
    return Double.isNaN(build.thickness())
        ? plan.colour(parts[0], build.material())
        : plan.colour(parts[0], build.material(), build.thickness());
  }
}
