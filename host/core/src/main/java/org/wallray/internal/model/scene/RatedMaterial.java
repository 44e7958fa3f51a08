package org.wallray.internal.model.scene;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Material.Conducting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/**
 * A material that is known by what a wall of it takes from a wave at normal incidence. {@link
 * #resolved} turns it into one with a conductivity, once the wall and the frequency are known.
 *
 * @param thickness in metres, that the loss is for; null where each wall has the loss
 * @param real the permittivity; null to choose one
 */
public record RatedMaterial(
    String name, double lossDb, @Nullable Double thickness, @Nullable Double real)
    implements Material {
  public static final Range LOSS_DB = new Range(0, 200);

  private static final Pattern SPELLING =
      Pattern.compile("(?i)\\s*(\\d{1,3}(?:[.,]\\d{1,6})?)\\s*dB\\s*");

  /**
   * Like brick's. A wall with little loss gets less, so that it need not reflect more than it may
   * lose.
   */
  private static final double USUAL_PERMITTIVITY = 4;

  private static final double USUAL_THICKNESS = 0.1;
  private static final int HALVINGS = 60;

  static Optional<Material> spelt(String text) {
    Matcher loss = SPELLING.matcher(text);
    if (!loss.matches()) {
      return Optional.empty();
    }
    double decibels = Quantities.number(loss.group(1).replace(',', '.'), LOSS_DB);
    return Optional.of(new RatedMaterial(Text.number(decibels) + " dB", decibels, null, null));
  }

  /**
   * The scene with no such material left. One that walls of several thicknesses use becomes one for
   * each.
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
                            () -> rated.asWall(metres, scene.frequency()))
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
    return new RatedMaterial(other, lossDb, thickness, real);
  }

  @Override
  public Complex permittivity(double frequency) {
    return asWall(Objects.requireNonNullElse(thickness, USUAL_THICKNESS), frequency)
        .permittivity(frequency);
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

  private Material asWall(double metres, double frequency) {
    // A slab without loss takes at most (n + 1/n)² / 4 by reflection; that may be half of the loss.
    double bound = Math.pow(10, lossDb / 40);
    double permittivity =
        real != null
            ? real
            : Math.min(
                USUAL_PERMITTIVITY,
                Math.floor(1000 * Math.pow(bound + Math.sqrt(bound * bound - 1), 2)) / 1000);
    DoubleUnaryOperator loss =
        conductivity ->
            slabLossDb(
                new Conducting(name, permittivity, conductivity).permittivity(frequency),
                2 * Math.PI * frequency / Scene.SPEED_OF_LIGHT * metres);
    if (loss.applyAsDouble(0) > lossDb + 1e-9) {
      throw new InputException(
          Text.format(
              "with a permittivity of %s, a wall of %s m loses %.1f dB by reflection alone; lower the permittivity, or leave it out",
              Text.number(permittivity), Text.number(metres), loss.applyAsDouble(0)));
    }
    double low = 1e-9;
    double high = CONDUCTIVITY.highest();
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(low * high);
      if (loss.applyAsDouble(middle) < lossDb) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new Conducting(name, permittivity, Double.parseDouble(Text.number(low, 6)));
  }

  /** Of T = (1 - r²) p / (1 - r² p²), with r = (1 - n) / (1 + n) and p = exp(i n k d). */
  private static double slabLossDb(Complex eps, double radians) {
    Complex index = eps.sqrt();
    Complex r = index.plus(-1).over(index.plus(1));
    Complex echo = Complex.polar(Math.exp(-2 * radians * index.im()), 2 * radians * index.re());
    return Decibels.ofPower(r.times(r).times(echo).plus(-1).norm() / r.times(r).plus(-1).norm())
        + Decibels.ofPower(Math.E) * 2 * radians * index.im();
  }
}
