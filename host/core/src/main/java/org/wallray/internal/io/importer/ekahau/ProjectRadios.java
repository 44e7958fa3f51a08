package org.wallray.internal.io.importer.ekahau;

import static org.wallray.internal.io.importer.ekahau.ProjectTable.number;
import static org.wallray.internal.io.importer.ekahau.ProjectTable.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.WifiBand;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Makes a transmitter of each Wi-Fi radio that is planned and enabled, or that was measured. */
final class ProjectRadios {
  /** Ekahau's own default, for a device on an office's ceiling. */
  private static final double USUAL_HEIGHT = 2.4;

  /** A radio that has no name or place yet. */
  private static final class PendingRadio {
    final RadioChannel channel;
    final Transmitter.Radio radio;
    final Set<String> bssids = new LinkedHashSet<>();

    PendingRadio(RadioChannel channel, Transmitter.Radio radio) {
      this.channel = channel;
      this.radio = radio.withChannel(channel.name()).withFrequency(channel.hertz());
    }
  }

  private final ProjectArchive archive;
  private final Omissions omissions;
  private final Map<Json, List<Json>> planned;
  private final Map<Json, List<Json>> measured;
  private final ProjectAntennas antennas = new ProjectAntennas();
  private final UniqueNames deviceNames = new UniqueNames();
  private final UniqueNames radioNames = new UniqueNames();
  private final Set<String> bssids = new HashSet<>();

  /** The access points of which something had to be assumed, by what it was. */
  private final Map<String, Set<String>> guesses = new LinkedHashMap<>();

  ProjectRadios(ProjectArchive archive, Omissions omissions) {
    this.archive = archive;
    this.omissions = omissions;
    planned =
        archive.table("simulatedRadios").groupedBy("accessPointId", archive.table("accessPoints"));
    measured =
        archive.table("measuredRadios").groupedBy("accessPointId", archive.table("accessPoints"));
  }

  /** Each floor's index in the list is its storey. */
  List<Transmitter> on(List<FloorPlan> floors, Job job) {
    List<Json> plans = floors.stream().map(FloorPlan::row).toList();
    List<Transmitter> transmitters = new ArrayList<>();
    for (Json device : archive.table("accessPoints").rows()) {
      Json location =
          device.find("location").filter(at -> at.find("floorPlanId").isPresent()).orElse(null);
      if (ProjectTable.isOff(device, "mine")) {
        omissions.note("access point{s} not marked as yours", 1);
      } else if (location == null) {
        omissions.warn("access point{s} with no place on a map", 1);
      } else {
        int storey =
            plans.indexOf(
                archive.table(ProjectArchive.FLOOR_PLANS).get(location.get("floorPlanId")));
        if (storey < 0) {
          omissions.note("access point{s} on other floors", 1);
        } else {
          transmitters.addAll(radiosOf(device, location.get("coord"), floors.get(storey), storey));
          checkCount(transmitters.size());
        }
      }
    }
    guesses.forEach((guess, names) -> job.warn(guess + ": " + Names.listed(names)));
    return transmitters;
  }

  private List<Transmitter> radiosOf(Json device, Json coord, FloorPlan floor, int storey) {
    String given = text(device, "name");
    String name = deviceNames.take(given.isEmpty() ? "AP" : given);
    if (!planned.containsKey(device) && !measured.containsKey(device)) {
      omissions.warn("access point{s} with no radio", 1);
    }
    List<PendingRadio> pending = new ArrayList<>();
    Set<WifiBand> plannedBands = new HashSet<>();
    for (Json row : planned.getOrDefault(device, List.of())) {
      addPlanned(row, name, floor, pending, plannedBands);
      checkCount(pending.size());
    }
    for (Json row : measured.getOrDefault(device, List.of())) {
      addMeasured(row, name, pending, plannedBands);
      checkCount(pending.size());
    }
    pending.sort(Comparator.comparingDouble(entry -> entry.channel.hertz()));
    List<Transmitter> radios = new ArrayList<>();
    for (PendingRadio entry : pending) {
      if (!entry.channel.isWhole()) {
        guess("a channel's parts do not join into one, so only its primary 20 MHz are taken", name);
      } else if (entry.channel.name().isEmpty()) {
        guess(
            "a radio has no channel, so it interferes with all others of its band that have none",
            name);
      }
      String suffix =
          pending.size() == 1 ? "" : "-" + Text.number(entry.channel.band().nominalHertz() / 1e9);
      radios.add(
          Transmitter.at(radioNames.take(name + suffix), floor.point(coord), coord.place())
              .withRadio(entry.radio.withStorey(storey))
              .withBssids(List.copyOf(entry.bssids)));
    }
    return radios;
  }

