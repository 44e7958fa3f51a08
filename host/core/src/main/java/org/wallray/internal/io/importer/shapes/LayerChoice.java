package org.wallray.internal.io.importer.shapes;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.importer.shapes.Linework.Showing;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Which of a drawing's layers are walls, and of what. */
final class LayerChoice {
  private static final int LISTED_LAYERS = 1000;

  /** Layers whose lines may pair up with one another. */
  record Group(Material material, @Nullable Double thickness, boolean columns) {}

  private final Path file;
  private final ImportSettings settings;
  private final Map<String, Linework.DrawingLayer> layers;
  private final Set<String> hidden = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Group> chosen = new LinkedHashMap<>();

  /** Layers of which only the filled areas are taken. */
  private final Set<String> patterns = new HashSet<>();

  LayerChoice(
      Path file,
      Map<String, Linework.DrawingLayer> layers,
      ImportSettings settings,
      Consumer<String> report,
      Consumer<String> warnings) {
    this.file = file;
    this.layers = layers;
    this.settings = settings;
    // Some converters from DWG switch every layer off.
    boolean allOff =
        layers.entrySet().stream()
            .noneMatch(
                layer ->
                    layer.getValue().showing() == Showing.ON
                        && layer.getValue().lines() > 0
                        && !layer.getKey().equals("0"));
    allOff &=
        layers.values().stream().filter(layer -> layer.showing() == Showing.OFF).count()
            > (layers.containsKey("0") && showing("0") == Showing.ON ? 2 : 0);
    for (String layer : layers.keySet()) {
      if (showing(layer) != Showing.ON && !(showing(layer) == Showing.OFF && allOff)) {
        hidden.add(layer);
      }
    }
    if (allOff) {
      report.accept("All layers are switched off, which is taken for a converter's slip.");
    }
    if (settings.layers().isEmpty()) {
      guess(warnings);
    } else {
      follow();
    }
    list(report);
    if (chosen.isEmpty()) {
      throw new InputException(
          file.toString(),
          "no layer is named like walls; choose some with `layer(pattern, material)`");
    }
  }

  /** In the order in which their walls win over one another. */
  Map<String, Group> walls() {
    return chosen;
  }

  boolean takesLines(String layer) {
    return chosen.containsKey(layer) && !patterns.contains(layer);
  }

  boolean shows(String layer) {
    return layers.containsKey(layer)
        ? !hidden.contains(layer) || showing(layer).isWeak()
        : isNamed(layer);
  }

  /** Dashed lines are never missed as walls. */
  boolean isDashed(String layer) {
    return layers.containsKey(layer) && showing(layer) == Showing.DASHED;
  }

  private boolean isNamed(String layer) {
    return settings.layers().stream().anyMatch(rule -> rule.names(layer));
  }

  private Showing showing(String layer) {
    return Objects.requireNonNull(layers.get(layer)).showing();
  }

  private void follow() {
    for (LayerRule rule : settings.layers()) {
      List<String> matches = layers.keySet().stream().filter(rule::matches).toList();
      if (matches.isEmpty()) {
        throw new InputException(
            file + ": `layer`", Names.unknown("layer", rule.pattern(), layers.keySet()));
      }
      boolean allHidden = hidden.containsAll(matches);
      for (String layer : matches) {
        if (allHidden
            || (showing(layer).isWeak()
                ? rule.pattern().equalsIgnoreCase(layer)
                : rule.names(layer))) {
          hidden.remove(layer);
        }
        if (!hidden.contains(layer)) {
          chosen.remove(layer);
          chosen.put(layer, group(layer, rule));
        }
      }
    }
  }

  private void guess(Consumer<String> warnings) {
    List<String> named =
        layers.keySet().stream()
            .filter(
                layer -> LayerWords.role(layer) == LayerWords.Role.WALL && !showing(layer).isWeak())
            .toList();
    if (!named.isEmpty() && hidden.containsAll(named)) {
      warnings.accept(
          file
              + ": every layer that is named like walls is frozen or off; they are taken all the same");
      named.forEach(hidden::remove);
    }
    layers.keySet().stream()
        .filter(layer -> LayerWords.isWallPattern(layer) && !hidden.contains(layer))
        .forEach(patterns::add);
    List<String> taken =
        Stream.concat(
                patterns.stream().sorted(), named.stream().filter(layer -> !hidden.contains(layer)))
            .toList();
    List<String> others =
        layers.entrySet().stream()
            .filter(layer -> layer.getValue().lines() > 0)
            .map(Map.Entry::getKey)
            .filter(layer -> !hidden.contains(layer))
            .toList();
    List<String> plain =
        others.stream()
            .filter(
                layer ->
                    LayerWords.role(layer) == LayerWords.Role.NONE
                        && !LayerWords.isAnnotation(layer))
            .toList();
    for (String layer :
        !taken.isEmpty()
            ? taken
            : others.size() == 1 ? others : plain.size() == 1 ? plain : List.<String>of()) {
      chosen.put(layer, group(layer, new LayerRule(layer, null, null)));
    }
  }

  private Group group(String layer, LayerRule rule) {
    boolean columns = LayerWords.isColumns(layer);
    Material material =
        rule.material() != null
            ? rule.material()
            : columns && settings.material() == null
                ? ItuMaterial.named("concrete")
                : settings.usualMaterial();
    return new Group(
        material, rule.thickness() != null ? rule.thickness() : settings.thickness(), columns);
  }

  private void list(Consumer<String> report) {
    if (settings.layers().isEmpty()) {
      report.accept(
          "Layers, with their lines (`layer(pattern, material, thickness)` chooses others):");
    }
    var listed =
        layers.entrySet().stream()
            .filter(
                layer ->
                    settings.layers().isEmpty()
                        || settings.layers().stream()
                            .anyMatch(rule -> rule.matches(layer.getKey())))
            .toList();
    listed.stream()
        .limit(LISTED_LAYERS)
        .forEach(
            layer -> {
              Group group = chosen.get(layer.getKey());
              report.accept(
                  Text.format(
                      "%9d  %s%s",
                      layer.getValue().lines(),
                      Text.printable(layer.getKey()),
                      !shows(layer.getKey())
                          ? "  (" + Text.label(layer.getValue().showing()) + ")"
                          : group == null
                              ? ""
                              : "  -> "
                                  + group.material.name()
                                  + (patterns.contains(layer.getKey())
                                      ? ", filled areas only"
                                      : "")));
            });
    if (listed.size() > LISTED_LAYERS) {
      report.accept("and " + (listed.size() - LISTED_LAYERS) + " more layers");
    }
  }
}
