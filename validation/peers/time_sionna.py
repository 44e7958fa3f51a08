#!/usr/bin/env python3
"""Times Sionna RT's radio-map solver (pip install sionna-rt) on its CPU back end, beside wallray.

The work differs. Sionna's map is three-dimensional and incoherent: random rays from a point source
add power to the cells of a plane that they cross. wallray's is a coherent two-dimensional field.
Both get the same walls, cells and depth. Samples grow until two seeds agree to a median of 0.5 dB.

With Debian 12's LLVM 15 Sionna aborts; install libllvm19 and name it in DRJIT_LIBLLVM_PATH.
"""

import argparse
import math
import os
import time
from pathlib import Path
from typing import Any

import mitsuba
import numpy
from common import PAPER, Plan, keep_to_cores, read_plan, tiled_seconds

VACUUM_PERMITTIVITY = 8.8541878128e-12
AGREEMENT_DB = 0.5
WALL_HEIGHT = 3.0
SOURCE_HEIGHT = 2.5
MAP_HEIGHT = 1.0
# Bounds the memory of one call; more samples take several calls.
SAMPLES_A_CALL = 20_000_000


def build_scene(rt: Any, plan: Plan) -> Any:
    """Each wall is an upright sheet whose material has its thickness, as Sionna expects."""
    scene = rt.load_scene()
    scene.frequency = plan.frequency
    sheets = []
    for index, wall in enumerate(plan.walls):
        mesh = mitsuba.Mesh(f"wall-{index}", 4, 2)
        buffers = mitsuba.traverse(mesh)
        buffers["vertex_positions"] = [*wall.start, 0, *wall.end, 0, *wall.end, WALL_HEIGHT, *wall.start, WALL_HEIGHT]
        buffers["faces"] = [0, 1, 2, 0, 2, 3]
        buffers.update()
        material = rt.RadioMaterial(
            f"material-{index}",
            thickness=wall.thickness,
            relative_permittivity=wall.permittivity.real,
            conductivity=wall.permittivity.imag * 2 * math.pi * plan.frequency * VACUUM_PERMITTIVITY,
        )
        sheets.append(rt.SceneObject(mi_mesh=mesh, name=f"wall-{index}", radio_material=material))
    scene.edit(add=sheets)
    scene.tx_array = scene.rx_array = rt.PlanarArray(num_rows=1, num_cols=1, pattern="iso", polarization="V")
    scene.add(rt.Transmitter("tx", position=[*plan.source, SOURCE_HEIGHT]))
    return scene


def radio_map(rt: Any, scene: Any, plan: Plan, cell: float, samples: int, seed: int) -> Any:
    calls = math.ceil(samples / SAMPLES_A_CALL)
    size = [plan.high[axis] - plan.low[axis] for axis in (0, 1)]
    centre = [plan.low[axis] + size[axis] / 2 for axis in (0, 1)]
    return sum(
        rt.RadioMapSolver()(
            scene,
            center=[*centre, MAP_HEIGHT],
            orientation=[0, 0, 0],
            size=size,
            cell_size=[cell, cell],
            samples_per_tx=samples // calls,
            max_depth=5,
            seed=2 * call + seed,
        ).path_gain.numpy()[0]
        for call in range(calls)
    )


def disagreement(one: Any, other: Any) -> float:
    """The median difference in dB; a cell that either run missed counts as endlessly off."""
    with numpy.errstate(divide="ignore", invalid="ignore"):
        decibels = numpy.abs(10 * numpy.log10(one / other))
    return float(numpy.median(numpy.where(numpy.isnan(decibels), numpy.inf, decibels)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", nargs="?", type=Path, default=PAPER)
    parser.add_argument("--cell", type=float, help="metres (default: the scene's pixel)")
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    parser.add_argument("--budget", type=float, default=600, help="give up once a map takes this many seconds")
    arguments = parser.parse_args()
    plan = read_plan(arguments.scene)
    cell = arguments.cell or plan.pixel
    keep_to_cores(arguments.cores)
    # The back end must be chosen before Sionna is imported.
    mitsuba.set_variant("llvm_ad_mono_polarized")
    from sionna import rt

    scene = build_scene(rt, plan)
    radio_map(rt, scene, plan, cell, 10_000, 1)
    samples = 1_250_000
    while True:
        began = time.perf_counter()
        maps = [radio_map(rt, scene, plan, cell, samples, seed) for seed in (1, 2)]
        seconds = (time.perf_counter() - began) / 2
        apart, reached = disagreement(*maps), numpy.mean(maps[0] > 0)
        print(
            f"{samples:.1e} samples: {seconds:.1f} s, {reached:.0%} of cells reached, seeds {apart:.2f} dB apart",
            flush=True,
        )
        if apart <= AGREEMENT_DB or seconds > arguments.budget:
            break
        samples *= 4
    own = tiled_seconds(arguments.scene, "--pixel", str(cell))
    bound = "" if apart <= AGREEMENT_DB else "more than "
    print(f"Sionna RT {rt.__version__}: {bound}{seconds:.0f} s")
    print(f"wallray: {own:.2f} s, {bound}{seconds / own:.0f} times as fast")


if __name__ == "__main__":
    main()
