#!/usr/bin/env python3
"""Times the Python package against the solve itself and against `wallray sweep`. It needs the package installed.

time_python.py [SCENE [PIXEL]]        (default: examples/office.json 0.1)
"""

import csv
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from common import PAPER, ROOT, timed

import wallray

MAPS = 100
ROUNDS = 3


def time_large_map() -> None:
    scene = wallray.load(PAPER)
    print("On", wallray.run(scene).report.engine)
    totals, extras = [], []
    for _ in range(7):
        began = time.perf_counter()
        field = wallray.run(scene)
        totals.append(time.perf_counter() - began)
        extras.append(totals[-1] - field.report.seconds)
    print(
        f"{field.values.shape} pixels into NumPy: {median(totals):.2f} s, of which {median(extras):.2f} s"
        f" (at most {max(extras):.2f} s) are not the solve"
    )


def command(scene: Path, pixel: float, maps: int) -> tuple[float, list[tuple[float, float]]]:
    """The seconds of a whole `wallray sweep`, and its sites."""
    with tempfile.TemporaryDirectory() as folder:
        words = [str(ROOT / "wallray"), "sweep", str(scene), "--sites", str(maps), "--pixel", str(pixel)]
        cost = timed([*words, "--out", folder])
        with Path(folder, "index.csv").open(encoding="utf-8") as index:
            return cost.seconds, [(float(row["x"]), float(row["y"])) for row in csv.DictReader(index)]


def time_small_maps(file: Path, pixel: float) -> None:
    """The command's warm time is that of twice the maps, less that of the maps once."""
    scene = wallray.load(file)
    sites = command(file, pixel, MAPS)[1]

    def loop() -> float:
        began = time.perf_counter()
        maps = [wallray.coverage(scene, pixel=pixel, transmitter=site).best_power for site in sites]
        assert len(maps) == MAPS
        return time.perf_counter() - began

    loop()
    rounds = [(loop(), command(file, pixel, MAPS)[0], command(file, pixel, 2 * MAPS)[0]) for _ in range(ROUNDS)]
    python, once, twice = (median(times) for times in zip(*rounds, strict=True))
    print(f"{MAPS} maps in a warm loop: {python:.1f} s")
    print(f"The whole command: {once:.1f} s, ratio {python / once:.2f}")
    print(f"The command, once warm: {twice - once:.1f} s, ratio {python / (twice - once):.2f}")


def main() -> None:
    if len(sys.argv) > 3 or any(word.startswith("-") for word in sys.argv[1:]):
        raise SystemExit(__doc__)
    time_large_map()
    scene = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "examples" / "office.json"
    time_small_maps(scene, float(sys.argv[2]) if len(sys.argv) > 2 else 0.1)


if __name__ == "__main__":
    main()
