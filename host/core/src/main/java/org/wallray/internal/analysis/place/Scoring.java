package org.wallray.internal.analysis.place;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.model.scene.Site;

/**
 * What layouts are worth. Each site's map becomes layers of bits, one bit a sample, and a layout
 * scores a layer's weight for each bit that it sets.
 */
final class Scoring {
  /**
   * The layers: covered; covered with two margins, which only break ties; then one for each
   * required area.
   */
  private static final double[] MARGINS_DB = {0, 6, 15};

  private static final long[] WEIGHTS = {1024, 8, 1};

  /**
   * A required area is worth this many whole buildings. More would give up rooms for its last dark
   * pixel.
   */
  private static final int REQUIRED_WORTH = 20;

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
  private final List<BitSet> required;
  private final double thresholdDbm;
  private final boolean roaming;
  private final long[] forFirst;
  private final long[] forSecond;

  Scoring(int samples, List<BitSet> required, double thresholdDbm, boolean roaming) {
    this.samples = samples;
    this.required = required;
    this.thresholdDbm = thresholdDbm;
    this.roaming = roaming;
    words = (samples + Long.SIZE - 1) / Long.SIZE;
    forFirst = new long[(WEIGHTS.length + required.size()) * words];
    forSecond = new long[forFirst.length];
    for (int word = 0; word < forFirst.length; word++) {
      int layer = word / words;
      boolean isArea = layer >= WEIGHTS.length;
      boolean needsTwo = roaming && (layer == 0 || isArea);
      long weight =
          isArea
              ? REQUIRED_WORTH
                  * WEIGHTS[0]
                  * samples
                  / required.get(layer - WEIGHTS.length).cardinality()
              : WEIGHTS[layer];
      forFirst[word] = weight / (needsTwo ? FIRST_OF_TWO : 1);
      forSecond[word] = needsTwo ? weight : 0;
    }
  }

  Reach reach(Site site, float[] dbm) {
    long[] all = new long[forFirst.length];
    for (int layer = 0; layer < WEIGHTS.length; layer++) {
      for (int sample = 0; sample < samples; sample++) {
        if (dbm[sample] >= thresholdDbm + MARGINS_DB[layer]) {
          all[layer * words + sample / Long.SIZE] |= 1L << (sample % Long.SIZE);
        }
      }
    }
    for (int area = 0; area < required.size(); area++) {
      long[] own = required.get(area).toLongArray();
      for (int word = 0; word < own.length; word++) {
        all[(WEIGHTS.length + area) * words + word] = all[word] & own[word];
      }
    }
    return new Reach(site, all);
  }

  /** What some sites cover together. */
  final class Reached {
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
        gain += forFirst[word] * Long.bitCount(reach.bits[i] & ~once[word]);
        if (roaming) {
          gain += forSecond[word] * Long.bitCount(reach.bits[i] & once[word] & ~twice[word]);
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
          IntStream.range(0, required.size())
              .mapToObj(
                  area ->
                      (double) layer(WEIGHTS.length + area).cardinality()
                          / required.get(area).cardinality())
              .toList());
    }

    private BitSet layer(int layer) {
      return BitSet.valueOf(
          Arrays.copyOfRange(roaming ? twice : once, layer * words, (layer + 1) * words));
    }
  }

  Reached nothing() {
    return new Reached();
  }
}
