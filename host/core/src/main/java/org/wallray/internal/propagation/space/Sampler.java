package org.wallray.internal.propagation.space;

/** One ray's random numbers, by O'Neill's PCG (RXS-M-XS 32). Twin of roll in space_ray.cl. */
public final class Sampler {
  private int state;

  public Sampler(int seed, int index) {
    state = mixed(seed + mixed(index));
  }

  /** A seed for one part of the work that another seed stands for. */
  public static int derived(int seed, int part) {
    return mixed(mixed(seed) + part);
  }

  /** From 0 up to 1, in the 24 bits that a float holds. */
  public double next() {
    state = stepped(state);
    return (output(state) >>> 8) * 0x1p-24;
  }

  private static int mixed(int value) {
    return output(stepped(value));
  }

  private static int stepped(int value) {
    return value * 747_796_405 + 0xac564b05;
  }

  private static int output(int value) {
    int word = ((value >>> ((value >>> 28) + 4)) ^ value) * 277_803_737;
    return (word >>> 22) ^ word;
  }
}
