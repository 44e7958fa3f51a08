package org.wallray.internal.analysis.place;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.model.scene.Site;

/**
 * What layouts are worth. Each site's map becomes layers of bits, one bit a sample, and a layout
 * costs a layer's weight for each bit that it leaves unset.
 *
 * <p>Each band has a layer for each required area, one for the threshold, and then one for each of
 * some higher levels. Their weights fall steeply, so the lowest level that is not reached
 * everywhere decides: once all is covered, further access points raise the weakest places.
 */
final class Scoring {
  private static final int LEVELS = 24;
  static final double LEAST_STEP_DB = 2;

  /** The levels reach at least this high. */
  private static final double STRONG_DBM = -25;

  /** The weight of the first level above the threshold, which must not cost coverage. */
  private static final double MARGIN_WEIGHT = 1.0 / 128;

  /** Each further level weighs this much less. */
  private static final double LEVEL_RATIO = 8;

  /**
   * A required area is worth this many whole buildings. More would give up rooms for its last dark
   * pixel.
   */
  private static final int REQUIRED_WORTH = 20;

  /** With roaming, a first access point earns this part of what the second does. */
  private static final double FIRST_OF_TWO = 1.0 / 16;

  /** What one site covers: only the words of bits that are not empty, and their places. */
  static final class Reach {
    final Site site;
    private final int[] places;
    private final long[] bits;

    /** By layer, where its words end. */
    private final int[] ends;

    private Reach(Site site, long[] all, int layers) {
      this.site = site;
      int[] filled = new int[all.length];
      int count = 0;
      ends = new int[layers];
      for (int layer = 0, word = 0; layer < layers; ends[layer++] = count) {
        for (int end = word + all.length / layers; word < end; word++) {
          filled[count] = word;
          count += all[word] == 0 ? 0 : 1;
        }
      }
      places = Arrays.copyOf(filled, count);
      bits = new long[count];
      Arrays.setAll(bits, i -> all[places[i]]);
    }
  }

  private final int samples;
  private final int bands;
  private final int words;
  private final List<BitSet> required;
  private final double thresholdDbm;
  private final double stepDb;
  private final boolean roaming;

  /** By layer, from the weightiest. */
  private final double[] weights;

  private final int[] sizes;
  private long wordsRead;

  Scoring(int samples, int bands, List<BitSet> required, double thresholdDbm, boolean roaming) {
    this.samples = samples;
    this.bands = bands;
    this.required = required;
    this.thresholdDbm = thresholdDbm;
    this.roaming = roaming;
    stepDb = Math.max(LEAST_STEP_DB, (STRONG_DBM - thresholdDbm) / LEVELS);
    words = (samples + Long.SIZE - 1) / Long.SIZE;
    weights = new double[(required.size() + LEVELS) * bands];
    sizes = new int[weights.length];
    for (int layer = 0; layer < weights.length; layer++) {
      int level = layer / bands - required.size();
      sizes[layer] = level < 0 ? required.get(layer / bands).cardinality() : samples;
      weights[layer] =
          level < 0
              ? (double) REQUIRED_WORTH * samples / sizes[layer]
              : level == 0 ? 1 : MARGIN_WEIGHT / Math.pow(LEVEL_RATIO, level - 1);
    }
  }

  private int layerOf(int level, int band) {
    return (required.size() + level) * bands + band;
  }

  /** From its dBm by band and sample. */
  Reach reach(Site site, float[][] dbm) {
    long[] all = new long[weights.length * words];
    for (int band = 0; band < bands; band++) {
      for (int sample = 0; sample < samples; sample++) {
        for (int level = 0;
            level < LEVELS && dbm[band][sample] >= thresholdDbm + level * stepDb;
            level++) {
          all[layerOf(level, band) * words + sample / Long.SIZE] |= 1L << (sample % Long.SIZE);
        }
      }
      for (int area = 0; area < required.size(); area++) {
        long[] own = required.get(area).toLongArray();
        for (int word = 0; word < own.length; word++) {
          all[(area * bands + band) * words + word] =
              all[layerOf(0, band) * words + word] & own[word];
        }
      }
    }
    return new Reach(site, all, weights.length);
  }

