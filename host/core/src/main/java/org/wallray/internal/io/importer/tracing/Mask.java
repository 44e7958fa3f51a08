package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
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
  private final BitSet members;

  Mask(int width, int height) {
    this(width, height, new BitSet(width * height));
  }

  private Mask(int width, int height, BitSet members) {
    this.width = width;
    this.height = height;
    this.members = members;
  }

  /** The pixels whose values pass a test, which is asked once for each run of equal ones. */
  static Mask of(int width, int[] values, IntPredicate isMember) {
    return ofWords(width, values.length / width, word -> bitsOf(values, word, isMember));
  }

  private static long bitsOf(int[] values, int word, IntPredicate isMember) {
    int first = 64 * word;
    int end = Math.min(values.length, first + 64);
    long bits = 0;
    for (int at = first; at < end; ) {
      int start = at;
      int value = values[at];
      do {
        at++;
      } while (at < end && values[at] == value);
      bits |= isMember.test(value) ? -1L >>> (64 - at + start) << (start - first) : 0;
    }
    return bits;
  }

  /** From a function that gives each 64 pixels as the bits of a long, on all cores. */
  static Mask ofWords(int width, int height, IntToLongFunction word) {
    long[] words = new long[(width * height + 63) / 64];
    Arrays.parallelSetAll(words, word);
    return new Mask(width, height, BitSet.valueOf(words));
  }

  /** The pixels within a margin of some candidates. */
  static Mask covering(List<WallCandidate> some, int width, int height, double margin) {
    Mask mask = new Mask(width, height);
    some.forEach(one -> mask.add(one.axis(), one.thickness(), margin));
    return mask;
  }

  /** Those of its pixels that pass a test. */
  Mask where(IntPredicate isKept) {
    long[] words = members.toLongArray();
    return ofWords(
        width,
        height,
        word -> {
          long kept = 0;
          for (long left = word < words.length ? words[word] : 0; left != 0; left &= left - 1) {
            kept |= isKept.test(64 * word + Long.numberOfTrailingZeros(left)) ? left & -left : 0;
          }
          return kept;
        });
  }

  Mask only(List<Blob> blobs) {
    Mask some = new Mask(width, height);
    blobs.forEach(blob -> Arrays.stream(blob.pixels()).forEach(some::add));
    return some;
  }

  Mask without(Mask other) {
    return combined(BitSet::andNot, other);
  }

  Mask and(Mask other) {
    return combined(BitSet::and, other);
  }

  Mask or(Mask other) {
    return combined(BitSet::or, other);
  }

  Mask inverse() {
    BitSet others = (BitSet) members.clone();
    others.flip(0, width * height);
    return new Mask(width, height, others);
  }

  private Mask combined(BiConsumer<BitSet, BitSet> operation, Mask other) {
    BitSet result = (BitSet) members.clone();
    operation.accept(result, other.members);
    return new Mask(width, height, result);
  }

  /** With its rows as columns. */
  Mask transposed() {
    Mask turned = new Mask(height, width);
    forEach(i -> turned.add(i % width * height + i / width));
    return turned;
  }

  /** A copy, by column. */
  BitSet row(int y) {
    return members.get(y * width, (y + 1) * width);
  }

  long count() {
    return members.cardinality();
  }

  /** Its pixels' indices, in order. */
  void forEach(IntConsumer visitor) {
    for (int i = members.nextSetBit(0); i >= 0; i = members.nextSetBit(i + 1)) {
      visitor.accept(i);
    }
  }

  boolean has(int index) {
    return members.get(index);
  }

  /** False outside the picture. */
  boolean has(int x, int y) {
    return x >= 0 && y >= 0 && x < width && y < height && members.get(y * width + x);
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
    int end = width * (height - 1);
    BitSet differing = new BitSet();
    for (int step : new int[] {1, width}) {
      BitSet beside = members.get(step, end + step);
      beside.xor(members.get(0, end));
      differing.or(beside);
    }
    int[] edge = differing.stream().toArray();
    int stride = 1 + edge.length / count;
    return IntStream.range(0, edge.length / stride)
        .mapToObj(i -> centreOf(edge[i * stride]))
        .toList();
  }

  /** Of the box round it; none if it is empty. */
  List<Vec> corners() {
    return IntStream.range(0, height)
        .flatMap(
            y -> {
              BitSet row = row(y);
              return row.isEmpty()
                  ? IntStream.empty()
                  : IntStream.of(y * width + row.nextSetBit(0), y * width + row.length() - 1);
            })
        .mapToObj(i -> Box.at(centreOf(i)))
        .reduce(Box::union)
        .map(Box::corners)
        .orElse(List.of());
  }

  void add(int index) {
    members.set(index);
  }

  /** Adds the pixels whose centres lie within a margin of a rectangle. */
  void add(Bar axis, double thickness, double margin) {
    for (double along = -margin; along <= axis.length() + margin; along += 0.5) {
      for (double aside = -thickness / 2 - margin; aside <= thickness / 2 + margin; aside += 0.5) {
        Vec point = axis.at(along, aside);
        int x = (int) Math.floor(point.x());
        int y = (int) Math.floor(point.y());
        if (x >= 0 && y >= 0 && x < width && y < height) {
          members.set(y * width + x);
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
    return new BitRows(members, width, height);
  }

  private Mask from(BitRows bits) {
    return new Mask(width, height, bits.packed());
  }

  /** By the size of their box, largest first. Pixels that meet at a corner are connected. */
  List<Blob> blobs() {
    List<Blob> blobs = new ArrayList<>();
    BitSet waiting = (BitSet) members.clone();
    for (int first = waiting.nextSetBit(0); first >= 0; first = waiting.nextSetBit(first)) {
      blobs.add(takeBlob(waiting, first));
    }
    blobs.sort(Comparator.comparingDouble(blob -> -blob.box.getArea()));
    return blobs;
  }

  private Blob takeBlob(BitSet waiting, int first) {
    waiting.clear(first);
    int[] found = {first};
    int count = 1;
    Envelope box = new Envelope();
    for (int done = 0; done < count; done++) {
      int x = found[done] % width;
      int y = found[done] / width;
      box.expandToInclude(x + 0.5, y + 0.5);
      found = count + 8 > found.length ? Arrays.copyOf(found, 2 * count + 8) : found;
      for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
        for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
          if (waiting.get(row * width + column)) {
            waiting.clear(row * width + column);
            found[count++] = row * width + column;
          }
        }
      }
    }
    box.expandBy(0.5);
    return new Blob(Arrays.copyOf(found, count), box);
  }
}
