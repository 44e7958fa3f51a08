package org.wallray.internal.io.importer;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.wallray.internal.io.importer.dxf.Stroke;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Text;

/** Judges a drawing's unit by the size of its building and the spacing of its walls' lines. */
final class UnitGuess {
  private static final double USUAL_DIAGONAL = 25;
  private static final double USUAL_SPACING = 0.17;
  private static final int SAMPLES = 200;

  private final Box box;

  /** The usual distance from a line to the nearest parallel one; NaN where there is none. */
  private final double spacing;

  UnitGuess(List<Stroke> strokes) {
    box =
        Box.around(strokes.stream().flatMap(stroke -> Stream.of(stroke.a(), stroke.b())).toList());
    double[] gaps =
        strokes.stream()
            .sorted(Comparator.comparingDouble(stroke -> -stroke.length()))
            .limit(SAMPLES)
            .mapToDouble(
                one ->
                    strokes.stream()
                        .map(other -> Parallels.between(one, other))
                        .filter(Objects::nonNull)
                        .mapToDouble(Parallels.Strip::gap)
                        .filter(gap -> gap > 1e-4 * one.length())
                        .min()
                        .orElse(Double.NaN))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    spacing = Statistics.quantile(gaps, 0.5);
  }

  boolean isPlausible(LengthUnit unit) {
    double diagonal = box.diagonal() * unit.metres();
    double gap = spacing * unit.metres();
    boolean tooSmall = diagonal < 1.5 || (diagonal < 6 && gap < 0.04);
    boolean tooLarge = diagonal > 5000 || (diagonal > 300 && gap > 1.5 && gap < diagonal / 30);
    return !tooSmall && !tooLarge;
  }

  /** By log-normal expectations of both; lines far apart are rooms, and say nothing. */
  LengthUnit likeliest() {
    return Collections.min(
        List.of(LengthUnit.M, LengthUnit.MM, LengthUnit.CM, LengthUnit.IN, LengthUnit.FT),
        Comparator.comparingDouble(
            unit -> {
              double size = Math.log(box.diagonal() * unit.metres() / USUAL_DIAGONAL) / 1.2;
              double gap =
                  spacing < box.diagonal() / 15
                      ? Math.log(spacing * unit.metres() / USUAL_SPACING) / 0.7
                      : 0;
              return size * size + gap * gap;
            }));
  }

  /** Such as "20.2 x 14.3 m". */
  String size(LengthUnit unit) {
    return Text.number(box.width() * unit.metres(), 3)
        + " x "
        + Text.number(box.height() * unit.metres(), 3)
        + " m";
  }
}
