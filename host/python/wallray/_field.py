"""Maps of the complex field."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import jpype.nio
import numpy as np
from numpy.typing import NDArray
from typing_extensions import Unpack

from wallray import _plots as plots
from wallray import _values
from wallray._jobs import Report, report_of, solve
from wallray._jvm import Java, java_class
from wallray._keywords import FdtdKeywords, RunKeywords
from wallray._messages import translated
from wallray._progress import Progress
from wallray._scene import Scene, simulation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A Java buffer holds less than 2 GiB.
_BUFFER_BYTES = 2**30


@dataclass(frozen=True, eq=False, repr=False)
class Field(plots.Pictured):
    """The complex field G of vertical line sources. In free space it is (i/4) H0(kr), with the time factor exp(-iωt).

    Attributes:
        values: Rows by columns, as in field.npy; row 0 is the lowest. NaN in walls, and 0 where no path arrives.
        x: Of each column's centre.
        y: Of each row's centre.
        scene: With the settings that it was solved with.
    """

    values: NDArray[np.complex64]
    x: NDArray[np.float64]
    y: NDArray[np.float64]
    report: Report
    scene: Scene

    @property
    def level_db(self) -> NDArray[np.float32]:
        """20 log10 |G|."""
        with np.errstate(divide="ignore"):
            return np.asarray(20 * np.log10(np.abs(self.values)))

    @translated()
    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draws the level over the plan. It needs Matplotlib, and `style` goes to its imshow."""
        return plots.field(ax, self.scene._java, self.values, self.x, self.y, style)

    def __repr__(self) -> str:
        rows, columns = self.values.shape
        return f"<Field of {self.scene.name!r}: {rows} x {columns} pixels; {self.report.method}; {self.report.engine}>"


def _copied(field_map: Java) -> NDArray[np.complex64]:
    """Java writes straight into the array's memory."""
    values = np.empty((field_map.rows(), field_map.columns()), np.complex64)
    step = _BUFFER_BYTES // values[0].nbytes
    order = java_class("java.nio.ByteOrder").nativeOrder()
    for first in range(0, len(values), step):
        rows = values[first : first + step]
        buffer = jpype.nio.convertToDirectBuffer(rows.reshape(-1).view(np.uint8).data)
        field_map.copyRows(first, len(rows), buffer.order(order).asFloatBuffer())
    return values


def _solved(java: Java, method: str, out: _values.PathLike | None, progress: Progress) -> Field:
    def job(name: str, *more: Java) -> Callable[[Java], Java]:
        return lambda session: getattr(session, name)(java, *more)

    if out is None:
        result = solve(job(method), progress)
        values, grid, report = _copied(result), result.grid(), result.report()
    else:
        folder = _values.path("out", out)
        report = solve(job(method + "To", folder), progress)
        values, grid = np.load(str(folder.resolve("field.npy")), mmap_mode="r"), java.grid()
    return Field(values, *_values.centres(grid), report_of(report), Scene._of(java))


@translated()
def run(
    scene: Scene, *, out: _values.PathLike | None = None, progress: Progress = True, **settings: Unpack[RunKeywords]
) -> Field:
    """Solves the complex field of a flat plan, or of one storey: by rays, or exactly with `full_wave=True`.

    Args:
        out: A folder for the files of `wallray run`. The values are then mapped from its field.npy, and may be
            larger than memory.
        settings: The flags of `wallray run`, such as pixel=0.02, accurate=True or transmitter=(3, 4).
    """
    return _solved(simulation(scene, settings, RunKeywords, "run"), "field", out, progress)


@translated()
def fdtd(
    scene: Scene, *, out: _values.PathLike | None = None, progress: Progress = True, **settings: Unpack[FdtdKeywords]
) -> Field:
    """Solves the same field as `run` by finite differences in time, as a check of the other methods."""
    return _solved(simulation(scene, settings, FdtdKeywords, "fdtd"), "fdtd", out, progress)
