package org.wallray.internal.model.scene;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** What a scene that is put together in code must obey, so that its file can be read again. */
public final class SceneRules {
  private SceneRules() {}

  /** Returns the scene with each {@link RatedMaterial} resolved, or refuses its walls. */
  public static Scene checkWalls(Scene given) {
    Scene scene = RatedMaterial.resolved(given);
    Limits.check(scene.source(), "walls", scene.allWalls().size(), Limits.WALLS);
    Limits.check(scene.source(), "storeys", scene.storeys().count(), Limits.STOREYS);
    Set<String> names = new HashSet<>();
    for (int i = 0; i < scene.storeys().count(); i++) {
      Storey storey = scene.storeys().get(i);
      Storey.checkName(storey.name(), i);
      if (!storey.name().isEmpty() && !names.add(Names.key(storey.name()))) {
        throw new InputException(
            scene.source(), "two storeys are named " + Text.quote(storey.name()));
      }
    }
    checkMaterials(scene);
    long corners = scene.allWalls().stream().mapToLong(SceneRules::corners).sum();
    Limits.check(scene.source(), "points in paths and polygons", corners, Limits.WALL_CORNERS);
    return scene;
  }

  /** A scene file knows a material only by its name. */
  public static void checkMaterials(Scene scene) {
    Map<String, Material> byName = new HashMap<>();
    for (Material material : scene.materialUses().toList()) {
      if (!byName.computeIfAbsent(Names.key(material.name()), key -> material).equals(material)) {
        throw new InputException(
            scene.source(), "two different materials are named " + Text.quote(material.name()));
      }
    }
  }

  /** Returns the scene, or refuses its transmitters. */
  public static Scene checkTransmitters(Scene scene) {
    Limits.check(scene.source(), "transmitters", scene.transmitters().size(), Limits.TRANSMITTERS);
    Set<String> names = new HashSet<>();
    Set<String> bssids = new HashSet<>();
    for (Transmitter transmitter : scene.transmitters()) {
      for (String bssid : transmitter.bssids()) {
        if (!bssids.add(bssid)) {
          throw new InputException(transmitter.place(), "two transmitters have the BSSID " + bssid);
        }
      }
      if (!names.add(transmitter.name())) {
        throw new InputException(
            scene.source(), "two transmitters are named " + Text.quote(transmitter.name()));
      }
    }
    return scene;
  }

  /** Refuses a transmitter that is outside the storeys, or that needs them where there are none. */
  public static void checkMounting(Scene scene, Transmitter transmitter) {
    Transmitter.Radio radio = transmitter.radio();
    String place = transmitter.place() + ": transmitter " + Text.quote(transmitter.name());
    if (scene.hasStoreys()) {
      InputException.at(place, () -> scene.storeys().checked(radio.vertical()));
    } else if (!radio.mounting().equals(Transmitter.Mounting.DEFAULT)) {
      throw new InputException(place, "a storey, a tilt or a mount needs a scene with \"storeys\"");
    }
  }

  /** Refuses a transmitter whose own frequency is not one of its Wi-Fi channel. */
  public static void checkChannel(Transmitter transmitter) {
    Double own = transmitter.radio().frequency();
    String name = transmitter.radio().channel();
    Optional<WifiChannel> channel =
        own == null ? Optional.empty() : WifiChannel.contradicted(name, own);
    if (own != null && channel.isPresent()) {
      throw new InputException(
          transmitter.place(),
          Text.format(
              "transmitter %s is at %s, but its Wi-Fi channel %s is at %s; correct either, or leave its frequency out. A channel of another system needs a name, such as \"zigbee 11\"",
              Text.quote(transmitter.name()),
              Text.hertz(own),
              Text.printable(name),
              Text.hertz(1e6 * channel.get().centre())));
    }
  }

  /** A straight wall counts only towards the limit on walls. */
  private static int corners(Wall wall) {
    if (wall instanceof Wall.Solid solid) {
      return solid.points().size() + solid.holes().stream().mapToInt(List::size).sum();
    }
    return wall.points().size() > 2 ? wall.points().size() : 0;
  }
}
