package org.wallray.cli;

import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A second compiler, with no doubles and no 64-bit atomics. It needs a process of its own. */
class RusticlTest {
  private static final Map<String, String> RUSTICL =
      Map.of("OCL_ICD_VENDORS", "rusticl.icd", "RUSTICL_ENABLE", "llvmpipe", "LP_CL", "1");

  @TempDir Path folder;

  @BeforeEach
  void needsRusticl() {
    Cli.needsDriver("rusticl.icd");
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic", "tiled"})
  void raysAgreeWithoutDoublesOrLongAtomics(String way) throws Exception {
    assertContains(Cli.spawn(RUSTICL, "devices").out(), "CPU  llvmpipe", "32-bit atomics");
    // So tall a map runs into llvmpipe's limit on loops.
    assertContains(
        Cli.agreeing(
                folder,
                RUSTICL,
                Cli.OFFICE,
                "--region 3,0,3.02,8 --pixel 0.002 --rays 3600 --accumulate " + way)
            .out(),
        "llvmpipe");
    Cli.agreeing(
        folder,
        RUSTICL,
        ROOT.resolve("examples/paper.json").toString(),
        "--pixel 0.1 --rays 7200 --wall-model slab --prune 35 --accumulate " + way);
  }

  @Test
  void storeysPassTheirCheck() throws Exception {
    Cli.mapStoreys(folder, RUSTICL);
  }

  @Test
  void fullWaveAgrees() throws Exception {
    assertContains(
        Cli.agreeing(folder, RUSTICL, Cli.OFFICE, "--full-wave --frequency 1e9 --pixel 0.05").out(),
        "llvmpipe");
  }
}
