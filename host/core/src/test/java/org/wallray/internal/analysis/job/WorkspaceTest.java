package org.wallray.internal.analysis.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.with;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;
import org.wallray.testing.Solvers;

class WorkspaceTest {
  @Test
  void wallsAreCompiledAgainOnlyWhenTheyOrTheFrequencyChange() {
    Scene scene = example("slab");
    try (Workspace workspace = new Workspace()) {
      Geometry first = workspace.geometry(scene);
      assertNotSame(first, workspace.geometry(with(scene, "frequency=5e9")));
      assertNotSame(
          first, workspace.geometry(scene.withMaterials(any -> ItuMaterial.named("wood"))));
      assertSame(
          first,
          workspace.geometry(
              example("slab", "pixel=0.3").withTransmittersAt(List.of(new Vec(2, 2)))));
      assertContains(
          refusal(() -> workspace.geometry(with(scene, "region=0,0,1e6,1"))),
          "the limit is 100 km");
    }
  }

  @Test
  void anEngineIsKeptForEachChoice() {
    Solvers.device();
    Options atomic = Options.NONE.with(Setting.ACCUMULATE, Accumulation.ATOMIC);
    try (Workspace workspace = new Workspace()) {
      Engine first = workspace.engine(atomic, Job.unwatched());
      Engine tiled =
          workspace.engine(atomic.with(Setting.ACCUMULATE, Accumulation.TILED), Job.unwatched());
      assertEquals(Accumulation.TILED, tiled.description().accumulation());
      assertSame(first, workspace.engine(atomic.with(Setting.RAYS, 360), Job.unwatched()));
    }
  }

  @Test
  void theLeastRecentlyUsedValueIsReleasedFirstAndAllInTheEnd() {
    List<String> released = new ArrayList<>();
    Recent<String, String> recent = new Recent<>(2, released::add);
    for (String key : List.of("a", "b", "a", "c")) {
      recent.get(key, () -> key);
    }
    assertEquals(List.of("b"), released);
    recent.clear();
    assertEquals(List.of("b", "a", "c"), released);
  }

  @Test
  void raysAreKeptWhileOnlyTheWindowMoves() {
    Scene scene = example("slab");
    try (Workspace workspace = new Workspace()) {
      RaySet first =
          workspace.raySet(scene.with(Setting.WINDOW, new Grid(0, 0, 0.1, 5, 5)), Job.unwatched());
      assertSame(
          first,
          workspace.raySet(scene.with(Setting.WINDOW, new Grid(1, 0, 0.2, 5, 5)), Job.unwatched()));
      assertNotSame(first, workspace.raySet(with(scene, "rays=720"), Job.unwatched()));
    }
  }
}
