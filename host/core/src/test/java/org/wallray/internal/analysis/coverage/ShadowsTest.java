package org.wallray.internal.analysis.coverage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.fault;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.with;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.CoverageMap;
import org.wallray.FieldMap;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.internal.api.Internals;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Wall;
import org.wallray.option.Polarization;
import org.wallray.testing.Obstacles;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Optics;
import org.wallray.testing.Solvers;

/** Flat maps behind walls' ends, junctions and screens. */
class ShadowsTest {
  private static final String VIEW =
      "'region': [0, 0, 12, 8], 'pixel': 0.05, 'transmitters': [{'position': [1, 1]}], ";

  private static Scene behind(String material, String more) {
    return FlatModel.withDefaults(
        sceneOf(
            VIEW
                + "'walls': [{'from': [3, -20], 'to': [3, 3], 'thickness': 0.2, 'material': '"
                + material
                + "'}"
                + more
                + "]"),
        false);
  }

  private static Raster map(Scene scene, Engine engine) {
    return new FlatModel(scene).dbm(scene.transmitters().get(0), 1.5, engine, Progress.NONE);
  }

  /** The second plan has a door where the first has open air. */
  @OnEveryEngine
  void behindAWallsEndThePowerLiesBetweenThoseOnEitherSide(Solvers solver) {
    for (String door :
        List.of("", ", {'from': [3, 3], 'to': [3, 20], 'thickness': 0.04, 'material': 'wood'}")) {
      Scene scene = behind("brick", door).with(Setting.MAX_INTERACTIONS, 3);
      Raster map = map(scene, solver.engine());
      Complex brick = scene.materials().get(0).permittivity(2.4e9);
      for (double y = 5; y < 7; y += 0.05) {
        int row = map.grid().row(y);
        Vec way = new Vec(map.grid().x(120) - 1, map.grid().y(row) - 1);
        double share = map.at(row, 120) - 20 - Decibels.ofPower(Optics.friis(way.length()));
        double throughWall =
            Decibels.ofPower(Optics.transmittance(brick, 0.2, way.unit().x(), true));
        assertTrue(share > throughWall - 1.5 && share < 1, y + ": " + share);
      }
    }
  }

  private static double[] dbm(Session session, Scene scene, List<Vec> points) {
    return session.power(
            Internals.simulation(scene),
            points.stream().map(at -> Point.of(at.x(), at.y())).toList())
        .dbm()[0];
  }

  /** For 20 dBm. Out of the plane, the wave spreads over the way past the edge. */
  private static double sommerfeldDbm(
      Vec source, Vec at, Polarization polarization, double wavenumber) {
    Complex field =
        Obstacles.sommerfeld(
            source, at, polarization == Polarization.ELECTRIC ? -1 : 1, wavenumber);
    return 20
        + Decibels.ofPower(
            field.norm() * 2 * Math.PI / wavenumber / (source.length() + at.length()));
  }

