"""Runs a command on Oclgrind with a GPU's tuning, and shows how well each kernel would use 32-lane warps.

    python3 validation/gpu/warps.py ./wallray run validation/gpu/room.json --full-wave --out /tmp/map

Use a tiny scene: Oclgrind runs a few million instructions a second. scripts/check-warps installs what this needs.

  lanes        the share of a warp's lanes that do work; branches and uneven loops lower it
  cycles       memory cycles for each request: 1 to 4 if neighbours touch neighbouring memory, 32 if none do
  use          the most of a compute unit's peak that the kernel could reach
  longest      the instructions of the longest warp, which no number of compute units can shorten
  unit cycles  what one compute unit needs, by the tightest of three limits: 4 warp instructions, 1 cache line or
               round of local banks, and 1/2 atomic sector, each a cycle
  share        of all the kernels' unit cycles

These are counts and a bound, not timings. They leave out latency, cache misses, registers and too small launches.
"""

import argparse
import configparser
import csv
import hashlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
SOURCE = Path(__file__).resolve().with_suffix(".cpp")
PACKAGED_TUNING = ROOT / "host/core/src/main/resources/org/wallray/tuning.txt"

LANES = 32
ISSUES_A_CYCLE = 4
CYCLES_AN_ATOMIC_SECTOR = 2
# Those of a mid-range GPU. Launches are sized to fill them.
COMPUTE_UNITS = 46


class Launch(NamedTuple):
    """A row that warps.cpp writes."""

    kernel: str
    items: int
    lane_operations: int
    warp_operations: int
    requests: int
    memory_cycles: int
    atomic_sectors: int
    longest_warp: int


def unit_cycles(launches: list[Launch]) -> float:
    return sum(
        max(each.warp_operations / ISSUES_A_CYCLE, each.memory_cycles, each.atomic_sectors * CYCLES_AN_ATOMIC_SECTOR)
        for each in launches
    )


def plugin() -> Path:
    """Builds warps.cpp, once."""
    built = ROOT / "target" / f"warps-{hashlib.sha256(SOURCE.read_bytes()).hexdigest()[:12]}.so"
    if not built.exists():
        built.parent.mkdir(exist_ok=True)
        llvm = subprocess.check_output(["llvm-config-14", "--cppflags", "--ldflags", "--libs"], text=True).split()
        flags = ["-std=c++17", "-O2", "-w", "-fno-rtti", "-shared", "-fPIC"]
        subprocess.run(["g++", *flags, SOURCE, "-o", built, *llvm, "-loclgrind"], check=True)
    return built


def gpu_values(tuning: Path) -> str:
    """A tuning file that gives any device what another gives a GPU."""
    sections = configparser.ConfigParser(default_section="all", inline_comment_prefixes="#")
    sections.read_string(tuning.read_text())
    return "".join(f"{name} = {value}\n" for name, value in sections["gpu"].items())


def replay(command: list[str], tuning: Path = PACKAGED_TUNING) -> list[Launch]:
    with tempfile.TemporaryDirectory() as folder:
        log, values = Path(folder, "launches.csv"), Path(folder, "tuning.txt")
        values.write_text(gpu_values(tuning))
        variables = {
            "OCL_ICD_VENDORS": "/usr/lib/oclgrind/liboclgrind-rt-icd.so",
            "OCLGRIND_PLUGINS": str(plugin()),
            "OCLGRIND_COMPUTE_UNITS": str(COMPUTE_UNITS),
            "WALLRAY_TUNING": str(values),
            # With nowhere to keep its archive of classes, the launcher makes no first run, which would be counted too.
            "WALLRAY_START": str(Path(folder, "absent", "wallray")),
            "WARPS_LOG": str(log),
        }
        done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)
        if done.returncode or not log.exists():
            sys.exit(f"{done.stdout}{done.stderr}{' '.join(command)} failed, or ran no kernel on Oclgrind.")
        return [Launch(kernel, *map(int, counts)) for kernel, *counts in csv.reader(log.read_text().splitlines())]


def row(name: str, launches: list[Launch], all_cycles: float) -> str:
    work = sum(each.lane_operations for each in launches) / LANES
    lanes = work / sum(each.warp_operations for each in launches)
    requests = max(1, sum(each.requests for each in launches))
    memory = sum(each.memory_cycles + each.atomic_sectors for each in launches) / requests
    cycles = unit_cycles(launches)
    return (
        f"{name:22}{len(launches):9}{max(each.items for each in launches):11}{lanes:7.0%}{memory:8.1f}"
        f"{work / cycles / ISSUES_A_CYCLE:7.1%}{max(each.longest_warp for each in launches):10}"
        f"{cycles:12.0f}{cycles / all_cycles:7.0%}"
    )


def table(launches: list[Launch]) -> str:
    """The kernels with over 0.5% of the unit cycles, the costliest first, and then all together."""
    kernels: dict[str, list[Launch]] = {}
    for launch in launches:
        kernels.setdefault(launch.kernel, []).append(launch)
    total = unit_cycles(launches)
    costliest = sorted(kernels.items(), key=lambda kernel: -unit_cycles(kernel[1]))
    rows = [row(name, own, total) for name, own in costliest if unit_cycles(own) >= total / 200]
    head = f"{'kernel':22} launches most items  lanes  cycles    use   longest unit cycles  share"
    return "\n".join([head, *rows, row("all", launches, total)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--tuning", type=Path, default=PACKAGED_TUNING, help="the file whose [gpu] values are used")
    parser.add_argument("program")
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    given = parser.parse_args()
    print(table(replay([given.program, *given.arguments], given.tuning)))


if __name__ == "__main__":
    main()
