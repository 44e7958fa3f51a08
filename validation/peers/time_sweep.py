#!/usr/bin/env python3
"""Times `wallray sweep` against single commands, and on Spark against one process. For Linux.

time_sweep.py [SCENE [PIXEL]]        (default: examples/office.json 0.1)
"""

import csv
import sys
import tempfile
from pathlib import Path
from statistics import mean

from common import ROOT, Cost, timed, wallray

MAPS = 500
SAMPLED_COMMANDS = 10

# A driver that runs the tasks itself, and a master with two workers and their executors' processes.
MASTERS = ["local[2]", "local-cluster[2,1,1024]"]


def sweep(scene: Path, maps: int, *flags: str) -> tuple[Cost, list[str]]:
    """The whole command's cost, and its sites as x,y."""
    with tempfile.TemporaryDirectory() as folder:
        cost = timed([str(ROOT / "wallray"), "sweep", str(scene), "--sites", str(maps), "--out", folder, *flags])
        with Path(folder, "index.csv").open(encoding="utf-8") as index:
            return cost, [f"{row['x']},{row['y']}" for row in csv.DictReader(index)]


def main() -> None:
    if len(sys.argv) > 3 or any(word.startswith("-") for word in sys.argv[1:]):
        raise SystemExit(__doc__)
    scene = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "examples" / "office.json"
    pixel = ["--pixel", sys.argv[2] if len(sys.argv) > 2 else "0.1"]
    # These build the jars, the kernels and the launcher's archive of classes.
    sweep(scene, 1, *pixel, "--master", MASTERS[0])
    print("On", wallray("run", scene, *pixel)["device"])

    local, sites = sweep(scene, MAPS, *pixel)
    single = [wallray("coverage", scene, *pixel, "--transmitter", site) for site in sites[:SAMPLED_COMMANDS]]
    commands = MAPS * mean(record["elapsed"] for record in single)
    print(f"{MAPS} commands, from {len(single)} of them: {commands:.0f} s")
    for label, maps, cost in [
        ("", MAPS, local),
        (" with pictures", MAPS, sweep(scene, MAPS, *pixel, "--pictures")[0]),
        ("", 2 * MAPS, sweep(scene, 2 * MAPS, *pixel)[0]),
    ]:
        ratio = commands * maps / MAPS / cost.seconds
        print(f"A sweep of {maps}{label}: {cost.seconds:.1f} s, {ratio:.1f} times as fast; {cost.megabytes:.0f} MB")

    # Start-up is a sweep of one map for each core. A machine's pace drifts, so local runs go between.
    start_up = sweep(scene, 2, *pixel)[0].seconds
    before = sweep(scene, MAPS, *pixel)[0].seconds - start_up
    for master in MASTERS:
        own_start_up = sweep(scene, 2, *pixel, "--master", master)[0].seconds
        work = sweep(scene, MAPS, *pixel, "--master", master)[0].seconds - own_start_up
        after = sweep(scene, MAPS, *pixel)[0].seconds - start_up
        alone = (before + after) / 2
        print(
            f"{master}: {own_start_up:.1f} s of start-up and {work:.1f} s, against {start_up:.1f} s and {alone:.1f} s"
            f" without Spark: {work / alone - 1:+.0%}",
            flush=True,
        )
        before = after


if __name__ == "__main__":
    main()
