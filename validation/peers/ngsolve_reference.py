#!/usr/bin/env python3
"""The exact field of a flat scene, by NGSolve's finite elements (pip install ngsolve shapely).

Writes an array like field.npy, for the scene's first transmitter. Order 8 on triangles of 0.8 local
wavelengths is within 0.04% of the Hankel function in free space. Metal is a perfect conductor.
Reads walls of one material each, and frequencies in hertz.
--pardiso solves the same matrix by Intel's MKL, which is faster (conda-forge's pydiso).
"""

import argparse
import csv
import json
import time
from pathlib import Path
from typing import Any

import ngsolve as ng
import numpy as np
import shapely
from common import ROOT
from netgen.geom2d import SplineGeometry
from shapely.geometry import LineString, Polygon
from shapely.geometry.polygon import orient

ITU = ROOT / "host/core/src/main/resources/org/wallray/itu-p2040-4.csv"
SNAP = 1e-4  # metres
ABSORBER_WAVELENGTHS, ABSORBER_STRETCH = 3, 1.5j

Body = tuple[shapely.Geometry, complex | None]


def permittivity(scene: dict[str, Any], name: str) -> complex | None:
    """None for metal."""
    ghz, given = scene["frequency"] / 1e9, scene.get("materials", {}).get(name)
    if given:
        real = given["permittivity"]
        return complex(*real) if isinstance(real, list) else complex(real, 17.98 * given.get("conductivity", 0) / ghz)
    if name in ("metal", "air"):
        return None if name == "metal" else 1
    row = next(r for r in csv.DictReader(ITU.open()) if r["material"] == name)
    a, b, c, d = (float(row[key]) for key in "abcd")
    return complex(a * ghz**b, 17.98 * c * ghz**d / ghz)


def bodies(scene: dict[str, Any]) -> list[Body]:
    """One shape for each material. Where walls overlap, the later one wins."""
    shapes: dict[str, list[shapely.Geometry]] = {}
    later = Polygon()
    for wall in reversed(scene["walls"]):
        if "polygon" in wall:
            shape = Polygon(wall["polygon"], wall.get("holes")).buffer(0)
        else:
            line = LineString(wall.get("path") or [wall["from"], wall["to"]])
            shape = line.buffer(wall["thickness"] / 2, cap_style="flat", join_style="mitre")
        shape = shapely.set_precision(shape, SNAP)
        shapes.setdefault(wall["material"], []).append(shape.difference(later))
        later = later.union(shape)
    return [(shapely.union_all(parts).simplify(1e-6), permittivity(scene, name)) for name, parts in shapes.items()]


def triangulate(solids: list[Body], inner: tuple[float, ...], wavelength: float, size: float) -> tuple[ng.Mesh, ng.CF]:
    """A mesh that follows every face and the absorber's inner edge, and the permittivity on it."""
    outer = shapely.box(*inner).buffer(ABSORBER_WAVELENGTHS * wavelength, join_style="mitre")
    left, bottom, right, top = outer.bounds
    lines = [outer.boundary, *(shape.boundary for shape, _ in solids)]
    lines += [LineString([(x, bottom), (x, top)]) for x in inner[::2]]
    lines += [LineString([(left, y), (right, y)]) for y in inner[1::2]]
    points: dict[tuple[float, float], int] = {}
    sides: dict[tuple[int, int], list[int]] = {}
    regions = []
    for face in map(orient, shapely.polygonize(list(shapely.union_all(lines, grid_size=SNAP).geoms)).geoms):
        eps = next((e for shape, e in solids if shape.contains(face.representative_point())), 1)
        if eps is None:
            continue
        regions.append(complex(eps))
        for ring in (face.exterior, *face.interiors):
            corners = [points.setdefault(p, len(points)) for p in ring.coords]
            for a, b in zip(corners, corners[1:], strict=False):
                sides.setdefault((min(a, b), max(a, b)), [0, 0])[a > b] = len(regions)
    geometry = SplineGeometry()
    for point in points:
        geometry.AppendPoint(*point)
    for (a, b), (one, other) in sides.items():
        geometry.Append(["line", a, b], leftdomain=one, rightdomain=other, bc="seam" if one and other else "metal")
    for number, eps in enumerate(regions, 1):
        geometry.SetMaterial(number, f"region{number}")
        geometry.SetDomainMaxH(number, size * wavelength / abs(eps) ** 0.5)
    mesh = geometry.GenerateMesh(maxh=size * wavelength, grading=0.9, segmentsperedge=0.3, closeedgefac=0)
    return ng.Mesh(mesh), ng.CF(regions)


