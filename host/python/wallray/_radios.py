"""Transmitters and antenna arrays. Change one with dataclasses.replace."""

import numbers
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias, cast

from wallray import _values as values
from wallray._jvm import Java, api
from wallray._messages import translated

Mount: TypeAlias = Literal["wall", "ceiling"]


@dataclass(frozen=True)
class AntennaArray:
    """Like elements on an even grid that faces along the boresight.

    They count row by row from the bottom left, as seen from behind. The spacing is in wavelengths. Wherever
    an array is asked for, 8 stands for a row of eight, and (2, 4) for two rows of four.
    """

    rows: int
    columns: int
    spacing: float = 0.5


ArrayLike: TypeAlias = AntennaArray | int | tuple[int, int]


def java_array(name: str, array: Any) -> Java:
    if not isinstance(array, AntennaArray):
        shape = [1, array] if isinstance(array, numbers.Real) else values.several(name, array, 2)
        array = AntennaArray(values.whole(name, shape[0]), values.whole(name, shape[1]))
    rows, columns = values.whole(name, array.rows), values.whole(name, array.columns)
    return api("AntennaArray").planar(rows, columns, values.number(name, array.spacing))


def beam(name: str, steer: Any) -> list[float]:
    """The degrees to the right and upwards, from one number or two."""
    return [values.number(name, steer), 0.0] if isinstance(steer, numbers.Real) else values.several(name, steer, 2)


@dataclass(frozen=True)
class Transmitter:
    """A source. Field maps take it as a vertical line with an amplitude and a phase; all else as a radio.

    Attributes:
        position: Its x and y.
        name: The only such in its scene; by default tx1, tx2 and so on.
        power: Into the antenna, in dBm.
        height: Above its storey's floor.
        antenna: "isotropic", "dipole", or the path of an MSI Planet file.
        azimuth: The bearing of the boresight, clockwise from +y.
        tilt: How far the boresight is turned down.
        channel: Such as 6 or "36/80". Transmitters interfere as far as their channels overlap.
        frequency: None for the scene's.
        steer: The array's beam, to the right of the boresight; or to the right and upwards.
        bssids: The addresses by which a survey may name it.
    """

    position: values.Point
    _: KW_ONLY
    name: str | None = None
    power: float = 20
    height: float = 1.5
    antenna: values.PathLike = "isotropic"
    azimuth: float = 0
    tilt: float = 0
    mount: Mount = "wall"
    storey: int = 0
    channel: str | int = ""
    frequency: float | None = None
    array: ArrayLike | None = None
    steer: float | tuple[float, float] = (0, 0)
    amplitude: float = 1
    phase: float = 0
    bssids: Sequence[str] = ()

    @translated()
    def __post_init__(self) -> None:
        java_transmitter(self, "")


def java_transmitter(own: Transmitter, usual_name: str) -> Java:
    name = usual_name if own.name is None else values.text("name", own.name)
    java = api("Transmitter").at(name, api("Point").of(*values.several("position", own.position, 2)))
    for setter in ("power", "height", "azimuth", "tilt", "amplitude", "phase"):
        java = getattr(java, setter)(values.number(setter, getattr(own, setter)))
    if own.frequency is not None:
        java = java.frequency(values.number("frequency", own.frequency))
    if own.array is not None:
        java = java.array(java_array("array", own.array))
    return (
        java.antenna(values.antenna("antenna", own.antenna))
        .mount(values.choice("mount", own.mount, "Mount"))
        .storey(values.whole("storey", own.storey))
        .channel(values.text("channel", own.channel))
        .steer(*beam("steer", own.steer))
        .bssids(values.listed(values.each("bssids", own.bssids, str)))
    )


def java_transmitters(transmitters: Any, before: Sequence[Java] = ()) -> Java:
    """Those before, and then the new ones, which get free names where they have none."""
    new: list[Transmitter] = values.each("transmitters", transmitters, Transmitter)
    taken = {one.name for one in new} | {str(one.name()) for one in before}
    free = (f"tx{i}" for i in range(len(before) + 1, 2 * (len(before) + len(new)) + 2) if f"tx{i}" not in taken)
    return values.listed([*before, *(java_transmitter(one, next(free) if one.name is None else "") for one in new)])


def transmitter_of(java: Java) -> Transmitter:
    array = java.array().orElse(None)
    return Transmitter(
        (float(java.position().x()), float(java.position().y())),
        name=str(java.name()),
        power=float(java.power()),
        height=float(java.height()),
        antenna=str(java.antenna()),
        azimuth=float(java.azimuth()),
        tilt=float(java.tilt()),
        mount=cast(Mount, values.spelling(java.mount())),
        storey=int(java.storey()),
        channel=str(java.channel()),
        frequency=float(java.frequency().orElse(0)) or None,
        array=None if array is None else AntennaArray(int(array.rows()), int(array.columns()), float(array.spacing())),
        steer=(float(java.steerRight()), float(java.steerUp())),
        amplitude=float(java.amplitude()),
        phase=float(java.phase()),
        bssids=tuple(map(str, java.bssids())),
    )
