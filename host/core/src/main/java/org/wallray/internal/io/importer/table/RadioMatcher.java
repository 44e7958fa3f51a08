package org.wallray.internal.io.importer.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.WifiBand;
import org.wallray.internal.model.scene.WifiChannel;
import org.wallray.internal.model.value.Names;

/** Tells which of a scene's transmitters a survey's row is of, or why it is of none. */
final class RadioMatcher {

  /** What a row says of its source. Each may be empty, and the frequency NaN. */
  record Heard(String name, String bssid, double hertz, String channel) {
    String label() {
      return name.isEmpty() ? bssid : name;
    }
  }

  /** Why a row is left out; each completes "rows that". */
  enum Mismatch {
    UNKNOWN("name no transmitter of the scene"),
    OTHER_BAND("are from a band in which their access point has no radio"),
    AMBIGUOUS(
        "could be from several radios of their access point, and give neither their band nor a BSSID that the scene lists");

    final String reason;

    Mismatch(String reason) {
      this.reason = reason;
    }
  }

  /** A transmitter's index, or else -1 and the reason. */
  record Match(int transmitter, @Nullable Mismatch mismatch) {}

  private final Scene scene;
  private final List<AccessPoint> devices;
  private final boolean hasOneSource;
  private final Map<Heard, Match> known = new HashMap<>();

  /** With {@code hasOneSource}, rows without a name are of the scene's only access point. */
  RadioMatcher(Scene scene, boolean hasOneSource) {
    this.scene = scene;
    devices = AccessPoint.of(scene.transmitters());
    this.hasOneSource = hasOneSource && devices.size() == 1;
  }

  Match match(Heard row) {
    return known.computeIfAbsent(row, this::find);
  }

  private Match find(Heard row) {
    Optional<Transmitter> named =
        byAddress(row.bssid).or(() -> byAddress(row.name)).or(() -> byName(row.name));
    List<Transmitter> radios =
        devices.stream()
            .filter(
                device ->
                    named.isPresent()
                        ? device.radios().contains(named.get())
                        : row.name.isEmpty()
                            ? isOnlySource(row, device)
                            : Names.key(device.name()).equals(Names.key(row.name)))
            .flatMap(device -> device.radios().stream())
            .toList();
    if (radios.isEmpty()) {
      return new Match(-1, Mismatch.UNKNOWN);
    }
    List<Transmitter> possible = radios.stream().filter(radio -> isInBand(row, radio)).toList();
    List<Transmitter> likely =
        named
            .filter(possible::contains)
            .map(List::of)
            .orElseGet(() -> possible.size() < 2 ? possible : onChannel(row, possible));
    return likely.size() == 1
        ? new Match(scene.transmitters().indexOf(likely.get(0)), null)
        : new Match(-1, possible.isEmpty() ? Mismatch.OTHER_BAND : Mismatch.AMBIGUOUS);
  }

  private boolean isOnlySource(Heard row, AccessPoint device) {
    return hasOneSource
        && (row.bssid.isEmpty()
            || device.radios().stream().allMatch(radio -> radio.bssids().isEmpty()));
  }

  /** A transmitter may list the address, or be named by it. */
  private Optional<Transmitter> byAddress(String text) {
    return Transmitter.bssid(text)
        .flatMap(
            address ->
                scene.transmitters().stream()
                    .filter(
                        one ->
                            one.bssids().contains(address)
                                || Transmitter.bssid(one.name()).equals(Optional.of(address)))
                    .findFirst());
  }

  private Optional<Transmitter> byName(String name) {
    return Stream.concat(
            scene.transmitters().stream().filter(one -> one.name().equals(name)),
            scene.transmitters().stream()
                .filter(one -> Names.key(one.name()).equals(Names.key(name))))
        .filter(one -> !name.isEmpty())
        .findFirst();
  }

  private boolean isInBand(Heard row, Transmitter radio) {
    double hertz = scene.frequencyOf(radio);
    if (!Double.isNaN(row.hertz)) {
      return FrequencyBand.areInOne(row.hertz, hertz);
    }
    WifiBand own = WifiBand.at(hertz).orElse(null);
    if (own == null
        || Stream.of(WifiBand.values())
            .noneMatch(band -> WifiChannel.of(row.channel, band).isPresent())) {
      return true;
    }
    boolean mayBeOfAnotherSystem =
        WifiChannel.of(radio.radio().channel(), own).isEmpty()
            && WifiChannel.mayBeOfAnotherSystem(row.channel, hertz);
    return mayBeOfAnotherSystem || WifiChannel.of(row.channel, own).isPresent();
  }

  /**
   * Those of several radios that are on the row's channel. Bands share some numbers, so an overlap
   * counts only within one.
   */
  private List<Transmitter> onChannel(Heard row, List<Transmitter> radios) {
    List<Transmitter> inPlan =
        radios.stream().filter(radio -> channelOf(row.channel, radio).isPresent()).toList();
    boolean isOneBand = FrequencyBand.of(scene.withTransmitters(inPlan)).size() == 1;
    return inPlan.size() == 1
        ? inPlan
        : inPlan.stream()
            .filter(
                radio ->
                    isOneBand
                        ? channelOf(radio.radio().channel(), radio)
                            .filter(
                                own -> own.shareIn(channelOf(row.channel, radio).orElseThrow()) > 0)
                            .isPresent()
                        : radio.radio().channel().replaceFirst("[/+-].*", "").equals(row.channel))
            .toList();
  }

  private Optional<WifiChannel> channelOf(String name, Transmitter radio) {
    return WifiChannel.of(name, scene.frequencyOf(radio));
  }
}
