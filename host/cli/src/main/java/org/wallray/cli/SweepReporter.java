package org.wallray.cli;

import org.wallray.cli.sweep.Sweep;

/** Shows a sweep's messages, each on a line that the progress bar has left. */
final class SweepReporter implements Sweep.Reporter, AutoCloseable {
  private final Console console;
  private final Meter meter;

  SweepReporter(Console console) {
    this.console = console;
    meter = console.meter("Sweeping");
  }

  @Override
  public void result(String line) {
    meter.close();
    console.result("%s", line);
  }

  @Override
  public void note(String line) {
    meter.close();
    console.note(line);
  }

  @Override
  public void warn(String line) {
    meter.close();
    console.warn(line);
  }

  @Override
  public void progress(int done, int jobs) {
    meter.count(done, jobs);
  }

  @Override
  public void close() {
    meter.close();
  }
}
