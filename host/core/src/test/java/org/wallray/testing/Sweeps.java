package org.wallray.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.wallray.internal.io.result.ResultFolder;

/** Reads a sweep's folder, as its user would. */
public final class Sweeps {
  private Sweeps() {}

  /** Each row by its columns' names. */
  public static List<Map<String, String>> index(Path sweep) throws IOException {
    try (CSVParser table =
        CSVFormat.DEFAULT
            .builder()
            .setHeader()
            .get()
            .parse(Files.newBufferedReader(sweep.resolve("index.csv")))) {
      return table.stream().map(CSVRecord::toMap).toList();
    }
  }

  public static List<String> column(Path sweep, String name) throws IOException {
    return index(sweep).stream().map(row -> row.get(name)).toList();
  }

  /** The folders of all results, whether the index lists them or not. */
  public static List<Path> results(Path sweep) {
    return children(sweep.resolve("jobs")).flatMap(Sweeps::children).sorted().toList();
  }

  /** None of a folder that is not there yet. */
  public static Stream<Path> children(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of).map(File::toPath);
  }

  /** Two results have the same arrays, byte for byte. */
  public static void assertSameArrays(Path expected, Path actual) throws IOException {
    List<String> names = arrays(expected);
    assertFalse(names.isEmpty(), expected + " has no arrays");
    assertEquals(names, arrays(actual));
    for (String name : names) {
      assertEquals(
          -1, Files.mismatch(expected.resolve(name), actual.resolve(name)), actual + "/" + name);
    }
  }

  private static List<String> arrays(Path result) throws IOException {
    return ResultFolder.filesIn(result).stream().filter(name -> name.endsWith(".npy")).toList();
  }
}
