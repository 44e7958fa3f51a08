package org.wallray.internal.engine.fdtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Complex;

/**
 * Drives a grid with a smoothly rising sine until its field stops changing, weak rooms included.
 */
public final class SteadyState {
  /** Every square must change by less than this share of its own field, twice in a row. */
  private static final double SETTLED_CHANGE = 0.01;

  /** Squares this far below the strongest, in power, hold only single-precision noise. */
  private static final double NOISE_SHARE = 1e-13;

  private static final double SQUARE_WAVELENGTHS = 4;
  private static final int CHECKS_A_CROSSING = 4;
  private static final int DEFAULT_MAX_CROSSINGS = 40;

  /** The width of the error-function rise; its spectrum at zero frequency is exp(-89). */
  private static final double RISE_PERIODS = 3;

  private static final double RISE_DELAY = 5;
  private static final double CELLS_AN_UPDATE = 5e8;

  private final Lattice lattice;
  private final Stepper stepper;

  /** Nodes are sampled at this stride, which divides a pixel, from the map's first. */
  private final int stride;

  private final int columns;
  private final int rows;
  private final float[] earlier;
  private final float[] field;
  private long steps;
  private double change = 1;
  private boolean settled;

  public SteadyState(Lattice lattice, Stepper stepper) {
    this.lattice = lattice;
    this.stepper = stepper;
    stride = lattice.nodesAPixel();
    columns = lattice.map().nx();
    rows = lattice.map().ny();
    earlier = new float[columns * rows];
    field = new float[2 * earlier.length];
  }

  /** Steps until settled, or until light has travelled so many metres (null for the default). */
  public void run(@Nullable Double maxTravel, Progress progress) {
    double crossing = crossing();
    double limit = maxTravel != null ? maxTravel : DEFAULT_MAX_CROSSINGS * crossing;
    double interval = crossing / CHECKS_A_CROSSING;
    double expected = usualTravel(maxTravel);
    advanceTo(
        Math.min(limit, 0.75 * crossing + 2 * RISE_DELAY * RISE_PERIODS * wavelength()),
        expected,
        progress);
    for (int quiet = 0; ; ) {
      double before = change;
      change = measure();
      quiet = change < SETTLED_CHANGE ? quiet + 1 : 0;
      settled = quiet >= 2;
      if (settled || travelled() >= limit) {
        return;
      }
      // The change falls about geometrically, which gives the time left.
      double checksLeft =
          quiet > 0
              ? 1
              : change < 0.9 * before
                  ? 2 + Math.log(SETTLED_CHANGE / change) / Math.log(change / before)
                  : 2 * CHECKS_A_CROSSING;
      expected = Math.min(limit, travelled() + checksLeft * interval);
      advanceTo(Math.min(limit, travelled() + interval), expected, progress);
    }
  }

  /** The metres of travel that a building usually needs, within a limit. */
  double usualTravel(@Nullable Double maxTravel) {
    return Math.min(3 * crossing(), maxTravel == null ? Double.POSITIVE_INFINITY : maxTravel);
  }

  private double crossing() {
    return Math.max(lattice.nodes().bounds().diagonal(), 40 * wavelength());
  }

  public long steps() {
    return steps;
  }

  /** Light's way so far, in metres. */
  public double travelled() {
    return steps * lattice.stepMetres();
  }

  public boolean settled() {
    return settled;
  }

  /** The largest relative change of any square between the last two checks. */
  public double change() {
    return change;
  }

  /** The map's complex field, row by row, as (real, imaginary) pairs; walls hold their own. */
  float[] field() {
    return field;
  }

  private double wavelength() {
    return 2 * Math.PI / lattice.wavenumber();
  }

  private void advanceTo(double metres, double expected, Progress progress) {
    int chunk = (int) Math.max(48, Math.min(960, CELLS_AN_UPDATE / lattice.nodes().pixels()));
    while (travelled() < metres) {
      advance((int) Math.min(chunk, Math.ceil((metres - travelled()) / lattice.stepMetres())));
      progress.update(Math.min(1, travelled() / expected));
    }
  }

  /** Steps on, with the current taken halfway through each step. */
  public void advance(int count) {
    List<Complex> drive = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      double phase = (steps++ + 0.5) * lattice.stepRadians();
      double rise = Erf.erfc(RISE_DELAY - phase / (2 * Math.PI * RISE_PERIODS)) / 2;
      drive.add(Complex.polar(rise, -phase));
    }
    stepper.advance(drive);
  }

  /** Takes the complex field from two views a quarter period apart; returns the largest change. */
  private double measure() {
    float[] line = new float[(columns - 1) * stride + 1];
    Complex first = Complex.polar(1, steps * lattice.stepRadians());
    stepper.view(
        u -> {
          for (int row = 0; row < rows; row++) {
            u.get(rowStart(row), line);
            for (int column = 0; column < columns; column++) {
              earlier[row * columns + column] = line[column * stride];
            }
          }
        });
    int quarter = (int) Math.max(1, Math.round(Math.PI / 2 / lattice.stepRadians()));
    advance(quarter);
    // u(t) = Re(G exp(-iωt)) at two times, solved for G.
    Complex scale = new Complex(0, -1 / Math.sin(quarter * lattice.stepRadians()));
    Complex ofEarlier = Complex.polar(1, steps * lattice.stepRadians()).times(scale);
    Complex ofLater = first.times(scale).times(-1);
    int side = (int) Math.ceil(SQUARE_WAVELENGTHS * wavelength() / lattice.map().pixel());
    int across = Math.max(1, columns / side);
    int up = Math.max(1, rows / side);
    double[] power = new double[across * up];
    double[] moved = new double[power.length];
    stepper.view(
        u -> {
          for (int row = 0; row < rows; row++) {
            u.get(rowStart(row), line);
            int squares = Math.min(row / side, up - 1) * across;
            for (int column = 0, at = row * columns; column < columns; column++, at++) {
              Complex value =
                  ofEarlier.times(earlier[at]).plus(ofLater.times(line[column * stride]));
              int square = squares + Math.min(column / side, across - 1);
              power[square] += value.norm();
              moved[square] += value.minus(new Complex(field[2 * at], field[2 * at + 1])).norm();
              field[2 * at] = (float) value.re();
              field[2 * at + 1] = (float) value.im();
            }
          }
        });
    double noise = NOISE_SHARE * Arrays.stream(power).max().orElseThrow() + Double.MIN_NORMAL;
    return Math.sqrt(
        IntStream.range(0, power.length)
            .mapToDouble(i -> moved[i] / (power[i] + noise / SETTLED_CHANGE))
            .max()
            .orElseThrow());
  }

  private int rowStart(int row) {
    return (lattice.firstRow() + row * stride) * lattice.nodes().nx() + lattice.firstColumn();
  }
}
