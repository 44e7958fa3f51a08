package org.wallray.internal.analysis.place;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.wallray.internal.model.scene.Site;

/**
 * What layouts are worth. Each site's map becomes layers of bits, one bit a sample, and a layout
 * scores a layer's weight for each bit that it sets.
 */
final class Scoring {
  /** The layers: covered; covered and required; covered with two margins, which only break ties. */
  private static final double[] MARGINS_DB = {0, 0, 6, 15};

  private static final int[] WEIGHTS = {1024, 50 * 1024, 8, 1};
  private static final int REQUIRED = 1;

  /** With roaming, a first access point earns this part of what the second does. */
  private static final int FIRST_OF_TWO = 16;

  /** What one site covers: only the words of bits that are not empty, and their places. */
  static final class Reach {
    final Site site;
    private final int[] places;
    private final long[] bits;

    private Reach(Site site, long[] all) {
      this.site = site;
      places = IntStream.range(0, all.length).filter(i -> all[i] != 0).toArray();
      bits = IntStream.of(places).mapToLong(i -> all[i]).toArray();
    }

    int words() {
      return places.length;
    }
  }

  private final int samples;
  private final int words;
  private final BitSet required;
  private final double thresholdDbm;
  private final boolean roaming;
  private final int[] forFirst;
  private final int[] forSecond;

  Scoring(int samples, BitSet required, double thresholdDbm, boolean roaming) {
    this.samples = samples;
    this.required = required;
    this.thresholdDbm = thresholdDbm;
    this.roaming = roaming;
    words = (samples + Long.SIZE - 1) / Long.SIZE;
    forFirst = new int[WEIGHTS.length * words];
    forSecond = new int[forFirst.length];
    for (int word = 0; word < forFirst.length; word++) {
      int layer = word / words;
      boolean needsTwo = roaming && layer <= REQUIRED;
      forFirst[word] = WEIGHTS[layer] / (needsTwo ? FIRST_OF_TWO : 1);
      forSecond[word] = needsTwo ? WEIGHTS[layer] : 0;
    }
  }

  Reach reach(Site site, float[] dbm) {
    long[] all = new long[forFirst.length];
    for (int layer = 0; layer < WEIGHTS.length; layer++) {
      for (int sample = 0; sample < samples; sample++) {
        if (dbm[sample] >= thresholdDbm + MARGINS_DB[layer]
            && (layer != REQUIRED || required.get(sample))) {
          all[layer * words + sample / Long.SIZE] |= 1L << (sample % Long.SIZE);
        }
      }
    }
    return new Reach(site, all);
  }

  /** What some sites cover together. */
  final class Cover {
    private final long[] once = new long[forFirst.length];
    private final long[] twice = new long[forFirst.length];
    private long value;

    void add(Reach reach) {
      value += gain(reach);
      for (int i = 0; i < reach.places.length; i++) {
        int word = reach.places[i];
        twice[word] |= once[word] & reach.bits[i];
        once[word] |= reach.bits[i];
      }
    }

    long gain(Reach reach) {
      long gain = 0;
      for (int i = 0; i < reach.places.length; i++) {
        int word = reach.places[i];
        gain += (long) forFirst[word] * Long.bitCount(reach.bits[i] & ~once[word]);
        if (roaming) {
          gain += (long) forSecond[word] * Long.bitCount(reach.bits[i] & once[word] & ~twice[word]);
        }
      }
      return gain;
    }

    long value() {
      return value;
    }

    BitSet covered() {
      return layer(0);
    }

    Shares shares() {
      return new Shares(
          (double) covered().cardinality() / samples,
          required.isEmpty() ? 1 : (double) layer(REQUIRED).cardinality() / required.cardinality());
    }

    private BitSet layer(int layer) {
      return BitSet.valueOf(
          Arrays.copyOfRange(roaming ? twice : once, layer * words, (layer + 1) * words));
    }
  }

  Cover nothing() {
    return new Cover();
  }
}
