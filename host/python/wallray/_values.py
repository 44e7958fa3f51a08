"""Checks the kind of each argument, and converts it for Java. The library checks its range."""

import numbers
import os
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from wallray._jvm import Java, api, java_class

PathLike: TypeAlias = str | os.PathLike[str]
# (x, y), or (x, y, z) with z above the lowest floor.
Point: TypeAlias = Sequence[float] | NDArray[Any]
Points: TypeAlias = Sequence[Point] | NDArray[Any]


def refusal(name: str, expected: str, found: object) -> ValueError:
    return ValueError(f"`{name}`: expected {expected}, found {found!r:.80}")


def number(name: str, value: Any) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise refusal(name, "a number", value)
    return float(value)


def several(name: str, value: Any, *counts: int) -> list[float]:
    """So many numbers."""
    if isinstance(value, str) or not isinstance(value, Sequence | np.ndarray) or len(value) not in counts:
        raise refusal(name, f"{' or '.join(map(str, counts))} numbers", value)
    return [number(name, one) for one in value]


def whole(name: str, value: Any) -> int:
    """Also from a float such as 1e6."""
    real = number(name, value)
    if not real.is_integer() or abs(real) >= 2**31:
        raise refusal(name, "a whole number below 2**31", value)
    return int(real)


def switch(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise refusal(name, "True or False", value)
    return bool(value)


def text(name: str, value: Any) -> str:
    """Also from a path, or from a whole number such as a channel's."""
    if isinstance(value, bool) or not isinstance(value, str | os.PathLike | numbers.Integral):
        raise refusal(name, "a string", value)
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def path(name: str, value: Any) -> Java:
    """Made absolute, since Java keeps the working folder that it started in."""
    if not isinstance(value, str | os.PathLike):
        raise refusal(name, "a path", value)
    return java_class("java.nio.file.Paths").get(os.path.abspath(os.path.expanduser(value)))


def antenna(name: str, value: Any) -> str:
    """The name of a built-in pattern, or the absolute path of a file."""
    return str(value) if text(name, value).lower() in ("isotropic", "dipole") else str(path(name, value))


def choice(name: str, value: Any, kind: str) -> Java:
    """A constant of an enum in org.wallray.option, spelt as on the command line."""
    known = {spelling(constant): constant for constant in api(f"option.{kind}").values()}
    constant = known.get(text(name, value).lower().replace("_", "-"))
    if constant is None:
        raise refusal(name, "one of " + ", ".join(map(repr, known)), value)
    return constant


def spelling(constant: Java) -> str:
    return str(constant.name()).lower().replace("_", "-")


def listed(items: Iterable[Java]) -> Java:
    result = java_class("java.util.ArrayList")()
    for item in items:
        result.add(item)
    return result


def each(name: str, value: Any, *kinds: type) -> list[Any]:
    """A list of some classes' objects, from one or several."""
    items = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    for item in items:
        if not isinstance(item, kinds):
            raise refusal(name, f"a {kinds[0].__name__}", item)
    return items


def is_one_point(value: Any) -> bool:
    return isinstance(value, Sequence | np.ndarray) and len(value) > 0 and isinstance(value[0], numbers.Real)


def point(name: str, value: Any) -> Java:
    return api("Point").of(*several(name, value, 2, 3))


def points(name: str, value: Any) -> Java:
    """A list of points, from one or several."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise refusal(name, "points such as [(3, 4), (5, 6)]", value)
    return listed(point(name, one) for one in ([value] if is_one_point(value) else value))


def coordinates(java_points: Java) -> NDArray[np.float64]:
    """Rows of x and y, and of z too if any point has one; NaN stands for the receiver's usual height."""
    rows = np.array([(one.x(), one.y(), one.z().orElse(np.nan)) for one in java_points]).reshape(-1, 3)
    return rows[:, :2] if np.isnan(rows[:, 2]).all() else rows


def array(values: Java, kind: type[np.generic], *shape: int) -> NDArray[Any]:
    """A Java array of primitives, copied in one piece. Pairs of doubles may be read as complex numbers."""
    flat = np.array(memoryview(values)) if len(values) else np.empty(0, kind)
    return flat.view(kind).reshape(shape)


def centres(grid: Java) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The x of a grid's columns, and the y of its rows."""
    return grid.x(0) + grid.pixel() * np.arange(grid.columns()), grid.y(0) + grid.pixel() * np.arange(grid.rows())
