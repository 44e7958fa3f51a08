package org.wallray.internal.analysis.calibrate;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.MapCorrection;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** Corrects a scene's predicted powers by the interpolated residuals of a survey. */
public final class SurveyCorrection implements MapCorrection {
  /** A larger residual is of a path that the plan lacks, and must not spread to the neighbours. */
  private static final double MOST_RESIDUAL_DB = 30;

  /** A transmitter whose mean residual is larger has another power than the scene says. */
  private static final double NOTABLE_BIAS_DB = 4;

  /** Maps are kriged at this many nodes a range, and interpolated between them. */
  private static final int NODES_A_RANGE = 4;

  /** They lie closer where there is room for this many, to follow each sample. */
  private static final int SPARE_NODES = 20_000;

  private static final double ROOM_METRES = 5;

  private final Kriging kriging;
  private final Map<List<Integer>, Optional<KrigedMaps>> krigedMaps = new ConcurrentHashMap<>();

  /** Corrections and uncertainties, in dB, at the centres of a grid's cells. */
  private record KrigedMaps(Raster decibels, Raster uncertainty) {}

  /** For a scene with coverage's defaults. It solves that at the samples. */
  public SurveyCorrection(
      Scene scene,
      Survey survey,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job job) {
    Set<Integer> chosen = Set.copyOf(FrequencyBand.chosenTransmitters(scene));
    List<Sample> samples =
        survey.samples().stream().filter(sample -> chosen.contains(sample.transmitter())).toList();
    if (samples.isEmpty()) {
      throw new InputException(survey.file(), "it has no sample in this `band`");
    }
    Scene averaged =
        scene.withOptions(
            scene.options().without(Setting.WINDOW).over(Options.NONE.with(Setting.AVERAGE, 0.0)));
    SamplePowers powers = new SamplePowers(averaged, samples, antennas, workspace, job);
    double[] predicted = powers.solve(powers.scene(), fraction -> job.check())[0];
    IdentityHashMap<Sample, Double> residuals = new IdentityHashMap<>();
    int limited = 0;
    for (int i = 0; i < predicted.length; i++) {
      double residual = samples.get(i).dbm() - predicted[i];
      limited += Math.abs(residual) > MOST_RESIDUAL_DB ? 1 : 0;
      if (Double.isFinite(residual)) {
        residuals.put(
            samples.get(i), Math.max(-MOST_RESIDUAL_DB, Math.min(MOST_RESIDUAL_DB, residual)));
      }
    }
    List<Sample> reached = samples.stream().filter(residuals::containsKey).toList();
    ToDoubleFunction<Sample> residual = sample -> Objects.requireNonNull(residuals.get(sample));
    kriging = new Kriging(reached, residual, Kriging.LONGEST_RANGE_METRES);
    job.note(
        Text.format(
            "Correcting by %d samples; %d within %s m of their transmitter are left out. %s model's errors stay alike over %.1f m, and a sample's own noise is %.1f dB.",
            reached.size(),
            survey.leftOut(),
            Text.number(Survey.nearestMetres(scene)),
            kriging.isEstimated() ? "The" : "They are too few to tell, so it is assumed that the",
            kriging.rangeMetres(),
            kriging.noiseDb()));
    survey.unheard(scene).ifPresent(job::note);
    if (limited > 0) {
      job.warn(
          Text.format(
              "%s: %d samples are over %.0f dB from the model, or where no path arrives, and the map does not follow them all the way; check the plan and the powers",
              survey.file(), limited, MOST_RESIDUAL_DB));
    }
    reached.stream()
        .collect(
            Collectors.groupingBy(
                Sample::transmitter, TreeMap::new, Collectors.averagingDouble(residual)))
        .forEach(
            (index, bias) -> {
              if (Math.abs(bias) > NOTABLE_BIAS_DB) {
                job.warn(
                    Text.format(
                        "%s measures %+.1f dB against the model on average. Away from the survey the map keeps that error, so check the survey's storeys and units, and calibrate the scene first",
                        Text.quote(scene.transmitters().get(index).name()), bias));
              }
            });
    job.watch().markSolve();
  }

  @Override
  public double at(int transmitter, Site site) {
    return kriging.at(transmitter, site.vertical().storey(), site.at()).decibels();
  }

  @Override
  public Raster applied(int storey, int transmitter, Raster dbm) {
    Grid grid = dbm.grid();
    return maps(storey, transmitter, grid)
        .map(
            own ->
                Raster.of(
                    grid,
                    pixel ->
                        dbm.values()[pixel] + own.decibels.interpolated(grid.centre(pixel), 0)))
        .orElse(dbm);
  }

  @Override
  public Raster uncertainty(int storey, int[] transmitters, Grid grid) {
    Map<Integer, ToDoubleFunction<Vec>> known = new HashMap<>();
    return Raster.of(
        grid,
        pixel ->
            transmitters[pixel] < 0
                ? Double.NaN
                : known
                    .computeIfAbsent(transmitters[pixel], index -> uncertainty(storey, index, grid))
                    .applyAsDouble(grid.centre(pixel)));
  }

  /** That a model is good where it was surveyed says little of other rooms, storeys and radios. */
  private ToDoubleFunction<Vec> uncertainty(int storey, int transmitter, Grid grid) {
    double far = kriging.unknown().uncertaintyDb();
    double further = Math.max(0, Kriging.USUAL_DB * Kriging.USUAL_DB - far * far);
    Optional<KrigedMaps> maps = maps(storey, transmitter, grid);
    Optional<Box> surveyed = kriging.surveyed(transmitter, storey);
    return point -> {
      double kriged = maps.map(own -> own.uncertainty.interpolated(point, far)).orElse(far);
      double rooms =
          surveyed.map(box -> box.distance(point) / ROOM_METRES).orElse(Double.POSITIVE_INFINITY);
      return Math.sqrt(kriged * kriged + further * (1 - Math.exp(-rooms * rooms)));
    };
  }

  private Optional<KrigedMaps> maps(int storey, int transmitter, Grid grid) {
    List<Integer> key = List.of(storey, transmitter);
    Optional<KrigedMaps> maps = krigedMaps.getOrDefault(key, Optional.empty());
    if (maps.isEmpty()) {

      maps =
          kriging
              .reach(transmitter, storey)
              .map(box -> box.intersection(grid.bounds()))
              .filter(box -> box.width() > 0 && box.height() > 0)
              .map(box -> kriged(storey, transmitter, nodes(box, grid.pixel())));
      krigedMaps.put(key, maps);
    }
    return maps;
  }

  private Grid nodes(Box box, double pixel) {
    double step =
        Math.max(
            pixel,
            Math.min(
                kriging.rangeMetres() / NODES_A_RANGE,
                Math.sqrt(box.width() * box.height() / SPARE_NODES)));
    return Grid.covering(box.grown(step), step);
  }

  private KrigedMaps kriged(int storey, int transmitter, Grid nodes) {
    float[] decibels = new float[(int) nodes.pixels()];
    float[] uncertainty = new float[decibels.length];
    Parallel.forEach(
        decibels.length,
        node -> {
          Kriging.Corrected corrected = kriging.at(transmitter, storey, nodes.centre(node));
          decibels[node] = (float) corrected.decibels();
          uncertainty[node] = (float) corrected.uncertaintyDb();
        });
    return new KrigedMaps(new Raster(nodes, decibels), new Raster(nodes, uncertainty));
  }
}
