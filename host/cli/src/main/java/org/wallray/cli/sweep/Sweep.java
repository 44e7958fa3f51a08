package org.wallray.cli.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** Leads a sweep: says what it will take, fills its folder, and says how it went. */
public final class Sweep {
  private static final String RECORD = "sweep.json";

  /** The user's terminal. Calls come one at a time. */
  public interface Reporter {
    void result(String line);

    void note(String line);

    void warn(String line);

    void progress(int done, int jobs);
  }

  private final SweepSpec plan;
  private final Reporter reporter;

  /** Refuses a bad request at once. */
  public Sweep(SweepRequest request, Reporter reporter) {
    this.reporter = reporter;
    plan = SweepSpecs.plan(request, reporter::warn);
  }

  /**
   * Says the jobs and the disk that they need, and refuses a folder that cannot take them. A dry
   * run also says the failures that it foresees.
   */
  public void announce(SweepBackend backend, boolean isDryRun) throws IOException {
    Store store = backend.store();
    backend.check(plan, reporter::note);
    long free = store.freeBytes();
    checkOurs(store);
    RemainingWork forecast = RemainingWork.of(plan, store);
    int there = plan.count() - forecast.missing();
    reporter.result(counted(plan.count(), Text.label(plan.kind()) + " job") + ": " + plan.shape());
    reporter.result(
        (there == 0
                ? "Disk needed"
                : Text.format("Already there: %,d. Disk needed for the rest", there))
            + ": about "
            + Text.bytes(forecast.bytes())
            + " in "
            + store.location()
            + (free == Long.MAX_VALUE ? "" : ", which has " + Text.bytes((double) free) + " free"));
    if (isDryRun) {
      forecast.problems().forEach(problem -> reporter.warn("some jobs will fail: " + problem));
    }
    if (forecast.unlisted() > 0) {
      reporter.note(
          "The folder also holds "
              + counted(forecast.unlisted(), "result")
              + " of other inputs. They stay, and the index leaves them out.");
    }
    if (forecast.bytes() > free) {
      throw new InputException(
          store.location(),
          "the results would not fit; make room, choose another --out, or use a larger --pixel");
    }
  }

  /** Follows {@link #announce}. Returns whether every job is done. */
  public boolean run(SweepBackend backend) throws IOException {
    long start = System.nanoTime();
    Store store = backend.store();
    Tally tally = new Tally(reporter, plan.count());
    try (Closeable unused = store.claim();
        Index index = new Index(plan, store)) {
      store.write(RECORD, out -> out.write(record().toString().getBytes(StandardCharsets.UTF_8)));
      // An earlier index may be of other inputs, so it must not outlive a kill.
      index.write();
      copyInputs(store);
      // The time left is judged from here, and not from the end of the first job.
      reporter.progress(0, plan.count());
      backend.run(
          plan,
          outcome -> {
            synchronized (tally) {
              index.add(outcome);
              tally.add(outcome);
            }
          });
      index.write();
    }
    reporter.result(tally.summary((System.nanoTime() - start) * 1e-9));
    reporter.result("Wrote " + Index.NAME + " and the results to " + store.location());
    return tally.isAllDone();
  }

  private void copyInputs(Store store) throws IOException {
    Set<String> copied = new HashSet<>(List.of(""));
    for (Input input :
        Stream.concat(
                plan.scenes().stream().flatMap(SceneInput::inputs),
                plan.antennas().values().stream())
            .toList()) {
      if (copied.add(input.copy())) {
        input.copyTo(store);
      }
    }
  }

  private static void checkOurs(Store store) throws IOException {
    Optional<Json> record = earlierRecord(store);
    record.ifPresent(root -> root.checkVersion(ResultFolder.FORMAT_VERSION));
    // An object store replaces the record in two steps. A kill between them leaves it as a draft.
    if (store.size(RECORD) < 0 && !store.list(Store.DRAFTS).isEmpty()) {
      return;
    }
    for (String name : store.list("")) {
      if (record.isEmpty()
          && List.of(RECORD, Index.NAME, SweepJob.FOLDER, Input.FOLDER).contains(name)) {
        throw new InputException(
            store.location() + "/" + name,
            "this is not from an earlier sweep, and would be overwritten; move it, or choose another --out");
      }
    }
  }

  private static Optional<Json> earlierRecord(Store store) throws IOException {
    try {
      return store
          .read(RECORD)
          .map(
              bytes ->
                  Json.parse(
                      new String(bytes, StandardCharsets.UTF_8), store.location() + "/" + RECORD))
          .filter(root -> root.get("program").text().equals("wallray"));
    } catch (InputException notOurs) {
      return Optional.empty();
    }
  }

  private JsonObject record() {
    JsonObject settings = new JsonObject();
    plan.flags().forEach(settings::put);
    JsonObject varied = new JsonObject();
    plan.axes().forEach(axis -> varied.put(axis.name(), axis.values()));
    return ResultFolder.newRecord("sweep")
        .put("release", plan.release())
        .put("job", plan.kind())
        .put("jobs", plan.count())
        .put("settings", settings)
        .put("vary", varied)
        .put("sites", plan.sites().count())
        .put(
            "scenes",
            plan.scenes().stream()
                .map(
                    scene ->
                        new JsonObject()
                            .put("file", scene.file().path())
                            .put("input", scene.file().copy()))
                .toList());
  }

  /** Such as "1 job" or "2,000 jobs". */
  static String counted(int count, String noun) {
    return Text.format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
