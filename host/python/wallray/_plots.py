"""Draws with Matplotlib, which is imported only when something is drawn."""

import importlib.util
import io
import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from wallray import _values
from wallray._jvm import Java

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Draws on the axes that it is given as `ax`.
Panel: TypeAlias = Callable[..., object]

_WALL = "#404040"
_TRANSMITTER = "#e4002b"

# Finer maps are averaged down, since a picture that only samples them shows false fringes.
_MOST_PIXELS_A_SIDE = 1000
_MOST_PANELS = 12
_MOST_NAMES = 20


def _has_matplotlib() -> bool:
    return importlib.util.find_spec("matplotlib") is not None


class Pictured:
    """Something that a notebook shows as a picture, where Matplotlib is installed."""

    def _panels(self) -> list[Panel]:
        return [self.plot]  # type: ignore[attr-defined]

    def _repr_png_(self) -> bytes | None:
        if not _has_matplotlib():
            return None
        from matplotlib.figure import Figure

        panels = self._panels()[:_MOST_PANELS]
        columns = min(2, len(panels))
        rows = math.ceil(len(panels) / columns)
        figure = Figure(figsize=(7 * columns, 5 * rows), layout="compressed")
        for index, panel in enumerate(panels):
            panel(ax=figure.add_subplot(rows, columns, index + 1))
        picture = io.BytesIO()
        figure.savefig(picture, format="png", bbox_inches="tight")
        return picture.getvalue()


def _axes(ax: "Axes | None") -> "Axes":
    if ax is not None:
        return ax
    if not _has_matplotlib():
        raise ImportError("plot() needs Matplotlib: pip install matplotlib")
    from matplotlib import pyplot

    return pyplot.figure(figsize=(7, 5), layout="compressed").add_subplot()


