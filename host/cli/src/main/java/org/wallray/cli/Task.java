package org.wallray.cli;

import java.io.IOException;

/** One command, once its flags are parsed. */
interface Task {
  /** Returns the exit code. */
  int run(Console console) throws IOException;
}
