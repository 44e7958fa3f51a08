package org.wallray.internal.engine.opencl.runtime;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.LibUtils;

/** Loads JOCL's native library, and through it the system's OpenCL library. */
final class NativeLibraries {
  private static final String JOCL = "JOCL_2_0_6";

  /** What JOCL says when its own library has loaded, and the system's has not. */
  private static final String NO_OPENCL = "Implementation library could not be loaded";

  private NativeLibraries() {}

  /** JOCL's own library does not load, whatever drivers there are. */
  static final class BrokenBinding extends Exception {
    private static final long serialVersionUID = 1L;

    BrokenBinding(LinkageError cause) {
      super(
          "The binding to OpenCL (JOCL) could not be loaded from "
              + System.getProperty("java.io.tmpdir")
              + ". If that folder is full, missing or forbids programs, name another with the Java option -Djava.io.tmpdir=FOLDER;"
              + " else JOCL may lack this processor, "
              + System.getProperty("os.arch"),
          cause);
    }
  }

  /** Returns whether the system has an OpenCL library. */
  static boolean load() throws BrokenBinding {
    if (isKnownToLackOpenCl(
        Path.of("/etc/ld.so.cache"),
        System.getenv().getOrDefault("LD_LIBRARY_PATH", "") + ":/usr/lib:/usr/lib64:/lib:/lib64")) {
      return false;
    }
    if (hasStaleCopy()) {
      System.setProperty("uniqueLibraryNames", "true");
    }
    try {
      CL.setExceptionsEnabled(true);
      return true;
    } catch (LinkageError failure) {
      if (String.valueOf(failure.getMessage()).contains(NO_OPENCL)) {
        return false;
      }
      throw new BrokenBinding(failure);
    }
  }

  /**
   * JOCL prints a raw line for each library that it tries in vain. Where the dynamic linker keeps a
   * list, as on most Linux systems, it need not try.
   */
  static boolean isKnownToLackOpenCl(Path linkerList, String searchPath) {
    boolean onPath =
        Stream.of(searchPath.split(":", -1))
            .anyMatch(
                folder ->
                    new File(folder, "libOpenCL.so.1").exists()
                        || new File(folder, "libOpenCL.so").exists());
    try {
      return !onPath
          && !Files.readString(linkerList, StandardCharsets.ISO_8859_1).contains("libOpenCL.so");
    } catch (IOException noList) {
      return false;
    }
  }

  /** JOCL unpacks its library once, and then trusts any file of that name, even a truncated one. */
  private static boolean hasStaleCopy() {
    String name = LibUtils.createLibraryFileName(LibUtils.createPlatformLibraryName(JOCL));
    Path copy = Path.of(System.getProperty("java.io.tmpdir"), name);
    try (InputStream packaged = LibUtils.class.getResourceAsStream("/lib/" + name)) {
      // For an entry of a jar, `available` is its whole size.
      return packaged != null
          && Files.exists(copy)
          && (!Files.isReadable(copy) || Files.size(copy) != packaged.available());
    } catch (IOException unreadable) {
      return true;
    }
  }
}
