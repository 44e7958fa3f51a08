package org.wallray.internal.model.scene;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The transmitters at one position on one storey, which are the radios of one device.
 *
 * @param name what their names begin with, as "hall" for "hall-2.4" and "hall-5"; else the first's
 */
public record AccessPoint(String name, List<Transmitter> radios) {
  private static final String SEPARATORS = " -_/:@(";

  /** In the order of their first radios. */
  public static List<AccessPoint> of(List<Transmitter> transmitters) {
    Map<List<Object>, List<Transmitter>> byPlace = new LinkedHashMap<>();
    transmitters.forEach(
        one ->
            byPlace
                .computeIfAbsent(
                    List.of(one.position(), one.radio().mounting().storey()),
                    key -> new ArrayList<>())
                .add(one));
    return byPlace.values().stream()
        .map(radios -> new AccessPoint(sharedName(radios), List.copyOf(radios)))
        .toList();
  }

  private static String sharedName(List<Transmitter> radios) {
    String first = radios.get(0).name();
    for (int length = first.length(); length > 0; length--) {
      String start = first.substring(0, length);
      if (SEPARATORS.indexOf(start.charAt(length - 1)) < 0
          && radios.stream().allMatch(one -> beginsWithWord(one.name(), start))) {
        return start;
      }
    }
    return first;
  }

  private static boolean beginsWithWord(String name, String start) {
    return name.equals(start)
        || (name.startsWith(start) && SEPARATORS.indexOf(name.charAt(start.length())) >= 0);
  }

  /**
   * Copies of its radios for a new device with its name. Several are named by their bands, as
   * "ap1-5".
   */
  public List<Transmitter> renamedRadios(Scene scene) {
    List<Transmitter> copies = new ArrayList<>();
    for (FrequencyBand band : FrequencyBand.of(scene.withTransmitters(radios))) {
      for (int i = 0; i < band.transmitters().size(); i++) {
        Transmitter own = radios.get(band.transmitters().get(i));
        String suffix =
            radios.size() == 1 ? "" : "-" + band.gigahertz() + (i == 0 ? "" : "-" + (i + 1));
        copies.add(
            Transmitter.at(name + suffix, own.position(), own.place()).withRadio(own.radio()));
      }
    }
    return copies;
  }

  /** Whether a new one could take a name, and its {@link #renamedRadios} theirs. */
  public static boolean isFree(String name, List<Transmitter> transmitters) {
    return transmitters.stream()
        .noneMatch(one -> one.name().equals(name) || one.name().startsWith(name + "-"));
  }

  /** That of its first radio. */
  public Site site() {
    return radios.get(0).site();
  }

  /** Its name and channels, for a map. */
  public String label() {
    String channels =
        radios.stream()
            .map(one -> one.radio().channel().replaceAll("(?i)^ch(annel)?\\.? ?(?=\\d)|/20$", ""))
            .filter(channel -> !channel.isEmpty())
            .collect(Collectors.joining(", "));
    return channels.isEmpty() ? name : name + " (ch " + channels + ")";
  }
}
