package org.wallray.internal.engine.opencl.runtime;

import com.sun.jna.Memory;
import java.util.Map;
import java.util.stream.LongStream;

/** A seccomp filter under which a thread cannot change some signals' handlers; see seccomp(2). */
final class SigactionFilter {
  private static final int PR_SET_NO_NEW_PRIVS = 38;
  private static final long SECCOMP_SET_MODE_FILTER = 1;

  /** Without this, Linux before 5.16 slows a filtered thread's speculative loads. */
  private static final long SECCOMP_FILTER_FLAG_SPEC_ALLOW = 4;

  // Instructions of classic BPF.
  private static final int LOAD_WORD = 0x20;
  private static final int JUMP_IF_EQUAL = 0x15;
  private static final int RETURN = 0x06;

  // Offsets in struct seccomp_data, on a little-endian processor.
  private static final int CALL_NUMBER = 0;
  private static final int ARCHITECTURE = 4;
  private static final int SIGNAL = 16;
  private static final int NEW_HANDLER = 24;

  private static final int ALLOW = 0x7fff0000;

  /** SECCOMP_RET_ERRNO with the error number 0: the call is skipped, and succeeds. */
  private static final int SKIP = 0x00050000;

  /** A processor's AUDIT_ARCH, and the numbers of two system calls on it. */
  private record Processor(int architecture, int sigaction, long seccomp) {}

  private static final Map<String, Processor> PROCESSORS =
      Map.of(
          "amd64", new Processor(0xc000003e, 13, 317),
          "aarch64", new Processor(0xc00000b7, 134, 277));

  private SigactionFilter() {}

  /** On this thread, and on those that it starts later. Returns whether Linux accepted it. */
  static boolean install(int[] signals) {
    Processor processor = PROCESSORS.get(System.getProperty("os.arch"));
    if (processor == null) {
      return false;
    }
    long[] instructions = instructions(processor, signals);
    // A struct sock_fprog, which is a length and a pointer, followed by what it points to.
    int head = 2 * Long.BYTES;
    try (Memory program = new Memory(head + (long) Long.BYTES * instructions.length)) {
      program.setLong(0, instructions.length);
      program.setPointer(Long.BYTES, program.share(head));
      program.write(head, instructions, 0, instructions.length);
      return NativeLibraries.callC("prctl", PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0
          && NativeLibraries.callC(
                  "syscall",
                  processor.seccomp,
                  SECCOMP_SET_MODE_FILTER,
                  SECCOMP_FILTER_FLAG_SPEC_ALLOW,
                  program)
              == 0;
    }
  }

  private static long[] instructions(Processor processor, int[] signals) {
    // A jump counts the instructions that it passes over. The last two are ALLOW and SKIP.
    int count = signals.length;
    LongStream.Builder program = LongStream.builder();
    program.add(instruction(LOAD_WORD, ARCHITECTURE, 0, 0));
    program.add(instruction(JUMP_IF_EQUAL, processor.architecture, 0, count + 7));
    program.add(instruction(LOAD_WORD, CALL_NUMBER, 0, 0));
    program.add(instruction(JUMP_IF_EQUAL, processor.sigaction, 0, count + 5));
    // A call with no new handler only asks for the present one.
    program.add(instruction(LOAD_WORD, NEW_HANDLER, 0, 0));
    program.add(instruction(JUMP_IF_EQUAL, 0, 0, 2));
    program.add(instruction(LOAD_WORD, NEW_HANDLER + Integer.BYTES, 0, 0));
    program.add(instruction(JUMP_IF_EQUAL, 0, count + 1, 0));
    program.add(instruction(LOAD_WORD, SIGNAL, 0, 0));
    for (int i = 0; i < count; i++) {
      program.add(instruction(JUMP_IF_EQUAL, signals[i], count - i, 0));
    }
    program.add(instruction(RETURN, ALLOW, 0, 0));
    program.add(instruction(RETURN, SKIP, 0, 0));
    return program.build().toArray();
  }

  private static long instruction(int code, int operand, long jumpIfTrue, long jumpIfFalse) {
    return code | jumpIfTrue << 16 | jumpIfFalse << 24 | (long) operand << 32;
  }
}
