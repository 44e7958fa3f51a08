#!/usr/bin/env python3
"""Times whole commands beside those of another built checkout, such as the last release. For Linux.

time_jobs.py CHECKOUT [JOB...]

"Host" is the time of the busiest Java thread, by validation/gpu/serial.py: no GPU can make a command shorter.
`calibrate` needs the Auckland survey in ../shared/survey-auckland, and runs only if it is named.
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from common import PAPER, ROOT, timed

sys.path.append(str(ROOT / "examples"))
from make_large_floor import DEPTH, ROOMS_A_ROW, WIDTH, WINGS, floor

SURVEY = ROOT.parent / "shared" / "survey-auckland"
ACCESS_POINTS = 50
CHANNELS = {"2.4": [1, 6, 11], "5": [36, 40, 44, 48, 52, 56, 60, 64, 100, 104, 108, 112]}
WITH_HOST = ("coverage", "large", "large-wave")


def floor_of_radios(file: Path) -> Path:
    """170 x 45 m with about 1,000 walls, and 50 access points with two radios each."""
    scene = floor(ROOMS_A_ROW, WINGS // 2, (0, 0))
    rooms = [(room, row) for room in range(ROOMS_A_ROW) for row in range(WINGS)]
    scene["transmitters"] = [
        {
            "name": f"ap{index}-{band}",
            "position": [(room + 0.25) * WIDTH / ROOMS_A_ROW, (row + 0.4) * DEPTH / WINGS / 2],
            "height": 2.5,
            "power": 15,
            "channel": (channel := channels[index % len(channels)]),
            "frequency": 1e6 * (5 * channel + (2407 if band == "2.4" else 5000)),
        }
        for index, (room, row) in enumerate(random.Random(1).sample(rooms, ACCESS_POINTS))
        for band, channels in CHANNELS.items()
    ]
    file.write_text(json.dumps(scene), encoding="utf-8")
    return file


def tower(file: Path) -> Path:
    tables = [str(SURVEY / "walls.csv"), "--transmitters", str(SURVEY / "transmitters.csv")]
    timed([str(ROOT / "wallray"), "import", *tables, "--storeys", "4", "--storey-height", "3", "--out", str(file)])
    return file


def words(job: str, folder: Path) -> list[str]:
    if job == "calibrate":
        return [job, str(tower(folder / "tower.json")), str(SURVEY / "measurements.csv")]
    plan = str(floor_of_radios(folder / "floor.json"))
    return {
        "coverage": ["coverage", plan],
        "place": ["place", plan, "--target", "95"],
        "atomic": ["run", str(PAPER), "--accumulate", "atomic"],
        "large": ["run", str(PAPER), "--pixel", "0.001"],
        "large-wave": ["run", str(PAPER), "--pixel", "0.001", "--full-wave"],
    }[job]


def seconds(checkout: Path, job: str, of_host: bool) -> float:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(checkout / "wallray"), *words(job, Path(folder)), "--out", str(Path(folder, "out"))]
        if not of_host:
            return timed(command).seconds
        meter = [sys.executable, str(ROOT / "validation/gpu/serial.py")]
        return float(subprocess.check_output([*meter, *command], stderr=subprocess.DEVNULL).split()[0])


def main(other: str, *jobs: str) -> None:
    for job in jobs or ("coverage", "place", "atomic", "large", "large-wave"):
        for of_host in (False, True) if job in WITH_HOST else (False,):
            theirs, own = (seconds(checkout, job, of_host) for checkout in (Path(other), ROOT))
            kind = "host" if of_host else "whole"
            print(f"{job:11} {kind:5} {own:6.2f} s against {theirs:6.2f} s: {theirs / own:.1f} times", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
