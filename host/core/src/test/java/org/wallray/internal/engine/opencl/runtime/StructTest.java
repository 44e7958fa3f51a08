package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Packaged;
import org.wallray.testing.Solvers;

class StructTest {
  private static final Struct PAIR =
      new Struct(
          "typedef struct {\n  int count;  // a; b\n  float2 point;\n  float last;\n} Pair;",
          "Pair");

  @ParameterizedTest
  @CsvSource({
    "world.cl, Face",
    "world.cl, GeometryHead",
    "world.cl, MethodHead",
    "world.cl, Launch",
    "band.cl, Band",
    "beam.cl, Beam",
    "fit_beams.cl, Run",
    "find_runs.cl, Mark",
    "accumulate_atomic.cl, Bookmark",
    "accumulate_atomic.cl, Round",
    "bin_beams.cl, Bin",
    "bin_beams.cl, BinTotals",
    "building.cl, Building",
    "building.cl, Deck Storey",
    "building.cl, Deck Cap",
    "building.cl, Sheet",
    "building.cl, Triple Rim",
    "building.cl space_walk.cl, Triple Lattice SampleBatch",
    "space_walk.cl, WalkTotals",
    "fronts.cl, Front",
    "fronts.cl, Child",
    "fronts.cl, Node",
    "move_vectors.cl, Gauge",
    "wave_pixels.cl, Span",
    "wave_pixels.cl, Polynomial",
    "shapes.cl, Shape"
  })
  void theDevicesCompilerPutsEveryFieldWhereTheHostDoes(String file, String types) {
    String name = types.substring(types.lastIndexOf(' ') + 1);
    List<String> files = List.of(file.split(" ", -1));
    Struct struct = Struct.declaredIn(files, name);
    String text =
        files.stream().map(one -> Packaged.text("kernels/" + one)).collect(Collectors.joining());
    StringBuilder source = new StringBuilder("typedef float2 Complex;\n");
    for (String type :
        name.endsWith("Head") ? List.of("Cells", "Economy", name) : List.of(types.split(" ", -1))) {
      int end = text.indexOf("} " + type + ";");
      source.append(text, text.lastIndexOf("typedef", end), end).append("} " + type + ";\n");
    }
    source.append("kernel void offsets(int first, int count, global int* out) {\n");
    source.append("global " + name + "* one = (global " + name + "*)out; int i = 0;\n");
    for (Struct.Member member : struct.members()) {
      source.append("out[i++] = (global int*)&one->" + member.name() + " - out;\n");
    }
    source.append("out[i] = sizeof(*one) / 4; }");
    int[] expected =
        IntStream.concat(
                struct.members().stream().mapToInt(Struct.Member::offset),
                IntStream.of(struct.words()))
            .toArray();
    try (Context context = new Context(Solvers.device())) {
      Buffer out = context.buffer().reserve(struct.bytes() + Integer.BYTES);
      Program program = new Program(context, source.toString(), KernelSource.COMMON_OPTIONS);
      program.kernel("offsets").with("out", out).runAll(1);
      assertArrayEquals(expected, out.read(expected.length));
      program.release();
    }
  }

  @Test
  void paddingIsInsertedBetweenFieldsAndAtTheEnd() {
    Words words = new Words(0);
    PAIR.appendTo(words).whole("count", 7).vector("point", new Vec(1, 2)).real("last", 3).end();
    assertEquals(6, words.size());
    assertEquals(List.of(1.0, 2.0, 3.0), List.of(words.real(2), words.real(3), words.real(4)));
  }

  @Test
  void aFieldOutOfOrderOfAnotherTypeOrLeftOutIsRefused() {
    assertThrows(
        IllegalStateException.class, () -> PAIR.appendTo(new Words(0)).vector("point", Vec.ZERO));
    assertThrows(IllegalStateException.class, () -> PAIR.appendTo(new Words(0)).real("count", 1));
    assertThrows(
        IllegalStateException.class, () -> PAIR.appendTo(new Words(0)).whole("count", 1).end());
  }
}
