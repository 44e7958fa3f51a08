"""The paths to some points, and the channel responses that they make."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import Unpack

from wallray import _plots as plots
from wallray import _values as values
from wallray._jobs import Report, report_of, solve
from wallray._jvm import Java
from wallray._keywords import ProbeKeywords
from wallray._messages import translated, warn
from wallray._progress import Progress
from wallray._scene import Scene, java_points, simulation
from wallray._wrapper import Wrapper

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DRAWN_PATHS = 40


class Paths(Wrapper):
    """The geometry of the paths from one transmitter to one point, strongest first.

    Attributes:
        field: Each path's share of the field G, as in `run`.
        delays: Times of flight in seconds, as in paths.csv.
        departure: The direction in which each leaves, anticlockwise from +x. So too `arrival`, from which it comes.
        departure_elevation: Above the horizon; 0 in a flat plan. So too `arrival_elevation`.
    """

    def __init__(self, java: Java) -> None:
        self._java = java
        real, imaginary, *rest = values.array(java.pathNumbers(), np.float64, -1, 7).T
        self.field: NDArray[np.complex128] = real + 1j * imaginary
        self.delays, self.departure, self.arrival, self.departure_elevation, self.arrival_elevation = rest

    @cached_property
    def walls(self) -> list[str]:
        """What each meets, such as "T:brick#3 R:glass#7": R reflects, T passes and D diffracts."""
        return [str(one.walls()) for one in self._java.paths()]

    @cached_property
    def corners(self) -> list[NDArray[np.float64]]:
        """Each one's corners, from the transmitter to the point. In a flat plan they are the nearest ray's."""
        listed = [values.coordinates(one.points()) for one in self._java.paths()]
        # The library gives where a path meets a wall and where it leaves it, which for a reflection are one.
        return [rows[np.r_[True, np.linalg.norm(np.diff(rows, axis=0), axis=1) > 1e-9]] for rows in listed]

    def __len__(self) -> int:
        return len(self.field)

    def __repr__(self) -> str:
        return f"<{len(self)} Paths>"


@dataclass(frozen=True, eq=False)
class Link:
    """The impulse response from one transmitter to one point: H(f) = Σ gains · exp(-j 2π f delays).

    |H|² is received over transmitted power, with both elements' gains, and f is the absolute frequency.

    Attributes:
        gains: Paths by receive elements by transmit elements, earliest first.
        delays: In seconds, with the time inside walls.
        diffuse: Which are rays of the diffuse tail. Those stand for all paths that are not listed.
        specular_share: The share of the power that the others have.
        valid_bandwidth: The band about the `carrier` over which these fixed paths hold, to about 10%.
        steering_weights: One for each transmit element. H times these is the response of the steered beam.
    """

    gains: NDArray[np.complex128]
    delays: NDArray[np.float64]
    carrier: float
    valid_bandwidth: float
    steering_weights: NDArray[np.complex128]
    diffuse: NDArray[np.bool_]
    specular_share: float

    @property
    def rms_delay_spread(self) -> float:
        """In seconds, weighted by power; NaN without paths."""
        powers = (np.abs(self.gains) ** 2).sum(axis=(1, 2))
        if not powers.any():
            return float("nan")
        mean = np.average(self.delays, weights=powers)
        return float(np.sqrt(np.average((self.delays - mean) ** 2, weights=powers)))


def _gains(link: Java) -> NDArray[np.complex128]:
    return values.array(link.gains(), np.complex128, link.paths(), link.receiveElements(), link.transmitElements())


class Probe(Wrapper, plots.Pictured):
    """All paths from a scene's transmitters to some points.

    Responses are points by transmitters. Where either end has an array, receive and transmit elements follow,
    and smaller arrays are padded with zeros. See `Link` for the convention.

    Attributes:
        points: Rows of x and y, and with storeys of z.
        scene: With the settings that it was solved with.
    """

    def __init__(self, java: Java, scene: Scene) -> None:
        self._java = java
        self.points = values.coordinates(java.at(i).point() for i in range(java.points()))
        self.scene = scene

    @cached_property
    def report(self) -> Report:
        """How the paths were found, and what to know before trusting them."""
        return report_of(self._java.report())

    @cached_property
    def field(self) -> NDArray[np.complex128]:
        """The sum G of the listed paths at each point."""
        arrivals = [self._java.at(i) for i in range(len(self.points))]
        return np.array([complex(one.real(), one.imaginary()) for one in arrivals])

    @cached_property
    def _links(self) -> list[list[Java]]:
        transmitters = range(self._java.transmitters())
        return [[self._java.link(point, one) for one in transmitters] for point in range(len(self.points))]

    def _indices(self, point: int, transmitter: int | str) -> tuple[int, int]:
        names = [str(one.name()) for one in self.scene._java.transmitters()]
        if point not in range(len(self.points)):
            raise values.refusal("point", f"an index from 0 to {len(self.points) - 1}", point)
        if transmitter not in names and transmitter not in range(len(names)):
            raise values.refusal("transmitter", f"an index from 0 to {len(names) - 1}, or a name", transmitter)
        return int(point), names.index(transmitter) if isinstance(transmitter, str) else int(transmitter)

    @translated()
    def paths(self, point: int = 0, transmitter: int | str = 0) -> Paths:
        """The directions, walls and corners of one link's paths."""
        point, index = self._indices(point, transmitter)
        return Paths(self._java.at(point).from_(self.scene._java.transmitters()[index].name()))

    @translated()
    def link(self, point: int = 0, transmitter: int | str = 0) -> Link:
        """One link's impulse response."""
        java = self._java.link(*self._indices(point, transmitter))
        warn(self._java.linkWarnings(0.0))
        return Link(
            _gains(java),
            values.array(java.delaysSeconds(), np.float64, -1),
            float(java.carrierHertz()),
            float(java.validBandwidthHertz()),
            values.array(java.steeringWeights(), np.complex128, -1),
            np.array(java.diffuse(), np.bool_),
            float(java.specularShare()),
        )

    def _gathered(self, responses: list[list[NDArray[np.complex128]]]) -> NDArray[np.complex128]:
        """From each link's samples by receive by transmit elements, with the samples last."""
        samples, receive, transmit = np.max([one.shape for row in responses for one in row], axis=0)
        result = np.zeros((len(responses), len(responses[0]), receive, transmit, samples), np.complex128)
        for point, transmitter in np.ndindex(*result.shape[:2]):
            own = responses[point][transmitter]
            result[point, transmitter, : own.shape[1], : own.shape[2], : len(own)] = np.moveaxis(own, 0, -1)
        return result[:, :, 0, 0] if receive == transmit == 1 else result

    @translated()
    def impulse_response(self) -> tuple[NDArray[np.complex128], NDArray[np.float64]]:
        """The gains and the delays in seconds, with paths as the last axis. Links with fewer end in zeros."""
        warn(self._java.linkWarnings(0.0))
        gains = self._gathered([[_gains(link) for link in row] for row in self._links])
        delays = np.zeros((*gains.shape[:2], gains.shape[-1]))
        for point, transmitter in np.ndindex(*gains.shape[:2]):
            own = values.array(self._links[point][transmitter].delaysSeconds(), np.float64, -1)
            delays[point, transmitter, : len(own)] = own
        return gains, delays

    @translated()
    def frequency_response(self, frequencies: ArrayLike) -> NDArray[np.complex128]:
        """H at some absolute frequencies, which are the last axis. It warns where fixed paths do not reach so far."""
        hertz = np.atleast_1d(frequencies)
        if hertz.ndim != 1 or not hertz.size or hertz.dtype.kind not in "iuf":
            raise values.refusal("frequencies", "a list of frequencies in hertz", frequencies)
        given = jpype.JArray(jpype.JDouble)(hertz.astype(np.float64))

        def response(link: Java) -> NDArray[np.complex128]:
            shape = len(hertz), link.receiveElements(), link.transmitElements()
            return values.array(link.frequencyResponse(given), np.complex128, *shape)

        result = self._gathered([[response(link) for link in row] for row in self._links])
        carriers = {float(link.carrierHertz()) for row in self._links for link in row if link.paths()}
        warn(self._java.linkWarnings(2 * max((float(np.abs(hertz - one).max()) for one in carriers), default=0.0)))
        return result

    @translated()
    def plot(self, ax: "Axes | None" = None, *, point: int = 0, **style: Any) -> "Axes":
        """Draws the strongest paths to one point over the plan. It needs Matplotlib."""
        strongest = self._java.at(self._indices(point, 0)[0]).paths().stream().limit(_DRAWN_PATHS).toList()
        corners = [values.coordinates(one.points())[:, :2] for one in strongest]
        levels = [float(one.levelDb()) for one in strongest]
        return plots.paths(ax, self.scene._java, self.points[point], corners, levels, style)

    def __repr__(self) -> str:
        return f"<Probe of {self.scene.name!r}: {len(self.points)} points, {self._java.transmitters()} transmitters>"


