package org.wallray.internal.io.importer.tracing;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.tracing.TracedPlan.Piece;
import org.wallray.internal.io.importer.tracing.TracedPlan.Style;
import org.wallray.internal.math.Vec;

/**
 * Finds the walls in a picture of a plan. It learns the pen, the size of the doors, and the walls'
 * colour and stroke from the picture. It takes all that is drawn so, and removes what is evidently
 * something else.
 */
public final class WallTracer {
  /** Thinner ink is a line, which stands for a wall of the usual thickness. */
  private static final double THINNEST_METRES = 0.068;

  private static final double THINNEST_PIXELS = 1.7;

  /** In pixels. A finer line is only paler, and no narrower. */
  private static final double FINEST_PEN = 0.8;

  /** Letters are this much darker than the paper, of 255, and a tinted floor is not. */
  private static final int LETTER_CONTRAST = 90;

  /** Even a hairline that is spread over two pixels is this much darker. */
  private static final int LINE_CONTRAST = 55;

  /** A picture is not shrunk below this many pixels on its longer side. */
  private static final int LEAST_SHRUNK_SIDE = 1000;

  /** A fill as thick as this is no bold line, and one half as thick may well be. */
  private static final double MASONRY_METRES = 0.15;

  /**
   * Thick fills are outer walls where they are as long as this share of the drawing's perimeter.
   */
  private static final double PERIMETER_SHARE = 0.35;

  private static final int INK_POINTS = 2000;

  /** The walls and windows, and what is in doubt, in pixels. */
  record Found(
      List<WallCandidate> walls, List<WallCandidate> windows, List<WallCandidate> doubtful) {}

  /** What the user has said of colours: that they are walls, even in thin lines, or are none. */
  public record Inks(IntPredicate isWall, IntPredicate linesAreWalls, IntPredicate isIgnored) {}

  private final Pixels pixels;

  private final Inks inks;
  private final Sizes sizes;
  private final boolean hadFrame;

  /** Round the largest connected part of the drawing. */
  private final Envelope drawing;

  private final List<Vec> inkPoints;
  private final List<Vec> extent;

  /** {@code measuredPen} is the {@link Ink#pen} of the picture's {@link #lines}. */
  private WallTracer(Pixels pixels, double measuredPen, double pixelMetres, Inks inks) {
    this.inks = inks;
    this.pixels = pixels;
    // A picture of walls alone has no thin lines to measure.
    double pen =
        Math.max(FINEST_PEN, Math.min(measuredPen, Math.max(1.5, pixels.longerSide() / 600.0)));
    Mask dark = pixels.darkerBy(LETTER_CONTRAST);
    extent = pixels.darkerBy(LINE_CONTRAST).corners();
    pixels.erase(Lettering.among(dark.blobs(), dark), dark);
    DoorArcs doors = new DoorArcs(lines(pixels), pen, 1 / pixelMetres);
    sizes = new Sizes(pen, doors.metre(), pixelMetres, doors);
    Mask drawn = pixels.darkerBy(LINE_CONTRAST);
    List<Mask.Blob> blobs = drawn.blobs();
    List<Mask.Blob> frames = Frames.among(blobs, drawn, doors);
    List<Mask.Blob> rest = blobs.subList(frames.size(), blobs.size());
    pixels.erase(frames, drawn);
    inkPoints = drawn.only(rest).edgePoints(INK_POINTS);
    hadFrame = !frames.isEmpty();
    drawing = rest.isEmpty() ? new Envelope() : rest.get(0).box();
  }

  /**
   * A picture whose lines are bolder than they need be is traced in coarser pixels. A size of pixel
   * that does not suit the doors does not decide what is found.
   *
   * @param drawn the picture in pixels that are so many times the finest
   * @param metres the side of such a pixel; asked once, for those that are traced
   */
  public static TracedPlan trace(
      IntFunction<BufferedImage> drawn, IntToDoubleFunction metres, Inks inks, Progress progress) {
    Pixels pixels = new Pixels(drawn.apply(1));
    double pen = lines(pixels).pen();
    int most = pixels.longerSide() / LEAST_SHRUNK_SIDE;
    int coarsening = (int) Math.max(1, Math.min(most, pen / 1.2));
    if (coarsening > 1) {
      pixels = new Pixels(drawn.apply(coarsening));
      pen = lines(pixels).pen();
    }
    progress.update(0.12);
    WallTracer tracer = new WallTracer(pixels, pen, metres.applyAsDouble(coarsening), inks);
    progress.update(0.27);
    return tracer.inMetres(tracer.find(progress.part(0.27, 1)));
  }

