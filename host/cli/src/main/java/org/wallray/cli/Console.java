package org.wallray.cli;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.cli.settings.Wording;
import org.wallray.internal.model.value.Text;

/** Results go to standard output; progress, notes and errors to standard error. */
final class Console {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;

  Console(OutputStream out, OutputStream err, boolean interactive) {
    this.out = new PrintWriter(out, true, Charset.defaultCharset());
    this.err = new PrintWriter(err, true, Charset.defaultCharset());
    this.interactive = interactive;
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  @FormatMethod
  void result(String pattern, Object... values) {
    out.println(Text.format(pattern, values));
  }

  void note(String text) {
    err.println(Wording.withFlags(text));
  }

  void warn(String text) {
    note("warning: " + text);
  }

  void error(String text) {
    note("wallray: " + text);
  }

  /** Writes a scene file, and says so. */
  void writeScene(Path file, Simulation simulation) throws IOException {
    simulation
        .save(file)
        .ifPresent(backup -> note("The scene that was there is kept as " + backup));
    result("Wrote %s", file);
  }

  /** A session that reports here. The simulation's own warnings were shown when it was read. */
  Session session(Simulation simulation, Meter meter) {
    List<String> shown = simulation.warnings();
    return new Session()
        .timeFrom(Main.STARTED)
        .onProgress(meter::update)
        .onNote(this::note)
        .onWarning(
            warning -> {
              if (!shown.contains(warning)) {
                // A warning needs a line of its own.
                meter.close();
                warn(warning);
              }
            });
  }

  Meter meter(String task) {
    return new Meter(task, err, interactive);
  }

  void flush() {
    out.flush();
    err.flush();
  }
}
