package org.wallray.cli.sweep;

import java.util.HashSet;
import java.util.Set;
import org.wallray.internal.model.value.Text;

/** Counts a sweep's outcomes, and tells the user each distinct message once. */
final class Tally {
  /** Of each kind; the index has the rest. */
  private static final int MOST_SHOWN = 10;

  private final Sweep.Reporter reporter;
  private final int jobs;
  private final Set<String> errors = new HashSet<>();
  private final Set<String> warnings = new HashSet<>();
  private final Set<String> notes = new HashSet<>();
  private int found;
  private int solved;
  private int failed;
  private int warned;

  Tally(Sweep.Reporter reporter, int jobs) {
    this.reporter = reporter;
    this.jobs = jobs;
  }

  void add(JobOutcome outcome) {
    if (!outcome.isDone()) {
      failed++;
      if (isNews(errors, outcome.error())) {
        reporter.warn("job " + outcome.job() + " failed: " + outcome.error());
      }
    } else if (outcome.wasThere()) {
      found++;
    } else {
      solved++;
    }
    warned += outcome.warnings().isEmpty() ? 0 : 1;
    for (String warning : outcome.warnings()) {
      if (isNews(warnings, warning)) {
        reporter.warn("job " + outcome.job() + ": " + warning);
      }
    }
    outcome.notes().stream().filter(note -> isNews(notes, note)).forEach(reporter::note);
    // Results that were there pass at once, and would make the time left look short.
    reporter.progress(solved + failed, jobs - found);
  }

  private static boolean isNews(Set<String> shown, String message) {
    return shown.size() < MOST_SHOWN && shown.add(message);
  }

  boolean isAllDone() {
    return failed == 0;
  }

  String summary(double seconds) {
    return "Solved "
        + Sweep.counted(solved, "job")
        + " in "
        + Text.duration(seconds)
        + (found == 0 ? "" : Text.format("; %,d already done", found))
        + (failed == 0 ? "" : Text.format("; %,d failed", failed))
        + (warned == 0 ? "" : Text.format("; %,d with warnings", warned))
        + (failed + warned == 0 ? "" : " (see the index's column \"message\")");
  }
}
