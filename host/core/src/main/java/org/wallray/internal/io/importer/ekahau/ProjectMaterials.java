package org.wallray.internal.io.importer.ekahau;

import static org.wallray.internal.io.importer.ekahau.ProjectTable.number;
import static org.wallray.internal.io.importer.ekahau.ProjectTable.text;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.scene.WallLoss;
import org.wallray.internal.model.scene.WifiBand;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** Makes materials of a project's types of wall and floor, which state their loss in dB a metre. */
final class ProjectMaterials {
  static final Map<String, WifiBand> BANDS =
      Map.of("TWO", WifiBand.GHZ_2_4, "FIVE", WifiBand.GHZ_5, "SIX", WifiBand.GHZ_6);

  private static final double USUAL_WALL_METRES = 0.1;
  private static final Range THICKNESS = new Range(0, 50);
  private static final Range DB_A_METRE = new Range(0, 1e9);

  private final ProjectArchive archive;
  private final ImportSettings settings;
  private final Job job;
  private final UniqueNames names = new UniqueNames();
  private final Map<List<Object>, Optional<Material>> made = new HashMap<>();
  private final Map<Json, Wall.Layer> walls = new LinkedHashMap<>();
  private boolean lackedThickness;
  private boolean lackedLoss;

  ProjectMaterials(ProjectArchive archive, ImportSettings settings, Job job) {
    this.archive = archive;
    this.settings = settings;
    this.job = job;
    // Traced walls and assumed floors bring these into the same scene.
    ItuMaterial.names().forEach(names::take);
  }

  Wall.Layer wall(Json type) {
    return walls.computeIfAbsent(type, this::layer);
  }

  /** None where the project does not say what a floor is made of. */
  Optional<Floor> floor(Json inBuilding) {
    return thickness(inBuilding)
        .flatMap(
            metres ->
                inBuilding
                    .find("floorTypeId")
                    .flatMap(id -> material(archive.table("floorTypes").get(id), metres))
                    .map(material -> Floor.of(List.of(new Wall.Layer(material, metres)))));
  }

  boolean lackedThickness() {
    return lackedThickness;
  }

  boolean lackedLoss() {
    return lackedLoss;
  }

  /** Such as "Wall, Dry: 0.1 m, 3 / 4 / 5 dB". */
  static String describe(Wall.Layer layer) {
    String losses =
        layer.material() instanceof RatedMaterial rated
                && rated.loss() instanceof WallLoss.ByBand bands
            ? Text.format(
                ", %s dB at %s GHz",
                bands.values().values().stream()
                    .map(loss -> Text.number(loss, 4))
                    .collect(Collectors.joining(" / ")),
                bands.values().keySet().stream()
                    .map(hertz -> Text.number(hertz / 1e9))
                    .collect(Collectors.joining(" / ")))
            : "";
    return layer.material().name() + ": " + Text.number(layer.thickness(), 4) + " m thick" + losses;
  }

  private Wall.Layer layer(Json type) {
    String label = "wall type " + Text.quote(text(type, "name"));
    double metres =
        thickness(type).orElse(Objects.requireNonNullElse(settings.thickness(), USUAL_WALL_METRES));
    if (thickness(type).isEmpty()) {
      lackedThickness = true;
      job.warn(
          label
              + " has no thickness, and gets "
              + Text.number(metres)
              + " m, which also sets its loss; see `thickness`");
    }
    Optional<Material> material = material(type, metres);
    if (material.isEmpty()) {
      lackedLoss = true;
      job.warn(
          label
              + " states no loss, and becomes "
              + settings.usualMaterial().name()
              + "; see `material`");
    }
    return new Wall.Layer(material.orElse(settings.usualMaterial()), metres);
  }

  private static Optional<Double> thickness(Json row) {
    return number(row, "thickness", THICKNESS)
        .filter(metres -> metres >= Limits.MIN_THICKNESS_METRES);
  }

  private Optional<Material> material(Json type, double metres) {
    return made.computeIfAbsent(List.of(type, metres), key -> rated(type, metres));
  }

  private Optional<Material> rated(Json type, double metres) {
    Map<Double, Double> losses = new HashMap<>();
    // Before Wi-Fi had three bands, a type had one figure for all.
    addLoss(type, BANDS.values(), metres, losses);
    for (Json properties : ProjectTable.list(type, "propagationProperties")) {
      String band = text(properties, "band");
      addLoss(
          properties,
          band.isEmpty() ? BANDS.values() : Stream.ofNullable(BANDS.get(band)).toList(),
          metres,
          losses);
    }
    if (losses.isEmpty()) {
      return Optional.empty();
    }
    String given = text(type, "name");
    String name = names.take(Names.key(given).isEmpty() ? "Unnamed type" : given);
    double most = RatedMaterial.LOSS_DB.highest();
    if (Collections.max(losses.values()) > most) {
      job.warn("the loss of " + Text.quote(name) + " is cut to " + Text.number(most) + " dB");
      losses.replaceAll((band, loss) -> Math.min(most, loss));
    }
    return Optional.of(
        new RatedMaterial(name, WallLoss.ByBand.of(losses.entrySet()), metres, null));
  }

  private static void addLoss(
      Json owner, Collection<WifiBand> bands, double metres, Map<Double, Double> losses) {
    number(owner, "attenuationFactor", DB_A_METRE)
        .map(perMetre -> Double.valueOf(Text.number(perMetre * metres, 6)))
        .ifPresent(loss -> bands.forEach(band -> losses.put(band.nominalHertz(), loss)));
  }
}
