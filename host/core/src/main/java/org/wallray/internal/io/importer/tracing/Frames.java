package org.wallray.internal.io.importer.tracing;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.wallray.internal.io.importer.tracing.Mask.Blob;
import org.wallray.internal.math.Vec;

/**
 * Finds a sheet's frame, with the title block that hangs on it, and the dark rim of a scan. Unlike
 * outer walls, they have no door, and nothing of the plan within touches them.
 */
final class Frames {

  /** A frame spans this share of the picture each way, and a plan this share of its frame. */
  private static final double FRAME_SPAN = 0.7;

  private static final double PLAN_SPAN = 0.25;

  /** A plan keeps this share of its frame's size from it, which is more than a wall is thick. */
  private static final double MARGIN = 0.05;

  /** A side may stray this share of the frame's size from its box, as on a skewed scan. */
  private static final double SKEW = 0.03;

  /** A frame's line is at most this share of the picture's longer side. */
  private static final double BOLDEST = 0.006;

  private final Mask dark;

  private Frames(Mask dark) {
    this.dark = dark;
  }

  /**
   * Among the blobs of a picture's dark ink, which are listed by the size of their box, largest
   * first.
   */
  static List<Blob> among(List<Blob> blobs, Mask dark, DoorArcs doors) {
    Frames frames = new Frames(dark);
    List<Blob> outer = blobs.stream().takeWhile(blob -> frames.isFrame(blob, doors)).toList();
    // The innermost of them may be the building itself.
    for (int count = outer.size(); count > 0; count--) {
      if (holdsPlan(outer.get(count - 1).box(), blobs.subList(count, blobs.size()))) {
        return outer.subList(0, count);
      }
    }
    return List.of();
  }

  private static boolean holdsPlan(Envelope frame, List<Blob> others) {
    Envelope plan = new Envelope();
    others.stream()
        .map(Blob::box)
        .filter(box -> frame.contains(box) && box.minExtent() > 0.1 * frame.minExtent())
        .forEach(plan::expandToInclude);
    // The rooms of an outlined building reach its outer face on every side.
    return plan.getArea() > PLAN_SPAN * PLAN_SPAN * frame.getArea()
        && DoubleStream.of(
                    plan.getMinX() - frame.getMinX(), frame.getMaxX() - plan.getMaxX(),
                    plan.getMinY() - frame.getMinY(), frame.getMaxY() - plan.getMaxY())
                .filter(margin -> margin > MARGIN * frame.maxExtent())
                .count()
            >= 2;
  }

  private boolean isFrame(Blob blob, DoorArcs doors) {
    Envelope box = blob.box();
    if (box.getWidth() < FRAME_SPAN * dark.width || box.getHeight() < FRAME_SPAN * dark.height) {
      return false;
    }
    Mask own = dark.only(List.of(blob));
    if (doors.all().stream().anyMatch(door -> own.hasNear(door.hinge(), 0.2 * door.width()))) {
      return false;
    }
    Vec[] corners = {
      new Vec(box.getMinX(), box.getMinY()), new Vec(box.getMaxX(), box.getMinY()),
      new Vec(box.getMaxX(), box.getMaxY()), new Vec(box.getMinX(), box.getMaxY())
    };
    double stray = SKEW * box.maxExtent();
    double boldest = Math.max(4, BOLDEST * Math.max(dark.width, dark.height));
    boolean isRim = box.getWidth() == dark.width && box.getHeight() == dark.height;
    return IntStream.range(0, 4)
        .mapToObj(i -> Bar.between(corners[i], corners[(i + 1) % 4]).shifted(0.5))
        .allMatch(
            side -> {
              Vec inwards = side.along().left();
              return side.share(point -> own.gap(point, inwards, stray) < stray) > 0.9
                  && (isRim
                      || side.share(
                              point ->
                                  own.run(
                                          point.plus(inwards, own.gap(point, inwards, stray)),
                                          inwards,
                                          boldest + 1)
                                      <= boldest)
                          > 0.7);
            });
  }
}
