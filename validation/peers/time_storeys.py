#!/usr/bin/env python3
"""Times `wallray coverage` on office blocks of some heights, beside the paper's scene. For Linux.

time_storeys.py [STOREYS...]        (default: 5 15)
"""

import json
import random
import sys
import tempfile
from pathlib import Path

from common import PAPER, Point, tiled_seconds, wallray

COLUMNS, ROWS = 26, 13
WIDTH, DEPTH = 100 / COLUMNS, 50 / ROWS
DOOR = 0.9
ACCESS_POINTS = 20
SLAB = {"material": "concrete", "thickness": 0.2}


def wall(start: Point, end: Point, thickness: float, material: str) -> dict[str, object]:
    return {"from": start, "to": end, "thickness": thickness, "material": material}


def walls(generator: random.Random) -> list[dict[str, object]]:
    """1,027 walls round rooms of 15 square metres. Each storey has its doors in other places."""
    made = []
    for column in range(COLUMNS + 1):
        for row in range(ROWS + 1):
            x, y = column * WIDTH, row * DEPTH
            if row < ROWS:
                thickness = 0.3 if column in (0, COLUMNS) else 0.2 if column % 3 == 0 else 0.1
                made.append(wall((x, y), (x, y + DEPTH), thickness, "concrete" if thickness > 0.1 else "plasterboard"))
            if column < COLUMNS and row in (0, ROWS):
                made.append(wall((x, y), (x + WIDTH, y), 0.3, "concrete"))
            elif column < COLUMNS:
                door = x + generator.uniform(0.4, WIDTH - 0.4 - DOOR)
                made.append(wall((x, y), (door, y), 0.1, "plasterboard"))
                made.append(wall((door + DOOR, y), (x + WIDTH, y), 0.1, "plasterboard"))
    return made


def block(storeys: int) -> dict[str, object]:
    generator = random.Random(1)
    return {
        "version": 2,
        "name": f"{storeys} storeys of 100 x 50 m",
        "frequency": 2.44e9,
        "storeys": [{"height": 3, "floor": SLAB, "walls": walls(generator)} for _ in range(storeys)],
        "roof": SLAB,
        "transmitters": [
            {
                "name": f"ap{storey}-{i}",
                "position": [(2.4 + 5 * (i % 5)) * WIDTH, (1.55 + 3 * (i // 5)) * DEPTH],
                "storey": storey,
                "height": 2.5,
                "antenna": "dipole",
                "channel": 1 + (i + storey) % 3 * 5,
            }
            for storey in range(storeys)
            for i in range(ACCESS_POINTS)
        ],
    }


def main() -> None:
    if not all(word.isdigit() for word in sys.argv[1:]):
        raise SystemExit(__doc__)
    paper = tiled_seconds(PAPER)
    print(f"The paper's scene: {paper:.3f} s")
    with tempfile.TemporaryDirectory() as folder:
        scene = Path(folder, "block.json")
        for storeys in [int(word) for word in sys.argv[1:]] or [5, 15]:
            scene.write_text(json.dumps(block(storeys)), encoding="utf-8")
            record = wallray("coverage", scene, "--pixel", "0.25", "--tolerance", "1")
            solve = record["seconds"]["solve"]
            print(
                f"{storeys} storeys: solved in {solve:.1f} s, {solve / paper:.0f} times the paper's;"
                f" {record['elapsed']:.1f} s in all; noise {record['noise-db']:.2f} dB; {record['megabytes']:.0f} MB;"
                f" {record['counts']['segments'] / 1e6:.0f} million segments",
                flush=True,
            )


if __name__ == "__main__":
    main()
