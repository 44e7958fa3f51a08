package org.wallray.internal.io.importer;

import java.util.Set;

/** The ways in which {@link PaintedPlan} draws. */
enum PlanStyle {
  ESTATE_AGENT(0xffffff, 0x000000, 0x000000, 0.028, 0, Trait.STAIRS, Trait.ROOM_SIZES, Trait.SILLS),
  COARSE(0xffffff, 0x303a50, 0x303a50, 0.04, 0, Trait.STAIRS),
  COLOURED(
      0xffffff,
      0x2a2a2a,
      0x2a2a2a,
      0.02,
      0,
      Trait.TINTED_ROOMS,
      Trait.FILLED_FURNITURE,
      Trait.BLUE_WINDOWS,
      Trait.TILES),
  MASONRY(0xfaf6ea, 0x151010, 0x151010, 0.025, 0.8, Trait.THICK, Trait.STAIRS, Trait.NOISE),
  PHOTOGRAPH(
      0xf1e6c8,
      0x909090,
      0x909090,
      0.02,
      2.5,
      Trait.OUTLINED,
      Trait.SHADOW,
      Trait.NOISE,
      Trait.DIMENSIONS),
  PALE(0xffffff, 0xc4c4c4, 0xc4c4c4, 0.02, 0, Trait.DIMENSIONS),
  TWO_TONE(0xffffff, 0x101010, 0x8c8c8c, 0.02, 0, Trait.NO_SWINGS, Trait.TILES, Trait.FRAME),
  ESCAPE(0xffffff, 0x000000, 0x000000, 0.022, 0, Trait.ARROWS, Trait.LINE_PARTITIONS, Trait.FRAME),
  BLUEPRINT(0x1c3f7a, 0xe8f0ff, 0xe8f0ff, 0.018, -31, Trait.NOISE, Trait.DIMENSIONS, Trait.STAIRS),
  DOUBLE_LINES(
      0xffffff,
      0xffffff,
      0xffffff,
      0.013,
      0,
      Trait.OUTLINED,
      Trait.DIMENSIONS,
      Trait.FRAME,
      Trait.STAIRS),
  SCANNED_LINES(
      0xf4f4f0,
      0xf4f4f0,
      0xf4f4f0,
      0.017,
      -1.2,
      Trait.OUTLINED,
      Trait.NOISE,
      Trait.SILLS,
      Trait.TILES),
  HATCHED(0xeef0f4, 0xeef0f4, 0xeef0f4, 0.013, 20, Trait.OUTLINED, Trait.HATCHED, Trait.DIMENSIONS),
  // These two were drawn without sight of the tracer, as a held-out test of it.
  BROCHURE(0xffffff, 0x3b3b3d, 0x3b3b3d, 0.016, 0, Trait.NOISE),
  FACILITIES(0xfdfdfd, 0x8e9092, 0xd2d3d4, 0.017, 0, Trait.OUTLINED, Trait.FRAME, Trait.NOISE),
  // So were these four, as a second one.
  NORDIC(0xfcfcfa, 0x161616, 0xfcfcfa, 0.014, 0.4, Trait.OUTLINED, Trait.NOISE),
  JAPANESE(0xffffff, 0x4d4a48, 0x4d4a48, 0.024, 0, Trait.NOISE),
  PERMIT(0xfdfcf8, 0xd0705f, 0xd0705f, 0.014, -0.3, Trait.OUTLINED, Trait.FRAME, Trait.NOISE),
  PHONE_SCAN(0xf1f4f8, 0x252c3a, 0x252c3a, 0.015, 0, Trait.NOISE);

  enum Trait {
    OUTLINED,
    HATCHED,
    THICK,
    LINE_PARTITIONS,
    NO_SWINGS,
    SILLS,
    BLUE_WINDOWS,
    TINTED_ROOMS,
    FILLED_FURNITURE,
    TILES,
    STAIRS,
    ARROWS,
    ROOM_SIZES,
    DIMENSIONS,
    FRAME,
    SHADOW,
    NOISE
  }

  final int paper;
  final int outerWalls;
  final int innerWalls;
  final double pixelMetres;
  final double degrees;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Trait> traits;

  PlanStyle(
      int paper,
      int outerWalls,
      int innerWalls,
      double pixelMetres,
      double degrees,
      Trait... traits) {
    this.paper = paper;
    this.outerWalls = outerWalls;
    this.innerWalls = innerWalls;
    this.pixelMetres = pixelMetres;
    this.degrees = degrees;
    this.traits = Set.of(traits);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** The colour of lines and lettering. */
  int ink() {
    return (paper >> 8 & 0xff) < 128 ? outerWalls : 0x1c1c1c;
  }
}
