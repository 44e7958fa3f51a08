package org.wallray.internal.io.importer.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.Parallels;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.value.Limits;

/**
 * Follows the painting order of a page. The background is the paper, and any opaque fill as wide as
 * a room. A new background, or paint in the background's colour, erases what lies beneath it. Other
 * paint, such as a lamp or a label, is taken to leave a wall standing.
 */
final class VisibleInk {
  private static final int PAPER = 0xffffff;

  /** A fill of this width on a room-wide one is a room too, and the rest may be the walls. */
  private static final double SMALL_ROOM_METRES = 0.7;

  /** A finer line is hatching, which makes no gap in what it crosses. */
  private static final double NARROWEST_GAP_METRES = 0.05;

  /** A line is gone once paint reaches this share of its width past its centre. */
  private static final double COVERED_SHARE = 0.4;

  /** A smaller fill is a letter or a dot, which neither makes a gap nor is worth cutting. */
  private static final double SPECK_METRES = 0.15;

  private static final int COLOUR_SAMPLES = 8;
  private static final long MOST_STEPS = 30_000_000;

  /** What shows of a mark, in metres. */
  record Trace(Page.Mark mark, List<Stroke> lines, Geometry area) {}

  private final PageShapes shapes;
  private final List<Paint> paints;
  private final Set<Paint> roomWide = new HashSet<>();
  private final STRtree all = new STRtree();
  private final STRtree rooms = new STRtree();
  private final STRtree backgrounds = new STRtree();
  private final STRtree erasers = new STRtree();
  private int pageColour = PAPER;
  private long steps;

  private VisibleInk(Page page, PageShapes shapes, double metres) {
    this.shapes = shapes;
    paints =
        IntStream.range(0, page.items().size())
            .mapToObj(i -> new Paint(page.items().get(i), i, shapes))
            .toList();
    for (Paint paint : paints) {
      all.insert(paint.box, paint);
      if (paint.isOpaque() && paint.isWiderThan(SMALL_ROOM_METRES)) {
        rooms.insert(paint.box, paint);
        if (paint.isWiderThan(Areas.ROOM_METRES)) {
          roomWide.add(paint);
        }
      }
    }
    double pageArea = page.width() * page.height() * metres * metres;
    for (Paint paint : paints) {
      // A building's silhouette with the rooms painted on it is no background, but the walls.
      if (roomWide.contains(paint)
          && Paint.isWiderThan(rest(paint, rooms), Areas.ROOM_METRES / 2)) {
        backgrounds.insert(paint.box, paint);
        boolean coversPage = paint.area().getArea() > 0.9 * pageArea;
        pageColour = coversPage && paint.item instanceof Page.Mark ? paint.rgb() : pageColour;
      }
    }
  }

  /** In painting order, for a page with so many metres in a unit. */
  static List<Trace> of(Page page, PageShapes shapes, double metres) {
    VisibleInk ink = new VisibleInk(page, shapes, metres);
    return ink.sortOutErasers().stream()
        .map(ink::trace)
        .filter(trace -> !trace.lines.isEmpty() || !trace.area.isEmpty())
        .toList();
  }

  /** Returns the paint that stands out from its background. */
  private List<Paint> sortOutErasers() {
    List<Paint> ink = new ArrayList<>();
    for (Paint paint : paints) {
      List<Integer> beneath = coloursBeneath(paint);
      boolean blendsIn = paint.looksLike(pageColour) || beneath.stream().anyMatch(paint::looksLike);
      boolean erases = paint.isOpaque() && (blendsIn || roomWide.contains(paint));
      if (erases) {
        erasers.insert(paint.box, paint);
      }
      // White on a coloured floor may be a doorway through a wall, or a white wall.
      if (paint.item instanceof Page.Mark
          && !beneath.stream().allMatch(paint::looksLike)
          && !(erases && !roomWide.contains(paint) && isPatch(paint))) {
        ink.add(paint);
      }
    }
    return ink;
  }

  /** The background's colour at a few points of its outline. */
  private List<Integer> coloursBeneath(Paint paint) {
    List<Paint> earlier =
        near(backgrounds, paint.box).stream().filter(under -> under.order < paint.order).toList();
    if (earlier.isEmpty()) {
      return List.of(pageColour);
    }
    List<Stroke> lines = paint.lines();
    int stride = Math.max(1, lines.size() / COLOUR_SAMPLES);
    return IntStream.iterate(0, i -> i < lines.size(), i -> i + stride)
        .mapToObj(i -> colourAt(lines.get(i).a().plus(lines.get(i).b()).times(0.5), earlier))
        .toList();
  }

