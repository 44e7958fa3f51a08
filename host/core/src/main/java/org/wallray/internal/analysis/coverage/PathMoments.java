package org.wallray.internal.analysis.coverage;

import java.util.function.UnaryOperator;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveField;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.launch.Reception;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * At each pixel of a grid: the power of a field in the plane, and how much further than the
 * straight line its waves have come. A wave's phase is k times its path, so the field's derivative
 * by k shows that. All are shares of a line source's power in free space.
 *
 * @param detour the sum of each wave's power times its detour in metres, once fringes are averaged
 * @param squaredDetour the same with the detour squared
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PathMoments(double[] power, double[] detour, double[] squaredDetour) {
  /** From this phase on, a line source's power is 1 / (8 π k r) to 0.2%. */
  private static final double FAR_RADIANS = 8;

  /** For a grid and a source in the scene's coordinates. */
  static PathMoments of(
      FullWaveSolver.WithSlope solved,
      Grid grid,
      Vec source,
      double wavenumber,
      Progress progress) {
    float[] field = drawn(solved.field(), grid, progress.part(0, 0.5));
    float[] slope = drawn(solved.slope(), grid, progress.part(0.5, 1));
    int count = field.length / 2;
    PathMoments moments = new PathMoments(new double[count], new double[count], new double[count]);
    for (int i = 0; i < count; i++) {
      double metres = Math.max(Limits.MIN_THICKNESS_METRES, source.distance(grid.centre(i)));
      double radians = wavenumber * metres;
      double free = 1 / (8 * Math.PI * radians);
      // The direct wave's derivative by k, over the wave itself.
      Complex straight = new Complex(-0.5 / wavenumber, metres);
      if (radians < FAR_RADIANS) {
        free = Hankel.lineSource(radians).norm();
        straight = Hankel.lineSourceSlope(radians).over(Hankel.lineSource(radians)).times(metres);
      }
      Complex value = new Complex(field[2 * i], field[2 * i + 1]);
      Complex late = new Complex(slope[2 * i], slope[2 * i + 1]).minus(value.times(straight));
      moments.power[i] = value.norm() / free;
      moments.detour[i] = (value.re() * late.im() - value.im() * late.re()) / free;
      moments.squaredDetour[i] = late.norm() / free;
    }
    return moments;
  }

  private static float[] drawn(WaveField field, Grid grid, Progress progress) {
    float[] values = new float[Math.toIntExact(2 * grid.pixels())];
    field.draw(
        grid,
        band ->
            band.values().get(values, 2 * band.firstRow() * grid.nx(), 2 * band.rows() * grid.nx()),
        progress);
    return values;
  }

  PathMoments map(UnaryOperator<double[]> change) {
    return new PathMoments(change.apply(power), change.apply(detour), change.apply(squaredDetour));
  }

  /**
   * The path gain in three dimensions, where a long path spreads more than it does in the plane.
   * One wave along the straight line and one echo have the pixel's three moments, and stand for all
   * its waves (Gauss-Radau quadrature).
   */
  double pathGain(int pixel, double straightMetres, Reception reception, double wavenumber) {
    double metres = Math.max(straightMetres, Wavefront.NEAREST_RADIANS / wavenumber);
    double free = 1 / (8 * Math.PI * wavenumber * metres);
    boolean hasEcho = detour[pixel] > 0 && squaredDetour[pixel] > 0;
    double longer = hasEcho ? squaredDetour[pixel] / detour[pixel] : 0;
    double echo = hasEcho ? Math.min(power[pixel], detour[pixel] / longer) : 0;
    return reception.pathGain(free * (power[pixel] - echo), metres, wavenumber)
        + reception.pathGain(free * echo, metres + longer, wavenumber);
  }
}
