#!/usr/bin/python3
"""Makes a full-wave reference for a scene with Meep (Debian's python3-meep).

Writes the complex field at pixel centres, scaled so that free space gives (i/4) H0(k r).
Permittivities are corrected for the Yee grid's dispersion, and wall faces are anti-aliased.
Lengths are in metres and the speed of light is 1, so times are metres of travel.
"""

import argparse
import cmath
import math
from pathlib import Path
from typing import Any

import meep
import numpy
from common import SPEED_OF_LIGHT, Plan, read_plan

COURANT = 0.7
PML_CELLS = 60
RISE_PERIODS = 3

# The grid's dispersion is midway between its extremes at this angle.
AIR_ANGLE = math.pi / 8
# Refraction keeps a wave in a wall near the normal.
WALL_ANGLE = math.radians(10)

# Nested blocks blend a face over two cells: the wall's share of each, and the cells that it is grown by.
BLEND = ((0.25, 0.75), (0.5, 0.25), (0.75, -0.25), (1.0, -0.75))


class YeeGrid:
    """What Yee's scheme makes of one frequency, with a cell for each pixel."""

    def __init__(self, plan: Plan) -> None:
        self.cell = plan.pixel
        self.frequency = plan.frequency / SPEED_OF_LIGHT
        self.omega = 2 * math.pi * self.frequency
        self.step = COURANT * self.cell
        self.discrete_omega = 2 * math.sin(self.omega * self.step / 2) / self.step

    def corrected(self, permittivity: complex, angle: float) -> complex:
        """The permittivity with which a wave at this angle has the true wavenumber on the grid."""
        k = self.omega * cmath.sqrt(permittivity)
        x, y = (2 * cmath.sin(k * part * self.cell / 2) / self.cell for part in (math.cos(angle), math.sin(angle)))
        return (x**2 + y**2) / self.discrete_omega**2

    def medium(self, permittivity: complex) -> Any:
        loss = permittivity.imag / permittivity.real * self.discrete_omega / math.cos(self.omega * self.step / 2)
        return meep.Medium(epsilon=permittivity.real, D_conductivity=loss)


def wall_blocks(plan: Plan, grid: YeeGrid, centre: Any) -> list[Any]:
    air = grid.corrected(1, AIR_ANGLE)
    blocks = []
    for share, cells in BLEND:
        for wall in plan.walls:
            start, end = meep.Vector3(*wall.start) - centre, meep.Vector3(*wall.end) - centre
            along, growth = (end - start).unit(), cells * grid.cell
            blocks.append(
                meep.Block(
                    meep.Vector3((end - start).norm() + growth, wall.thickness + growth, meep.inf),
                    e1=along,
                    e2=meep.Vector3(-along.y, along.x),
                    center=(start + end) / 2,
                    material=grid.medium(air + share * (grid.corrected(wall.permittivity, WALL_ANGLE) - air)),
                )
            )
    return blocks


def solve(plan: Plan, travel: float, mirror: bool) -> Any:
    """The steady field, in rows of rising y."""
    grid = YeeGrid(plan)
    low, high = meep.Vector3(*plan.low), meep.Vector3(*plan.high)
    centre, pml = (low + high) / 2, PML_CELLS * grid.cell

    def current(time: float) -> complex:
        return 0.5 * (1 + math.erf(time * grid.frequency / RISE_PERIODS - 4)) * cmath.exp(-1j * grid.omega * time)

    simulation = meep.Simulation(
        cell_size=high - low + meep.Vector3(2 * pml, 2 * pml),
        resolution=1 / grid.cell,
        Courant=COURANT,
        geometry=wall_blocks(plan, grid, centre),
        default_material=grid.medium(grid.corrected(1, AIR_ANGLE)),
        eps_averaging=False,
        boundary_layers=[meep.PML(pml)],
        symmetries=[meep.Mirror(meep.X)] if mirror else [],
        sources=[meep.Source(meep.CustomSource(current), meep.Ez, meep.Vector3(*plan.source) - centre)],
    )
    # Just inside the outermost pixel centres, so that Meep adds no row beyond them.
    sampled = high - low - meep.Vector3(1, 1) * (1.001 * grid.cell)

    def snapshot(after: float) -> tuple[float, Any]:
        simulation.run(until=after)
        values = simulation.get_array(center=meep.Vector3(), size=sampled, component=meep.Ez)
        return grid.omega * simulation.meep_time(), values.real.T

    # Two real fields a quarter of a period apart give the complex one.
    phase1, field1 = snapshot(travel)
    phase2, field2 = snapshot(0.25 / grid.frequency)
    field = (field1 * cmath.exp(1j * phase2) - field2 * cmath.exp(1j * phase1)) / (1j * math.sin(phase2 - phase1))
    # The field follows the current's time derivative, and a pixel centre is the mean of four nodes.
    return field / (1j * grid.discrete_omega * (1 - (grid.omega * grid.cell) ** 2 / 8))


def write_levels(plan: Plan, field: Any, cells: Path, out: Path) -> None:
    """Writes the mean level of each square that a reference table lists, in that table's form."""
    lines = ["x,y,side,level_db"]
    for x, y, side in numpy.loadtxt(cells, delimiter=",", skiprows=1, usecols=(0, 1, 2), ndmin=2):
        row, column = (round((at - side / 2 - low) / plan.pixel) for at, low in ((y, plan.low[1]), (x, plan.low[0])))
        pixels = round(side / plan.pixel)
        power = numpy.mean(abs(field[row : row + pixels, column : column + pixels]) ** 2)
        lines.append(f"{x:.4f},{y:.4f},{side:g},{10 * math.log10(power):.3f}")
    out.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", type=Path)
    parser.add_argument("out", type=Path, help="the .npy file to write")
    parser.add_argument("--travel", type=float, default=60, help="metres that light goes before the field is taken")
    parser.add_argument("--mirror", action="store_true", help="halve the work for a scene that is symmetric in x")
    parser.add_argument("--cells", type=Path, help="a table of x,y,side: also write their mean levels, as OUT's .csv")
    arguments = parser.parse_args()
    plan = read_plan(arguments.scene)
    field = solve(plan, arguments.travel, arguments.mirror)
    numpy.save(arguments.out, field.astype(numpy.complex64))
    if arguments.cells:
        write_levels(plan, field, arguments.cells, arguments.out.with_suffix(".csv"))


if __name__ == "__main__":
    main()
