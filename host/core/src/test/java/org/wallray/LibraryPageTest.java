package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.testing.JavaProcess;

/** Compiles and runs the very snippets of docs/library.md. */
class LibraryPageTest {
  private static final Pattern SNIPPET = Pattern.compile("(?s)```java\\R(.*?)```");

  @TempDir Path folder;

  private static List<String> snippets() throws IOException {
    return SNIPPET
        .matcher(Files.readString(ROOT.resolve("docs/library.md")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void eachJobIsShownInUnderTenLines() throws IOException {
    snippets().forEach(snippet -> assertTrue(snippet.lines().count() < 10, snippet));
    assertContains(
        String.join("", snippets()),
        "Simulation.empty(",
        ".importPlan(",
        ".solve(",
        ".fieldTo(",
        ".coverage(",
        ".power(",
        ".paths(",
        ".calibrate(",
        ".fdtd(",
        ".cancelWhen(");
  }

  @Test
  void theSnippetsCompileAndRun() throws Exception {
    Path examples = Files.createDirectory(folder.resolve("examples"));
    try (Stream<Path> files = Files.list(ROOT.resolve("examples"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, examples.resolve(file.getFileName()));
      }
    }
    Path source =
        Files.writeString(
            folder.resolve("Page.java"),
            "import java.nio.file.Path; import java.util.List; import org.wallray.*;\n"
                + "public class Page { public static void main(String[] arguments) throws Exception {\n"
                + snippets().stream()
                    .map(snippet -> "{\n" + snippet + "}\n")
                    .collect(Collectors.joining())
                + "}}");
    String classPath = System.getProperty("java.class.path");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-cp", classPath, source.toString()));
    String printed = JavaProcess.run(folder, Map.of(), "Page");
    assertFalse(
        printed.isBlank() || printed.contains("NaN") || printed.contains("Infinity"), printed);
    for (String file : List.of("hut.json", "clinic.png", "slab/field.npy", "fit/scene.json")) {
      assertTrue(Files.exists(folder.resolve("out").resolve(file)), file);
    }
  }
}
