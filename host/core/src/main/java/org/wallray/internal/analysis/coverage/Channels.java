package org.wallray.internal.analysis.coverage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.WifiChannel;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Which of a scene's transmitters interfere, and how much. */
public final class Channels {
  /** A Wi-Fi channel, or else a frequency and a name. */
  private final List<Object> channels = new ArrayList<>();

  private final int[] channelOf;
  private final List<List<Integer>> clusters = new ArrayList<>();

  public Channels(Scene scene) {
    Map<Object, Integer> numbers = new LinkedHashMap<>();
    channelOf =
        scene.transmitters().stream()
            .mapToInt(
                transmitter ->
                    numbers.computeIfAbsent(
                        keyOf(transmitter.radio().channel(), scene.frequencyOf(transmitter)),
                        key -> numbers.size()))
            .toArray();
    channels.addAll(numbers.keySet());
    BitSet placed = new BitSet();
    for (int first = 0; first < channels.size(); first = placed.nextClearBit(first)) {
      List<Integer> cluster = new ArrayList<>(List.of(first));
      placed.set(first);
      for (int i = 0; i < cluster.size(); i++) {
        for (int other = placed.nextClearBit(0);
            other < channels.size();
            other = placed.nextClearBit(other + 1)) {
          if (share(other, cluster.get(i)) > 0) {
            cluster.add(other);
            placed.set(other);
          }
        }
      }
      clusters.add(cluster);
    }
  }

  /** Where a forgotten channel would hide interference. */
  public static Optional<String> warning(Scene scene) {
    for (FrequencyBand band : FrequencyBand.of(scene)) {
      List<Transmitter> own = band.only(scene).transmitters();
      if (own.stream()
          .anyMatch(one -> WifiChannel.of(one.radio().channel(), band.hertz()).isPresent())) {
        Optional<Transmitter> bare =
            own.stream().filter(one -> one.radio().channel().isEmpty()).findFirst();
        if (bare.isPresent()) {
          return Optional.of(
              Text.quote(bare.get().name())
                  + " has no channel, so it does not interfere with the transmitters in its band that have one");
        }
      }
    }
    return Optional.empty();
  }

  private static Object keyOf(String name, double hertz) {
    return WifiChannel.of(name, hertz)
        .map(Object.class::cast)
        .orElseGet(() -> List.of(hertz, Names.key(name)));
  }

  /** The transmitters' indices, in groups that do not hear each other. */
  public List<List<Integer>> groups() {
    return clusters.stream()
        .map(
            cluster ->
                IntStream.range(0, channelOf.length)
                    .filter(index -> cluster.contains(channelOf[index]))
                    .boxed()
                    .toList())
        .toList();
  }

  /** The most different channels in one of the {@link #groups}. */
  public int mostInAGroup() {
    return clusters.stream().mapToInt(List::size).max().orElse(1);
  }

  /** Transmitters on one channel share this number. */
  public int of(int transmitter) {
    return channelOf[transmitter];
  }

  /** The share of one channel's power that a receiver on another hears. */
  public double share(int from, int to) {
    return channels.get(from) instanceof WifiChannel one
            && channels.get(to) instanceof WifiChannel other
        ? one.shareIn(other)
        : from == to ? 1 : 0;
  }

  /** In MHz; 20 for any that is not one of Wi-Fi's. */
  public int width(int channel) {
    return channels.get(channel) instanceof WifiChannel wifi
        ? wifi.width()
        : WifiChannel.NARROWEST_MHZ;
  }

  /** A receiver's noise on a channel, over that in 20 MHz. */
  public double noiseFactor(int channel) {
    return (double) width(channel) / WifiChannel.NARROWEST_MHZ;
  }
}
