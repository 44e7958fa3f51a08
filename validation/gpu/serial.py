"""Prints the processor time of a wallray command's busiest Java threads, as if the host had 16 cores.

    python3 validation/gpu/serial.py ./wallray run examples/paper.json --out /tmp/map

The first is a floor under the whole command on a workstation, however fast its GPU. It is a bound, not a GPU's timing.
The OpenCL runtime's own threads, and Java's compilers and collectors, are left out. It needs Linux, and a command
that ends in Java, as the launcher does.
"""

import argparse
import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

CORES = 16
POLL_SECONDS = 0.01
JAVA_ITSELF = re.compile(r"C[12] Comp|GC |G1 |VM ")


class Thread(NamedTuple):
    seconds: float
    name: str


def watch(process: subprocess.Popen[bytes]) -> dict[str, Thread]:
    """Each thread as it was last seen, by its number, once the process has ended."""
    threads = {}
    while process.poll() is None:
        # A thread may end while it is read.
        with contextlib.suppress(OSError):
            for task in Path(f"/proc/{process.pid}/task").iterdir():
                nanoseconds = int((task / "schedstat").read_text().split()[0])
                threads[task.name] = Thread(nanoseconds / 1e9, (task / "comm").read_text().strip())
        time.sleep(POLL_SECONDS)
    return threads


def busiest(command: list[str]) -> list[Thread]:
    """The threads that Java started, the busiest first."""
    with tempfile.NamedTemporaryFile("r") as log:
        options = f"-XX:ActiveProcessorCount={CORES} -Xlog:os+thread=info:file={log.name}::filecount=0"
        process = subprocess.Popen(command, env=os.environ | {"_JAVA_OPTIONS": options}, stdout=sys.stderr)
        threads = watch(process)
        if process.returncode:
            sys.exit(process.returncode)
        text = log.read()
    main_thread = re.findall(r"attached \(tid: (\d+)", text)[:1]
    started = set(main_thread + re.findall(r"is alive \(tid: (\d+)", text))
    own = [threads[number] for number in started & threads.keys()]
    return sorted((thread for thread in own if not JAVA_ITSELF.match(thread.name)), reverse=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program")
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    given = parser.parse_args()
    threads = busiest([given.program, *given.arguments])
    print(", ".join(f"{thread.seconds:.2f} s {thread.name}" for thread in threads[:4]))


if __name__ == "__main__":
    main()
