package org.wallray.internal.propagation.space;

import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.raster.Grid;

/**
 * One batch of rays from one antenna. It has two halves that each cover all directions with random
 * numbers of their own, so their difference shows the noise.
 *
 * @param rows of tiles of directions, from straight down to straight up; there are {@link #columns}
 *     in each
 * @param room for waiting branches, up to {@link SpaceWalk#MOST_ROOM}; with 1 a ray never splits
 * @param exactTurns rays on the source's storey that have met no surface, and so many rims at most,
 *     are added exactly and not counted here: -1 counts all, 0 leaves those in plain sight to
 *     {@link #inSight}, and 1 also leaves those of {@link RimPath#inSight}
 * @param thresholds the power below which a branch faces Russian roulette: by storey of the
 *     receiver layer, and cell
 */
@SuppressWarnings("ArrayRecordComponent") // Uploaded as it is; never compared.
public record SampleBatch(
    Space space,
    Emitter emitter,
    ReceiverLayer receivers,
    int rows,
    int seed,
    int room,
    int maxInteractions,
    int exactTurns,
    Grid cells,
    float[] thresholds) {
  /** Neighbouring work-items take neighbouring directions, in tiles of this many a side. */
  public static final int TILE_SIDE = 8;

  /**
   * The sine of a ray's slope is f u + (1 - f) u³, for even u from -1 to 1 and this f. That sends
   * more rays along the storey, where they must reach farthest.
   */
  public static final double FLATTENING = 0.3;

  private static final int COLUMNS_A_ROW = 2;

  /** The fewest rows that give at least so many rays. */
  public static int rowsFor(double rays) {
    return (int)
        Math.max(1, Math.ceil(Math.sqrt(rays / (2 * COLUMNS_A_ROW * TILE_SIDE * TILE_SIDE))));
  }

  public int columns() {
    return COLUMNS_A_ROW * rows;
  }

  /** In both halves. */
  public int rays() {
    return 2 * rows * columns() * TILE_SIDE * TILE_SIDE;
  }

  /** 0 or 1. */
  public int half(int index) {
    return index / (rays() / 2);
  }

  /** Twin of launched in space_walk.cl. */
  public SpaceRay ray(int index, Sampler sampler) {
    int tile = index % (rays() / 2) / (TILE_SIDE * TILE_SIDE);
    int row = tile / columns() * TILE_SIDE + index / TILE_SIDE % TILE_SIDE;
    int column = tile % columns() * TILE_SIDE + index % TILE_SIDE;
    double u = 2 * (row + sampler.next()) / (rows * TILE_SIDE) - 1;
    return aimed(emitter, u, (column + sampler.next()) / (columns() * TILE_SIDE));
  }

  /**
   * For u as in {@link #FLATTENING}, and turns from +x. Its power makes up for the uneven density
   * of directions.
   */
  public static SpaceRay aimed(Emitter emitter, double u, double turns) {
    Vec3 way = Vec3.towards(u * (FLATTENING + (1 - FLATTENING) * u * u), 2 * Math.PI * turns);
    return emitter.ray(way).times(Math.sqrt(FLATTENING + 3 * (1 - FLATTENING) * u * u));
  }

  /**
   * What reaches a pixel straight from the antenna, as a share of what its peak gain would bring in
   * free space. Rays are counted in the pixel's whole volume, so four points of it are looked at;
   * else a shadow's edge would be counted twice, or not at all. Twin of in_sight.
   */
  public double inSight(int pixel) {
    Grid grid = receivers.grid();
    Vec3 offset =
        new Vec3(grid.x(pixel % grid.nx()), grid.y(pixel / grid.nx()), receivers.height())
            .minus(emitter.at());
    double share = 0;
    for (int corner = 0; corner < 4; corner++) {
      double x = corner % 2 - 0.5;
      double y = (corner >> 1) - 0.5;
      Vec3 aside =
          new Vec3(
              x * grid.pixel() / 2,
              y * grid.pixel() / 2,
              x * y * (receivers.high() - receivers.low()));
      share +=
          space.sight(emitter.at(), emitter.storey(), emitter.at().plus(offset, 1).plus(aside, 1))
              / 4;
    }
    return share == 0 || offset.length() == 0 ? share : share * emitter.gain(offset.unit());
  }

  /** Twin of is_counted. */
  boolean isCounted(SpaceRay ray) {
    return ray.interactions() > exactTurns
        || (ray.interactions() > 0 && ray.penumbra() == 0)
        || ray.storey() != emitter.storey();
  }

  double threshold(SpaceRay ray) {
    return thresholds[
        (ray.storey() - receivers.firstStorey()) * (int) cells.pixels()
            + cells.nearest(ray.at().plan())];
  }
}
