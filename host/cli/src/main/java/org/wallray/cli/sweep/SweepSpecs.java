package org.wallray.cli.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wallray.Simulation;
import org.wallray.internal.io.format.CodePages;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.page.RobotMap;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter.Radio;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** Checks a request, reads its files once, and makes its plan. */
final class SweepSpecs {
  private static final int USUAL_SEED = 1;

  private final SweepRequest request;
  private final Consumer<String> warnings;
  private final Map<String, String> flags = new TreeMap<>();
  private final List<Axis> axes = new ArrayList<>();
  private final Map<Path, Input> inputs = new HashMap<>();
  private final Set<String> materials = new LinkedHashSet<>();

  private SweepSpecs(SweepRequest request, Consumer<String> warnings) {
    this.request = request;
    this.warnings = warnings;
  }

  static SweepSpec plan(SweepRequest request, Consumer<String> warnings) {
    return new SweepSpecs(request, warnings).plan();
  }

  private SweepSpec plan() {
    request.flags().forEach(this::addFlag);
    request.vary().forEach(text -> addAxis(Axis.parse(text, request.kind())));
    axes.forEach(this::checkReplacements);
    Sites sites = sites();
    Map<String, Input> antennas = new HashMap<>();
    for (String antenna : values(Setting.ANTENNA)) {
      if (Radio.DEFAULT.withAntenna(antenna).hasAntennaFile()) {
        antennas.put(antenna, input(Path.of(antenna)));
      }
    }
    List<SceneInput> scenes = request.scenes().stream().map(this::scene).toList();
    if (scenes.stream().noneMatch(scene -> scene.problem().isEmpty())) {
      throw new InputException(scenes.get(0).problem());
    }
    for (MaterialChange change : materialChanges()) {
      if (!change.isOfAny(materials)) {
        throw new InputException(
            "--vary " + Text.printable(change.name()),
            Names.unknown("material", change.material(), materials));
      }
    }
    return new SweepSpec(
        Objects.toString(SweepSpecs.class.getPackage().getImplementationVersion(), ""),
        request.kind(),
        scenes,
        flags,
        axes,
        request.transmitters().stream().map(at -> Axis.spelt(at.x(), at.y())).toList(),
        sites,
        antennas,
        request.pictures(),
        request.pictures() && request.backdrops(),
        request.rasters(),
        Quantities.trim(request.flags().getOrDefault(Setting.DEVICE, "")));
  }

  private void addFlag(Setting<?> setting, String text) {
    // These two change no job, and so no hash.
    if (setting.equals(Setting.DEVICE) || setting.equals(Setting.ENCODING)) {
      return;
    }
    String flag = "--" + setting.name();
    if (request.kind().setting(setting.name()).isEmpty()) {
      throw new InputException(
          flag, "this is only for --job " + Text.label(request.kind().other()));
    }
    flags.put(setting.name(), InputException.at(flag, () -> Axis.spelt(setting, text)));
  }

  private void addAxis(Axis axis) {
    String place = "--vary " + Text.printable(axis.name());
    // The flag's seed still draws the sites, while the rays' seeds vary.
    boolean isFixed = flags.containsKey(axis.name()) && !axis.name().equals(Setting.SEED.name());
    if (isFixed || axes.stream().anyMatch(other -> other.name().equals(axis.name()))) {
      throw new InputException(place, "this is given twice; list all its values in one --vary");
    }
    for (MaterialChange earlier : materialChanges()) {
      if (MaterialChange.among(List.of(axis.name())).anyMatch(earlier::undoes)) {
        throw new InputException(
            place, "this would undo " + Text.printable(earlier.name()) + "; vary only one of them");
      }
    }
    axes.add(axis);
  }

  /** A replacement that is itself varied would make the order of the changes matter. */
  private void checkReplacements(Axis axis) {
    for (MaterialChange other : materialChanges()) {
      boolean replaces =
          MaterialChange.among(List.of(axis.name()))
              .anyMatch(change -> change.aspect() == MaterialChange.Aspect.MATERIAL);
      if (replaces && !other.name().equals(axis.name()) && other.isOfAny(axis.values())) {
        throw new InputException(
            "--vary " + Text.printable(axis.name()),
            Text.quote(other.material())
                + " cannot replace a material while it is varied itself; give the walls of each a name of their own in the scene");
      }
    }
  }

  private List<MaterialChange> materialChanges() {
    return MaterialChange.among(axes.stream().map(Axis::name).toList()).toList();
  }

  private Sites sites() {
    String sites = request.sites();
    if (sites == null) {
      return Sites.NONE;
    }
    if (!request.transmitters().isEmpty()) {
      throw new InputException("give --sites or --transmitter, not both");
    }
    String seed = flags.get(Setting.SEED.name());
    String encoding = request.flags().get(Setting.ENCODING);
    Reading reading =
        new Reading(
            encoding == null
                ? null
                : InputException.at("--encoding", () -> CodePages.named(encoding)),
            warnings);
    Sites parsed = Sites.parse(sites, seed == null ? USUAL_SEED : Integer.parseInt(seed), reading);
    if (!values(Setting.STOREY).isEmpty()
        && parsed.listed().stream().anyMatch(site -> site.storey() != null)) {
      throw new InputException(
          sites, "this table gives each site's storey; leave out its column, or --storey");
    }
    return parsed;
  }

  /** Those that a flag or an axis gives. */
  private List<String> values(Setting<?> setting) {
    return Stream.concat(
            Stream.ofNullable(flags.get(setting.name())),
            axes.stream()
                .filter(axis -> axis.name().equals(setting.name()))
                .flatMap(axis -> axis.values().stream()))
        .toList();
  }

  private SceneInput scene(Path file) {
    Input input = input(file);
    // A scene may leave its frequency to the flags.
    List<String> frequencies = values(Setting.FREQUENCY);
    try {
      Simulation scene =
          frequencies.isEmpty()
              ? Simulation.load(file)
              : Simulation.load(file, Quantities.number(frequencies.get(0)));
      if (input.copy().isEmpty()) {
        throw new InputException(file.toString(), "a sweep's scene must be a plain file");
      }
      materials.addAll(scene.materials());
      Simulation used = request.pictures() && request.backdrops() ? scene : scene.withoutPicture();
      return new SceneInput(
          input,
          scene.name(),
          used.files().stream().map(SweepSpecs::pictureOrSelf).map(this::input).toList(),
          "");
    } catch (InputException e) {
      return new SceneInput(input, "", List.of(), String.valueOf(e.getMessage()));
    }
  }

  /** A robot's map is a YAML file that names its picture, and maps show only that. */
  private static Path pictureOrSelf(Path file) {
    try {
      return RobotMap.isYaml(file) ? RobotMap.of(file).orElseThrow().picture() : file;
    } catch (InputException saidByTheJobs) {
      return file;
    }
  }

  private Input input(Path file) {
    return inputs.computeIfAbsent(file, Input::of);
  }
}
