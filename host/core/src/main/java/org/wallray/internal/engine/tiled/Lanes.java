package org.wallray.internal.engine.tiled;

import org.wallray.internal.propagation.beam.Parabola;

/**
 * Many complex numbers, and arithmetic on the first {@code count} of them.
 *
 * <p>Java's compiler turns a loop into vector instructions only if the loop reads and writes some
 * six values at most, has no branch, and uses one index for all its arrays. Every inner loop of
 * this package keeps to that.
 */
final class Lanes {
  /** Adding and taking away this number rounds a float to a whole one, in vector instructions. */
  private static final float ROUNDER = 0x1.8p23f;

  final float[] re;
  final float[] im;

  Lanes(int size) {
    re = new float[size];
    im = new float[size];
  }

  /** Sets each to a parabola's value at t. */
  void evaluate(Parabola p, float[] t, int count) {
    parabola((float) p.re0(), (float) p.re1(), (float) p.re2(), t, re, count);
    parabola((float) p.im0(), (float) p.im1(), (float) p.im2(), t, im, count);
  }

  static void parabola(float c0, float c1, float c2, float[] t, float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = c0 + t[i] * (c1 + t[i] * c2);
    }
  }

  void multiply(Lanes by, int count) {
    multiply(by, 0, count);
  }

  void multiply(Lanes by, int from, int to) {
    float[] aRe = re;
    float[] aIm = im;
    float[] bRe = by.re;
    float[] bIm = by.im;
    for (int i = from; i < to; i++) {
      float x = aRe[i];
      float y = aIm[i];
      float u = bRe[i];
      float v = bIm[i];
      aRe[i] = x * u - y * v;
      aIm[i] = x * v + y * u;
    }
  }

  void addProducts(Lanes a, Lanes b, int from, int to) {
    addDifferences(re, a.re, b.re, a.im, b.im, from, to);
    addSums(im, a.re, b.im, a.im, b.re, from, to);
  }

  private static void addDifferences(
      float[] sums, float[] a, float[] b, float[] c, float[] d, int from, int to) {
    for (int i = from; i < to; i++) {
      sums[i] += a[i] * b[i] - c[i] * d[i];
    }
  }

  private static void addSums(
      float[] sums, float[] a, float[] b, float[] c, float[] d, int from, int to) {
    for (int i = from; i < to; i++) {
      sums[i] += a[i] * b[i] + c[i] * d[i];
    }
  }

  void invert(int count) {
    float[] aRe = re;
    float[] aIm = im;
    for (int i = 0; i < count; i++) {
      float x = aRe[i];
      float y = aIm[i];
      float scale = 1 / (x * x + y * y);
      aRe[i] = x * scale;
      aIm[i] = (0 - y) * scale;
    }
  }

  /** Sets each to exp(2π i scale x), to 1e-6. Twin of phasor in lanes.cl. */
  void setPhasor(float[] x, float scale, int count) {
    float[] cosine = re;
    float[] sine = im;
    for (int i = 0; i < count; i++) {
      float turns = x[i] * scale;
      float f = turns - ((turns + ROUNDER) - ROUNDER);
      sine[i] = f;
      cosine[i] = f * f;
    }
    for (int i = 0; i < count; i++) {
      float f2 = cosine[i];
      sine[i] *=
          ((((f2 * -12.268664f + 41.20362f) * f2 - 76.57966f) * f2 + 81.59614f) * f2 - 41.34142f)
                  * f2
              + 6.2831826f;
    }
    for (int i = 0; i < count; i++) {
      float f2 = cosine[i];
      cosine[i] =
          ((((f2 * -21.070705f + 58.790268f) * f2 - 85.271576f) * f2 + 64.92866f) * f2 - 19.73898f)
                  * f2
              + 0.9999992f;
    }
  }

  /** Copies some from one place on to another place in a target. */
  void copy(int from, Lanes target, int to, int count) {
    System.arraycopy(re, from, target.re, to, count);
    System.arraycopy(im, from, target.im, to, count);
  }
}
