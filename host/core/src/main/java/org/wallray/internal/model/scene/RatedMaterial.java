package org.wallray.internal.model.scene;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/**
 * A material that is known by what a wall of it takes from a wave at normal incidence. {@link
 * #resolved} turns a single loss into a conductivity, once the wall and the frequency are known.
 * With a loss for each band, the conductivity is found anew for each frequency.
 *
 * @param thickness in metres, that the loss is for; null where each wall has the loss
 * @param real the permittivity; null to choose one
 */
public record RatedMaterial(
    String name, WallLoss loss, @Nullable Double thickness, @Nullable Double real)
    implements Material {
  public static final Range LOSS_DB = new Range(0, 200);

  private static final Pattern SPELLING =
      Pattern.compile("(?i)\\s*(\\d{1,3}(?:[.,]\\d{1,6})?)\\s*dB\\s*");

  private static final double USUAL_THICKNESS = 0.1;

  static Optional<Material> spelt(String text) {
    Matcher loss = SPELLING.matcher(text);
    if (!loss.matches()) {
      return Optional.empty();
    }
    double decibels = Quantities.number(loss.group(1).replace(',', '.'), LOSS_DB);
    return Optional.of(
        new RatedMaterial(
            Text.number(decibels) + " dB", new WallLoss.Single(decibels), null, null));
  }

  /**
   * The scene with each such material fitted to its walls. One that walls of several thicknesses
   * use becomes one for each.
   */
  public static Scene resolved(Scene scene) {
    if (scene.materialUses().noneMatch(material -> material instanceof RatedMaterial)) {
      return scene;
    }
    Map<RatedMaterial, Set<Double>> uses = new HashMap<>();
    var unused =
        withEach(
            scene,
            (rated, metres) -> {
              uses.computeIfAbsent(rated, key -> new HashSet<>()).add(metres);
              return rated;
            });
    Map<List<Object>, Material> made = new HashMap<>();
    return withEach(
        scene,
        (rated, metres) ->
            made.computeIfAbsent(
                List.of(rated, metres),
                key ->
                    InputException.at(
                            scene.source() + ": material " + Text.quote(rated.name),
                            () -> rated.forWall(metres, scene.frequency()))
                        .renamed(
                            uses.getOrDefault(rated, Set.of()).size() > 1
                                ? rated.name + ", " + Text.number(metres) + " m"
                                : rated.name)));
  }

  /** A material's name without the thickness that {@link #resolved} may have added. */
  static String givenName(String name) {
    return name.replaceFirst(", [\\d.]+ m$", "");
  }

  @Override
  public Material renamed(String other) {
    return new RatedMaterial(other, loss, thickness, real);
  }

  @Override
  public Complex permittivity(double frequency) {
    return InputException.at(
            () -> "material " + Text.quote(name) + " at " + Text.hertz(frequency),
            () -> asWall(Objects.requireNonNullElse(thickness, USUAL_THICKNESS), frequency))
        .permittivity(frequency);
  }

  /** What to tell the user where it has no loss for a frequency. */
  Optional<String> warning(double frequency) {
    return loss instanceof WallLoss.ByBand bands
        ? bands.warning(name, frequency)
        : Optional.empty();
  }

  private static Scene withEach(Scene scene, BiFunction<RatedMaterial, Double, Material> change) {
    BiFunction<Material, Double, Material> any =
        (material, metres) ->
            material instanceof RatedMaterial rated
                ? change.apply(rated, Objects.requireNonNullElse(rated.thickness, metres))
                : material;
    UnaryOperator<List<Wall.Layer>> layers =
        all ->
            all.stream()
                .map(
                    layer ->
                        new Wall.Layer(
                            any.apply(layer.material(), layer.thickness()), layer.thickness()))
                .toList();
    UnaryOperator<Wall> wall =
        one ->
            one instanceof Wall.Run run
                ? new Wall.Run(run.points(), layers.apply(run.layers()))
                : one.withMaterials(
                    material -> any.apply(material, meanThickness((Wall.Solid) one)));
    UnaryOperator<Floor> floor =
        one -> new Floor(layers.apply(one.layers()), one.outline(), one.openings());
    return scene.changing(wall, floor);
  }

  /** That of the band with the same area and perimeter: a closed one if the solid has holes. */
  private static double meanThickness(Wall.Solid solid) {
    double area = 0;
    double perimeter = 0;
    for (List<Vec> ring :
        Stream.concat(Stream.of(solid.points()), solid.holes().stream()).toList()) {
      double twice = 0;
      for (int i = 0; i < ring.size(); i++) {
        Vec next = ring.get((i + 1) % ring.size());
        twice += ring.get(i).minus(ring.get(0)).cross(next.minus(ring.get(0)));
        perimeter += ring.get(i).distance(next);
      }
      area += (ring.equals(solid.points()) ? 0.5 : -0.5) * Math.abs(twice);
    }
    double metres =
        solid.holes().isEmpty()
            ? (perimeter - Math.sqrt(Math.max(0, perimeter * perimeter - 16 * area))) / 4
            : 2 * area / perimeter;
    return metres > Limits.MIN_THICKNESS_METRES
        ? Double.parseDouble(Text.number(metres, 2))
        : USUAL_THICKNESS;
  }

  /** One loss becomes a conductivity. Those of several bands stay, with the thickness noted. */
  private Material forWall(double metres, double frequency) {
    // This also refuses a permittivity that reflects too much.
    Material solved = asWall(metres, frequency);
    return loss instanceof WallLoss.ByBand ? new RatedMaterial(name, loss, metres, real) : solved;
  }

  private Material asWall(double metres, double frequency) {
    return new LossySlab(loss.decibels(frequency), metres, real, frequency).material(name);
  }
}
