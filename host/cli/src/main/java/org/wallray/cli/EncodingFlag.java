package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flag for files in a legacy code page. */
final class EncodingFlag extends Flags {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The code page of tables and drawings, such as windows-1251 or gbk (default: detected).")
  void encoding(String value) {
    give(Setting.ENCODING, value);
  }
}
