package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Optics.friis;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.value.Text;

class ChannelCommandTest {
  @TempDir Path folder;

  private Path scene(String second) throws IOException {
    return Files.writeString(
        folder.resolve("scene.json"),
        ("{'frequency': 2.4e9, 'transmitters': [{'position': [0, 0]}, {'position': [6, 8], 'frequency': 4.8e9"
                + second
                + "}]}")
            .replace('\'', '"'));
  }

  private Cli probe(Path scene, String flags) {
    return Cli.run(
        Stream.concat(
                Stream.of("probe", scene, "--at", "3,4", "--out", folder.resolve("out")),
                Stream.of(flags.split(" ", -1)))
            .toArray());
  }

  private FloatBuffer channel(String shape) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve("out/channel.npy"));
    assertContains(
        new String(bytes, 0, Npy.HEADER_BYTES, StandardCharsets.ISO_8859_1), "<c8", shape);
    return ByteBuffer.wrap(bytes)
        .position(Npy.HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer();
  }

  /** Reads four subcarriers, 20 MHz apart, of a ray of 5 m that leads by some phase. */
  private static void assertRay(FloatBuffer values, double carrier, double radians) {
    for (int i = -2; i < 2; i++) {
      Complex ray =
          Complex.polar(
              Math.sqrt(friis(5)) * 2.4e9 / carrier,
              radians - 2 * Math.PI * (carrier + 20e6 * i) * 5 / 299_792_458);
      assertClose(ray, new Complex(values.get(), values.get()), 1e-3, i);
    }
  }

  @Test
  void eachTransmittersSubcarriersLieAboutItsOwnCarrier() throws IOException {
    probe(scene(""), "--bandwidth 80MHz --subcarriers 4").succeeded();
    FloatBuffer values = channel("(1, 2, 4)");
    assertRay(values, 2.4e9, 0);
    assertRay(values, 4.8e9, 0);
    assertEquals(0, values.remaining());
    Json record = Json.read(folder.resolve("out/probe.json")).get("channel");
    assertEquals(
        List.of(-40e6, -20e6, 0.0, 20e6),
        record.get("offsets-hz").items().stream().map(Json::number).toList());
    assertEquals(4.8e9, record.get("transmitters").items().get(1).get("carrier-hz").number());
    assertContains(
        probe(scene(""), "--bandwidth 1GHz").succeeded().err(), "fixed paths hold", "--frequency");
  }

  @Test
  void smallerArraysArePaddedWithZeros() throws IOException {
    probe(
            scene(", 'array': {'columns': 2}"),
            "--bandwidth 80MHz --subcarriers 4 --receiver-array 2:1")
        .succeeded();
    FloatBuffer values = channel("(1, 2, 2, 2, 4)");
    // Along the rows, the ray has a direction cosine of 0.6.
    for (int side : new int[] {-1, 1}) {
      assertRay(values, 2.4e9, -side * 0.6 * Math.PI);
      for (int i = 0; i < 8; i++) {
        assertEquals(0, values.get());
      }
    }
    for (int side : new int[] {-1, 1}) {
      assertRay(values, 4.8e9, (side * 0.6 + 0.3) * Math.PI);
      assertRay(values, 4.8e9, (side * 0.6 - 0.3) * Math.PI);
    }
    assertEquals(0, values.remaining());
  }

  @Test
  void theFlagsSteerTheBeam() throws IOException {
    String dbm = Text.format("%.1f dBm", 20 + Decibels.ofPower(8 * friis(5)));
    assertContains(
        probe(scene(""), "--array 2x4 --steer -53.13,0 --azimuth 90 --band 2.4").succeeded().out(),
        dbm);
  }

  @ParameterizedTest
  @CsvSource({
    "--bandwidth 80, did you mean 80 MHz",
    "--subcarriers 64, ask for that with --bandwidth",
    "--receiver-array 2, ask for that with --bandwidth",
    "--array 4by4, such as 8",
    "--array 2x65, columns: must be from 1 to 64",
    "--steer 100, from -90 to 90"
  })
  void badFlagsAreNamed(String flags, String cause) throws IOException {
    probe(scene(""), flags).failed(2, flags.split(" ", -1)[0], cause);
  }
}
