package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.table.Tables;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.LengthUnit;

class TableImportTest extends ImportFixture {
  private static final String TABLE =
      "x1,y1,x2,y2,thickness,material\n0,0,4.5,0,0.25,concrete\n4.5,0,4.5,-3,0.1,Glass\n";

  @Test
  void aChannelWrittenAsADecimalIsTheSameChannel() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "x;y;channel\n1;1;6\n2;2;6,0\n3;3;60\n");
    assertEquals(
        List.of("6", "6", "60"),
        Tables.transmitters(file, Storeys.NONE, new Reading(null, said::add)).stream()
            .map(t -> t.radio().channel())
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeffWalls of floor 2\r\n\r\nX1;Y1;X2;Y2;Thickness;Material\r\n0;0;4,5;0;0,25;Concrete\r\n;;;;;\r\n4,5;0;4,5;-3;0,1;GLASS\r\n",
        "sep=;\nmaterial; x1 (mm); y1 (mm); x2 (mm); y2 (mm); thickness [cm]; note\n\"concrete\"; 0; 0; 4 500; 0; 25; \"a; b\"\nglass; 4500; 0; 4500; −3000; 10\n",
        "# exported\nx1\ty1\tx2\ty2\tthickness\tmaterial\t\t\n0\t0\t4.5\t0\t.25\tconcrete\n\n# next\n4.5\t0\t4.5\t-3\t1e-1\tglass",
        "x1,y1,x2,y2,thickness,material\r0,0,\"4,5\",0,\"0,25\",concrete\r\"4,5\",0,\"4,5\",-3,\"0,1\",glass\r"
      })
  void aTableAsPeopleSaveItReadsTheSame(String text) {
    List<Wall> expected =
        List.of(
            Wall.Run.straight(Vec.ZERO, new Vec(4.5, 0), 0.25, ItuMaterial.named("concrete")),
            Wall.Run.straight(new Vec(4.5, 0), new Vec(4.5, -3), 0.1, ItuMaterial.named("glass")));
    assertEquals(expected, read("a.csv", TABLE));
    assertEquals(expected, read("a.csv", text));
    assertEquals(
        expected, read("a.csv", text.getBytes(StandardCharsets.UTF_16LE), ImportSettings.NONE));
  }

  @Test
  void aTablesGapsAreFilledOrNamed() {
    String gaps =
        "x1,y1,x2,y2,thickness,material\n0,0,1,0,,wood\n0,1,1,1,0.1,\n0,2,1,2,0.1,party wall\n";
    assertContains(refusal(() -> read("a.csv", gaps)), "a.csv:2", "`thickness`");
    List<Wall> walls =
        read(
            "a.csv",
            gaps.getBytes(StandardCharsets.UTF_8),
            ImportSettings.NONE.withMaterial(ItuMaterial.named("brick")).withThickness(0.3));
    assertEquals(
        List.of("wood", "brick", "party wall"),
        walls.stream().map(wall -> wall.materials().get(0).name()).toList());
    assertEquals(0.5, area(walls), 1e-9);
    assertContains(
        refusal(() -> read("a.csv", TABLE.replace("concrete", "concret"))),
        "a.csv:2",
        "did you mean \"concrete\"");
    assertContains(
        refusal(() -> read("a.csv", TABLE.replace("y2", "z2"))), "a.csv:1", "\"y2\" is missing");
    assertContains(
        refusal(() -> read("a.csv", TABLE.replace("4.5", "4,5"))), "a.csv:2", "semicolons");
    assertContains(
        refusal(() -> read("a.csv", "x1;y1;x2;y2;thickness;material\n0;0;1.234;0;0,2;wood")),
        "a.csv:2",
        "x2",
        "thousands");
  }

  @Test
  void unitsInHeadingsAreHonouredOrRefused() throws IOException {
    ImportSettings millimetres = ImportSettings.NONE.withUnit(LengthUnit.MM);
    String header = "x1;y1;x2;y2;thickness_m;material\n";
    assertEquals(
        0.9,
        area(
            read(
                "a.csv",
                (header + "#0;0;9;9;1;wood\n0;0;4500;0;0.2;wood").getBytes(StandardCharsets.UTF_8),
                millimetres)),
        1e-9);
    assertContains(
        refusal(
            () ->
                read(
                    "a.csv",
                    (header + "0;0;4.500;0;1;wood").getBytes(StandardCharsets.UTF_8),
                    millimetres)),
        "thousands");
    Path file =
        Files.writeString(
            folder.resolve("t.csv"),
            "id,x,y,Height (cm),Frequency (GHz),gain\n#1,1,1,250,5.18,3\n#ap2,2,2,250,5.18,3\n");
    assertEquals(
        List.of(
            new Transmitter.Radio(
                20, 2.5, "isotropic", 0, "", 5.18e9, Transmitter.Mounting.DEFAULT)),
        Tables.transmitters(file, Storeys.NONE, new Reading(null, said::add)).stream()
            .map(Transmitter::radio)
            .toList());
    assertContains(said.get(0), "ignored", "gain");
    Files.writeString(file, "x,y,power (mW)\n1,1,100\n");
    assertContains(
        refusal(() -> Tables.transmitters(file, Storeys.NONE, new Reading(null, said::add))),
        "must be in dBm");
  }
}
