package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.cli.settings.Wording;

class WordingTest {
  private static final Pattern LITERAL = Pattern.compile("\"((?:\\\\.|[^\"\\\\\\n])*+)\"");
  private static final Pattern NOT_A_STRING = Pattern.compile("(?s)/\\*\\*.*?\\*/|'\\\\?\"'");

  /** Every string in the library's sources. */
  private static List<String> libraryStrings() throws IOException {
    List<String> strings = new ArrayList<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve("host/core/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        LITERAL
            .matcher(NOT_A_STRING.matcher(Files.readString(file)).replaceAll(""))
            .results()
            .forEach(literal -> strings.add(literal.group(1).replace("\\\"", "\"")));
      }
    }
    assertTrue(strings.contains("`device`"), "the sources were not read");
    return strings;
  }

  private static List<String> matching(Stream<String> strings, String regex) {
    return strings.filter(Pattern.compile(regex).asPredicate()).toList();
  }

  @Test
  void theLibraryNamesNoFlagOrCommand() throws IOException {
    String commands = "wallray (" + String.join("|", Main.COMMANDS) + ")\\b";
    assertEquals(
        List.of(),
        matching(libraryStrings().stream(), "--([a-z]|$)|Ctrl-C|WALLRAY_JAVA_OPTS|" + commands));
  }

  @Test
  void everyNameInTheLibrarysMessagesBecomesAFlagThatExists() throws IOException {
    List<String> reworded =
        libraryStrings().stream()
            .filter(text -> text.contains("`"))
            .map(Wording::withFlags)
            .toList();
    assertEquals(List.of(), matching(reworded.stream(), "`.+`"));
    Set<String> flags = new HashSet<>();
    Main.commandLine(new Main(), Main.COMMANDS)
        .getSubcommands()
        .values()
        .forEach(command -> flags.addAll(command.getCommandSpec().optionsMap().keySet()));
    Pattern.compile("--[a-z-]+")
        .matcher(String.join("\n", reworded))
        .results()
        .forEach(flag -> assertTrue(flags.contains(flag.group()), flag.group()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Lower `maxInteractions`, or use `prune(35)` | Lower --max-interactions, or use --prune 35",
        "use `wallModel(RHO_C)` | use --wall-model rho-c",
        "(3 m, `units(\"in\")`) | (3 m, --units in)",
        "use `Session.field` with `accurate()` | use wallray run --accurate",
        "my `plan`.json: no such file | my `plan`.json: no such file"
      })
  void settingsBecomeFlagsAndOtherTextStays(String library, String command) {
    assertEquals(command, Wording.withFlags(library));
  }
}
