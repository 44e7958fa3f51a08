package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeLibrariesTest {
  @Test
  void openClIsMissingOnlyIfNeitherTheLinkersListNorThePathHasIt(@TempDir Path folder)
      throws Exception {
    Path list = folder.resolve("ld.so.cache");
    assertFalse(NativeLibraries.isKnownToLackOpenCl(list, ""));
    Files.writeString(list, "libm.so.6\0libOpenCL.so.1\0");
    assertFalse(NativeLibraries.isKnownToLackOpenCl(list, ""));
    Files.writeString(list, "libm.so.6\0");
    assertTrue(NativeLibraries.isKnownToLackOpenCl(list, folder.toString()));
    Files.createFile(folder.resolve("libOpenCL.so.1"));
    assertFalse(NativeLibraries.isKnownToLackOpenCl(list, "/none:" + folder));
  }
}
