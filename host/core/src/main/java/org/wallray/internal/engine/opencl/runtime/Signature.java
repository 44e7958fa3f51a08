package org.wallray.internal.engine.opencl.runtime;

import java.util.ArrayList;
import java.util.List;

/** A kernel's parameters, read from its declaration, so that the host can give them by name. */
final class Signature {
  /** The type of a parameter that points to global memory. */
  static final String BUFFER = "buffer";

  private final String kernel;
  private final List<String> names = new ArrayList<>();
  private final List<String> types = new ArrayList<>();

  Signature(String source, String kernel) {
    this.kernel = kernel;
    String head = "kernel void " + kernel + "(";
    int start = source.indexOf(head);
    if (start < 0) {
      throw new IllegalStateException("no kernel " + kernel + " is declared");
    }
    declare(source, source.substring(start + head.length(), source.indexOf(')', start)));
  }

  private void declare(String source, String list) {
    for (String part : list.split(",", -1)) {
      String parameter = part.replace('\\', ' ').replace('\n', ' ').strip();
      int split = Math.max(parameter.lastIndexOf(' '), parameter.lastIndexOf('*'));
      if (split < 0) {
        declare(source, macro(source, parameter));
      } else {
        names.add(parameter.substring(split + 1));
        types.add(parameter.contains("*") ? BUFFER : parameter.substring(0, split).strip());
      }
    }
  }

  /** The text of a macro that stands for several parameters. */
  private static String macro(String source, String name) {
    int start = source.indexOf("#define " + name) + ("#define " + name).length();
    int end = source.indexOf('\n', start);
    while (source.charAt(end - 1) == '\\') {
      end = source.indexOf('\n', end + 1);
    }
    return source.substring(start, end);
  }

  int size() {
    return names.size();
  }

  boolean isBuffer(int index) {
    return types.get(index).equals(BUFFER);
  }

  String name(int index) {
    return names.get(index);
  }

  /** The position of a parameter, which must have the given type. */
  int indexOf(String type, String name) {
    int index = names.indexOf(name);
    if (index < 0 || !types.get(index).equals(type)) {
      throw new IllegalStateException(kernel + " has no parameter " + type + " " + name);
    }
    return index;
  }
}
