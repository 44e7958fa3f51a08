package org.wallray.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.CoverageMap;
import org.wallray.Report;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.api.Internals;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import org.wallray.option.EngineKind;

/** Solves one job into a folder of this machine. */
final class Attempt {
  private final SweepSpec plan;
  private final SweepJob job;
  private final Path folder;
  private final UnaryOperator<String> wording;
  private final Map<String, Double> figures = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private record JobResult(Report report, @Nullable CoverageMap map, double seconds) {}

  /** {@code wording} turns the library's messages into the command's. */
  Attempt(SweepSpec plan, SweepJob job, Path folder, UnaryOperator<String> wording) {
    this.plan = plan;
    this.job = job;
    this.folder = folder;
    this.wording = wording;
  }

  /** Where a device fails, the others are tried in turn, and in the end Java if it may. */
  JobOutcome run(Variant variant, Sessions sessions, JobRunner.Turn turn) throws IOException {
    warnings.addAll(variant.warnings());
    warnings.addAll(turn.devices().warnings());
    List<Integer> untried = new ArrayList<>(turn.devices().indices());
    boolean mayTakeJava = turn.devices().isOpen() && turn.isLast();
    JobResult solved = null;
    while (solved == null) {
      try (Sessions.BorrowedSession loan = sessions.borrow(untried)) {
        untried.removeAll(List.of(loan.device));
        Session session = loan.session.cancelWhen(turn.cancelled());
        solved = solve(variant, session, loan.device, turn.devices().indices().size() == 1);
      } catch (DeviceException e) {
        if (!untried.isEmpty()) {
          warnings.add("another device took over from " + e.getMessage());
        } else if (mayTakeJava) {
          mayTakeJava = false;
          untried.add(DeviceChoice.NO_DEVICE);
        } else {
          throw e;
        }
      }
    }
    // The device has gone on to the next job by now.
    figures.putAll(solved.map == null ? Figures.ofField(folder) : Figures.of(solved.map));
    warnings.addAll(solved.report.warnings());
    return new JobOutcome(
        job.number(),
        false,
        "",
        solved.seconds,
        solved.report.engine(),
        figures,
        warnings.stream().map(wording).toList(),
        solved.report.notes().stream().map(wording).toList());
  }

  /** Only a device that works alone gets the next sites too, and so can solve them ahead. */
  private JobResult solve(Variant variant, Session session, int device, boolean isAlone)
      throws IOException {
    long start = System.nanoTime();
    Simulation simulation = variant.at(plan.sites(), job.site(), session);
    if (plan.sites().count() > 0) {
      figures.putAll(Figures.ofSite(simulation.transmitters().get(0)));
    }
    boolean asksForJava = variant.options().get(Setting.ENGINE).orElse(null) == EngineKind.JAVA;
    if (!plan.device().isEmpty() && !asksForJava) {
      // The flag overrules a scene's own choice, as a session's device would not.
      simulation = simulation.device(String.valueOf(device));
    }
    if (isAlone
        && plan.kind() != JobKind.COVERAGE
        && Internals.scene(simulation).options().fullWave()) {
      session.expect(variant.block(plan.sites(), job.site(), session));
    }
    checkRoom(plan.kind().bytes(simulation));
    CoverageMap map =
        plan.kind() == JobKind.COVERAGE ? session.coverageTo(simulation, folder) : null;
    Report report = map == null ? session.fieldTo(simulation, folder) : map.report();
    return new JobResult(report, map, Math.rint((System.nanoTime() - start) * 1e-5) / 1e4);
  }

  /** A full disk is the machine's fault, and must not be recorded as the job's. */
  private void checkRoom(long bytes) throws IOException {
    Path host = ResultFolder.host(folder);
    long free = host.toFile().getUsableSpace();
    if (bytes + ResultFolder.SPARE_BYTES > free) {
      throw new IOException(
          "job "
              + job.number()
              + " needs "
              + Text.bytes((double) bytes + ResultFolder.SPARE_BYTES)
              + " in "
              + host
              + ", which has "
              + Text.bytes((double) free)
              + " free");
    }
  }

  /** It keeps the site, if one was reached. */
  JobOutcome failed(String error) {
    return new JobOutcome(
        job.number(), false, wording.apply(error), 0, "", figures, List.of(), List.of());
  }
}
