package org.wallray.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = {"%nExample:", "  source <(wallray completion)"})
final class CompletionCommand implements Task {
  @Override
  public int run(Console console) {
    CommandLine all = Main.commandLine(new Main(), Main.COMMANDS);
    console.out().print(AutoComplete.bash("wallray", all));
    return 0;
  }
}
