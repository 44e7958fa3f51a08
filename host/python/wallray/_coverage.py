"""Received power, as maps and at points."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Unpack

from wallray import _plots as plots
from wallray import _values as values
from wallray._jobs import Report, report_of, solve
from wallray._jvm import Java
from wallray._keywords import CoverageKeywords, PowerKeywords
from wallray._messages import translated
from wallray._progress import Progress
from wallray._scene import Scene, java_points, simulation
from wallray._wrapper import Wrapper

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LABELS = {
    "best_power": "Received power (dBm)",
    "best_server": "Best server",
    "sinr": "SINR (dB)",
    "data_rate": "Data rate (Mbit/s)",
    "uncertainty": "Uncertainty (dB)",
}


@dataclass(frozen=True, eq=False)
class Powers:
    """Each transmitter's local mean power at some points.

    Attributes:
        points: Rows of x and y, and of z where one was given.
        power: Points by transmitters, in dBm; -inf where no path arrives, and NaN outside the `band`.
        sinr: The same over the noise and all others on the channel, in dB.
    """

    points: NDArray[np.float64]
    power: NDArray[np.float64]
    sinr: NDArray[np.float64]
    report: Report


def _powers(java: Java, points: Java) -> Powers:
    def by_point(rows: Java) -> NDArray[np.float64]:
        return np.stack([values.array(row, np.float64, -1) for row in rows], axis=1)

    return Powers(values.coordinates(points), by_point(java.dbm()), by_point(java.sinrDb()), report_of(java.report()))


class Coverage(Wrapper, plots.Pictured):
    """The local mean power of a scene's transmitters, for a receiver that takes the strongest.

    Maps are rows by columns, from the lowest row, and NaN in walls. A building of several storeys has them as a
    first axis. Shares run from 0 to 1.

    Attributes:
        x: Of each column's centre.
        y: Of each row's centre.
        points: The powers at the points `at`, if there were any.
        scene: With the settings that it was solved with.
    """

    def __init__(self, java: Java, scene: Scene, points: Powers | None = None) -> None:
        self._java = java
        self.x, self.y = values.centres(java.grid())
        self.points = points
        self.scene = scene

    def _map(self, name: str, kind: type[np.generic]) -> NDArray[Any]:
        shape = len(self.y), len(self.x)
        maps = [values.array(getattr(storey, name)(), kind, *shape) for storey in self._java.storeys()]
        return maps[0] if len(maps) == 1 else np.stack(maps)

    @cached_property
    def best_power(self) -> NDArray[np.float32]:
        """The strongest transmitter's power in dBm; -inf where none arrives."""
        return self._map("powerDbm", np.float32)

    @cached_property
    def best_server(self) -> NDArray[np.int32]:
        """That transmitter's index; -1 in walls and where none arrives."""
        return self._map("bestServer", np.int32)

    @cached_property
    def sinr(self) -> NDArray[np.float32]:
        """Its power over the noise and all others on its channel, in dB."""
        return self._map("sinrDb", np.float32)

    @cached_property
    def data_rate(self) -> NDArray[np.float32]:
        """The likely rate in Mbit/s. With several `bands`, only each of those has one."""
        return self._map("dataRateMbps", np.float32)

    @cached_property
    def uncertainty(self) -> NDArray[np.float32]:
        """With a `survey`, the RMS difference in dB to expect from a new measurement; else NaN."""
        return self._map("uncertaintyDb", np.float32)

    @cached_property
    def storeys(self) -> list["Coverage"]:
        """Each storey by itself, from the bottom up."""
        maps = list(self._java.storeys())
        if len(maps) == 1:
            return [self]
        return [Coverage(one, self.scene.replace(storey=i), self.points) for i, one in enumerate(maps)]

    @cached_property
    def bands(self) -> dict[float, "Coverage"]:
        """Each frequency band by itself, under its name in hertz, such as 2.4e9 or 5e9."""
        maps = {float(one.band().getAsDouble()): one for one in self._java.bands()}
        return {hertz: Coverage(one, self.scene, self.points) if len(maps) > 1 else self for hertz, one in maps.items()}

    @cached_property
    def report(self) -> Report:
        """How it was made, and what to know before trusting it."""
        return report_of(self._java.report())

    @cached_property
    def threshold(self) -> float:
        """The power that counts as covered."""
        return float(self._java.thresholdDbm())

    @cached_property
    def building_share(self) -> float:
        """The covered share of the floor inside the building."""
        return float(self._java.buildingShare())

    @cached_property
    def building_area(self) -> float:
        """The square metres of that floor."""
        return float(self._java.buildingArea())

    @cached_property
    def covered_share(self) -> float:
        """The covered share of the whole map, with the ground round the building."""
        return float(self._java.coveredShare())

    @cached_property
    def noise_db(self) -> float:
        """With storeys, the random error that nine pixels in ten stay within; see `tolerance`."""
        return float(self._java.noiseDb())

    @translated()
    def plot(
        self,
        what: Literal["best_power", "best_server", "sinr", "data_rate", "uncertainty"] = "best_power",
        ax: "Axes | None" = None,
        *,
        storey: int = 0,
        **style: Any,
    ) -> "Axes":
        """Draws one map of one storey over the plan. It needs Matplotlib, and `style` goes to its imshow."""
        if what not in _LABELS:
            raise values.refusal("what", "one of " + ", ".join(map(repr, _LABELS)), what)
        if storey not in range(len(self.storeys)):
            raise values.refusal("storey", f"an index from 0 to {len(self.storeys) - 1}", storey)
        shown = self.storeys[storey]
        draw = plots.servers if what == "best_server" else plots.level
        return draw(ax, shown.scene._java, getattr(shown, what), self.x, self.y, _LABELS[what], style)

    def __getstate__(self) -> dict[str, Any]:
        """All its maps and figures, which then need no Java object."""
        read = [name for name, member in vars(Coverage).items() if isinstance(member, cached_property)]
        return {**vars(self), **{name: getattr(self, name) for name in read}, "_java": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)

    def _panels(self) -> list[plots.Panel]:
        scale: dict[str, Any] = plots.limits(self.best_power)
        return [partial(storey.plot, **scale) for storey in self.storeys]

    def __repr__(self) -> str:
        return (
            f"<Coverage of {self.scene.name!r}: {self.building_share:.1%} of {self.building_area:.0f} square metres"
            f" reach {self.threshold:g} dBm>"
        )


