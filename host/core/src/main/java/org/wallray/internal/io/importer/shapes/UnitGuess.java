package org.wallray.internal.io.importer.shapes;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Text;

/** Judges a drawing's unit by the sizes that its building, walls, rooms and doors would have. */
final class UnitGuess {
  private static final List<LengthUnit> UNITS =
      List.of(LengthUnit.M, LengthUnit.MM, LengthUnit.CM, LengthUnit.IN, LengthUnit.FT);
  private static final int SAMPLES = 200;

  /**
   * A surprise is a sum of squared deviations. No one kind of size may add more than these, since
   * halls and towers exist.
   */
  private static final double MOST_BY_ROOMS = 6;

  private static final double MOST_BY_DOORS = 16;

  /** That of walls that are drawn as single lines. */
  private static final double SINGLE_LINES = 2;

  /**
   * Another unit is named where it surprises this much less than the header's, or at most this much
   * more than the likeliest.
   */
  private static final double DOUBTFUL = 2.5;

  private static final double RIVAL = 4;

  /** The header is overruled where another unit surprises this much less, which takes doors. */
  private static final double REFUTED = 14;

  private final Box box;

  /**
   * The usual distance from a line to the nearest parallel one, and to the nearest across a room;
   * NaN where there is none.
   */
  private final double spacing;

  private final double room;
  private final double door;

  UnitGuess(List<Stroke> walls, List<Swing> swings) {
    box = Box.around(walls.stream().flatMap(stroke -> Stream.of(stroke.a(), stroke.b())).toList());
    List<Stroke> longest =
        walls.stream()
            .sorted(Comparator.comparingDouble(stroke -> -stroke.length()))
            .limit(SAMPLES)
            .toList();
    spacing = usualGap(longest, walls, 0);
    room = usualGap(longest, walls, 4 * spacing);
    door =
        Statistics.quantile(
            swings.stream().filter(Swing::hasLeaf).mapToDouble(Swing::radius).sorted().toArray(),
            0.5);
  }

  private static double usualGap(List<Stroke> some, List<Stroke> all, double least) {
    return Statistics.quantile(
        some.parallelStream()
            .mapToDouble(
                one ->
                    all.stream()
                        .map(other -> Parallels.between(one, other))
                        .filter(Objects::nonNull)
                        .mapToDouble(Parallels.Between::gap)
                        .filter(gap -> gap > Math.max(least, 1e-4 * one.length()))
                        .min()
                        .orElse(Double.NaN))
            .filter(Double::isFinite)
            .sorted()
            .toArray(),
        0.5);
  }

  /** The metres in one of the drawing's units. */
  double metres(
      String file,
      Optional<LengthUnit> header,
      ImportSettings settings,
      Consumer<String> report,
      Consumer<String> warnings) {
    Scale scale = settings.scale();
    LengthUnit given = settings.unit();
    LengthUnit claimed = given != null ? given : header.orElse(null);
    if (scale != null) {
      double metres = scale.metres(file, claimed == null ? null : claimed.metres(), null);
      report.accept("At this scale, the walls span " + size(metres) + ".");
      return metres;
    }
    List<LengthUnit> ranked =
        UNITS.stream().sorted(Comparator.comparingDouble(this::surprise)).toList();
    LengthUnit likely = ranked.get(0);
    double doubt = claimed == null ? 0 : surprise(claimed) - surprise(likely);
    if (claimed != null && (claimed == likely || (isPlausible(claimed) && doubt < REFUTED))) {
      report.accept("In " + claimed.plural() + ", the walls span " + size(claimed.metres()) + ".");
      if (doubt > DOUBTFUL && given == null) {
        warnings.accept(
            file
                + ": the header's "
                + claimed.plural()
                + " are used, but the walls and rooms would be more usual in "
                + reading(likely)
                + ".");
      }
      return claimed.metres();
    }
    String finding =
        claimed == null
            ? "the header names no unit"
            : (given != null ? "`units`" : "the header")
                + " says "
                + claimed.plural()
                + ", but the walls would then span "
                + size(claimed.metres())
                + ", which is implausible";
    LengthUnit rival = ranked.get(1);
    warnings.accept(
        file
            + ": "
            + finding
            + ". The likely unit is "
            + reading(likely)
            + (given == null ? ", and that is used." : ".")
            + (rival != claimed && surprise(rival) < surprise(likely) + RIVAL
                ? " It could also be " + reading(rival) + "."
                : ""));
    return (given != null ? given : likely).metres();
  }

  private boolean isPlausible(LengthUnit unit) {
    double diagonal = box.diagonal() * unit.metres();
    double gap = spacing * unit.metres();
    boolean tooSmall = diagonal < 1.5 || (diagonal < 6 && gap < 0.04);
    boolean tooLarge = diagonal > 5000 || (diagonal > 300 && gap > 1.5 && gap < diagonal / 30);
    return !tooSmall && !tooLarge;
  }

  /**
   * By log-normal expectations: a diagonal of 25 m, walls of 0.17 m, rooms of 3.8 m and doors of
   * 0.85 m.
   */
  private double surprise(LengthUnit unit) {
    double metres = unit.metres();
    double asDoubleLines = squared(spacing * metres, 0.17, 0.75) + ofRoom(room * metres);
    return squared(box.diagonal() * metres, 25, 1.2)
        + Math.min(
            asDoubleLines,
            ofRoom(spacing * metres)
                + (spacing < box.diagonal() / 15 ? SINGLE_LINES : 0)
                + Math.max(0, squared(Math.min(spacing * metres, 0.17), 0.17, 0.75)))
        + Math.min(MOST_BY_DOORS, squared(door * metres, 0.85, 0.2));
  }

  /** Rooms are often much larger than usual, and seldom much smaller. */
  private static double ofRoom(double metres) {
    return Math.min(MOST_BY_ROOMS, squared(metres, 3.8, metres < 3.8 ? 0.35 : 0.8));
  }

  private static double squared(double value, double usual, double spread) {
    return Double.isNaN(value) ? 0 : Math.pow(Math.log(value / usual) / spread, 2);
  }

  private String reading(LengthUnit unit) {
    return unit.plural() + " (" + size(unit.metres()) + ", `units(\"" + Text.label(unit) + "\")`)";
  }

  /** Such as "20.2 x 14.3 m". */
  private String size(double metres) {
    return Text.number(box.width() * metres, 3)
        + " x "
        + Text.number(box.height() * metres, 3)
        + " m";
  }
}
