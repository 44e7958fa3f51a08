package org.wallray.cli.sweep;

import java.util.HexFormat;
import java.util.SortedMap;

/**
 * One map of a sweep.
 *
 * @param variant the same for jobs that differ only in their site
 * @param settings shared and varied, by name
 * @param hash of its inputs
 */
record SweepJob(
    int number,
    int variant,
    SceneInput scene,
    SortedMap<String, String> settings,
    int site,
    long hash) {
  static final String FOLDER = "jobs";

  /** In the store. The hash's first byte makes a level of its own, which keeps folders short. */
  String folder() {
    String name = HexFormat.of().toHexDigits(hash);
    return FOLDER + "/" + name.substring(0, 2) + "/" + name;
  }
}
