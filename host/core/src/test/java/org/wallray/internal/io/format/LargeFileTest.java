package org.wallray.internal.io.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void partsInAnyOrderMakeTheWholeFile(boolean uncached) throws IOException {
    byte[] whole = new byte[12 * LargeFile.CHUNK_BYTES + 1234];
    new Random(1).nextBytes(whole);
    int[] cuts = {0, 128, LargeFile.CHUNK_BYTES, 3_000_001, 3_000_002, 24_000_000, whole.length};
    Path path = folder.resolve("parts");
    try (LargeFile file = new LargeFile(path, whole.length, uncached)) {
      for (int part : new int[] {5, 2, 0, 4, 1, 3}) {
        file.put(cuts[part], ByteBuffer.wrap(whole, cuts[part], cuts[part + 1] - cuts[part]));
      }
      file.finish();
    }
    assertArrayEquals(whole, Files.readAllBytes(path));
  }

  @Test
  void aFileWithAGapIsNotFinished() throws IOException {
    try (LargeFile file = new LargeFile(folder.resolve("gap"), 100)) {
      file.put(1, ByteBuffer.allocate(99));
      assertThrows(IllegalStateException.class, file::finish);
    }
  }
}
