package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/** What a user should know before trusting a fit. */
final class Doubts {
  /** Indoor transmitters lie between a beacon at its lowest setting and 4 W. */
  private static final double LEAST_DBM = -45;

  private static final double MOST_DBM = 36;

  /** Real surveys fit to within half of this. */
  private static final double POOR_FIT_DB = 12;

  private static final double NOTABLE_DB = 0.3;

  private Doubts() {}

  static List<String> about(SurveyFit fit) {
    List<String> doubts = new ArrayList<>();
    List<Transmitter> transmitters = fit.fitted().transmitters();
    for (int i = 0; i < transmitters.size(); i++) {
      double dbm = transmitters.get(i).radio().powerDbm();
      if ((dbm < LEAST_DBM && fit.offset(i) < 0) || (dbm > MOST_DBM && fit.offset(i) > 0)) {
        doubts.add(
            Text.format(
                "the fit gives %s an impossible power of %.0f dBm; check the survey's levels, and the transmitter's name and position",
                Text.quote(transmitters.get(i).name()), dbm));
      }
    }
    fit.losses().stream()
        .filter(SurveyFit.Loss::atBound)
        .forEach(
            loss ->
                doubts.add(
                    "the fit took the loss of "
                        + Text.quote(loss.material())
                        + " to the limit of what a building material can have; it may be making up for a wrong thickness, or for something that the plan lacks"));
    if (fit.unreached() > 0) {
      doubts.add(
          "no path reaches "
              + fit.unreached()
              + " of the samples, so they are predicted as 10 dB below the weakest; does the plan lack an opening?");
    }
    if (fit.scores().get(0).crossValidated() > fit.offsetsOnly().crossValidated() + NOTABLE_DB) {
      doubts.add(
          "the scene as it was predicts better than the fitted one; keep its materials, and take only the powers");
    }
    if (fit.scores().get(0).fitted() > POOR_FIT_DB) {
      doubts.add(
          Text.format(
              "the fit is still %.0f dB off; check that the survey has the plan's origin and unit, and the transmitters' names",
              fit.scores().get(0).fitted()));
    }
    if (fit.fitted().storeys().count() > 1
        && fit.survey().samples().stream()
            .allMatch(
                sample ->
                    sample.site().vertical().storey()
                        == transmitters.get(sample.transmitter()).site().vertical().storey())) {
      doubts.add(
          "every sample is on its transmitter's storey, so the floors are fitted by their reflections alone; do not trust the maps of other storeys");
    }
    return doubts;
  }
}
