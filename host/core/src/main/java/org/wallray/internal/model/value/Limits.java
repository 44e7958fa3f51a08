package org.wallray.internal.model.value;

/** The hard limits on input. docs/limits.md lists them. */
public final class Limits {
  public static final long TEXT_FILE_BYTES = 32L << 20;
  public static final long DRAWING_BYTES = 512L << 20;
  public static final long UNPACKED_BYTES = 1L << 30;
  public static final int ARCHIVE_ENTRIES = 50_000;
  public static final long PICTURE_BYTES = 100L << 20;
  public static final long PICTURE_PIXELS = 150_000_000;
  public static final int PICTURE_SIDE = 50_000;
  public static final int PAGES = 5000;
  public static final int PAGE_PATHS = 400_000;
  public static final int NESTING = 32;
  public static final int JSON_VALUES = 2_500_000;
  public static final int TABLE_ROWS = 1_000_000;
  public static final int DRAWING_SEGMENTS = 1_000_000;
  public static final int WALLS = 100_000;
  public static final int WALL_CORNERS = 500_000;
  public static final int WALL_CROSSINGS = 500_000;
  public static final int LAYERS = 12;
  public static final int STOREYS = 200;
  public static final int TRANSMITTERS = 1000;
  public static final int BSSIDS = 256;
  public static final int ARRAY_SIDE = 64;
  public static final int SUBCARRIERS = 65_536;

  /** Complex numbers in one link's response, which then takes 128 MiB. */
  public static final int RESPONSE_VALUES = 1 << 23;

  public static final int PIXELS_A_SIDE = 500_000;
  public static final int MIN_RAYS = 16;
  public static final int RAYS = 100_000_000;
  public static final int INTERACTIONS = 40;

  /** One work-item traces a whole ray, and a GPU is reset if that takes seconds. */
  public static final int SEGMENTS_A_RAY = 100_000;

  public static final double COORDINATE_METRES = 1e8;
  public static final double EXTENT_METRES = 1e5;
  public static final double MIN_THICKNESS_METRES = 1e-5;

  private Limits() {}

  /** Refuses a count that is past its limit. */
  public static void check(String place, String what, long count, long limit) {
    if (count > limit) {
      throw new InputException(place, Text.format("too many %s; the limit is %,d", what, limit));
    }
  }
}