  /** Of the samples, those that a site covers in the first band. */
  double share(Reach reach) {
    int layer = layerOf(0, 0);
    int covered = 0;
    for (int i = layer == 0 ? 0 : reach.ends[layer - 1]; i < reach.ends[layer]; i++) {
      covered += Long.bitCount(reach.bits[i]);
    }
    return (double) covered / samples;
  }

  /** A measure of the work so far that, unlike a clock, repeats. */
  long wordsRead() {
    return wordsRead;
  }

  /** What some sites cover together. */
  final class Reached {
    private final long[] once = new long[weights.length * words];
    private final long[] twice = roaming ? new long[once.length] : once;
    private final int[] missedOnce = sizes.clone();
    private final int[] missedTwice = roaming ? sizes.clone() : missedOnce;

    void add(Reach reach) {
      for (int layer = 0, i = 0; layer < weights.length; layer++) {
        for (; i < reach.ends[layer]; i++) {
          int word = reach.places[i];
          if (roaming) {
            missedTwice[layer] -= Long.bitCount(reach.bits[i] & once[word] & ~twice[word]);
            twice[word] |= once[word] & reach.bits[i];
          }
          missedOnce[layer] -= Long.bitCount(reach.bits[i] & ~once[word]);
          once[word] |= reach.bits[i];
        }
      }
      wordsRead += reach.places.length;
    }

    double cost() {
      double cost = 0;
      for (int layer = 0; layer < weights.length; layer++) {
        cost += cost(layer, missedOnce[layer], missedTwice[layer]);
      }
      return cost;
    }

    private double cost(int layer, int withoutOne, int withoutTwo) {
      return weights[layer] * (roaming ? FIRST_OF_TWO * withoutOne + withoutTwo : withoutOne);
    }

    /** The cost with one more site, or any that is at least {@code bound} if that one is. */
    double costWith(Reach reach, double bound) {
      double cost = 0;
      for (int layer = 0; layer < weights.length && cost < bound; layer++) {
        int first = 0;
        int second = 0;
        int start = layer == 0 ? 0 : reach.ends[layer - 1];
        int end = missedTwice[layer] == 0 ? start : reach.ends[layer];
        for (int i = start; i < end; i++) {
          int word = reach.places[i];
          first += Long.bitCount(reach.bits[i] & ~once[word]);
          second += roaming ? Long.bitCount(reach.bits[i] & once[word] & ~twice[word]) : 0;
        }
        wordsRead += end - start;
        cost += cost(layer, missedOnce[layer] - first, missedTwice[layer] - second);
      }
      return cost;
    }

    /** The samples below the lowest level that some are below, in any band. */
    BitSet weakest() {
      BitSet weak = new BitSet();
      for (int level = 0; level < LEVELS && weak.isEmpty(); level++) {
        for (int layer = layerOf(level, 0); layer < layerOf(level + 1, 0); layer++) {
          BitSet missed =
              BitSet.valueOf(Arrays.copyOfRange(twice, layer * words, (layer + 1) * words));
          missed.flip(0, samples);
          weak.or(missed);
        }
      }
      return weak;
    }

    /** Each in the worst band. */
    Shares shares() {
      return new Shares(
          worstShare(layerOf(0, 0)),
          IntStream.range(0, required.size()).mapToObj(area -> worstShare(area * bands)).toList());
    }

    private double worstShare(int firstLayer) {
      int missed = Arrays.stream(missedTwice, firstLayer, firstLayer + bands).max().orElseThrow();
      return (double) (sizes[firstLayer] - missed) / sizes[firstLayer];
    }
  }

  Reached nothing() {
    return new Reached();
  }
}
