#!/usr/bin/env python3
"""Writes a 170 x 90 m office floor with about 2,000 wall pieces, doors and columns as a scene.

make_large_floor.py [--corridor] > scene.json

--corridor writes one corridor with twelve rooms a side instead, which is small enough for FDTD.
"""

import json
import random
import sys

WIDTH, DEPTH = 170.0, 90.0
ROOMS_A_ROW = 38
WINGS = 6
ROOMS_IN_SHORT_ROW = 12
CORRIDOR = 2.4
DOOR = 0.9
WINDOW = 2.4
COLUMN = 0.5

Point = tuple[float, float]
Wall = dict[str, object]


def wall(start: Point, end: Point, thickness: float, material: str) -> Wall:
    ends = [[round(x, 3), round(y, 3)] for x, y in (start, end)]
    return {"from": ends[0], "to": ends[1], "thickness": thickness, "material": material}


def facade(start: Point, end: Point, bays: int) -> list[Wall]:
    """Concrete, with one window in each bay."""
    length = abs(end[0] - start[0]) + abs(end[1] - start[1])

    def at(metres: float) -> Point:
        share = metres / length
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    walls = []
    done = -0.15
    for bay in range(bays):
        window = (bay + 0.5) * length / bays - WINDOW / 2
        walls.append(wall(at(done), at(window), 0.3, "concrete"))
        walls.append(wall(at(window), at(window + WINDOW), 0.008, "glass"))
        done = window + WINDOW
    return [*walls, wall(at(done), at(length + 0.15), 0.3, "concrete")]


def row_of_rooms(rooms: int, front: float, back: float, chance: random.Random) -> list[Wall]:
    """Rooms along a corridor's side at y = front. Half of their doors are shut."""
    walls = []
    room = WIDTH / ROOMS_A_ROW
    for index in range(rooms):
        left = index * room
        door = left + chance.uniform(0.6, room - 0.6 - DOOR)
        walls.append(wall((left, front), (door, front), 0.1, "plasterboard"))
        walls.append(wall((door + DOOR, front), (left + room, front), 0.1, "plasterboard"))
        if chance.random() < 0.5:
            walls.append(wall((door, front), (door + DOOR, front), 0.04, "wood"))
        if index > 0:
            bearing = index % 6 == 0
            thickness, material = (0.2, "brick") if bearing else (0.1, "plasterboard")
            walls.append(wall((left, front), (left, back), thickness, material))
        if index % 2 == 1:
            x, y = left + room / 2, (front + back) / 2
            walls.append(wall((x - COLUMN / 2, y), (x + COLUMN / 2, y), COLUMN, "concrete"))
    return walls


def floor(rooms: int, wings: int, transmitter: Point) -> dict[str, object]:
    """Each wing is a corridor between two rows of rooms."""
    chance = random.Random(1)
    walls = []
    wing = DEPTH / WINGS
    width, depth = WIDTH * rooms / ROOMS_A_ROW, wing * wings
    for index in range(wings):
        low, middle = index * wing, (index + 0.5) * wing
        walls += row_of_rooms(rooms, middle - CORRIDOR / 2, low, chance)
        walls += row_of_rooms(rooms, middle + CORRIDOR / 2, low + wing, chance)
        if index > 0:
            walls.append(wall((0, low), (width, low), 0.15, "brick"))
    for y in (0, depth):
        walls += facade((0, y), (width, y), rooms)
    for x in (0, width):
        walls += facade((x, 0), (x, depth), 3 * wings)
    return {
        "version": 1,
        "name": f"A {width:.0f} x {depth:.0f} m floor of {len(walls)} wall pieces",
        "frequency": "2.4 GHz",
        "transmitters": [{"position": transmitter}],
        "walls": walls,
    }


def main() -> None:
    if sys.argv[1:] == ["--corridor"]:
        json.dump(floor(ROOMS_IN_SHORT_ROW, 1, (2.3, 7.9)), sys.stdout)
    elif sys.argv[1:]:
        raise SystemExit(__doc__)
    else:
        json.dump(floor(ROOMS_A_ROW, WINGS, (71.3, 37.9)), sys.stdout)


if __name__ == "__main__":
    main()