  private static Ink lines(Pixels pixels) {
    return Ink.narrowerThan(pixels.longerSide() / 150.0, pixels);
  }

  /**
   * The fills are the walls, unless they are only columns, arrows and titles among outlined ones.
   */
  private Found find(Progress progress) {
    List<FilledInk> fills =
        FilledInk.of(pixels, sizes.pen()).stream()
            .filter(fill -> !inks.isIgnored.test(pixels.shown(fill.rgb())))
            .toList();
    progress.update(0.2);
    if (fills.isEmpty()) {
      OutlinedWalls outlined = outlined();
      progress.update(0.7);
      return outlined.completed();
    }
    FilledWalls filled = new FilledWalls(fills, pixels, sizes, inks.isWall);
    List<WallCandidate> bold =
        filled.candidates().stream()
            .filter(
                wall ->
                    wall.thickness() > 2.5 * sizes.pen() + 0.5
                        && wall.length() > 2 * wall.thickness())
            .toList();
    progress.update(0.35);
    if (drawing.maxExtent() > pixels.longerSide() / 2.0 && surround(bold, drawing)) {
      return completed(filled);
    }
    OutlinedWalls outlined = outlined();
    progress.update(0.75);
    return surround(bold, CandidateIndex.hull(outlined.selected()).getEnvelopeInternal())
            || outweigh(bold, outlined.selected())
        ? completed(filled)
        : outlined.completed();
  }

  /** Whether there is enough thick fill in a box to be the outer walls of a building that size. */
  private boolean surround(List<WallCandidate> fills, Envelope box) {
    double least = Math.max(5 * sizes.pen(), masonry());
    double thick =
        fills.stream()
            .filter(wall -> wall.thickness() > least && box.intersects(wall.axis().envelope(0)))
            .mapToDouble(WallCandidate::length)
            .sum();
    return thick >= PERIMETER_SHARE * 2 * (box.getWidth() + box.getHeight());
  }

  private boolean outweigh(List<WallCandidate> fills, List<WallCandidate> outlined) {
    CandidateIndex index = new CandidateIndex(fills);
    double masonry = masonry();
    double filled =
        fills.stream()
            .mapToDouble(
                wall -> wall.length() * Math.min(1, Math.pow(wall.thickness() / masonry, 2)))
            .sum();
    double hollow =
        outlined.stream()
            .filter(wall -> !wall.isSolid() || wall.thickness() > masonry)
            .mapToDouble(wall -> wall.length() * (1 - index.shareFlanked(wall, 2)))
            .sum();
    return filled > 1.5 * hollow && filled > 0.2 * WallCandidate.length(outlined);
  }

  private double masonry() {
    return MASONRY_METRES * sizes.metre() / sizes.doubt();
  }

  private OutlinedWalls outlined() {
    Ink ink = Ink.narrowerThan(1.3 * sizes.metre(), pixels).firm();
    return new OutlinedWalls(
        candidates(ink, Edges.of(ink, sizes.metre())), ink, sizes, inks.linesAreWalls);
  }

