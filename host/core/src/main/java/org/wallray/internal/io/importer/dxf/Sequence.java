package org.wallray.internal.io.importer.dxf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Range;

/** An entity's numeric groups in their order, to be read from the front. */
final class Sequence {
  private int[] codes = new int[0];
  private double[] values = new double[0];
  private int size;
  private int next;

  void add(int code, double value) {
    if (size == codes.length) {
      codes = Arrays.copyOf(codes, 2 * size + 16);
      values = Arrays.copyOf(values, codes.length);
    }
    codes[size] = code;
    values[size++] = value;
  }

  int size() {
    return size;
  }

  double[] all(int code) {
    return IntStream.range(0, size)
        .filter(i -> codes[i] == code)
        .mapToDouble(i -> values[i])
        .toArray();
  }

  /** Those whose x has this code. */
  List<Vec> points(int code) {
    double[] xs = all(code);
    double[] ys = all(code + 10);
    return IntStream.range(0, Math.min(xs.length, ys.length))
        .mapToObj(i -> new Vec(xs[i], ys[i]))
        .toList();
  }

  /** The next value with this code. Whatever lies before it is passed over. */
  double take(int code) {
    while (next < size && codes[next] != code) {
      next++;
    }
    if (next == size) {
      throw new InputException("a group " + code + " is missing; the entity is damaged");
    }
    return values[next++];
  }

  double takeIfNext(int code, double usual) {
    return next < size && codes[next] == code ? take(code) : usual;
  }

  Vec takePoint(int code) {
    return new Vec(take(code), take(code + 10));
  }

  /** How many of something follow. No more can than there are groups. */
  int takeCount(int code) {
    return (int) new Range(0, size).check("the count in group " + code, take(code));
  }
}