@translated()
def coverage(
    scene: Scene,
    *,
    at: values.Points | values.PathLike | None = None,
    out: values.PathLike | None = None,
    progress: Progress = True,
    **settings: Unpack[CoverageKeywords],
) -> Coverage:
    """Maps the received power, the best server, the SINR and the data rate.

    Args:
        at: Points, or a CSV table of them, whose powers the result's `points` will hold.
        out: A folder for the files of `wallray coverage`, which include each transmitter's own map.
        settings: The flags of `wallray coverage`, such as pixel=0.1, threshold=-65, or array=8 with steer=30.
    """
    java = simulation(scene, settings, CoverageKeywords, "coverage")
    points = values.listed([]) if at is None else java_points(java, "at", at)
    if out is None:
        result = solve(lambda session: session.coverage(java, points), progress)
    else:
        folder = values.path("out", out)
        result = solve(lambda session: session.coverageTo(java, folder, points), progress)
    return Coverage(result, Scene._of(java), _powers(result.points().get(), points) if len(points) else None)


@translated()
def power(
    scene: Scene, at: values.Points | values.PathLike, *, progress: Progress = True, **settings: Unpack[PowerKeywords]
) -> Powers:
    """Predicts each transmitter's power at some points, or at those of a CSV table, as `coverage` would."""
    java = simulation(scene, settings, PowerKeywords, "power")
    points = java_points(java, "at", at)
    return _powers(solve(lambda session: session.power(java, points), progress), points)
