"""The keywords that each job takes. Each means the same as the command's flag with that name."""

from collections.abc import Sequence
from typing import Literal

from typing_extensions import TypedDict

from wallray._radios import ArrayLike, Mount, Transmitter
from wallray._values import PathLike, Point, Points


class _Sources(TypedDict, total=False):
    frequency: float
    polarization: Literal["electric", "magnetic"]
    storey: int | str
    transmitter: Point | Points | Transmitter | Sequence[Transmitter]


class _Area(TypedDict, total=False):
    pixel: float
    region: Sequence[float]


class _Engine(TypedDict, total=False):
    engine: Literal["auto", "opencl", "java"]
    device: int | str


class _Rays(TypedDict, total=False):
    accurate: bool
    wall_model: Literal["rho", "rho-c", "slab", "auto"]
    max_interactions: int
    rays: int
    diffraction: bool
    prune: float


class _Method(_Rays, _Engine, total=False):
    full_wave: bool
    accumulate: Literal["auto", "atomic", "tiled"]


class _Radios(_Sources, total=False):
    power: float
    transmitter_height: float
    antenna: PathLike
    azimuth: float
    tilt: float
    mount: Mount
    array: ArrayLike
    steer: float | tuple[float, float]
    receiver_height: float
    band: float
    encoding: str


class _Sampling(TypedDict, total=False):
    tolerance: float
    seed: int


class _Power(_Radios, _Method, _Area, _Sampling, total=False):
    average: float
    noise: float


class _Survey(TypedDict, total=False):
    levels: Literal["dbm", "unsigned", "percent"]
    min_distance: float


class _Service(TypedDict, total=False):
    threshold: float
    rates: PathLike
    outline: Points
    no_picture: bool


class _Stepping(TypedDict, total=False):
    cell: float
    max_travel: float


class _Receiver(TypedDict, total=False):
    receiver_array: ArrayLike
    receiver_antenna: PathLike
    receiver_azimuth: float
    receiver_tilt: float


class RunKeywords(_Sources, _Area, _Method, total=False):
    """Of `run`."""


class FdtdKeywords(_Sources, _Area, _Engine, _Stepping, total=False):
    """Of `fdtd`."""


class PowerKeywords(_Power, _Survey, total=False):
    """Of `power`."""

    survey: PathLike


class CoverageKeywords(PowerKeywords, _Service, total=False):
    """Of `coverage`."""


class CalibrateKeywords(_Power, _Survey, total=False):
    """Of `calibrate`."""


class PlaceKeywords(_Power, _Service, total=False):
    """Of `place`."""


class ProbeKeywords(_Radios, _Rays, _Sampling, _Receiver, total=False):
    """Of `probe`."""


class SceneKeywords(CoverageKeywords, _Stepping, _Receiver, total=False):
    """Those of all jobs, which a scene can keep."""


RAY_KEYWORDS = frozenset({*_Rays.__optional_keys__, "accumulate", "tolerance"})
