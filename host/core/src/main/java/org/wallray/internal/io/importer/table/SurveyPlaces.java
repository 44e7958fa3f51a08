package org.wallray.internal.io.importer.table;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Text;

/** Checks that a survey's positions go with a plan. */
final class SurveyPlaces {
  /** With more than this share of its samples outside the building, a survey gets a warning. */
  private static final double MOST_OUTSIDE = 0.5;

  /** So it does with more than this, if another unit would bring nearly all of them in. */
  private static final double SUSPECT_OUTSIDE = 0.15;

  private static final double NEARLY_NONE = 0.05;
  private static final double MARGIN_METRES = 0.5;

  /** Heights that differ by more lie on different storeys. */
  private static final double STOREY_METRES = 2.5;

  private SurveyPlaces() {}

  /** {@code hasUnit} says whether the headings name one. */
  static List<String> warnings(List<Site> sites, Scene scene, boolean hasUnit) {
    List<String> warnings = new ArrayList<>();
    Box walls = scene.withTransmitters(List.of()).contents();
    if (Math.min(walls.width(), walls.height()) > 1) {
      ToIntFunction<LengthUnit> outside =
          unit ->
              (int)
                  sites.stream()
                      .filter(
                          site ->
                              !walls.grown(MARGIN_METRES).contains(site.at().times(unit.metres())))
                      .count();
      int count = outside.applyAsInt(LengthUnit.M);
      String start = count + " of the " + sites.size() + " samples lie outside the building";
      if (!hasUnit
          && count > SUSPECT_OUTSIDE * sites.size()
          && outside.applyAsInt(LengthUnit.FT) <= NEARLY_NONE * sites.size()) {
        warnings.add(
            start
                + ". Read as feet they would lie inside; if they are feet, head the columns \"x (ft)\" and \"y (ft)\"");
      } else if (count > MOST_OUTSIDE * sites.size()) {
        warnings.add(start + "; check that the survey has the plan's origin and unit");
      }
    }
    DoubleSummaryStatistics heights =
        sites.stream().mapToDouble(site -> site.vertical().height()).summaryStatistics();
    if (scene.storeys().count() == 0 && heights.getMax() - heights.getMin() > STOREY_METRES) {
      warnings.add(
          Text.format(
              "its heights run from %s to %s m, but a flat plan has no floors; if they are on several storeys, give the scene storeys or the survey a column storey",
              Text.number(heights.getMin()), Text.number(heights.getMax())));
    }
    return warnings;
  }
}
