package org.wallray.internal.model.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/**
 * The transmitters that one receiver could choose among: those in one of Wi-Fi's bands, or
 * elsewhere those within a tenth of each other's frequency.
 *
 * @param hertz what it is named after
 * @param transmitters their indices in the scene
 */
public record FrequencyBand(double hertz, List<Integer> transmitters) {
  private static final double WIDEST_RATIO = 1.1;

  /** From the lowest. */
  public static List<FrequencyBand> of(Scene scene) {
    double[] frequencies = scene.transmitters().stream().mapToDouble(scene::frequencyOf).toArray();
    List<Double> names = new ArrayList<>();
    for (double hertz : DoubleStream.of(frequencies).sorted().toArray()) {
      if (names.stream().noneMatch(name -> areInOne(name, hertz))) {
        names.add(nameOf(hertz));
      }
    }
    Map<Double, List<Integer>> members = new TreeMap<>();
    for (int i = 0; i < frequencies.length; i++) {
      double hertz = frequencies[i];
      double name = names.stream().filter(one -> areInOne(one, hertz)).findFirst().orElseThrow();
      members.computeIfAbsent(name, key -> new ArrayList<>()).add(i);
    }
    return members.entrySet().stream()
        .map(band -> new FrequencyBand(band.getKey(), List.copyOf(band.getValue())))
        .toList();
  }

  /** The one that the scene's settings ask for, or else all. */
  public static List<FrequencyBand> chosen(Scene scene) {
    List<FrequencyBand> all = of(scene);
    Optional<Double> asked = scene.options().get(Setting.BAND);
    if (asked.isEmpty()) {
      return all;
    }
    return List.of(
        all.stream()
            .filter(band -> band.holds(asked.get()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        scene.source() + ": `band`",
                        "no transmitter is in the band of "
                            + Text.hertz(asked.get())
                            + "; there are some at "
                            + all.stream()
                                .map(FrequencyBand::label)
                                .collect(Collectors.joining(", ")))));
  }

  /** The indices of the transmitters in the {@link #chosen} bands, in the scene's order. */
  public static List<Integer> chosenTransmitters(Scene scene) {
    return chosen(scene).stream().flatMap(band -> band.transmitters.stream()).sorted().toList();
  }

  /** What a band that begins at a frequency is named after, in hertz. */
  public static double nameOf(double hertz) {
    return WifiBand.at(hertz).map(WifiBand::nominalHertz).orElse(hertz);
  }

  public static boolean areInOne(double hertz, double otherHertz) {
    Optional<WifiBand> wifi = WifiBand.at(hertz);
    return wifi.equals(WifiBand.at(otherHertz))
        && (wifi.isPresent()
            || Math.max(hertz, otherHertz) <= WIDEST_RATIO * Math.min(hertz, otherHertz));
  }

  /** In hertz, from such as 2.4, 5G or 868 MHz. A bare number under 100 is in GHz. */
  public static double parse(String text) {
    String bare = Quantities.trim(text).replaceFirst("(?i)(?<=\\d) ?G$", "");
    return Quantities.frequency(
        Quantities.isNumber(bare) && Quantities.number(bare) < 100 ? bare + "GHz" : text);
  }

  public boolean holds(double frequency) {
    return areInOne(hertz, frequency);
  }

  /** Such as "2.4 GHz". */
  public String label() {
    return Text.hertz(hertz);
  }

  /** Such as "2.4", for names. */
  public String gigahertz() {
    return Text.number(hertz / 1e9);
  }

  /** The scene with these transmitters alone. */
  public Scene only(Scene scene) {
    return scene.withTransmitters(transmitters.stream().map(scene.transmitters()::get).toList());
  }
}
