package org.wallray.cli.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.value.InputException;

/** A job's job.json: its inputs, its row of the index, and the sizes that show its result whole. */
final class JobRecord {
  private static final String NAME = "job.json";

  private JobRecord() {}

  static void write(Path result, SweepSpec plan, SweepJob job, JobOutcome outcome)
      throws IOException {
    JsonObject settings = new JsonObject();
    job.settings().forEach(settings::put);
    JsonObject figures = new JsonObject();
    outcome.figures().forEach(figures::put);
    List<JsonObject> sizes = new ArrayList<>();
    for (String name : ResultFolder.filesIn(result)) {
      sizes.add(new JsonObject().put("name", name).put("bytes", Files.size(result.resolve(name))));
    }
    ResultFolder.newRecord("sweep")
        .put("release", plan.release())
        .put("scene", job.scene().file().path())
        .put("input", job.scene().file().copy())
        .put("settings", settings)
        .put("seconds", outcome.seconds())
        .put("engine", outcome.engine())
        .put("figures", figures)
        .put("warnings", outcome.warnings())
        .put("sizes", sizes)
        .write(result.resolve(NAME));
  }

  /** The job's outcome, if the store holds its whole result. */
  static Optional<JobOutcome> read(Store store, SweepJob job) throws IOException {
    Optional<byte[]> content = store.read(job.folder() + "/" + NAME);
    try {
      if (content.isEmpty()) {
        return Optional.empty();
      }
      Json record = Json.parse(new String(content.get(), StandardCharsets.UTF_8), NAME);
      for (Json file : record.get("sizes").items()) {
        if (store.size(job.folder() + "/" + file.get("name").text())
            != (long) file.get("bytes").number()) {
          return Optional.empty();
        }
      }
      return Optional.of(
          new JobOutcome(
              job.number(),
              true,
              "",
              record.get("seconds").number(),
              record.get("engine").text(),
              record.get("figures").members().stream()
                  .collect(Collectors.toMap(Json::name, Json::number)),
              record.get("warnings").items().stream().map(Json::text).toList(),
              List.of()));
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }

  /** Writes a result over a damaged one. The record goes last, and others' files there stay. */
  static void repair(Store store, Path result, SweepJob job) throws IOException {
    List<String> names = new ArrayList<>(ResultFolder.filesIn(result));
    names.sort(Comparator.comparing(NAME::equals));
    for (String name : names) {
      store.write(job.folder() + "/" + name, out -> Files.copy(result.resolve(name), out));
    }
  }
}
