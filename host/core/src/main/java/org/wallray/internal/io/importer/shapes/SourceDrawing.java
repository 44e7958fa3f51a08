package org.wallray.internal.io.importer.shapes;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

/**
 * What a file draws, in metres, to compare the imported walls with.
 *
 * @param taken the lines that the walls were made from
 * @param leftOut its other lines
 * @param doubtful what is drawn much like walls, but was left out
 * @param ink points that are spread evenly along its lines, other than a sheet's frame
 * @param extent points that span all of it, other than strays far away
 */
public record SourceDrawing(
    List<Stroke> taken,
    List<Stroke> leftOut,
    List<Stroke> doubtful,
    List<Vec> ink,
    List<Vec> extent) {
  public static final SourceDrawing NONE = ofPicture(List.of(), List.of(), List.of());

  private static final int INK_POINTS = 2000;

  /** This share of the ink on each side may be a title, a legend or a stray line. */
  private static final double FRINGE_SHARE = 0.04;

  public static SourceDrawing ofLines(List<Stroke> taken, List<Stroke> leftOut) {
    if (Stroke.total(taken) == 0) {
      return NONE;
    }
    Box built = Box.around(ends(taken).toList());
    // Frames and grid lines are longer than the building.
    List<Stroke> lines =
        Stream.concat(
                taken.stream(),
                leftOut.stream()
                    .filter(line -> line.length() < Math.max(built.width(), built.height())))
            .toList();
    List<Vec> ink =
        Stroke.sampled(lines, Stroke.total(lines) / INK_POINTS).stream()
            .map(Stroke.LinePoint::point)
            .toList();
    Box most = bulk(ink).union(built);
    Box near = most.grown(most.diagonal());
    Box all = ends(leftOut).filter(near::contains).map(Box::at).reduce(built, Box::union);
    return new SourceDrawing(taken, leftOut, List.of(), ink, all.corners());
  }

  public static SourceDrawing ofPicture(List<Stroke> doubtful, List<Vec> ink, List<Vec> extent) {
    return new SourceDrawing(List.of(), List.of(), doubtful, ink, extent);
  }

  private static Stream<Vec> ends(List<Stroke> lines) {
    return lines.stream().flatMap(line -> Stream.of(line.a(), line.b()));
  }

  /** The box round most of the ink. */
  public Optional<Box> bulk() {
    return ink.isEmpty() ? Optional.empty() : Optional.of(bulk(ink));
  }

  private static Box bulk(List<Vec> ink) {
    double[] x = ink.stream().mapToDouble(Vec::x).sorted().toArray();
    double[] y = ink.stream().mapToDouble(Vec::y).sorted().toArray();
    int low = (int) (FRINGE_SHARE * ink.size());
    int high = ink.size() - 1 - low;
    return new Box(x[low], y[low], x[high], y[high]);
  }

  public SourceDrawing within(Box crop) {
    return new SourceDrawing(
        taken,
        leftOut,
        doubtful,
        ink.stream().filter(crop::contains).toList(),
        extent.isEmpty() ? extent : Box.around(extent).intersection(crop).corners());
  }

  SourceDrawing moved(UnaryOperator<Vec> map) {
    return new SourceDrawing(
        moved(taken, map),
        moved(leftOut, map),
        moved(doubtful, map),
        ink.stream().map(map).toList(),
        extent.stream().map(map).toList());
  }

  private static List<Stroke> moved(List<Stroke> lines, UnaryOperator<Vec> map) {
    return lines.stream()
        .map(
            line ->
                new Stroke(map.apply(line.a()), map.apply(line.b()), line.width(), line.curved()))
        .toList();
  }
}
