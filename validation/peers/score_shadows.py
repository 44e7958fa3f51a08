#!/usr/bin/env python3
"""Scores flat `coverage` against `coverage --full-wave`, with diffraction and without. Needs NumPy.

score_shadows.py [--before CHECKOUT] [SEED...]     another checkout's coverage stands in for that without diffraction

Choose a constant of the diffraction of power by the even seeds, and report the odd ones.
"""

import argparse
import json
import math
import random
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from common import ROOT, Point, wallray_to

Walls = list[dict[str, Any]]
WIDTH, DEPTH = 11.0, 8.0
# Pixels that full wave puts below this are left out, and lower readings of the rays count as this.
NOISE_DBM = -94.0


def wall(start: Point, end: Point, material: str, thickness: float) -> dict[str, Any]:
    return {"from": start, "to": end, "material": material, "thickness": thickness}


def shell(material: str) -> Walls:
    corners = [(0, 0), (WIDTH, 0), (WIDTH, DEPTH), (0, DEPTH), (0, 0)]
    return [{"path": corners, "material": material, "thickness": 0.2}]


def spots(chance: random.Random, count: int) -> list[Point]:
    """Places that keep clear of each other and of the transmitter's side of the plan."""
    cells = chance.sample([(x, y) for x in (3.5, 6.2, 8.9) for y in (1.6, 4, 6.4)], count)
    return [(x + chance.uniform(-0.5, 0.5), y + chance.uniform(-0.3, 0.3)) for x, y in cells]


def cabinets(chance: random.Random) -> Walls:
    walls = []
    for x, y in spots(chance, 5):
        angle = chance.choice([0, math.pi / 2, chance.uniform(0, math.pi)])
        dx, dy = (chance.uniform(0.4, 0.75) * part for part in (math.cos(angle), math.sin(angle)))
        walls.append(wall((x - dx, y - dy), (x + dx, y + dy), "metal", chance.uniform(0.3, 0.6)))
    return walls


def columns(chance: random.Random) -> Walls:
    walls = []
    for x, y in spots(chance, 6):
        sides, radius, first = chance.choice([4, 12, 32, 90]), chance.uniform(0.2, 0.45), chance.random()
        angles = [2 * math.pi * (first + i) / sides for i in range(sides)]
        points = [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]
        walls.append({"polygon": points, "material": chance.choice(["concrete", "concrete", "metal"])})
    return walls


def doors(chance: random.Random) -> Walls:
    """Three walls across the plan, each with an open door."""
    walls = shell("concrete")
    for x in (3.0, 5.7, 8.4):
        kind = chance.choice([("concrete", 0.3), ("concrete", 0.2), ("brick", 0.25), ("metal", 0.05)])
        y = chance.uniform(0.5, DEPTH - 1.4)
        walls += [wall((x, 0), (x, y), *kind), wall((x, y + 0.9), (x, DEPTH), *kind)]
    return walls


def long_wall(chance: random.Random) -> Walls:
    return [wall((-5, 0), (40, 0), chance.choice(["concrete", "brick"]), 0.2)]


KINDS: dict[str, Callable[[random.Random], Walls]] = {
    "cabinets in the open": cabinets,
    "cabinets in a room": lambda chance: shell("brick") + cabinets(chance),
    "columns in the open": columns,
    "columns in a room": lambda chance: shell("brick") + columns(chance),
    "open doors": doors,
    "one long wall": long_wall,
}


def plan(kind: str, seed: int) -> dict[str, Any]:
    chance = random.Random(f"{kind} {seed}")
    along_wall = KINDS[kind] is long_wall
    source = (0, chance.uniform(0.2, 0.4)) if along_wall else (chance.uniform(0.8, 1.8), chance.uniform(1, 7))
    return {
        "frequency": chance.choice(["0.9 GHz", "1.8 GHz", "2.4 GHz"]),
        "region": [-1, 0, 35, 1.5] if along_wall else [0, 0, WIDTH, DEPTH],
        "solver": {"polarization": "electric" if seed % 4 < 2 else "magnetic"},
        "walls": KINDS[kind](chance),
        "transmitters": [{"position": source, "height": 1.5}],
    }


def errors(rays: np.ndarray, exact: np.ndarray) -> np.ndarray:
    counted = (exact > NOISE_DBM) & ~np.isnan(rays)
    return np.asarray(np.maximum(rays[counted], NOISE_DBM) - exact[counted])


def summary(error: np.ndarray) -> str:
    median, high, highest = np.percentile(np.abs(error), [50, 90, 99])
    return f"{median:4.1f} / {high:4.1f} / {highest:4.1f} dB, RMS {np.sqrt(np.mean(error**2)):4.1f}"


def power(scene: Path, *flags: str, checkout: Path = ROOT) -> np.ndarray:
    wallray_to(scene.with_suffix(""), "coverage", scene, "--no-picture", *flags, checkout=checkout)
    return np.asarray(np.load(scene.with_suffix("") / "power-0.npy"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--before", type=Path)
    parser.add_argument("seeds", type=int, nargs="*", default=[1, 3, 5, 7])
    given = parser.parse_args()
    print("Error at the median / 90th / 99th percentile: without diffraction; with it")
    with tempfile.TemporaryDirectory() as folder:
        scene = Path(folder, "plan.json")
        for kind in KINDS:
            before, after = [], []
            for seed in given.seeds:
                scene.write_text(json.dumps(plan(kind, seed)), encoding="utf-8")
                exact = power(scene, "--full-wave")
                plain = power(scene, checkout=given.before) if given.before else power(scene, "--diffraction", "off")
                before.append(errors(plain, exact))
                after.append(errors(power(scene), exact))
            print(f"{kind:22} {summary(np.concatenate(before))}; {summary(np.concatenate(after))}", flush=True)


if __name__ == "__main__":
    main()