def solve_by_pardiso(matrix: Any, free: Any, loads: Any) -> tuple[Any, float]:
    """The solution, and the seconds lost to SciPy and to loading MKL, which a compiled program would not lose.

    PARDISO gets what suits it best: one triangle of the condensed matrix, in single precision.
    """
    start = time.time()
    import scipy.sparse
    from pydiso.mkl_solver import MKLPardisoSolver

    values, columns, rows = map(np.asarray, matrix.CSR())
    whole = scipy.sparse.csr_matrix((values.astype(np.complex64), columns, rows.astype(np.int32)))
    upper = scipy.sparse.triu(whole[free][:, free], format="csr")
    upper.sort_indices()

    class Solver(MKLPardisoSolver):  # type: ignore[misc]
        def _validate_csr_matrix(self, given: Any) -> Any:
            """It would copy the triangle out of the triangle."""
            return given

    Solver(upper[:100, :100], "complex_symmetric")
    lost = time.time() - start
    solution = np.zeros_like(loads)
    solution[free] = Solver(upper, "complex_symmetric").solve(loads[free].astype(np.complex64))
    return solution, lost


def solve(scene: dict[str, Any], order: int, size: float, magnetic: bool, pixel: float, pardiso: bool = False) -> Any:
    start, wavelength, solids = time.time(), 299792458 / scene["frequency"], bodies(scene)
    (x0, y0), (x1, y1) = scene["region"]["min"], scene["region"]["max"]
    walls = shapely.union_all([shape for shape, _ in solids])
    inner = np.round(
        walls.union(shapely.box(x0, y0, x1, y1)).envelope.buffer(wavelength / 2, join_style="mitre").bounds, 4
    )
    with ng.TaskManager():
        mesh, eps = triangulate(solids, tuple(inner), wavelength, size)
        space = ng.H1(mesh, order=order, complex=True, dirichlet="" if magnetic else "metal")
    u, v = space.TnT()
    # The stretch is written out: with NGSolve's own PML, the magnetic form reflected a quarter of the field.
    sx, sy = (
        1 + ABSORBER_STRETCH * ng.IfPos((c - inner[i]) * (c - inner[i + 2]), 1, 0) for i, c in enumerate((ng.x, ng.y))
    )
    stiffness = sy / sx * ng.grad(u)[0] * ng.grad(v)[0] + sx / sy * ng.grad(u)[1] * ng.grad(v)[1]
    mass = (2 * np.pi / wavelength) ** 2 * sx * sy * u * v
    form = ng.BilinearForm(space, symmetric=True, condense=True)
    form += (stiffness / eps - mass if magnetic else stiffness - eps * mass) * ng.dx
    source = ng.LinearForm(space)
    source += v(*scene["transmitters"][0]["position"])
    field, lost = ng.GridFunction(space), 0.0
    with ng.TaskManager():
        form.Assemble()
        source.Assemble()
        source.vec.data += form.harmonic_extension_trans * source.vec
        assembled = time.time()
        if not pardiso:
            field.vec.data = form.mat.Inverse(space.FreeDofs(True), inverse="sparsecholesky") * source.vec
    # NGSolve's idle threads spin, and would take the cores from MKL's.
    if pardiso:
        free = np.flatnonzero(np.array(space.FreeDofs(True)))
        lost = time.time() - assembled
        field.vec.FV().NumPy()[:], more = solve_by_pardiso(form.mat, free, source.vec.FV().NumPy())
        lost += more
    solving = time.time() - assembled - lost
    with ng.TaskManager():
        field.vec.data += form.harmonic_extension * field.vec
        field.vec.data += form.inner_solve * source.vec
    print(
        f"{space.ndof} unknowns, solved in {time.time() - start - lost:.2f} s without the pixels,"
        f" of which the sparse solver took {solving:.2f} s"
    )
    x, y = np.meshgrid(np.arange(x0 + pixel / 2, x1, pixel), np.arange(y0 + pixel / 2, y1, pixel))
    air = ~shapely.intersects_xy(walls.buffer(SNAP), x, y)
    values = np.full(x.shape, np.nan, np.complex64)
    with ng.TaskManager():
        values[air] = field(mesh(x[air], y[air]))[:, 0]
    return values


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene")
    parser.add_argument("out")
    parser.add_argument("--order", type=int, default=8)
    parser.add_argument("--size", type=float, default=0.8, help="of a triangle, in local wavelengths")
    parser.add_argument("--pixel", type=float, default=0.05)
    parser.add_argument("--magnetic", action="store_true")
    parser.add_argument("--pardiso", action="store_true")
    flags = parser.parse_args()
    plan = json.loads(Path(flags.scene).read_text())
    np.save(flags.out, solve(plan, flags.order, flags.size, flags.magnetic, flags.pixel, flags.pardiso))
