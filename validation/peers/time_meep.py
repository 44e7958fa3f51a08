#!/usr/bin/python3
"""Times Meep (Debian's python3-meep) beside wallray's FDTD and rays, on one grid and one core.

Debian's Meep is serial, hence the one core. A step costs the same whenever it is taken, so Meep's
whole run is its measured rate times the steps that its reference results needed.
"""

import argparse
import math
import time
from pathlib import Path

import meep
from common import PAPER, SPEED_OF_LIGHT, Plan, keep_to_cores, read_plan, tiled_seconds, wallray

COURANT = 0.7
PML_CELLS = 32


def meep_rate(plan: Plan, steps: int) -> tuple[float, int]:
    """Returns cell updates a second, and the cells."""
    frequency = plan.frequency / SPEED_OF_LIGHT
    low, high = meep.Vector3(*plan.low), meep.Vector3(*plan.high)
    centre, pml = (low + high) / 2, PML_CELLS * plan.pixel
    blocks = []
    for wall in plan.walls:
        start, end, eps = meep.Vector3(*wall.start), meep.Vector3(*wall.end), wall.permittivity
        along = (end - start).unit()
        blocks.append(
            meep.Block(
                meep.Vector3((end - start).norm(), wall.thickness, meep.inf),
                e1=along,
                e2=meep.Vector3(-along.y, along.x),
                center=(start + end) / 2 - centre,
                material=meep.Medium(epsilon=eps.real, D_conductivity=2 * math.pi * frequency * eps.imag / eps.real),
            )
        )
    size = high - low + meep.Vector3(2 * pml, 2 * pml)
    simulation = meep.Simulation(
        cell_size=size,
        resolution=1 / plan.pixel,
        Courant=COURANT,
        geometry=blocks,
        eps_averaging=False,
        boundary_layers=[meep.PML(pml)],
        sources=[meep.Source(meep.ContinuousSource(frequency), meep.Ez, meep.Vector3(*plan.source) - centre)],
    )
    simulation.init_sim()
    simulation.fields.step()  # The first step allocates.
    began = time.perf_counter()
    for _ in range(steps):
        simulation.fields.step()
    cells = round(size.x * size.y / plan.pixel**2)
    return cells * steps / (time.perf_counter() - began), cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", nargs="?", type=Path, default=PAPER)
    parser.add_argument("--steps", type=int, default=300, help="steps of Meep to time")
    parser.add_argument("--travel", type=float, default=60, help="metres that light goes in a whole run")
    arguments = parser.parse_args()
    plan = read_plan(arguments.scene)
    keep_to_cores(1)
    meep.verbosity(0)

    rate, cells = meep_rate(plan, arguments.steps)
    whole = cells * arguments.travel / (COURANT * plan.pixel) / rate
    fdtd = wallray("fdtd", arguments.scene, "--cell", str(plan.pixel), "--max-travel", "5")
    own_rate = fdtd["counts"]["cells"] * fdtd["counts"]["steps"] / fdtd["seconds"]["solve"]
    print(f"Meep {meep.__version__}: {rate / 1e6:.0f} million cell updates a second, {whole:.0f} s for a whole run")
    print(f"wallray fdtd: {own_rate / 1e6:.0f} million a second, {own_rate / rate:.1f} times Meep's")
    for flags in ((), ("--accurate",)):
        seconds = tiled_seconds(arguments.scene, *flags)
        print(f"{' '.join(('wallray run', *flags))}: {seconds:.2f} s, {whole / seconds:.0f} times as fast as Meep")


if __name__ == "__main__":
    main()