  private static Scene halfPlane(Vec source) {
    return sceneOf(
            "'transmitters': [{'position': [0, 1], 'height': 1.5}], 'walls': [{'from': [0, 0], 'to': [300, 0], 'thickness': 0.001, 'material': 'metal'}]")
        .withTransmittersAt(List.of(source), "test");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9e9, 2.4e9, 5.8e9, 28e9})
  void behindAHalfPlaneThePowerIsSommerfelds(double hertz) {
    try (Session session = new Session()) {
      for (Polarization polarization : Polarization.values()) {
        for (double[] place : new double[][] {{1, 90}, {4, 35}, {4, 140}, {25, 90}}) {
          Vec source = Vec.atAngle(Math.toRadians(place[1])).times(place[0]);
          List<Vec> points = new ArrayList<>();
          for (double degrees : new double[] {0.5, 2, 5, 15, 30}) {
            for (double metres : new double[] {1, 4, 20}) {
              points.add(Vec.atAngle(Math.toRadians(place[1] + 180 + degrees)).times(metres));
            }
          }
          Scene scene =
              halfPlane(source)
                  .with(Setting.FREQUENCY, hertz)
                  .with(Setting.POLARIZATION, polarization);
          double[] found = dbm(session, scene, points);
          for (int i = 0; i < found.length; i++) {
            assertEquals(
                sommerfeldDbm(source, points.get(i), polarization, scene.wavenumber()),
                found[i],
                2,
                polarization + " from " + source + " to " + points.get(i));
          }
        }
      }
    }
  }

  @OnEveryEngine
  void aMapHasSommerfeldsShadow(Solvers solver) {
    Vec source = new Vec(0, 3);
    Raster map =
        map(
            FlatModel.withDefaults(
                with(halfPlane(source), "region=0.2,-5,4,-2", "pixel=0.2"), true),
            solver.engine());
    for (int row = 0; row < map.grid().ny(); row++) {
      for (int column = 0; column < map.grid().nx(); column++) {
        Vec at = new Vec(map.grid().x(column), map.grid().y(row));
        assertEquals(
            sommerfeldDbm(source, at, Polarization.ELECTRIC, K),
            map.at(row, column),
            0.7,
            at::toString);
      }
    }
  }

  @Test
  void aPointsPowerIsTheSameForAnyRegionPixelAndOtherPoints() {
    Vec point = new Vec(4, -1);
    try (Session session = new Session()) {
      double alone = dbm(session, fault("shadow"), List.of(point))[0];
      assertEquals(-62.7, alone, 0.2);
      assertEquals(alone, dbm(session, fault("shadow"), List.of(new Vec(2, 0), point))[1]);
      assertEquals(
          alone,
          dbm(session, fault("shadow", "pixel=0.7", "region=-90,3,9,80"), List.of(point))[0]);
      assertEquals(
          Double.NEGATIVE_INFINITY,
          dbm(session, fault("shadow", "diffraction=off"), List.of(point))[0]);
      for (String[] view :
          new String[][] {
            {"pixel=2", "region=-5,-6,9,4"}, {"pixel=0.1", "region=3.95,-1.05,4.5,0"}
          }) {
        assertEquals(
            alone,
            session.coverage(Internals.simulation(fault("shadow", view))).powerDbm(4, -1),
            0.01);
      }
    }
  }

  /** Straight behind a thick screen, each wave has been diffracted at two corners. */
  @ParameterizedTest
  @ValueSource(strings = {"metal", "concrete"})
  void behindAThickScreenTheMeanPowerIsFullWaves(String material) {
    List<Vec> points =
        IntStream.range(0, 36).mapToObj(i -> new Vec(4.525, 0.05 * i - 0.875)).toList();
    try (Session session = new Session()) {
      for (Polarization polarization : Polarization.values()) {
        Scene scene =
            sceneOf(
                    "'transmitters': [{'position': [0, 0.2], 'height': 1.5}], 'walls': [{'from': [3, -1], 'to': [3, 1], 'thickness': 0.6, 'material': '"
                        + material
                        + "'}]",
                    "region=4,-1,5,1",
                    "pixel=0.05")
                .with(Setting.POLARIZATION, polarization);
        FieldMap exact = session.field(Internals.simulation(scene).fullWave());
        double gains =
            points.stream()
                .mapToDouble(
                    at ->
                        Decibels.toPower(exact.levelDb(at.x(), at.y()))
                            * Optics.WAVELENGTH
                            / at.length())
                .sum();
        assertEquals(
            20 + Decibels.ofPower(gains),
            Decibels.ofPower(
                DoubleStream.of(dbm(session, scene, points)).map(Decibels::toPower).sum()),
            3.5,
            polarization::toString);
      }
    }
  }

  /** Two free edges would each radiate the power of a good part of a Fresnel zone. */
  @Test
  void theWavesOfANarrowSlitShrinkWithIt() {
    List<Vec> points = List.of(new Vec(6, 0.1));
    double[] dbm = new double[2];
    try (Session session = new Session()) {
      for (int i = 0; i < 2; i++) {
        double half = 0.01 * (i + 1);
        String screen = "{'from': [3, %s], 'to': [3, %s], 'thickness': 0.001, 'material': 'metal'}";
        dbm[i] =
            dbm(
                session,
                sceneOf(
                    "'transmitters': [{'position': [0, 0], 'height': 1.5}], 'walls': ["
                        + String.format(Locale.ROOT, screen + ", " + screen, half, 90, -half, -90)
                        + "]"),
                points)[0];
        // Kirchhoff's slit, on its axis.
        double share = Math.pow(2 * half, 2) / (Optics.WAVELENGTH * 1.5);
        assertEquals(20 + Decibels.ofPower(share * Optics.friis(6)), dbm[i], 4);
      }
    }
  }

  @Property(seed = "8", tries = 12)
  void noPixelIsUnreachedBesideOneAboveTheNoiseInTheSameRoom(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> materials = List.of("brick", "concrete", "metal", "glass");
    List<Wall> walls = new ArrayList<>();
    for (int i = random.nextInt(1, 7); i > 0; i--) {
      walls.add(
          Wall.Run.straight(
              new Vec(random.nextDouble(2, 12), random.nextDouble(8)),
              new Vec(random.nextDouble(2, 12), random.nextDouble(8)),
              random.nextDouble(0.15, 0.4),
              Material.named(materials.get(random.nextInt(4)))));
    }
    try (Session session = new Session()) {
      CoverageMap map =
          session.coverage(Internals.simulation(behind("brick", "").withWalls(walls)).pixel(0.1));
      Geometry geometry = Geometry.of(behind("brick", "").withWalls(walls));
      for (double x = 0.05; x < 11.9; x += 0.1) {
        for (double y = 0.05; y < 7.9; y += 0.1) {
          for (Vec step : List.of(new Vec(1, 0), new Vec(0, 1))) {
            double here = map.powerDbm(x, y);
            double there = map.powerDbm(x + 0.1 * step.x(), y + 0.1 * step.y());
            if (!Double.isNaN(here + there)
                && Double.isInfinite(Math.min(here, there))
                && Math.max(here, there) > -94) {
              Vec at = new Vec(x, y).minus(geometry.origin());
              Hit wall = geometry.firstHit(at, step, geometry.regionAt(at));
              assertTrue(wall != null && wall.distance() < 0.1, x + ", " + y);
            }
          }
        }
      }
    }
  }
}
