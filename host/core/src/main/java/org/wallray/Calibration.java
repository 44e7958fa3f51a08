package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.wallray.internal.analysis.calibrate.SurveyFit;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.result.CalibrationWriter;

/** A scene fitted to a survey, with its error beside those of two empirical models. Immutable. */
public final class Calibration {
  /** One model's root-mean-square errors; NaN where there is nothing to measure on. */
  public static final class Score {
    private final SurveyFit.Score score;

    private Score(SurveyFit.Score score) {
      this.score = score;
    }

    /** "wallray", "log-distance", "multi-wall", "offsets only" or "interpolation". */
    public String model() {
      return score.model();
    }

    /** On the samples that it was fitted to. */
    public double fittedDb() {
      return score.fitted();
    }

    /** On squares of the plan that were left out of the fit in turn. */
    public double crossValidatedDb() {
      return score.crossValidated();
    }

    /** On the test survey. */
    public double testDb() {
      return score.test();
    }
  }

  /** One material's fitted conductivity. */
  public static final class Loss {
    private final SurveyFit.Loss loss;

    private Loss(SurveyFit.Loss loss) {
      this.loss = loss;
    }

    /** The material's name. */
    public String material() {
      return loss.material();
    }

    /** In S/m, before the fit. */
    public double before() {
      return loss.before();
    }

    /** In S/m, after the fit. */
    public double after() {
      return loss.after();
    }

    /**
     * The real part of the relative permittivity after the fit. Only a scene with storeys has it
     * fitted.
     */
    public double permittivity() {
      return loss.permittivity();
    }

    /** Whether the fit stopped at the least or the most loss that a building material has. */
    public boolean atBound() {
      return loss.atBound();
    }
  }

  private final SurveyFit fit;
  private final Report report;

  Calibration(SurveyFit fit, Job job) {
    this.fit = fit;
    report = new Report(job, fit.label(), fit.engine());
  }

  /** How the fit was made, and what to know before trusting it. */
  public Report report() {
    return report;
  }

  /**
   * The scene with the fitted materials, clutter, powers and averaging, and with no engine chosen.
   */
  public Simulation fitted() {
    return new Simulation(fit.fitted());
  }

  /** What was added to the power of the transmitter with this index; 0 if it has no samples. */
  public double offsetDb(int transmitter) {
    return fit.offset(Objects.checkIndex(transmitter, fit.fitted().transmitters().size()));
  }

  /** The side of the square that power is averaged over; see {@link Simulation#average}. */
  public double averageMetres() {
    return fit.average();
  }

  /** One for each material that was fitted. Metal and air are not. */
  public List<Loss> losses() {
    return fit.losses().stream().map(Loss::new).toList();
  }

  /** This program's score first, and then those of the empirical models. */
  public List<Score> scores() {
    return fit.scores().stream().map(Score::new).toList();
  }

  /**
   * The same {@link #scores} where each model is corrected as by {@link Simulation#survey}, and
   * then that of interpolating the levels with no model.
   */
  public List<Score> correctedScores() {
    return fit.correctedScores().stream().map(Score::new).toList();
  }

  /** The score of the scene as it was given, with only the transmitters' powers fitted. */
  public Score offsetsOnly() {
    return new Score(fit.offsetsOnly());
  }

  /** Writes the fitted scene.json, residuals.csv, errors.png and calibrate.json to a folder. */
  public void saveTo(Path folder) throws IOException {
    new CalibrationWriter(fit).write(folder);
  }
}
