package org.wallray.internal.io.importer.tracing;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.io.importer.tracing.Mask.Blob;
import org.wallray.internal.model.geometry.Noding;

/**
 * Finds words of any size: rows of separate marks that are close, alike in height, and not blocks.
 */
final class Lettering {
  /** Of the picture's longer side. Taller marks are letters only outside the plan. */
  private static final double TALLEST_SHARE = 0.045;

  /** A letter inks between these shares of its box, and a block more. */
  private static final double LEAST_FILL = 0.18;

  private static final double BLOCK_FILL = 0.72;

  private Lettering() {}

  /**
   * Among the blobs of a picture's dark ink, which are listed by the size of their box, largest
   * first.
   */
  static List<Blob> among(List<Blob> blobs, Mask dark) {
    double sheet = (double) dark.width * dark.height;
    // What spans the whole sheet is a frame.
    Envelope plan =
        blobs.stream()
            .map(Blob::box)
            .filter(box -> box.getArea() < 0.85 * sheet)
            .findFirst()
            .orElseGet(Envelope::new);
    double tallest = TALLEST_SHARE * Math.max(dark.width, dark.height);
    List<Blob> marks =
        blobs.stream()
            .filter(blob -> blob.box().maxExtent() > 5 && fill(blob) > LEAST_FILL)
            .filter(
                blob ->
                    blob.box().minExtent() < tallest
                        || (!plan.intersects(blob.box())
                            && blob.box().maxExtent() < 0.25 * plan.maxExtent()))
            .toList();
    STRtree index = new STRtree();
    marks.forEach(mark -> index.insert(mark.box(), mark));
    return Stream.of(true, false)
        .flatMap(
            isLevel ->
                CandidateIndex.components(
                    marks,
                    mark -> {
                      Envelope round = new Envelope(mark.box());
                      round.expandBy(mark.box().minExtent() + mark.box().maxExtent() / 2);
                      return Noding.typed(index.query(round), Blob.class).stream()
                          .filter(next -> follow(upright(mark, isLevel), upright(next, isLevel)));
                    })
                    .stream())
        .filter(
            word ->
                word.size() >= 3
                    && 2 * word.stream().filter(mark -> fill(mark) < BLOCK_FILL).count()
                        > word.size())
        .flatMap(List::stream)
        .toList();
  }

  private static double fill(Blob blob) {
    return blob.pixels().length / blob.box().getArea();
  }

  private static Envelope upright(Blob blob, boolean isLevel) {
    Envelope box = blob.box();
    return isLevel ? box : new Envelope(box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX());
  }

  /** Two or three letters may have run together, so a mark can be wider than it is tall. */
  private static boolean follow(Envelope one, Envelope other) {
    double lower = Math.min(one.getHeight(), other.getHeight());
    double taller = Math.max(one.getHeight(), other.getHeight());
    double shared =
        Math.min(one.getMaxY(), other.getMaxY()) - Math.max(one.getMinY(), other.getMinY());
    return lower > 0.6 * taller
        && shared > 0.7 * lower
        && one.distance(other) < 0.6 * taller
        && Math.max(one.getWidth(), other.getWidth()) < 3 * taller;
  }
}
