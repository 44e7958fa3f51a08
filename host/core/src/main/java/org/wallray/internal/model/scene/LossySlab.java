package org.wallray.internal.model.scene;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Material.Conducting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * A slab in air that takes so many dB from a wave at normal incidence.
 *
 * @param real its permittivity; null to choose one
 */
record LossySlab(double lossDb, double metres, @Nullable Double real, double frequency) {
  /**
   * Like brick's. A wall with little loss gets less, so that it need not reflect more than it may
   * lose.
   */
  private static final double USUAL_PERMITTIVITY = 4;

  private static final int HALVINGS = 60;

  /**
   * Rays in space ask for a permittivity at each wall of each path, too often to search each time.
   */
  private static final Map<LossySlab, Conducting> SOLVED = new ConcurrentHashMap<>();

  private static final int MOST_REMEMBERED = 10_000;

  /** What it must be made of. */
  Material material(String name) {
    if (SOLVED.size() > MOST_REMEMBERED) {
      SOLVED.clear();
    }
    return SOLVED.computeIfAbsent(this, LossySlab::solved).renamed(name);
  }

  private Conducting solved() {
    // A slab without loss takes at most (n + 1/n)² / 4 by reflection; that may be half of the loss.
    double bound = Math.pow(10, lossDb / 40);
    double permittivity =
        real != null
            ? real
            : Math.min(
                USUAL_PERMITTIVITY,
                Math.floor(1000 * Math.pow(bound + Math.sqrt(bound * bound - 1), 2)) / 1000);
    DoubleUnaryOperator loss =
        conductivity ->
            slabLossDb(
                new Conducting("", permittivity, conductivity).permittivity(frequency),
                2 * Math.PI * frequency / Scene.SPEED_OF_LIGHT * metres);
    if (loss.applyAsDouble(0) > lossDb + 1e-9) {
      throw new InputException(
          Text.format(
              "with a permittivity of %s, a wall of %s m loses %.1f dB by reflection alone; lower the permittivity, or leave it out",
              Text.number(permittivity), Text.number(metres), loss.applyAsDouble(0)));
    }
    double low = 1e-9;
    double high = Material.CONDUCTIVITY.highest();
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(low * high);
      if (loss.applyAsDouble(middle) < lossDb) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new Conducting("", permittivity, Double.parseDouble(Text.number(low, 6)));
  }

  /** Of T = (1 - r²) p / (1 - r² p²), with r = (1 - n) / (1 + n) and p = exp(i n k d). */
  private static double slabLossDb(Complex eps, double radians) {
    Complex index = eps.sqrt();
    Complex r = index.plus(-1).over(index.plus(1));
    Complex echo = Complex.polar(Math.exp(-2 * radians * index.im()), 2 * radians * index.re());
    return Decibels.ofPower(r.times(r).times(echo).plus(-1).norm() / r.times(r).plus(-1).norm())
        + Decibels.ofPower(Math.E) * 2 * radians * index.im();
  }
}
