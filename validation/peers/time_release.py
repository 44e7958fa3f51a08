#!/usr/bin/env python3
"""Times `wallray run` beside another checkout's, in turns, with each one's peak memory. For Linux.

time_release.py OTHER_CHECKOUT SCENE... [-- FLAGS]
"""

import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from common import PAPER, ROOT, wallray

MOST_TURNS = 5
# The other checkout gets no further turn at a scene once it has spent this long on it.
BUDGET_SECONDS = 15


@dataclass(frozen=True)
class Run:
    solve_seconds: float
    megabytes: float


def run(checkout: Path, scene: Path, flags: list[str]) -> Run:
    record = wallray("run", scene, *flags, checkout=checkout)
    return Run(record["seconds"]["solve"], record["megabytes"])


def summary(runs: list[Run]) -> Run:
    return Run(median(one.solve_seconds for one in runs), max(one.megabytes for one in runs))


def main() -> None:
    words = sys.argv[1:]
    split = words.index("--") if "--" in words else len(words)
    if split < 2:
        raise SystemExit(__doc__)
    other, scenes, flags = Path(words[0]), words[1:split], words[split + 1 :]
    # A first run builds the program and compiles its kernels.
    for checkout in (other, ROOT):
        run(checkout, PAPER, [])
    for scene in map(Path, scenes):
        ours: list[Run] = []
        theirs: list[Run] = []
        for _ in range(MOST_TURNS):
            ours.append(run(ROOT, scene, flags))
            if sum(one.solve_seconds for one in theirs) < BUDGET_SECONDS:
                theirs.append(run(other, scene, flags))
        new, old = summary(ours), summary(theirs)
        print(
            f"{scene.stem:12} {new.solve_seconds:6.2f} s {new.megabytes:5.0f} MB;"
            f" the other {old.solve_seconds:6.2f} s {old.megabytes:5.0f} MB:"
            f" {old.solve_seconds / new.solve_seconds:.1f} times as fast",
            flush=True,
        )


if __name__ == "__main__":
    main()