@translated()
def probe(
    scene: Scene,
    at: values.Points | values.PathLike,
    *,
    out: values.PathLike | None = None,
    bandwidth: float | None = None,
    subcarriers: int = 256,
    progress: Progress = True,
    **settings: Unpack[ProbeKeywords],
) -> Probe:
    """Finds the paths to some points, or to those of a CSV table. They give impulse and frequency responses.

    Args:
        out: A folder for the files of `wallray probe`.
        bandwidth: Also writes channel.npy there, with so many `subcarriers` over this band.
        settings: The flags of `wallray probe`, such as accurate=True, array=4 or receiver_array=2.
    """
    java = simulation(scene, settings, ProbeKeywords, "probe")
    points = java_points(java, "at", at)
    if out is None:
        if bandwidth is not None:
            raise ValueError(
                "`bandwidth` is for the files in `out`; for an array, call the result's frequency_response"
            )
        return Probe(solve(lambda session: session.paths(java, points), progress), Scene._of(java))
    folder = values.path("out", out)
    band = (
        [] if bandwidth is None else [values.number("bandwidth", bandwidth), values.whole("subcarriers", subcarriers)]
    )
    result = solve(lambda session: session.probe(java, points), progress)
    solve(lambda session: result.saveTo(folder, *band), False)
    warn(result.linkWarnings(band[0]) if band else [])
    return Probe(result, Scene._of(java))
