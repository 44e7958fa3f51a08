package org.wallray.internal.propagation.space;

import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Storeys;

/**
 * Where rays are counted: a layer about the receivers' height, in each of some storeys.
 *
 * @param grid in local coordinates
 * @param height of the receivers above each floor, in metres
 * @param low the layer's bottom
 * @param high its top
 */
public record ReceiverLayer(
    Grid grid, int firstStorey, int storeys, double height, double low, double high) {
  /** A thicker layer catches more rays, but blurs the field more. */
  private static final double HALF_LAYER_METRES = 0.25;

  private static final double LEAST_HALF_METRES = 0.02;

  /** Over all storeys. Near a floor or a ceiling the layer is thinner, so that it stays centred. */
  public static ReceiverLayer of(Storeys all, Grid local, double height) {
    double half =
        all.list().stream()
            .mapToDouble(storey -> storey.height() - height)
            .filter(room -> room > 0)
            .reduce(Math.min(HALF_LAYER_METRES, height), Math::min);
    double low =
        half < LEAST_HALF_METRES ? Math.max(0, height - 2 * LEAST_HALF_METRES) : height - half;
    return new ReceiverLayer(
        local, 0, all.count(), height, low, low + 2 * Math.max(half, LEAST_HALF_METRES));
  }

  public ReceiverLayer onStoreys(int first, int count) {
    return new ReceiverLayer(grid, first, count, height, low, high);
  }

  public ReceiverLayer onGrid(Grid other) {
    return new ReceiverLayer(other, firstStorey, storeys, height, low, high);
  }

  public boolean has(int storey) {
    return storey >= firstStorey && storey < firstStorey + storeys;
  }

  /** Of one storey. */
  public int pixels() {
    return Math.toIntExact(grid.pixels());
  }

  /** Where a segment of some length is within the layer, and over the grid. */
  public Span crossing(SpaceRay ray, double length) {
    return Span.between(low, high, ray.at().z(), ray.way().z())
        .meet(Span.within(grid.bounds(), ray.at(), ray.way()))
        .meet(new Span(0, length));
  }

  /** Of one pixel's part of the layer, in cubic metres. */
  public double volume() {
    return grid.pixel() * grid.pixel() * (high - low);
  }
}
