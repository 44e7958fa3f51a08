package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

/** A set of a picture's pixels, with the usual morphology. A pixel's index is y * width + x. */
final class Mask {
  /** A connected component: its pixels' indices, and the box round them. */
  @SuppressWarnings("ArrayRecordComponent") // Millions of pixels; blobs are never compared.
  record Blob(int[] pixels, Envelope box) {}

  final int width;
  final int height;
  private final boolean[] members;

  Mask(int width, int height) {
    this.width = width;
    this.height = height;
    members = new boolean[width * height];
  }

  static Mask of(int width, int height, IntPredicate isMember) {
    Mask mask = new Mask(width, height);
    IntStream.range(0, height)
        .parallel()
        .forEach(
            y -> {
              for (int i = y * width; i < (y + 1) * width; i++) {
                mask.members[i] = isMember.test(i);
              }
            });
    return mask;
  }

  /** The pixels within a margin of some candidates. */
  static Mask covering(List<WallCandidate> some, int width, int height, double margin) {
    Mask mask = new Mask(width, height);
    some.forEach(one -> mask.add(one.axis(), one.thickness(), margin));
    return mask;
  }

  /** Another of the same size. */
  Mask where(IntPredicate isMember) {
    return of(width, height, isMember);
  }

  Mask only(List<Blob> blobs) {
    Mask some = new Mask(width, height);
    blobs.forEach(blob -> Arrays.stream(blob.pixels()).forEach(some::add));
    return some;
  }

  Mask without(Mask other) {
    return where(i -> members[i] && !other.members[i]);
  }

  long count() {
    return IntStream.range(0, members.length).filter(this::has).count();
  }

  boolean has(int index) {
    return members[index];
  }

  /** False outside the picture. */
  boolean has(int x, int y) {
    return x >= 0 && y >= 0 && x < width && y < height && members[y * width + x];
  }

  boolean has(Vec point) {
    return has((int) Math.floor(point.x()), (int) Math.floor(point.y()));
  }

  /** Whether it has a pixel within a square round a point. */
  boolean hasNear(Vec point, double reach) {
    for (int y = (int) Math.floor(point.y() - reach); y <= point.y() + reach; y++) {
      for (int x = (int) Math.floor(point.x() - reach); x <= point.x() + reach; x++) {
        if (has(x, y)) {
          return true;
        }
      }
    }
    return false;
  }

  Vec centreOf(int index) {
    return new Vec(index % width + 0.5, Math.floorDiv(index, width) + 0.5);
  }

  /** About so many points, spread evenly along its edges. */
  List<Vec> edgePoints(int count) {
    int[] edge =
        IntStream.range(0, members.length - width)
            .filter(i -> members[i] != members[i + 1] || members[i] != members[i + width])
            .toArray();
    int stride = 1 + edge.length / count;
    return IntStream.range(0, edge.length / stride)
        .mapToObj(i -> centreOf(edge[i * stride]))
        .toList();
  }

  /** Of the box round it; none if it is empty. */
  List<Vec> corners() {
    return IntStream.range(0, members.length)
        .filter(this::has)
        .mapToObj(i -> Box.at(centreOf(i)))
        .reduce(Box::union)
        .map(Box::corners)
        .orElse(List.of());
  }

  void add(int index) {
    members[index] = true;
  }

  /** Adds the pixels whose centres lie within a margin of a rectangle. */
  void add(Bar axis, double thickness, double margin) {
    for (double along = -margin; along <= axis.length() + margin; along += 0.5) {
      for (double aside = -thickness / 2 - margin; aside <= thickness / 2 + margin; aside += 0.5) {
        Vec point = axis.at(along, aside);
        int x = (int) Math.floor(point.x());
        int y = (int) Math.floor(point.y());
        if (x >= 0 && y >= 0 && x < width && y < height) {
          members[y * width + x] = true;
        }
      }
    }
  }

  /** The share of a line's length that lies on it. */
  double shareOf(Bar line) {
    return line.share(this::has);
  }

  /** How far it reaches from a point in some direction without a break, up to {@code most}. */
  double run(Vec from, Vec way, double most) {
    double at = 0;
    while (at < most && has(from.plus(way, at))) {
      at++;
    }
    return at;
  }

  /** How far away it begins from a point in some direction; {@code most} or more if not so near. */
  double gap(Vec from, Vec way, double most) {
    double at = 0;
    while (at < most && !has(from.plus(way, at))) {
      at++;
    }
    return at;
  }

  Mask dilated(int reach) {
    return from(bits().dilate(reach, reach));
  }

  Mask eroded(int reach) {
    return from(bits().erode(reach, reach));
  }

  /** Only the squares of this side that fit in it. */
  Mask opened(int side) {
    return from(bits().erode(0, side - 1).dilate(side - 1, 0));
  }

  private BitRows bits() {
    return new BitRows(members, width);
  }

  private Mask from(BitRows bits) {
    Mask mask = new Mask(width, height);
    bits.copyTo(mask.members);
    return mask;
  }

  /** By the size of their box, largest first. Pixels that meet at a corner are connected. */
  List<Blob> blobs() {
    List<Blob> blobs = new ArrayList<>();
    boolean[] waiting = members.clone();
    int[] found = new int[1024];
    for (int first = 0; first < waiting.length; first++) {
      if (!waiting[first]) {
        continue;
      }
      waiting[first] = false;
      found[0] = first;
      int count = 1;
      Envelope box = new Envelope();
      for (int done = 0; done < count; done++) {
        int x = found[done] % width;
        int y = found[done] / width;
        box.expandToInclude(x + 0.5, y + 0.5);
        found = count + 8 > found.length ? Arrays.copyOf(found, 2 * found.length) : found;
        for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
          for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
            if (waiting[row * width + column]) {
              waiting[row * width + column] = false;
              found[count++] = row * width + column;
            }
          }
        }
      }
      box.expandBy(0.5);
      blobs.add(new Blob(Arrays.copyOf(found, count), box));
    }
    blobs.sort(Comparator.comparingDouble(blob -> -blob.box.getArea()));
    return blobs;
  }
}
