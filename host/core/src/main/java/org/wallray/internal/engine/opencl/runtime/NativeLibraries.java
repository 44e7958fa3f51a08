package org.wallray.internal.engine.opencl.runtime;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jocl.CL;
import org.jocl.LibUtils;
import org.jspecify.annotations.Nullable;

/** Loads the native libraries: the system's OpenCL library, and JOCL and JNA to reach it. */
final class NativeLibraries {
  private static final String JOCL = "JOCL_2_0_6";

  /** What JOCL says when its own library has loaded, and the system's has not. */
  private static final String NO_OPENCL = "Implementation library could not be loaded";

  /** How glibc and musl name a system library that another needs. Only those have a version. */
  private static final Pattern NEEDED_LIBRARY =
      Pattern.compile(
          "([\\w+-]+\\.so\\.\\d+): (?:cannot open shared object|version `|No such file)");

  private static final int RTLD_LAZY = 1;

  private NativeLibraries() {}

  /** A binding's own library does not load, whatever drivers there are. */
  static final class BrokenBinding extends Exception {
    private static final long serialVersionUID = 1L;

    BrokenBinding(LinkageError cause) {
      super(explain(String.valueOf(cause.getMessage())), cause);
    }
  }

  /** From what the dynamic linker has said of a binding. */
  static String explain(String failure) {
    Matcher needed = NEEDED_LIBRARY.matcher(failure);
    if (needed.find()) {
      return "The binding to OpenCL (JOCL) needs the system's "
          + needed.group(1)
          + ", which is missing or too old"
          + (needed.group(1).startsWith("libstdc++")
              ? " (Debian, Ubuntu: sudo apt install libstdc++6)"
              : "");
    }
    return "The binding to OpenCL (JOCL and JNA) could not be loaded from "
        + System.getProperty("java.io.tmpdir")
        + ". If that folder is full, missing or forbids programs, name another with the Java option -Djava.io.tmpdir=FOLDER;"
        + " else JOCL may lack this processor, "
        + System.getProperty("os.arch");
  }

  /** Returns whether the system has an OpenCL library. */
  static boolean load() throws BrokenBinding {
    if (isLinux() && !linkerFindsOpenCl()) {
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

  static boolean isLinux() {
    return System.getProperty("os.name", "").equals("Linux");
  }

  /** Calls a function of the C library that returns an int. */
  static int callC(String function, @Nullable Object... arguments) {
    return NativeLibrary.getProcess().getFunction(function).invokeInt(arguments);
  }

  /** Loads a library for good. Null if the dynamic linker cannot. */
  static @Nullable Pointer open(String library) {
    return pointerFromC("dlopen", library, RTLD_LAZY);
  }

  /** Null if an {@link #open} library has none of that name. */
  static @Nullable Pointer symbol(Pointer library, String name) {
    return pointerFromC("dlsym", library, name);
  }

  private static @Nullable Pointer pointerFromC(String function, Object... arguments) {
    return NativeLibrary.getProcess().getFunction(function).invokePointer(arguments);
  }

  /**
   * Asks the dynamic linker itself, which also searches Java's own run path. JOCL would print a raw
   * line for each library that it tries in vain.
   */
  private static boolean linkerFindsOpenCl() throws BrokenBinding {
    try {
      return open("libOpenCL.so.1") != null || open("libOpenCL.so") != null;
    } catch (LinkageError failure) {
      throw new BrokenBinding(failure);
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
