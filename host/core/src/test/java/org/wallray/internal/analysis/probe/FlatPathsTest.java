package org.wallray.internal.analysis.probe;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.fault;
import static org.wallray.testing.Scenes.sceneOf;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wallray.FieldMap;
import org.wallray.Link;
import org.wallray.Multipath;
import org.wallray.Point;
import org.wallray.Probe;
import org.wallray.Session;
import org.wallray.internal.api.Internals;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.option.EngineKind;
import org.wallray.testing.Optics;

/** The links of a flat plan, with nothing but the defaults. */
class FlatPathsTest {
  private static Probe probe(Scene scene, Vec... points) {
    try (Session session = new Session()) {
      return session.probe(
          Internals.simulation(scene),
          Stream.of(points).map(at -> Point.of(at.x(), at.y())).toList());
    }
  }

  private static Complex sum(Multipath paths) {
    return new Complex(paths.real(), paths.imaginary());
  }

  private static double[] response(Link link) {
    return link.frequencyResponse(
        IntStream.range(-10, 11).mapToDouble(i -> link.carrierHertz() + i * 1e6).toArray());
  }

  private static double squares(double[] values) {
    return DoubleStream.of(values).map(value -> value * value).sum();
  }

  @Test
  void aLinkThroughSixWallsHoldsItsPower() {
    Scene scene = fault("six-walls");
    Probe probe = probe(scene, new Vec(12.3, 0.2));
    Complex board = scene.materials().get(0).permittivity(2.4e9);
    double direct =
        20
            + Decibels.ofPower(
                Optics.friis(12.3) * Math.pow(Optics.transmittance(board, 0.0125, 1, true), 6));
    assertEquals(-48.3, direct, 0.1);
    double dbm = probe.powers().orElseThrow().dbm(0, 0);
    // The echoes between the boards add a little.
    assertEquals(direct + 0.4, dbm, 0.2);
    assertEquals(dbm, 20 + Decibels.ofPower(squares(probe.link(0, 0).gains())), 0.5);
    assertEquals(dbm, 20 + Decibels.ofPower(squares(response(probe.link(0, 0))) / 21), 1.5);
  }

  @Test
  void aPaneOfHalfAWavelengthHardlyEchoes() {
    Scene scene = fault("glass25");
    double reflectance =
        Optics.reflectance(scene.materials().get(0).permittivity(2.4e9), 0.025, 1, true);
    assertEquals(
        Decibels.ofPower(reflectance * farField(2.975).norm()),
        probe(scene, new Vec(1, 0)).at(0).paths().get(1).levelDb(),
        0.1);
  }

  @Test
  void aLinkIsTheSameBothWaysWhateverElseIsProbed() {
    Vec one = new Vec(2.88, 1.73);
    Vec other = new Vec(3.59, 5.74);
    Scene office = example("office");
    Probe there = probe(office.withTransmittersAt(List.of(one), "test"), other);
    Probe back = probe(office.withTransmittersAt(List.of(other), "test"), new Vec(8, 2), one);
    double[] forth = response(there.link(0, 0));
    assertArrayEquals(forth, response(back.link(1, 0)), 1e-3 * Math.sqrt(squares(forth) / 21));
    // By full wave.
    assertEquals(-54.3, there.at(0).levelDb(), 1);
  }

  @Test
  void aFarStrongerTransmitterTakesNoPathsFromAnother() {
    String walls =
        "'walls': [{'from': [2, -9], 'to': [2, 9], 'thickness': 0.6, 'material': 'concrete'}, {'from': [-1, -9], 'to': [-1, 9], 'thickness': 0.1, 'material': 'brick'}], ";
    String far = "{'name': 'far', 'position': [0, 0], 'amplitude': 0.01, 'phase': 90}";
    Vec point = new Vec(4, 1);
    Multipath alone = probe(sceneOf(walls + "'transmitters': [{'position': [0, 0]}]"), point).at(0);
    Multipath beside =
        probe(sceneOf(walls + "'transmitters': [{'position': [4, 2]}, " + far + "]"), point)
            .at(0)
            .from("far");
    assertEquals(alone.paths().size(), beside.paths().size());
    assertClose(sum(alone).times(new Complex(0, 0.01)), sum(beside), 1e-9, point);
  }

  @Test
  void theViewersPathsSumToItsMap() {
    Scene scene = example("office", "rays=3600").with(Setting.WINDOW, Grid.around(new Vec(8, 6)));
    try (Session session = new Session()) {
      FieldMap map =
          session.field(Internals.simulation(scene.with(Setting.ENGINE, EngineKind.JAVA)));
      Multipath paths = session.paths(Internals.simulation(scene), List.of(Point.of(8, 6))).at(0);
      assertClose(new Complex(map.real(0, 0), map.imaginary(0, 0)), sum(paths), 1e-5, "G");
    }
  }
}
