#!/usr/bin/env python3
"""Times the whole warm `wallray run` beside the least that any such command must do."""

import subprocess
import tempfile
import time
from statistics import median

from common import PAPER, ROOT, wallray

REPEATS = 9


def bare_start() -> float:
    """Seconds to start Java, open the OpenCL device and write 128 MB."""
    jar = ROOT / "host" / "cli" / "target" / "wallray.jar"
    with tempfile.TemporaryDirectory() as folder:
        source = ROOT / "validation/src/test/java/org/wallray/validation/bench/StartUp.java"
        subprocess.run(["javac", "-proc:none", "-cp", str(jar), "-d", folder, str(source)], check=True)
        began = time.perf_counter()
        subprocess.run(
            ["java", "-cp", f"{jar}:{folder}", "org.wallray.validation.bench.StartUp", f"{folder}/map"], check=True
        )
        return time.perf_counter() - began


def main() -> None:
    wallray("run", PAPER)
    bare, whole, solve = [], [], []
    for _ in range(REPEATS):
        bare.append(bare_start())
        record = wallray("run", PAPER)
        whole.append(record["elapsed"])
        solve.append(record["seconds"]["solve"])
    extra = median(whole) - median(solve)
    print(f"whole command {median(whole):.2f} s, of which solve {median(solve):.2f} s")
    print(f"the other {extra:.2f} s is {extra / median(bare):.1f} times a bare start ({median(bare):.2f} s)")


if __name__ == "__main__":
    main()
