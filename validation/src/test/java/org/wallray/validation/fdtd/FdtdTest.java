package org.wallray.validation.fdtd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.freeSpace;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.wall;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.fdtd.Fdtd;
import org.wallray.internal.engine.fdtd.JavaStepper;
import org.wallray.internal.engine.fdtd.Lattice;
import org.wallray.internal.engine.fdtd.OpenClStepper;
import org.wallray.internal.engine.fdtd.SteadyState;
import org.wallray.internal.engine.fdtd.Stepper;
import org.wallray.internal.engine.fdtd.YeeGrid;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Wall;
import org.wallray.option.Polarization;
import org.wallray.testing.Solvers;
import org.wallray.validation.compare.References;
import org.wallray.validation.exact.ExactSlab;

class FdtdTest {
  private static Field solve(Scene scene, Double cell) {
    Solvers.device();
    return Fdtd.field(scene, cell, Progress.NONE);
  }

  private static Complex at(Field field, Vec point) {
    return field.at(field.grid().row(point.y()), field.grid().column(point.x()));
  }

  /** The RMS error over the pixels for which a field is expected, as a share of its RMS. */
  private static double error(Field field, Function<Vec, Complex> expected) {
    double[] sums = new double[2];
    forEachPixel(
        field,
        (at, value) -> {
          Complex right = expected.apply(at);
          if (right != null) {
            sums[0] += value.minus(right).norm();
            sums[1] += right.norm();
          }
        });
    return Math.sqrt(sums[0] / sums[1]);
  }

  @Test
  void oneWallIsWithinHalfADecibelOfTheExactValues() {
    Field field = solve(example("slab"), null);
    References.slabExact()
        .forEach(
            (point, exact) ->
                assertEquals(
                    0,
                    Decibels.ofPower(at(field, point).norm() / exact.norm()),
                    0.5,
                    point.toString()));
  }

  @Test
  @Tag("slow")
  void theOfficeMatchesMeep() {
    Statistics errors = References.againstMeep(solve(example("office"), null), "office");
    assertTrue(
        errors.count() == 736 && errors.median() <= 0.3 && errors.p90() <= 0.8, errors::toString);
  }

  @ParameterizedTest
  @EnumSource(Polarization.class)
  void halvingTheCellQuartersTheError(Polarization polarization) {
    // The wall's faces cut the cells at no special place.
    Scene scene =
        sceneOf(
                "'materials': {'m': {'permittivity': [2, 0.5]}}, 'transmitters': [{'position':"
                    + " [0.003, 0.001]}],'walls': [{'from': [-60, 0.2513], 'to': [60, 0.2513],"
                    + " 'thickness': 0.0731, 'material': 'm'}]",
                "region=-0.48,0.4,0.48,0.56",
                "pixel=0.08")
            .with(Setting.POLARIZATION, polarization);
    ExactSlab exact =
        new ExactSlab(
            K, polarization, List.of(new ExactSlab.SlabLayer(new Complex(2, 0.5), 0.0731)));
    double[] errors =
        DoubleStream.of(0.008, 0.004, 0.002)
            .map(
                cell ->
                    error(
                        solve(scene, cell),
                        at -> exact.field(at.y() - 0.001 - 0.0731, at.x() - 0.003)))
            .toArray();
    assertEquals(2, Math.log(errors[0] / errors[2]) / Math.log(4), 0.25, Arrays.toString(errors));
    assertTrue(errors[2] < 0.01, Arrays.toString(errors));
  }

  @ParameterizedTest
  @CsvSource({
    "ELECTRIC, 0, 0.05, 0.03",
    "ELECTRIC, 25, 0.05, 0.03",
    "ELECTRIC, 0, 0.001, 0.03",
    "MAGNETIC, 0, 0.05, 0.03",
    "MAGNETIC, 0, 0.001, 0.03",
    "MAGNETIC, 25, 0.05, 0.08"
  })
  void aMetalFaceBetweenNodesGivesTheImage(
      Polarization polarization, double degrees, double thickness, double limit) {
    Vec normal = Vec.atAngle(Math.toRadians(90 + degrees));
    for (double distance : new double[] {0.2, 0.2012, 0.2037}) {
      Vec middle = normal.times(distance + thickness / 2);
      Scene scene =
          sceneOf(
                  "'transmitters': [{'position': [0, 0]}]",
                  "region=-0.3,-0.3,0.3,0.5",
                  "pixel=0.005")
              .with(Setting.POLARIZATION, polarization)
              .withWalls(
                  List.of(
                      Wall.Run.straight(
                          middle.plus(normal.left(), -60),
                          middle.plus(normal.left(), 60),
                          thickness,
                          ItuMaterial.named("metal"))));
      double sign = polarization == Polarization.ELECTRIC ? -1 : 1;
      // A face a whole half cell out of place would give an error of 0.15.
      double error =
          error(
              solve(scene, null),
              at ->
                  at.length() < 0.1 || at.dot(normal) > distance - 0.005
                      ? null
                      : freeSpace(at.length())
                          .plus(freeSpace(at.distance(normal.times(2 * distance))).times(sign)));
      assertTrue(error < limit, distance + ": " + error);
    }
  }