  /** Adds the windows and the lighter partitions, and removes the symbols. */
  private Found completed(FilledWalls filled) {
    Mask bold = filled.bold();
    Ink rest = Ink.narrowerThan(2 * filled.stroke() + 4, pixels).without(bold.dilated(1));
    // In faint ink, the blur of two close lines fills the wall between them here and there.
    Ink firm = rest.firm();
    Ahead<List<WallCandidate>> onFirmInk =
        new Ahead<>(() -> candidates(firm, Edges.of(firm, sizes.metre())));
    List<Bar> edges = Edges.of(rest, sizes.metre());
    List<WallCandidate> windows =
        new ArrayList<>(
            new Windows(bold, filled.stroke(), filled.thickStroke(), sizes).betweenPiers(edges));
    filled.clear(windows);
    Mask mask = filled.mask();
    Windows others = new Windows(mask, filled.stroke(), filled.thickStroke(), sizes);
    windows.addAll(others.tinted(filled.candidates(), windows, rest));
    windows.addAll(others.besides(windows, edges));
    Symbols.Sorted sorted =
        new Symbols(joined(filled.candidates(), windows), mask, filled.stroke(), sizes).sorted();
    List<WallCandidate> walls =
        filled.candidates().stream().filter(sorted.kept()::contains).toList();
    windows.retainAll(sorted.kept());
    List<WallCandidate> pairs = onFirmInk.get().stream().filter(pair -> !pair.isSolid()).toList();
    LightWalls partitions =
        new LightWalls(
            joined(walls, windows),
            joined(candidates(rest, edges), pairs),
            rest,
            sizes,
            inks.linesAreWalls);
    return new Found(
        new Tidying(3, 3 + 1.5 * sizes.pen(), sizes).of(joined(walls, partitions.found())),
        windows,
        joined(joined(filled.doubtful(), sorted.doubtful()), partitions.doubtful()));
  }

  private static List<WallCandidate> joined(List<WallCandidate> some, List<WallCandidate> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  private List<WallCandidate> candidates(Ink ink, List<Bar> edges) {
    return new WallCandidates(pixels, ink, sizes.metre())
        .between(edges).stream()
            .filter(candidate -> !inks.isIgnored.test(candidate.rgb()))
            .toList();
  }

  private TracedPlan inMetres(Found found) {
    double pixelMetres = sizes.pixelMetres();
    double thinnest = Math.max(THINNEST_PIXELS, THINNEST_METRES * sizes.metre());
    CandidateIndex taken = new CandidateIndex(joined(found.walls, found.windows));
    return new TracedPlan(
        Stream.concat(
                found.windows.stream().map(window -> piece(window, Style.WINDOW)),
                found.walls.stream()
                    .map(
                        wall ->
                            piece(
                                wall,
                                !wall.isSolid()
                                    ? Style.HOLLOW
                                    : wall.thickness() < thinnest ? Style.LINE : Style.SOLID)))
            .toList(),
        Stream.concat(
                found.doubtful.stream().filter(doubt -> taken.shareFlanked(doubt, 0) < 0.5),
                lostAtDoors(taken))
            .map(doubt -> piece(doubt, Style.LINE))
            .toList(),
        sizes.doors().all().stream()
            .map(door -> piece(new WallCandidate(door.doorway(), 1, true, 0, 1), Style.LINE))
            .toList(),
        inkPoints.stream().map(point -> point.times(pixelMetres)).toList(),
        extent.stream().map(point -> point.times(pixelMetres)).toList(),
        hadFrame);
  }

  /**
   * A door swings in a wall. So a wall is lost beyond a jamb that has neither one nor a second
   * door.
   */
  private Stream<WallCandidate> lostAtDoors(CandidateIndex taken) {
    List<Bar> ways =
        sizes.doors().all().stream().flatMap(door -> door.doorway().bothWays()).toList();
    return ways.stream()
        .filter(way -> taken.at(way.to(), way.length() / 3).findAny().isEmpty())
        .filter(
            way ->
                ways.stream()
                        .filter(other -> other.to().distance(way.to()) < way.length() / 3)
                        .count()
                    == 1)
        .map(way -> new WallCandidate(way.part(way.length(), 2.5 * way.length()), 1, true, 0, 1));
  }

  private Piece piece(WallCandidate wall, Style style) {
    double pixelMetres = sizes.pixelMetres();
    return new Piece(
        wall.axis().from().times(pixelMetres),
        wall.axis().to().times(pixelMetres),
        wall.thickness() * pixelMetres,
        style,
        wall.rgb());
  }
}
