package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flags that choose a map's pixels. */
final class GridFlags extends Flags {
  @Option(names = "--pixel", paramLabel = "METRES", description = "The side of a pixel.")
  void pixel(String value) {
    give(Setting.PIXEL, value);
  }

  @Option(
      names = "--region",
      paramLabel = "x0,y0,x1,y1",
      description = "The area to map, in metres. Walls and transmitters outside it still act.")
  void region(String value) {
    give(Setting.REGION, value);
  }
}
