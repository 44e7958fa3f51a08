"""Holds the counts of warps.py to budgets, on jobs small enough for Oclgrind. scripts/check-warps calls this."""

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import warps


class Budget(NamedTuple):
    """The most unit cycles that a command may take. Each is a few percent above today's count."""

    command: str
    scene: str
    flags: str
    unit_cycles: int


BUDGETS = [
    Budget("run", "room.json", "--accumulate atomic --rays 256 --max-interactions 2 --pixel 0.05", 207_000),
    Budget("run", "room.json", "--accumulate tiled --rays 256 --max-interactions 1 --pixel 0.025", 467_000),
    Budget("run", "corner.json", "--full-wave", 960_000),
]


def launches(budget: Budget) -> list[warps.Launch]:
    with tempfile.TemporaryDirectory() as out:
        scene = warps.SOURCE.with_name(budget.scene)
        command = [str(warps.ROOT / "wallray"), budget.command, str(scene), *budget.flags.split()]
        return warps.replay([*command, "--engine", "opencl", "--out", out])


def main() -> None:
    warps.plugin()
    failures = []
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for budget, counted in zip(BUDGETS, pool.map(launches, BUDGETS), strict=True):
            name = f"{budget.command} {budget.scene} {budget.flags}"
            print(f"{name}\n{warps.table(counted)}\n")
            if warps.unit_cycles(counted) > budget.unit_cycles:
                failures.append(
                    f"{name}: {warps.unit_cycles(counted):.0f} unit cycles, of at most {budget.unit_cycles}"
                )
    if failures:
        sys.exit("Over budget:\n" + "\n".join(failures))


if __name__ == "__main__":
    main()
