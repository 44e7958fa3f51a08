package org.wallray.internal.engine.opencl.runtime;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.wallray.internal.model.value.Packaged;

/**
 * What a program is built from.
 *
 * @param files of kernels-cl, in order
 * @param definitions its own options for the compiler
 */
public record KernelSource(List<String> files, String definitions) {
  /** Fields 380 dB down may as well be zero, and denormal numbers are slow on most devices. */
  static final String COMMON_OPTIONS = "-cl-std=CL1.2 -cl-denorms-are-zero ";

  /** Every start needs the text for several cache keys. */
  private static final Map<String, String> TEXTS = new ConcurrentHashMap<>();

  /** The files, joined. */
  public String text() {
    StringBuilder text = new StringBuilder();
    for (String file : files) {
      text.append("#line 1 \"").append(file).append("\"\n");
      text.append(TEXTS.computeIfAbsent(file, name -> Packaged.text("kernels/" + name)));
    }
    return text.toString();
  }

  /** All that the compiler is told. */
  public String options() {
    return COMMON_OPTIONS + definitions;
  }
}