  private void addPlanned(
      Json row, String name, FloorPlan floor, List<PendingRadio> pending, Set<WifiBand> bands) {
    String technology = text(row, "radioTechnology");
    if (!technology.isEmpty() && !technology.equals("IEEE802_11")) {
      omissions.note(
          technology.equals("BLUETOOTH") ? "Bluetooth radio{s}" : "radio{s} of another technology",
          1);
      return;
    }
    Json type =
        row.find("antennaTypeId").map(id -> archive.table("antennaTypes").get(id)).orElse(null);
    RadioChannel channel =
        RadioChannel.of(
                row, type == null ? null : ProjectMaterials.BANDS.get(text(type, "frequencyBand")))
            .orElse(null);
    if (channel != null) {
      bands.add(channel.band());
    }
    if (ProjectTable.isOff(row, "enabled")) {
      omissions.note("disabled radio{s}", 1);
    } else if (channel == null) {
      omissions.warn("radio{s} with neither a channel nor a band", 1);
    } else if (type == null) {
      guess("a radio names no antenna, and is taken as isotropic", name);
      pending.add(new PendingRadio(channel, radio(row, name)));
    } else {
      pending.add(new PendingRadio(channel, antennas.fitted(radio(row, name), row, type, floor)));
    }
  }

  private Transmitter.Radio radio(Json row, String name) {
    Transmitter.Radio usual = Transmitter.Radio.DEFAULT;
    Optional<Double> power = number(row, "transmitPower", Transmitter.POWER);
    Optional<Double> height = number(row, "antennaHeight", Transmitter.HEIGHT);
    if (power.isEmpty()) {
      guess(
          "a radio's power is not stated, and is taken as "
              + Text.number(usual.powerDbm())
              + " dBm",
          name);
    }
    if (height.isEmpty()) {
      guess("a radio's height is not stated, and is taken as " + USUAL_HEIGHT + " m", name);
    }
    return usual.withPower(power.orElse(usual.powerDbm())).withHeight(height.orElse(USUAL_HEIGHT));
  }

  /** A measurement is one BSSID. It joins a planned radio of its band, or else makes a radio. */
  private void addMeasured(
      Json row, String name, List<PendingRadio> pending, Set<WifiBand> plannedBands) {
    Map<WifiBand, PendingRadio> own = new HashMap<>();
    for (Json id : ProjectTable.list(row, "accessPointMeasurementIds")) {
      Json measurement = archive.table("accessPointMeasurements").get(id);
      RadioChannel channel = RadioChannel.of(measurement, null).orElse(null);
      if (channel == null) {
        omissions.warn("measured BSSID{s} with no channel", 1);
        continue;
      }
      if (!plannedBands.contains(channel.band()) && !own.containsKey(channel.band())) {
        PendingRadio made = new PendingRadio(channel, radio(row, name));
        own.put(channel.band(), made);
        pending.add(made);
      }
      Optional<PendingRadio> entry =
          Optional.ofNullable(own.get(channel.band()))
              .or(
                  () ->
                      pending.stream()
                          .filter(one -> one.channel.band() == channel.band())
                          .min(
                              Comparator.comparingDouble(
                                  one -> Math.abs(one.channel.hertz() - channel.hertz()))));
      Optional<String> bssid = Transmitter.bssid(text(measurement, "mac"));
      if (entry.isEmpty() || bssid.isEmpty() || entry.get().bssids.size() == Limits.BSSIDS) {
        omissions.note("measured BSSID{s} that no radio could take", 1);
      } else if (bssids.add(bssid.get())) {
        entry.get().bssids.add(bssid.get());
      }
    }
  }

  private void checkCount(int radios) {
    Limits.check(archive.file().toString(), "transmitters", radios, Limits.TRANSMITTERS);
  }

  private void guess(String what, String device) {
    guesses.computeIfAbsent(what, key -> new LinkedHashSet<>()).add(device);
  }
}
