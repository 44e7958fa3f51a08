#!/usr/bin/env python3
"""Times `wallray run --full-wave` from a shell, beside NGSolve, MKL PARDISO and `--accurate`. For Linux.

time_full_wave.py SCENE...   each scene, which ngsolve_reference.py must be able to read
time_full_wave.py            1 to 10 copies of the bungalow, side by side

The peers: micromamba create -n peers -c conda-forge python=3.12 pydiso scipy shapely pip, and there pip install ngsolve
"""

import csv
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import Any

from common import ROOT, SPEED_OF_LIGHT, wallray

TURNS = 5
# The slow jobs get no further turn at a scene once they have spent this long on it.
BUDGET_SECONDS = 20
# Full wave solves so many sites of a sweep in one pass.
TOGETHER = 16
PASSES = 7


def peer_seconds(scene: Path, folder: Path, *flags: str) -> tuple[float, float]:
    """With NGSolve's meshing and assembly, and of the sparse solver alone."""
    script = Path(__file__).with_name("ngsolve_reference.py")
    words = [sys.executable, str(script), str(scene), str(folder / "exact.npy"), "--order", "7", "--size", "1", *flags]
    whole, sparse = re.findall(r"([\d.]+) s\b", subprocess.check_output(words, text=True))
    return float(whole), float(sparse)


def solve_seconds(records: list[Any]) -> float:
    return float(median(record["seconds"]["solve"] for record in records))


def cost(records: list[Any]) -> str:
    return f"{solve_seconds(records):.2f} s, {max(record['megabytes'] for record in records):.0f} MB"


def sweep_seconds(scene: Path, folder: Path, *flags: str) -> list[float]:
    """Each job's solve, in the order of the jobs. There are so few pixels that they cost nothing."""
    with tempfile.TemporaryDirectory(dir=folder) as out:
        words = [str(ROOT / "wallray"), "sweep", str(scene), "--job", "run", "--full-wave", "--pixel", "1", *flags]
        subprocess.run([*words, "--out", out], check=True, capture_output=True)
        with Path(out, "index.csv").open(encoding="utf-8") as index:
            results = [Path(out, row["folder"], "run.json") for row in csv.DictReader(index)]
        return [json.loads(file.read_text(encoding="utf-8"))["seconds"]["solve"] for file in results]


def together_seconds(scene: Path, folder: Path) -> float:
    """For one pass of further transmitters: the median over a sweep's passes, without the first."""
    seconds = sweep_seconds(scene, folder, "--sites", str(TOGETHER * PASSES))
    return median(sum(seconds[first : first + TOGETHER]) for first in range(TOGETHER, len(seconds), TOGETHER))


def compare(scene: Path, folder: Path) -> None:
    coarse: list[Any] = []
    fine: list[Any] = []
    rays: list[Any] = []
    peers: dict[str, list[tuple[float, float]]] = {"NGSolve": [], "PARDISO": []}
    for _ in range(TURNS):
        coarse.append(wallray("run", scene, "--full-wave", "--pixel", "0.05"))
        if sum(record["elapsed"] for record in fine + rays) < BUDGET_SECONDS:
            fine.append(wallray("run", scene, "--full-wave", "--pixel", "0.005"))
            rays.append(wallray("run", scene, "--accurate", "--pixel", "0.005"))
        for name, turns in peers.items():
            if sum(whole for whole, _ in turns) < BUDGET_SECONDS:
                turns.append(peer_seconds(scene, folder, *(["--pardiso"] if name == "PARDISO" else [])))
    first, together = solve_seconds(coarse), together_seconds(scene, folder)
    print(f"{scene.stem}: whole command {median(record['elapsed'] for record in coarse):.2f} s")
    print(f"  5 cm: {cost(coarse)}")
    for name, turns in peers.items():
        whole, sparse = map(median, zip(*turns, strict=True))
        print(f"  {name}: {whole:.2f} s, {whole / first:.1f} times as long; its sparse solver alone {sparse:.2f} s")
    print(f"  5 mm: {cost(fine)}; --accurate {cost(rays)}: {solve_seconds(rays) / solve_seconds(fine):.1f} times")
    print(f"  {TOGETHER} further transmitters: {together:.3f} s, each 1/{TOGETHER * first / together:.0f} of the first")
    sys.stdout.flush()


def bungalows(across: int, up: int, folder: Path) -> None:
    scene = json.loads((ROOT / "examples/bungalow.json").read_text(encoding="utf-8"))
    width, depth = scene["region"]["max"]
    scene["region"]["max"] = [across * width, up * depth]
    scene["walls"] = [
        {**wall, **{end: [wall[end][0] + column * width, wall[end][1] + row * depth] for end in ("from", "to")}}
        for column in range(across)
        for row in range(up)
        for wall in scene["walls"]
    ]
    file = folder / "bungalows.json"
    file.write_text(json.dumps(scene), encoding="utf-8")
    records = [wallray("run", file, "--full-wave", "--pixel", "0.05") for _ in range(3)]
    counts, wavelength = records[0]["counts"], SPEED_OF_LIGHT / records[0]["scene"]["frequency"]
    print(
        f"{across * width} x {up * depth} m, {across * width / wavelength:.0f} x {up * depth / wavelength:.0f}"
        f" wavelengths: order {counts['order']}, {counts['unknowns']:,} unknowns,"
        f" {counts['operations'] * 1e-9:.0f} GFLOP, {cost(records)}",
        flush=True,
    )


def main() -> None:
    # A first run builds the program and compiles its kernels.
    for method in ("--accurate", "--full-wave"):
        wallray("run", ROOT / "examples/office.json", method, "--pixel", "0.1")
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:]:
            compare(Path(name), Path(folder))
        for across, up in [] if sys.argv[1:] else [(1, 1), (1, 2), (2, 2), (2, 5)]:
            bungalows(across, up, Path(folder))


if __name__ == "__main__":
    main()
