#!/usr/bin/env python3
"""Writes varied floor plans, each from its own seed: random_plans.py FOLDER COUNT"""

import json
import math
import random
import sys
from pathlib import Path
from typing import Any

from common import SPEED_OF_LIGHT, Point

OUTER_WALLS = [("brick", 0.25), ("brick", 0.36), ("concrete", 0.2), ("wood", 0.15)]
INNER_WALLS = [("brick", 0.115), ("concrete", 0.15), ("plasterboard", 0.1), ("wood", 0.05), ("glass", 0.012)]
DOOR_METRES = 0.9
# Left, bottom, right and top.
Room = tuple[float, float, float, float]


class PlanMaker:
    """A building of rooms with doors and windows; some have a corridor or furniture, and some are turned."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.seed = seed
        self.walls: list[dict[str, Any]] = []
        self.rooms: list[Room] = []
        self.inner = self.random.sample(INNER_WALLS, 2)
        self.closed_share = self.random.choice([0, 0, 0.3, 0.8])
        self.angle = self.random.choice([0, 0, self.random.uniform(0.1, 0.7)])

    def turned(self, point: Point) -> list[float]:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return [round(cos * point[0] - sin * point[1], 3), round(sin * point[0] + cos * point[1], 3)]

    def piece(self, start: Point, end: Point, material: str, thickness: float) -> None:
        ends = {"from": self.turned(start), "to": self.turned(end)}
        self.walls.append({**ends, "thickness": thickness, "material": material})

    def wall(self, start: Point, end: Point, kind: tuple[str, float], openings: int, is_outer: bool = False) -> None:
        length = math.dist(start, end)

        def at(metres: float) -> Point:
            return start[0] + (end[0] - start[0]) * metres / length, start[1] + (end[1] - start[1]) * metres / length

        done = -kind[1] / 2 if is_outer else 0.0
        for bay in range(openings):
            width = self.random.uniform(0.8, 1.6) if is_outer else DOOR_METRES
            first = bay * length / openings + self.random.uniform(0.3, length / openings - width - 0.3)
            self.piece(at(done), at(first), *kind)
            if is_outer:
                self.piece(at(first), at(first + width), "glass", 0.006)
            elif self.random.random() < self.closed_share:
                self.piece(at(first), at(first + width), *self.random.choice([("wood", 0.04)] * 5 + [("metal", 0.004)]))
            done = first + width
        self.piece(at(done), at(length + (kind[1] / 2 if is_outer else 0)), *kind)

    def divide(self, room: Room) -> None:
        left, bottom, right, top = room
        if max(right - left, top - bottom) < self.random.uniform(4.5, 7):
            self.rooms.append(room)
            return
        share = self.random.uniform(0.4, 0.6)
        x, y = left + share * (right - left), bottom + share * (top - bottom)
        is_wide = right - left > top - bottom
        start, end = ((x, bottom), (x, top)) if is_wide else ((left, y), (right, y))
        doors = int(math.dist(start, end) > 1.7) + int(math.dist(start, end) > 7)
        self.wall(start, end, self.random.choice(self.inner), doors)
        self.divide((left, bottom, x, top) if is_wide else (left, bottom, right, y))
        self.divide((x, bottom, right, top) if is_wide else (left, y, right, top))

    def furnish(self, room: Room) -> None:
        x, y = room[0] + 0.35, room[1] + 0.35
        width, depth, material = self.random.choice([(0.4, 0.4, "concrete"), (0.9, 0.45, "metal"), (0.8, 0.5, "wood")])
        corners = [(x, y), (x + width, y), (x + width, y + depth), (x, y + depth)]
        self.walls.append({"polygon": [self.turned(corner) for corner in corners], "material": material})

    def scene(self) -> dict[str, Any]:
        frequency = self.random.choice([0.9e9, 1.8e9, 2.4e9, 2.4e9, 3.5e9, 5.2e9])
        # Of 60 to 170 wavelengths a side, so that the exact field takes seconds.
        side = min(26, max(7.5, self.random.uniform(60, 170) * SPEED_OF_LIGHT / frequency))
        has_corridor = self.seed % 3 == 2
        stretch = self.random.uniform(1.3, 1.6) if has_corridor else self.random.uniform(1, 1.25)
        width, depth = side * stretch, max(6.5, side / stretch)
        corners = [(0.0, 0.0), (width, 0.0), (width, depth), (0.0, depth)]
        if has_corridor:
            for y in (depth / 2 - 0.8, depth / 2 + 0.8):
                self.wall((0, y), (width, y), self.inner[0], int(width / 4))
            self.divide((0, 0, width, depth / 2 - 0.8))
            self.divide((0, depth / 2 + 0.8, width, depth))
        else:
            self.divide((0, 0, width, depth))
        outer = self.random.choice(OUTER_WALLS)
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
            self.wall(start, end, outer, int(math.dist(start, end) / self.random.uniform(3, 8)), is_outer=True)
        for room in self.random.sample(self.rooms, self.random.randint(0, min(3, len(self.rooms)))):
            self.furnish(room)
        left, bottom, right, top = self.random.choice(self.rooms)
        source = (right - self.random.uniform(0.15, 0.3) * (right - left), top - 0.3 * (top - bottom))
        if has_corridor and self.random.random() < 0.5:
            source = (self.random.uniform(1, width / 2), depth / 2 + 0.2)
        xs, ys = zip(*map(self.turned, corners), strict=True)
        low, high = (
            [math.floor(min(xs) - 0.3), math.floor(min(ys) - 0.3)],
            [math.ceil(max(xs) + 0.3), math.ceil(max(ys) + 0.3)],
        )
        return {
            "name": f"Random plan {self.seed}",
            "frequency": frequency,
            "region": {"min": low, "max": high},
            "walls": self.walls,
            "transmitters": [{"position": self.turned(source)}],
        }


def write_plans(folder: Path, count: int) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    files = [folder / f"plan-{seed:02}.json" for seed in range(count)]
    for seed, file in enumerate(files):
        file.write_text(json.dumps(PlanMaker(seed).scene()), encoding="utf-8")
    return files


if __name__ == "__main__":
    write_plans(Path(sys.argv[1]), int(sys.argv[2]))
