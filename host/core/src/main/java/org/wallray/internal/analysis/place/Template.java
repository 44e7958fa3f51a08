package org.wallray.internal.analysis.place;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.WifiChannel;

/**
 * What new access points are like: the scene's first one in the chosen band, with all its radios.
 */
final class Template {
  final String name;
  private final Scene scene;
  private final List<Transmitter> radios;

  /** The frequencies of the bands whose coverage decides. */
  final List<Double> decidingBands;

  Template(Scene all) {
    Scene given =
        all.transmitters().isEmpty()
            ? all.withTransmitters(List.of(Transmitter.at("the default", Vec.ZERO, all.source())))
            : all;
    List<Transmitter> chosen =
        FrequencyBand.chosenTransmitters(given).stream().map(given.transmitters()::get).toList();
    AccessPoint first =
        AccessPoint.of(given.transmitters()).stream()
            .filter(one -> one.radios().stream().anyMatch(chosen::contains))
            .findFirst()
            .orElseThrow();
    name = first.name();
    radios = first.radios();
    scene = given.withTransmitters(radios);
    decidingBands = FrequencyBand.chosen(scene).stream().map(FrequencyBand::hertz).toList();
  }

  /** Its height and its mount are those of the first radio. */
  Transmitter.Radio firstRadio() {
    return radios.get(0).radio();
  }

  boolean hasTwoRadiosInABand() {
    return FrequencyBand.of(scene).size() < radios.size();
  }

  /** Its bands, each with the width in MHz of its first radio's channel there. */
  SortedMap<Double, Integer> widths() {
    SortedMap<Double, Integer> widths = new TreeMap<>();
    for (FrequencyBand band : FrequencyBand.of(scene)) {
      String channel = radios.get(band.transmitters().get(0)).radio().channel();
      widths.put(
          band.hertz(),
          WifiChannel.of(channel, band.hertz())
              .map(WifiChannel::width)
              .orElse(WifiChannel.NARROWEST_MHZ));
    }
    return widths;
  }

  /** The radios of a new one, without channels. */
  List<Transmitter> at(Site site, String newName) {
    return new AccessPoint(newName, radios)
        .renamedRadios(scene).stream()
            .map(
                one ->
                    one.movedTo(site.at(), "a placed access point")
                        .withRadio(
                            untuned(one)
                                .withStorey(site.vertical().storey())
                                .withHeight(site.vertical().height())))
            .toList();
  }

  /** Without its channel, but in the band that the channel has put it in. */
  private Transmitter.Radio untuned(Transmitter one) {
    double hertz = scene.frequencyOf(one);
    boolean staysInBand =
        one.radio().frequency() == null && FrequencyBand.areInOne(hertz, scene.frequency());
    return (staysInBand ? one.radio() : one.radio().withFrequency(hertz)).movedToChannel("");
  }
}
