package org.wallray.cli;

import java.awt.AWTError;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.cli.settings.Wording;
import org.wallray.cli.sweep.SweepBackend;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.viewer.DisplayException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code wallray} command. */
@Command(
    name = "wallray",
    description = "Indoor radio propagation by ray launching, on OpenCL devices or in Java.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExamples:",
      "  wallray run examples/paper.json",
      "  wallray run examples/office.json --accurate --out out/office",
      "  wallray import plan.dxf --transmitter 3,4 --out plan.json",
      "  wallray COMMAND --help"
    })
public final class Main {
  static final long STARTED = System.nanoTime();

  private static final int BAD_INPUT = 2;
  private static final int FAILED = 1;

  static final List<String> COMMANDS =
      List.of(
          "run",
          "view",
          "import",
          "coverage",
          "probe",
          "calibrate",
          "place",
          "sweep",
          "fdtd",
          "compare",
          "profile",
          "validate",
          "bench",
          "devices",
          "completion");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show a stack trace with an error.")
  boolean verbose;

  /** Where sweeps run, if Spark has started this process. */
  private final SweepBackend.@Nullable Cluster cluster;

  Main() {
    this(null);
  }

  private Main(SweepBackend.@Nullable Cluster cluster) {
    this.cluster = cluster;
  }

  public static void main(String[] arguments) {
    Console console = terminal();
    if (arguments.length > 1 && arguments[0].equals("run")) {
      HeadStart.forRun(List.of(arguments));
    }
    System.exit(execute(console, arguments));
  }

  /**
   * Runs {@code sweep} on a cluster, and returns its exit code. The command's name may be left out.
   */
  public static int sweep(SweepBackend.Cluster cluster, List<String> arguments) {
    boolean isNamed =
        arguments.stream().dropWhile("--verbose"::equals).limit(1).anyMatch("sweep"::equals);
    return execute(
        new Main(cluster),
        terminal(),
        Stream.concat(Stream.of("sweep").limit(isNamed ? 0 : 1), arguments.stream())
            .toArray(String[]::new));
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private static Console terminal() {
    System.setProperty("java.awt.headless", "true");
    return new Console(System.out, System.err, System.console() != null);
  }

  /** Runs one command and returns its exit code. */
  static int execute(Console console, String... arguments) {
    return execute(new Main(), console, arguments);
  }

  private static int execute(Main main, Console console, String... arguments) {
    // Each command's description costs start-up time, so only the one in use is built.
    CommandLine line =
        commandLine(
            main,
            arguments.length > 0 && COMMANDS.contains(arguments[0])
                ? List.of(arguments[0])
                : COMMANDS);
    line.getCommandSpec()
        .version(
            "wallray "
                + Objects.requireNonNullElse(
                    Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    line.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setOut(console.out())
        .setErr(console.err());
    try {
      ParseResult parsed = line.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(console.err());
        return BAD_INPUT;
      }
      return ((Task) parsed.subcommand().commandSpec().userObject()).run(console);
    } catch (ParameterException e) {
      if (e.getCommandLine().equals(line) && !arguments[0].startsWith("-")) {
        console.error(Names.unknown("command", arguments[0], COMMANDS));
      } else {
        console.error(String.valueOf(e.getMessage()));
        UnmatchedArgumentException.printSuggestions(e, console.err());
      }
      CommandSpec command = e.getCommandLine().getCommandSpec();
      console.note("See " + command.qualifiedName() + " --help.");
      return BAD_INPUT;
    } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError | AWTError e) {
      console.error(
          e instanceof DisplayException ? String.valueOf(e.getMessage()) : Wording.explain(e));
      if (main.verbose) {
        e.printStackTrace(console.err());
      }
      return e instanceof InputException ? BAD_INPUT : FAILED;
    } finally {
      console.flush();
    }
  }

  static CommandLine commandLine(Main main, List<String> commands) {
    CommandLine line = new CommandLine(main);
    commands.forEach(name -> line.addSubcommand(name, command(main, name)));
    line.getSubcommands()
        .forEach((name, command) -> PowerHelp.apply(name, command.getCommandSpec()));
    return line;
  }

  private static Task command(Main main, String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "view" -> new ViewCommand();
      case "import" -> new ImportCommand();
      case "coverage" -> new CoverageCommand();
      case "probe" -> new ProbeCommand();
      case "place" -> new PlaceCommand();
      case "sweep" -> new SweepCommand(main.cluster);
      case "calibrate" -> new CalibrateCommand();
      case "fdtd" -> new FdtdCommand();
      case "compare" -> new CompareCommand();
      case "profile" -> new ProfileCommand();
      case "validate" -> new ValidateCommand();
      case "bench" -> new BenchCommand();
      case "devices" -> new DevicesCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
