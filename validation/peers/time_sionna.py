#!/usr/bin/env python3
"""Times Sionna RT and `wallray coverage` on two storeys, on the same cores and cells, to equal noise. For Linux.

    time_sionna.py [MILLIONS_OF_RAYS]        (default: 100, which takes some minutes)

Needs `pip install sionna-rt==2.2.0`; on Debian 12 also libllvm19, named in DRJIT_LIBLLVM_PATH.
Sionna maps one storey at a time, and is timed on the upper one alone, which is the noisier. wallray maps both.
"""

import json
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import median
from typing import Any

import mitsuba
import numpy as np
from common import ROOT, wallray_to

SCENE = ROOT / "examples" / "two-storeys.json"
STOREY = 1
RECEIVER_HEIGHT = 1.0
CELL = 0.5
WIDTH, DEPTH = 30.0, 14.0
# Deeper paths change no cell by a noticeable amount, and cost Sionna time.
MOST_INTERACTIONS = 24
# Sionna keeps every ray of a call in memory.
RAYS_A_CALL = 5_000_000

Corner = tuple[float, float, float]


def rectangles(plan: Any) -> dict[tuple[str, float], list[list[Corner]]]:
    """The scene's floors and walls as sheets, by material and thickness."""
    found = defaultdict(list)
    z = 0.0
    for storey in [*plan["storeys"], {"floor": plan["roof"], "walls": [], "height": 0}]:
        top = z + storey["height"]
        found[storey["floor"]["material"], storey["floor"]["thickness"]].append(
            [(0.0, 0.0, z), (WIDTH, 0.0, z), (WIDTH, DEPTH, z), (0.0, DEPTH, z)]
        )
        for wall in storey["walls"]:
            (ax, ay), (bx, by) = wall["from"], wall["to"]
            found[wall["material"], wall["thickness"]].append([(ax, ay, z), (bx, by, z), (bx, by, top), (ax, ay, top)])
        z = top
    return found


class Sionna:
    """The scene in Sionna RT, with its kernels compiled."""

    def __init__(self, plan: Any) -> None:
        mitsuba.set_variant("llvm_ad_mono_polarized")
        from sionna import rt

        self.scene = rt.load_scene()
        self.scene.frequency = plan["frequency"]
        for number, ((material, thickness), sheets) in enumerate(rectangles(plan).items()):
            mesh = mitsuba.Mesh(f"sheets{number}", vertex_count=4 * len(sheets), face_count=2 * len(sheets))
            arrays = mitsuba.traverse(mesh)
            arrays["vertex_positions"] = np.array(sheets, np.float32).reshape(-1)
            arrays["faces"] = (4 * np.arange(len(sheets))[:, None] + [0, 1, 2, 2, 3, 0]).reshape(-1).tolist()
            arrays.update()
            slab = rt.ITURadioMaterial(f"slab{number}", itu_type=material, thickness=thickness)
            self.scene.edit(add=rt.SceneObject(mi_mesh=mesh, name=f"object{number}", radio_material=slab))
        self.scene.tx_array = rt.PlanarArray(num_rows=1, num_cols=1, pattern="iso", polarization="V")
        source = plan["transmitters"][0]
        self.scene.add(rt.Transmitter("source", position=[*source["position"], source["height"]]))
        self.height = sum(storey["height"] for storey in plan["storeys"][:STOREY]) + RECEIVER_HEIGHT
        self.solver = rt.RadioMapSolver()
        self.calls = 0
        self.gain(1000)

    def gain(self, rays: int) -> Any:
        # Sionna's directions are a lattice that depends only on their number, so no two calls may share it.
        self.calls += 1
        found = self.solver(
            self.scene,
            center=[WIDTH / 2, DEPTH / 2, self.height],
            orientation=[0, 0, 0],
            size=[WIDTH, DEPTH],
            cell_size=[CELL, CELL],
            samples_per_tx=rays + 1009 * self.calls,
            max_depth=MOST_INTERACTIONS,
            seed=self.calls,
        )
        return found.path_gain.numpy()[0]

    def timed_map(self, rays: float) -> tuple[Any, float]:
        """Path gains in dB, and the seconds that they took."""
        calls = max(1, round(rays / RAYS_A_CALL))
        began = time.perf_counter()
        mean = sum(self.gain(int(rays / calls)) for _ in range(calls)) / calls
        return 10 * np.log10(np.maximum(mean, 1e-30)), time.perf_counter() - began


def wallray_map(tolerance: float, seed: int) -> tuple[Any, float, float]:
    """Path gains in dB, the seconds of the solve, and those of the whole command."""
    flags = f"--region 0,0,{WIDTH},{DEPTH} --pixel {CELL} --receiver-height {RECEIVER_HEIGHT}"
    flags += f" --tolerance {tolerance} --seed {seed}"
    with tempfile.TemporaryDirectory() as folder:
        record = wallray_to(Path(folder, "out"), "coverage", SCENE, *flags.split())
        gains = np.load(Path(folder, "out", f"storey-{STOREY}", "power-0.npy"))
    return gains, record["seconds"]["solve"], record["elapsed"]


def noise_db(one: Any, other: Any) -> float:
    """One map's random error at nine cells in ten, from two independent maps."""
    return float(np.nanpercentile(np.abs(one - other), 90) / np.sqrt(2))


def main() -> None:
    rays = 1e6 * float(sys.argv[1] if len(sys.argv) > 1 else 100)
    sionna = Sionna(json.loads(SCENE.read_text(encoding="utf-8")))
    (first, first_seconds), (second, second_seconds) = sionna.timed_map(rays), sionna.timed_map(rays)
    wanted, theirs = noise_db(first, second), min(first_seconds, second_seconds)
    print(f"Sionna RT: {theirs:.1f} s for a noise of {wanted:.2f} dB", flush=True)

    tolerance = wanted
    while True:
        maps, solves, commands = zip(*(wallray_map(tolerance, seed) for seed in range(1, 6)), strict=True)
        noise = median(noise_db(one, other) for one, other in zip(maps, maps[1:], strict=False))
        if noise <= wanted:
            break
        tolerance *= 0.95 * wanted / noise
    print(
        f"wallray:   {median(solves):.3f} s for a noise of {noise:.2f} dB; the command takes {median(commands):.2f} s"
    )
    print(
        f"The solve is {theirs / median(solves):.0f} times as fast, the command {theirs / median(commands):.0f} times"
    )
    print(f"The maps differ by {np.nanmedian(np.abs(maps[0] - first)):.2f} dB at the median")


if __name__ == "__main__":
    main()
