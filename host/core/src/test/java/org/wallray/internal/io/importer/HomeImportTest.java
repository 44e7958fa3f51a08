package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;

class HomeImportTest extends ImportFixture {
  @Test
  void aHomeHasItsDoorsOpenAndItsWindowsGlazed() throws IOException {
    List<Wall> walls =
        read(
            "a.sh3d",
            home(
                """
        <home><level id='a' name='Ground' elevation='0'/><level id='b' name='Attic' elevation='270'/>
        <doorOrWindow level='a' name='Door' x='100' y='0' width='80' depth='20' height='200'/>
        <doorOrWindow level='a' x='500' y='200' angle='1.5708' elevation='90' width='100' depth='20' height='120'/>
        <doorOrWindow level='a' name='Door' x='59' y='459' angle='-0.785' width='80' depth='20' height='200'/>
                <wall id='1' level='a' wallAtEnd='2' xStart='0' yStart='0' xEnd='500' yEnd='0' thickness='20'/>
        <wall id='2' level='a' wallAtStart='1' xStart='500' yStart='0' xEnd='500' yEnd='400' thickness='20'/>
        <wall id='4' level='a' xStart='0' yStart='600' xEnd='400' yEnd='600' arcExtent='3.14159' thickness='20'/>
        <wall id='3' level='b' xStart='0' yStart='100' xEnd='500' yEnd='100' thickness='20'/></home>"""),
            ImportSettings.NONE);
    assertEquals(
        ".#.##..#",
        probe(walls, 0.59, -4.59, 3, 0, 1, 0, 5.09, 0.09, 5, -2, 5.05, -2, 2, -1, 2, -4));
  }

  @Test
  void aHomeMayHoldNeitherEntitiesNorABomb() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "500");
    byte[] entity =
        home("<!DOCTYPE home [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><home>&x;</home>");
    assertContains(refusal(() -> read("a.sh3d", entity, ImportSettings.NONE)), "DOCTYPE");
    byte[] bomb = home(" ".repeat(40 << 20));
    assertContains(refusal(() -> read("a.sh3d", bomb, ImportSettings.NONE)), "once unzipped");
  }

  @Test
  void asStoreysLevelsKeepTheHeightsOfTheirWallsAndWindows() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.sh3d"),
            home(
"""
<home><level id='b' name='Attic' elevation='270' height='250'/><level id='a' name='Ground' elevation='0' height='250'/>
<doorOrWindow level='a' x='200' y='0' elevation='150' width='100' depth='20' height='50'/>
<doorOrWindow level='a' name='Door' x='400' y='0' width='80' depth='20' height='200'/>
<wall id='1' level='a' xStart='0' yStart='0' xEnd='500' yEnd='0' thickness='20' height='250'/>
<wall id='2' level='b' xStart='0' yStart='0' xEnd='500' yEnd='0' thickness='20' height='100'/></home>"""));
    List<ImportedWalls> levels =
        Importer.levels(file, ImportSettings.NONE, 3, said::add, said::add, Progress.NONE);
    assertEquals(List.of("Ground", "Attic"), levels.stream().map(ImportedWalls::name).toList());
    BiFunction<Integer, Double, String> cut =
        (level, height) ->
            probe(
                Openings.at(
                    Openings.settle(
                        new Storey("", 3, Floor.NONE, levels.get(level).parts(), Clutter.NONE)),
                    height),
                1,
                0,
                2,
                0,
                2,
                0.05,
                4,
                0);
    assertEquals(
        List.of("###.", "##..", "####", "####", "...."),
        List.of(
            cut.apply(0, 1.0),
            cut.apply(0, 1.8),
            cut.apply(0, 2.9),
            cut.apply(1, 0.9),
            cut.apply(1, 1.1)));
    assertContains(said.toString(), "2.7 m high in the file");
  }
}