  private int colourAt(Vec point, List<Paint> grounds) {
    return grounds.stream()
        .filter(ground -> ground.stencil(0).contains(point))
        .max(Comparator.comparingInt(ground -> ground.order))
        .map(Paint::rgb)
        .orElse(pageColour);
  }

  /** Whether it is there to hide something: much of an earlier outline lies within it. */
  private boolean isPatch(Paint paint) {
    double hidden = 0;
    for (Paint under : near(all, paint.box)) {
      if (under.order < paint.order && !roomWide.contains(under) && !under.looksLike(paint.rgb())) {
        count(under.lines().size());
        double length = Stroke.total(paint.stencil(PageShapes.HAIR_METRES).inside(under.lines()));
        hidden += under.width() > NARROWEST_GAP_METRES ? 2 * length : length;
      }
    }
    return hidden > paint.area().getLength() / 3;
  }

  private Trace trace(Paint paint) {
    Page.Mark mark = (Page.Mark) paint.item;
    Geometry none = Outlines.FACTORY.createPolygon();
    if (mark.isFill()) {
      Geometry area = roomWide.contains(paint) ? rest(paint, rooms) : paint.area();
      return new Trace(mark, List.of(), without(area, covering(paint, paint.box, erasers)));
    }
    if (!shapes.isAsWideAsAWall(mark) || shapes.isDashed(mark)) {
      return new Trace(
          mark, paint.lines().stream().flatMap(line -> rest(paint, line).stream()).toList(), none);
    }
    // A wide line stays a line unless some of its width is gone, which only an area can say.
    if (PageShapes.hasGaps(mark)
        || shapes.isClipped(mark)
        || !covering(paint, paint.box, erasers).isEmpty()) {
      Geometry rest = rest(paint, erasers);
      if (PageShapes.hasGaps(mark) || rest.getArea() < 0.999 * shapes.wholeArea(mark).getArea()) {
        return new Trace(mark, List.of(), rest);
      }
    }
    return new Trace(mark, paint.lines(), none);
  }

  private Geometry rest(Paint paint, STRtree covers) {
    return without(paint.area(), covering(paint, paint.box, covers));
  }

  private Geometry without(Geometry area, List<Paint> covers) {
    Envelope box = area.getEnvelopeInternal();
    if (covers.stream().anyMatch(cover -> cover.box.covers(box) && cover.stencil(0).holds(box))) {
      return Outlines.FACTORY.createPolygon();
    }
    if (box.getDiameter() < SPECK_METRES) {
      return area;
    }
    List<Geometry> hidden =
        covers.stream()
            .filter(cover -> cover.box.getDiameter() >= SPECK_METRES)
            .filter(cover -> !cover.isLine() || cover.width() >= NARROWEST_GAP_METRES)
            .map(Paint::area)
            .toList();
    if (hidden.isEmpty()) {
      return area;
    }
    count(10L * (area.getNumPoints() + hidden.stream().mapToInt(Geometry::getNumPoints).sum()));
    Geometry rest = Overlays.difference(area, Overlays.union(hidden));
    // Where the two edges were meant to coincide, rounding leaves a sliver.
    double hair = PageShapes.HAIR_METRES / 2;
    return rest.getArea() < area.getArea()
        ? Overlays.grown(Overlays.grown(rest, -hair), hair)
        : area;
  }

  private List<Stroke> rest(Paint paint, Stroke line) {
    List<Stroke> pieces = List.of(line);
    for (Paint cover : covering(paint, Parallels.envelope(line, 0), erasers)) {
      count(pieces.size());
      double reach =
          Math.max(COVERED_SHARE * paint.width(), cover.isLine() ? 0 : PageShapes.HAIR_METRES);
      List<Stroke> rest = cover.stencil(-reach).outside(pieces);
      if (!cover.isLine() || Stroke.total(pieces) - Stroke.total(rest) > NARROWEST_GAP_METRES) {
        pieces = rest;
      }
    }
    return pieces;
  }

  /** Those that are painted later in a box, and in another colour. */
  private List<Paint> covering(Paint paint, Envelope box, STRtree covers) {
    return near(covers, box).stream()
        .filter(cover -> cover.order > paint.order && !cover.looksLike(paint.rgb()))
        .toList();
  }

  private List<Paint> near(STRtree index, Envelope box) {
    List<Paint> found = Noding.typed(index.query(box), Paint.class);
    count(found.size());
    return found;
  }

  private void count(long more) {
    steps += more;
    Limits.check("the page", "steps in finding what its shapes hide", steps, MOST_STEPS);
  }
}