def _draw_plan(ax: "Axes", simulation: Java, by_material: bool = False) -> None:
    """The walls and transmitters of the storey that the simulation shows."""
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Patch, PathPatch
    from matplotlib.path import Path

    colours: dict[str, str] = {}
    patches = []
    for outline in simulation.outlines():
        rings = [Path(_values.array(ring, np.float64, -1, 2), closed=True) for ring in outline.rings()]
        colour = colours.setdefault(str(outline.material().name()), f"C{len(colours)}") if by_material else _WALL
        patches.append(PathPatch(Path.make_compound_path(*rings), color=colour, linewidth=0.5))
    ax.add_collection(PatchCollection(patches, match_original=True, zorder=2))
    if colours:
        key = [Patch(color=colour, label=_literal(name)) for name, colour in colours.items()]
        ax.legend(handles=key, loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False)

    storey = simulation.shownStorey()
    radios = list(simulation.transmitters())
    # The radios of one access point share its marker.
    places = {
        (one.position().x(), one.position().y()): str(one.name()) for one in radios[::-1] if one.storey() == storey
    }
    for place, name in places.items():
        ax.plot(*place, "o", color=_TRANSMITTER, markeredgecolor="white", zorder=4)
        if len(radios) > 1 and len(places) <= _MOST_NAMES:
            box = {"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 1}
            ax.annotate(_literal(name), place, (5, 5), textcoords="offset points", fontsize="small", bbox=box)
    title = str(simulation.name()) + (f", storey {storey}" if len(simulation.storeys()) else "")
    ax.set(title=textwrap.fill(_literal(title), 40), xlabel="x (m)", ylabel="y (m)", aspect="equal")
    ax.autoscale_view()


def _literal(text: str) -> str:
    """Matplotlib would read what stands between dollar signs as a formula."""
    return text.replace("$", r"\$")


def plan(ax: "Axes | None", simulation: Java) -> "Axes":
    ax = _axes(ax)
    _draw_plan(ax, simulation, by_material=True)
    return ax


def _up_to_walls(cells: NDArray[Any]) -> NDArray[Any]:
    """A pixel whose centre is in a wall is NaN, and would show white beside it. It takes a neighbour's value."""
    padded = np.pad(cells, 1, mode="edge")
    for neighbour in (padded[1:-1, 2:], padded[1:-1, :-2], padded[2:, 1:-1], padded[:-2, 1:-1], padded[2:, 2:]):
        cells = np.where(np.isnan(cells), neighbour, cells)
    return cells


def _draw_map(
    ax: "Axes", simulation: Java, cells: NDArray[Any], x: NDArray[Any], y: NDArray[Any], label: str, style: Any
) -> Any:
    """Returns the colour bar."""
    half = max(np.ptp(x) / max(1, len(x) - 1), np.ptp(y) / max(1, len(y) - 1)) / 2 or 0.5
    left, right, bottom, top = x[0] - half, x[-1] + half, y[0] - half, y[-1] + half
    image = ax.imshow(_up_to_walls(cells), origin="lower", extent=(left, right, bottom, top), **style)
    _draw_plan(ax, simulation)
    ax.set(xlim=(left, right), ylim=(bottom, top))
    return ax.figure.colorbar(image, ax=ax, label=label)


def limits(cells: NDArray[Any]) -> dict[str, float]:
    """A colour scale that clips deep fades and the peak at a source."""
    finite = cells[np.isfinite(cells)]
    low, high = np.quantile(finite, [0.005, 0.999]) if finite.size else (0, 1)
    return {"vmin": low, "vmax": high}


def level(
    ax: "Axes | None",
    simulation: Java,
    cells: NDArray[Any],
    x: NDArray[Any],
    y: NDArray[Any],
    label: str,
    style: Mapping[str, Any],
) -> "Axes":
    """Where nothing arrives, the map has its lowest colour."""
    ax = _axes(ax)
    scale = {} if "norm" in style else limits(cells)
    _draw_map(ax, simulation, np.where(np.isneginf(cells), -1e30, cells), x, y, label, {**scale, **style})
    return ax


def field(
    ax: "Axes | None",
    simulation: Java,
    values: NDArray[Any],
    x: NDArray[Any],
    y: NDArray[Any],
    style: Mapping[str, Any],
) -> "Axes":
    step = math.ceil(max(values.shape) / _MOST_PIXELS_A_SIDE)
    rows, columns = np.arange(0, len(y), step), np.arange(0, len(x), step)
    sums, counts = np.empty((2, len(rows), len(columns)))
    # Strip by strip, since the values may be a file that is larger than memory.
    for index, first in enumerate(rows):
        powers = np.abs(values[first : first + step]) ** 2
        sums[index] = np.add.reduceat(np.nansum(powers, axis=0), columns)
        counts[index] = np.add.reduceat(np.isfinite(powers).sum(axis=0), columns)
    with np.errstate(divide="ignore", invalid="ignore"):
        return level(ax, simulation, 10 * np.log10(sums / counts), x, y, "Field level (dB)", style)


def servers(
    ax: "Axes | None",
    simulation: Java,
    cells: NDArray[Any],
    x: NDArray[Any],
    y: NDArray[Any],
    label: str,
    style: Mapping[str, Any],
) -> "Axes":
    ax = _axes(ax)
    from matplotlib.colors import ListedColormap

    names = [_literal(str(one.name())) for one in simulation.transmitters()]
    colours = ListedColormap([f"C{index}" for index in range(len(names))])
    usual = {"cmap": colours, "vmin": -0.5, "vmax": len(names) - 0.5, "interpolation": "nearest"}
    bar = _draw_map(ax, simulation, np.where(cells < 0, np.nan, cells), x, y, label, {**usual, **style})
    if len(names) <= _MOST_NAMES:
        bar.set_ticks(range(len(names)), labels=names)
    return ax


def paths(
    ax: "Axes | None",
    simulation: Java,
    point: NDArray[Any],
    corners: Sequence[NDArray[Any]],
    levels: Sequence[float],
    style: Mapping[str, Any],
) -> "Axes":
    """For paths that are listed strongest first, which is drawn on top."""
    ax = _axes(ax)
    from matplotlib.collections import LineCollection

    lines = LineCollection(corners[::-1], **{"array": levels[::-1], "cmap": "plasma_r", "linewidth": 1, **style})
    ax.add_collection(lines)
    ax.plot(point[0], point[1], "s", color="black", markeredgecolor="white", zorder=4)
    _draw_plan(ax, simulation)
    ax.figure.colorbar(lines, ax=ax, label=f"Level of the {len(levels)} strongest paths (dB)")
    return ax


def bars(ax: "Axes | None", names: Sequence[str], series: Mapping[str, Sequence[float]], label: str) -> "Axes":
    """Series that are all NaN are left out."""
    ax = _axes(ax)
    shown = {kind: heights for kind, heights in series.items() if not np.isnan(heights).all()}
    for index, (kind, heights) in enumerate(shown.items()):
        width = 0.8 / len(shown)
        ax.bar(np.arange(len(names)) - 0.4 + (index + 0.5) * width, heights, width, label=kind)
    ax.set_xticks(range(len(names)), names)
    ax.set_ylabel(label)
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    return ax
