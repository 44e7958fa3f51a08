package org.wallray.cli.sweep;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/**
 * All that a worker needs to know of a sweep. Jobs are made from their numbers as they are needed,
 * so a plan does not grow with their count.
 *
 * @param release of wallray; another one may correct results
 * @param flags the text of each setting that all jobs share, by its name
 * @param transmitters positions as x,y in place of each scene's
 * @param antennas the files that flags and axes name
 * @param device as the user chose it; empty for all
 */
public record SweepSpec(
    String release,
    JobKind kind,
    List<SceneInput> scenes,
    Map<String, String> flags,
    List<Axis> axes,
    List<String> transmitters,
    Sites sites,
    Map<String, Input> antennas,
    boolean pictures,
    boolean backdrops,
    boolean rasters,
    String device)
    implements Serializable {
  static final int MOST_JOBS = 100_000_000;

  public SweepSpec {
    double count = (double) scenes.size() * Math.max(1, sites.count());
    for (Axis axis : axes) {
      count *= axis.values().size();
    }
    Limits.check("--vary and --sites", "jobs", (long) count, MOST_JOBS);
  }

  public int count() {
    return axes.stream()
        .mapToInt(axis -> axis.values().size())
        .reduce(scenes.size() * Math.max(1, sites.count()), Math::multiplyExact);
  }

  /** Sites change fastest and scenes slowest, so that neighbours share their compiled walls. */
  SweepJob job(int number) {
    int perVariant = Math.max(1, sites.count());
    SortedMap<String, String> settings = new TreeMap<>(flags);
    int rest = number / perVariant;
    for (int i = axes.size() - 1; i >= 0; i--) {
      List<String> values = axes.get(i).values();
      settings.put(axes.get(i).name(), values.get(rest % values.size()));
      rest /= values.size();
    }
    SceneInput scene = scenes.get(rest);
    int site = number % perVariant;
    return new SweepJob(
        number, number / perVariant, scene, settings, site, hash(scene, settings, site));
  }

  /** Of everything that decides a job's files, bar the device. */
  private long hash(SceneInput scene, SortedMap<String, String> settings, int site) {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                release,
                kind.name(),
                pictures,
                backdrops,
                rasters,
                scene.title(),
                String.join(" ", transmitters),
                sites.identity(site)));
    scene.inputs().forEach(input -> parts.add(input.identity()));
    settings.forEach(
        (name, value) ->
            parts.add(name + "=" + antenna(name, value).map(Input::identity).orElse(value)));
    String text = parts.stream().map(Object::toString).collect(Collectors.joining("\0"));
    return ByteBuffer.wrap(Input.sha256(text.getBytes(StandardCharsets.UTF_8))).getLong();
  }

  /** The file that a setting's value names, if it is an antenna's. */
  Optional<Input> antenna(String name, String value) {
    return Optional.ofNullable(name.equals(Setting.ANTENNA.name()) ? antennas.get(value) : null);
  }

  /** Such as "2 scenes x 3 of frequency x 100 sites". */
  String shape() {
    List<String> factors = new ArrayList<>(List.of(Sweep.counted(scenes.size(), "scene")));
    axes.forEach(
        axis ->
            factors.add(
                Sweep.counted(axis.values().size(), "value")
                    + " of "
                    + Text.printable(axis.name())));
    if (sites.count() > 0) {
      factors.add(Sweep.counted(sites.count(), "site"));
    }
    return String.join(" x ", factors);
  }
}
