package org.wallray.internal.engine.opencl.runtime;

import java.util.Arrays;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;

/** A growing list of 4-byte words, for laying out what a kernel reads. */
public final class Words {
  private int[] words;
  private int size;

  public Words(int expected) {
    words = new int[Math.max(16, expected)];
  }

  public Words add(int value) {
    if (size == words.length) {
      grow(1);
    }
    words[size++] = value;
    return this;
  }

  /** As a float. */
  public Words addReal(double value) {
    return add(Float.floatToRawIntBits((float) value));
  }

  public Words add(Vec point) {
    return addReal(point.x()).addReal(point.y());
  }

  public Words add(Complex z) {
    return addReal(z.re()).addReal(z.im());
  }

  public Words add(int[] values) {
    return add(values, 0, values.length);
  }

  public Words add(int[] values, int from, int count) {
    if (size + count > words.length) {
      grow(count);
    }
    System.arraycopy(values, from, words, size, count);
    size += count;
    return this;
  }

  public Words add(float[] values) {
    for (float value : values) {
      addReal(value);
    }
    return this;
  }

  /** Pads to a multiple of so many words, where a vector of that size may start. */
  public Words alignTo(int multiple) {
    while (size % multiple != 0) {
      add(0);
    }
    return this;
  }

  /** Notes that a table starts here, in a field of the struct at the head of these words. */
  public Words startTable(Struct head, String field) {
    return markAt(head.offset("int", field));
  }

  /** Notes at an earlier word that a table starts here. */
  public Words markAt(int index) {
    words[index] = size;
    return this;
  }

  public double real(int index) {
    return Float.intBitsToFloat(words[index]);
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** The backing array, of which {@link #size} words are in use. */
  public int[] array() {
    return words;
  }

  private void grow(int more) {
    words = Arrays.copyOf(words, Math.toIntExact(Math.max((long) size + more, size * 3L / 2)));
  }
}