  @ParameterizedTest
  @EnumSource(Polarization.class)
  void theKernelsMatchTheJavaTwin(Polarization polarization) {
    Scene scene =
        sceneOf(
                "'transmitters': [{'position': [0.101, 0.052]}, {'position': [0.3, 0.4], 'phase':"
                    + " 70}], 'walls': [{'from': [0, 0.2], 'to': [0.4, 0.3], 'thickness': 0.05,"
                    + " 'material': 'concrete'},{'from': [0.4, 0], 'to': [0.45, 0.2], 'thickness':"
                    + " 0.002, 'material': 'metal'}]",
                "region=0,0,0.5,0.5",
                "pixel=0.005")
            .with(Setting.POLARIZATION, polarization);
    Geometry geometry = Geometry.of(scene);
    Lattice lattice = Lattice.of(scene, geometry, null);
    YeeGrid grid = new YeeGrid(scene, geometry, lattice);
    Device device = Solvers.device();
    float[] expected = stepped(lattice, new JavaStepper(grid));
    assertTrue(IntStream.range(0, expected.length).anyMatch(i -> expected[i] > 0.05));
    for (int width : new int[] {1, 4, device.vectorWidth()}) {
      assertArrayEquals(
          expected,
          stepped(lattice, new OpenClStepper(device, grid, width)),
          1e-5f,
          "width " + width);
    }
  }

  private static float[] stepped(Lattice lattice, Stepper stepper) {
    float[] u = new float[(int) lattice.nodes().pixels()];
    try (stepper) {
      new SteadyState(lattice, stepper).advance(901);
      stepper.view(values -> values.get(u));
    }
    return u;
  }

  @Test
  void theJavaTwinGivesTheHankelFunction() {
    Field field =
        Fdtd.field(
            sceneOf(
                "'transmitters': [{'position': [0.001, 0]}]",
                "region=-0.3,-0.3,0.3,0.3",
                "pixel=0.02",
                "engine=java"),
            null,
            Progress.NONE);
    assertTrue(
        error(field, at -> at.length() < 0.05 ? null : freeSpace(at.distance(new Vec(0.001, 0))))
            < 0.015);
  }

  @Test
  void theCellSuitsTheDensestDielectricAndAllWallsAreCovered() {
    Scene scene = example("office", "pixel=0.05", "region=1,1,2,2");
    Lattice lattice = Lattice.of(scene, Geometry.of(scene), null);
    assertEquals(0.005, lattice.cell(), 1e-12);
    assertTrue(lattice.nodes().bounds().contains(new Vec(9.6, 7.6)) && !lattice.cutsWalls());
    Scene dense = wall("[16, 0]", 0.1, "pixel=0.005", "region=-1,-1,1,2");
    assertEquals(0.0025, Lattice.of(dense, Geometry.of(dense), null).cell(), 1e-12);
  }

  @Test
  void aGridThatCannotFitIsRefused() {
    assertContains(
        refusal(
            () ->
                Fdtd.field(example("paper", "frequency=60 GHz", "pixel=0.1"), null, Progress.NONE)),
        "paper.json",
        "FDTD needs",
        "cells");
  }

  @Test
  void aThinPaneDoesNotRefineTheWholeLattice() {
    Scene pane = wall("glass", 0.006, "region=-1,-1,1,2", "pixel=0.005");
    Scene block = wall("glass", 0.1, "region=-1,-1,1,2", "pixel=0.005");
    assertEquals(0.005, Lattice.of(pane, Geometry.of(pane), null).cell(), 1e-12);
    assertEquals(0.0025, Lattice.of(block, Geometry.of(block), null).cell(), 1e-12);
  }
}
