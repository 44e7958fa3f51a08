package org.wallray.internal.propagation.diffraction;

/**
 * The chosen numbers of the edge waves, each with what changing it alone does on the training half
 * of validation/peers/score_edge_waves.py. Decibels are of the mean error of level at the 90th
 * percentile, and work is the number of pixel contributions. docs/method.md has the special cases.
 */
public final class EdgeConstants {
  /**
   * Waves for each transmitter at the default depth of pruning. With half: +0.42 dB, 54% less work.
   */
  public static final double WAVES_A_SOURCE = 4200;

  /**
   * With more faces in air, the budget grows in proportion. No exact field is large enough to
   * measure its effect.
   */
  public static final double FACES_A_BUDGET = 2000;

  /**
   * The budget serves one face for so many waves, from the brightest down. Serving all: -0.14 dB,
   * but the floor of examples/make_large_floor.py takes over twice as long.
   */
  public static final double WAVES_A_FACE = 20;

  /** The most waves of any plan. It only bounds the memory. */
  public static final int MOST_WAVES = 200_000;

  /**
   * A wave must rise this far above the pruning thresholds. At 10: -0.12 dB, 76% more work, since
   * the thresholds then rise less when the budget runs out.
   */
  public static final double MARGIN_DB = 7;

  /**
   * Where the budget runs out, thresholds rise by as much as the search fell short. Without that:
   * -0.06 dB, 4.5 times the work. This is the most for a transmitter's own rays, which alone reach
   * the dimmest rooms.
   */
  public static final double MOST_RAISE_FOR_SOURCES_DB = 20;

  /**
   * A search that would end this many times above the margin gets half the budget. With the whole:
   * -0.09 dB, 52% more work.
   */
  static final double FAR_FROM_DONE = 10;

  /**
   * Rays round a transmitter that are traced in search of shadow edges, before bisection. Four
   * times as many gain nothing.
   */
  static final int SEARCH_RAYS = 720;

  /**
   * Along an edge wave of fineness 1, that search traces every so many rays. Tracing all gains
   * nothing, and slows the office's solve by about a tenth.
   */
  static final double EDGE_STRIDE = 5;

  /**
   * A bundle of rays is searched if it is this many times as prominent as the faintest wave. At 1:
   * +0.07 dB, 12% less work.
   */
  static final double BUNDLE_A_WAVE = 2;

  /**
   * The faintest wave's tubes are this fine, and stronger waves' finer. At half: +0.07 dB, 16%
   * fewer segments.
   */
  static final double LEAST_FINENESS = 0.25;

  /**
   * The same for a doubly diffracted wave. At 0.25: +0.01 dB, and the tiled path misses its limit
   * against the reference.
   */
  static final double LEAST_SECOND_FINENESS = 0.375;

  /** The walls through which a wave is followed to weigh it. With none: +0.05 dB, 90% more work. */
  static final int WEIGHED_INTERACTIONS = 6;

  /**
   * It is followed while it is within this factor of the faintest wave, since it may yet enter a
   * dim room. At 1: -0.01 dB, 3% more work.
   */
  static final double WEIGHED_BELOW_BAR = 3;

  /**
   * However long its way, a wave weighs at most this many times its greatest prominence. With no
   * limit: +0.04 dB.
   */
  static final double MOST_WEIGHT_A_PEAK = 4;

  /**
   * The distance from an edge at which approximations that depend on range are made exact. At 32:
   * -0.14 dB, 86% more work.
   */
  static final double USUAL_RANGE_WAVELENGTHS = 16;

  /**
   * Rays along a wall are diffracted only up to this way from the transmitter. Farther on, many
   * door jambs lie in one Fresnel zone, and two orders of their waves add power that higher orders
   * would cancel. With no limit: +0.07 dB.
   */
  static final double GRAZING_RANGE_WAVELENGTHS = 80;

  /** For that limit, a ray runs along a wall within 12 degrees. */
  static final double GRAZING_SINE = 0.2;

  /**
   * A wall's end narrower than this diffracts as one edge, since each corner lies in the other's
   * transition zone. As two corners: +0.10 dB.
   */
  static final double THIN_WAVELENGTHS = 1;

  /**
   * Keeps a half-plane's pattern finite along its own wall. At 1 the plans do not change, but
   * Sommerfeld's solution is missed by 6%.
   */
  static final double LEAST_FAR_SINE = 0.15;

  /**
   * Edge waves will light the rays' shadows, so the level that pruning follows falls at most to
   * this share between neighbouring points in open air. With no limit: +0.06 dB, 13% less work.
   */
  public static final double STEEPEST_FALL = 0.25;

  /**
   * Near a dim place that level is lowered by up to this, since waves that are faint at a door
   * light the far end of a corridor. At 0: -0.05 dB, 25% more work.
   */
  public static final double MOST_LOWERING_DB = 15;

  /** That lowering fades by this much with each metre from the dim place. */
  public static final double RISE_DB_A_METRE = 1;

  /**
   * Outside the building the level counts as this much higher. At 0 the random plans do not change,
   * since most exhaust their budget anyway; the office and the paper's scene then take about a
   * tenth more work.
   */
  public static final double OUTDOORS_DB = 4;

  /** Fewer gentle corners in a row are a chamfer or a kink, and not a curve. */
  static final int FEWEST_ROUND_CORNERS = 3;

  /** A curve turns by less at each corner, in radians. A hexagon's corners pass. */
  static final double ROUND_TURN = 1.1;

  /**
   * A curve's facets of length L, which turn by τ, have k L τ² below this. Up to 17, the shadows of
   * regular polygons are within 22% of full wave by a creeping wave, and up to 94% off by wedges.
   */
  static final double ROUND_DETOUR = 20;

  private EdgeConstants() {}
}
