package org.wallray.cli;

import java.util.HashMap;
import java.util.ListResourceBundle;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The commands that compute received power share their flags with run, but not its defaults. This
 * gives their help its own words.
 */
final class PowerHelp extends ListResourceBundle {
  private static final Map<String, String> OF_POWER =
      Map.of(
          "accurate", "Slab walls, diffraction and 16 interactions, which a flat plan has anyway.",
          "wall-model", "slab (default), rho-c (the paper's), rho or auto.",
          "max-interactions",
              "The most reflections and wall passages on a path (default 16; with storeys, no limit).",
          "rays",
              "Rays round each transmitter (default 1440). With storeys: the most that it gets (default 50000000).",
          "diffraction", "Whether power bends into the shadows of edges and columns (default on).",
          "prune",
              "In a flat plan: drop paths this far below the local level, or off (default 25; 16 in a large plan).",
          "pixel",
              "The side of a pixel (default 0.05, or 0.25 with storeys; more in a large plan).",
          "region",
              "The area to map, in metres (default: the box round the walls). Walls and transmitters outside it still act.",
          "accumulate",
              "In a flat plan: auto (atomic on a device, tiled in Java), atomic or tiled.");

  private static final Map<String, String> OF_PATHS =
      Map.of(
          "accurate",
              "Slab walls, diffraction, and depth with pruning, which a flat plan has anyway.",
          "wall-model", "slab (default), rho-c (the paper's), rho or auto.",
          "max-interactions",
              "The most reflections and wall passages on a path (default 16 in a flat plan).",
          "diffraction",
              "Edge waves (default on). In a flat plan each point then takes a trace of its own.",
          "prune",
              "Drop paths this far below the local level, or off (default 32 in a flat plan).");

  private final Map<String, String> texts = new HashMap<>();

  private PowerHelp() {}

  /** Rewords the flags of a command whose defaults are not those of run. */
  static void apply(String name, CommandSpec command) {
    PowerHelp help = new PowerHelp();
    switch (name) {
      case "coverage", "place", "calibrate" -> help.texts.putAll(OF_POWER);
      case "probe" -> help.texts.putAll(OF_PATHS);
      case "sweep" ->
          OF_POWER.forEach(
              (flag, text) ->
                  help.texts.put(
                      flag, "For coverage: " + text + "%nFor --job run: " + usual(command, flag)));
      default -> {
        return;
      }
    }
    if (name.equals("calibrate")) {
      help.texts.put("tolerance", usual(command, "tolerance").replace("default 0.5", "default 1"));
    }
    if (name.equals("place")) {
      help.texts.put(
          "band",
          "Choose the places by this band alone, in GHz (default: by all of the access point's bands).");
    }
    command.resourceBundle(help);
  }

  private static String usual(CommandSpec command, String flag) {
    return String.join(" ", command.findOption(flag).description());
  }

  @Override
  protected Object[][] getContents() {
    return texts.entrySet().stream()
        .map(text -> new Object[] {text.getKey(), text.getValue()})
        .toArray(Object[][]::new);
  }
}
