package org.wallray.validation.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.freeSpace;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Polarization;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Scenes;
import org.wallray.testing.Solvers;
import org.wallray.validation.compare.References;

class ExactSolutionsTest {
  private static final ExactSlab.SlabLayer LOSSY =
      new ExactSlab.SlabLayer(new Complex(2, 1.2), 0.2);
  private static final ExactSlab SLAB = new ExactSlab(K, Polarization.ELECTRIC, List.of(LOSSY));

  @Test
  void theIntegralMatchesTheStoredValues() {
    assertEquals(36, References.slabExact().size());
    References.slabExact()
        .forEach((at, value) -> assertClose(value, SLAB.field(at.y() - 0.2, at.x()), 1e-6, at));
  }

  @Property(seed = "6", tries = 40)
  void aWallOfAirGivesTheHankelFunction(
      @ForAll Polarization polarization,
      @ForAll @DoubleRange(min = 0.05, max = 4) double air,
      @ForAll @DoubleRange(min = -6, max = 6) double offset) {
    ExactSlab slab =
        new ExactSlab(K, polarization, List.of(new ExactSlab.SlabLayer(Complex.ONE, 0.1)));
    assertClose(freeSpace(Math.hypot(air + 0.1, offset)), slab.field(air, offset), 1e-8, offset);
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "false, 2", "false, 3", "true, 3"})
  void theSaddlePointIsWithinATenthOfADecibel(boolean asPrinted, double air) {
    SaddlePoint saddle = new SaddlePoint(K, LOSSY.permittivity(), LOSSY.thickness(), asPrinted);
    for (int degrees = 0; degrees <= 80; degrees += 5) {
      double x = (air + 0.2) * Math.tan(Math.toRadians(degrees));
      Complex ratio = saddle.field(air, x).over(SLAB.field(air, x));
      assertEquals(0, Decibels.ofPower(ratio.norm()), 0.1, degrees + " degrees");
      assertEquals(0, ratio.arg(), 0.01, degrees + " degrees");
    }
  }

  /** Thick, thin, board and air and board, and double glazing. */
  private static final List<String> WALLS =
      List.of(
          "lossy 0.2",
          "concrete 0.2",
          "glass 0.02",
          "glass 0.006",
          "plasterboard 0.0125 air 0.05 plasterboard 0.0125",
          "glass 0.004 air 0.016 glass 0.004");

  @OnEveryEngine
  void theSlabModelFollowsTheIntegralUpToEightyDegrees(Solvers solver) {
    for (String wall : WALLS) {
      String[] words = wall.split(" ", -1);
      List<Wall.Layer> layers =
          IntStream.range(0, words.length / 2)
              .mapToObj(
                  i ->
                      new Wall.Layer(
                          ItuMaterial.find(words[2 * i])
                              .orElse(new Material.Fixed("lossy", LOSSY.permittivity())),
                          Double.parseDouble(words[2 * i + 1])))
              .toList();
      Wall.Run run = new Wall.Run(List.of(new Vec(-60, 1.5), new Vec(60, 1.5)), layers);
      for (Polarization polarization : Polarization.values()) {
        Scene scene =
            Scenes.sceneOf(
                    "'transmitters': [{'position': [0, 0]}]", "wall-model=slab", "rays=18000")
                .withWalls(List.of(run))
                .with(Setting.POLARIZATION, polarization);
        RaySet plan = RayLauncher.field(scene, Geometry.of(scene));
        ExactSlab exact =
            new ExactSlab(
                K,
                polarization,
                layers.stream()
                    .map(
                        l ->
                            new ExactSlab.SlabLayer(
                                l.material().permittivity(2.4e9), l.thickness()))
                    .toList());
        for (int degrees : new int[] {0, 30, 45, 60, 70, 80}) {
          Vec at = new Vec(Math.tan(Math.toRadians(degrees)), 1).times(3 + run.thickness());
          Complex ratio =
              solver.engine().solve(plan, Grid.around(at)).at(0, 0).over(exact.field(3, at.x()));
          assertEquals(
              0, Decibels.ofPower(ratio.norm()), 0.05, wall + " " + polarization + " " + degrees);
          assertEquals(0, ratio.arg(), 0.03, wall + " " + polarization + " " + degrees);
        }
      }
    }
  }
}
