"""What a building is made of: materials, walls, floors and storeys. All are immutable."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from wallray import _values as values
from wallray._jvm import Java, api, java_class
from wallray._messages import translated
from wallray._wrapper import Wrapper


class Material(Wrapper):
    """What a wall is made of. Wherever one is asked for, a string such as "brick" or "6 dB" will do.

    Args:
        name: With nothing else, a material of ITU-R P.2040, "air", or a loss such as "6 dB".
        permittivity: Relative. A complex one holds at all frequencies, and its loss is positive.
        conductivity: In S/m, beside a real permittivity.
        loss: The dB that each wall of it takes head on; or those of each band, as {2.4e9: 3, 5e9: 5}.
    """

    @translated()
    def __init__(
        self,
        name: str,
        *,
        permittivity: complex | None = None,
        conductivity: float | None = None,
        loss: float | Mapping[float, float] | None = None,
    ) -> None:
        name, kinds = values.text("name", name), api("Material")
        if loss is not None and (permittivity, conductivity) != (None, None):
            raise ValueError("give a material its `loss` or its `permittivity`, not both")
        if isinstance(loss, Mapping):
            bands = java_class("java.util.HashMap")()
            for hertz, decibels in loss.items():
                bands.put(values.number("loss", hertz), values.number("loss", decibels))
            self._java = kinds.losing(name, bands)
        elif loss is not None:
            self._java = kinds.losing(name, values.number("loss", loss))
        elif isinstance(permittivity, complex | np.complexfloating) and conductivity is None:
            self._java = kinds.fixed(name, float(permittivity.real), float(permittivity.imag))
        elif (permittivity, conductivity) != (None, None):
            siemens = values.number("conductivity", conductivity or 0)
            self._java = kinds.conducting(name, values.number("permittivity", permittivity), siemens)
        else:
            self._java = kinds.named(name)

    @property
    def name(self) -> str:
        """Its name in scene files and results."""
        return str(self._java.name())

    def __repr__(self) -> str:
        return f"<Material {self.name}>"


MaterialLike: TypeAlias = Material | str


def java_material(name: str, material: Any) -> Java:
    if not isinstance(material, Material | str):
        raise values.refusal(name, "a Material or its name", material)
    return (Material(material) if isinstance(material, str) else material)._java


def java_layer(name: str, layer: Any) -> tuple[float, Java]:
    """The thickness and material of a pair (material, thickness)."""
    if not isinstance(layer, tuple | list) or len(layer) != 2:
        raise values.refusal(name, "a material and a thickness, such as ('glass', 0.01)", layer)
    return values.number(name, layer[1]), java_material(name, layer[0])


class Wall(Wrapper):
    """Walls about a centre line through two or more points. Repeat the first point to close it.

    Args:
        layers: More (material, thickness) pairs, to the right as seen along the line.
    """

    @translated()
    def __init__(
        self,
        points: values.Points,
        thickness: float,
        material: MaterialLike,
        *,
        layers: Iterable[tuple[MaterialLike, float]] = (),
    ) -> None:
        line = values.points("points", points)
        self._java = api("Wall").path(line, values.number("thickness", thickness), java_material("material", material))
        for layer in layers:
            self._java = self._java.layer(*java_layer("layers", layer))

    @staticmethod
    @translated()
    def polygon(outline: values.Points, material: MaterialLike, *, holes: Iterable[values.Points] = ()) -> "Wall":
        """A solid of any shape, such as a column."""
        solid = api("Wall").polygon(values.points("outline", outline), java_material("material", material))
        for hole in holes:
            solid = solid.hole(values.points("holes", hole))
        return Wall._of(solid)

    @translated()
    def between(self, bottom: float, top: float) -> "Wall":
        """This wall between two heights above a storey's floor: a window of glass, or a doorway of air."""
        return Wall._of(self._java.between(values.number("bottom", bottom), values.number("top", top)))

    @property
    def points(self) -> NDArray[np.float64]:
        """Rows of x and y: the centre line, or a polygon's outline."""
        return values.coordinates(self._java.points())

    @property
    def materials(self) -> list[Material]:
        """One for each layer, from left to right."""
        return [Material._of(one) for one in self._java.materials()]

    def __repr__(self) -> str:
        return f"<Wall of {', '.join(one.name for one in self.materials)} through {len(self.points)} points>"


def java_walls(walls: Any) -> Java:
    return values.listed(wall._java for wall in values.each("walls", walls, Wall))


class Floor(Wrapper):
    """A storey's floor, or a roof. It spans all walls unless it has an outline.

    Args:
        material: None lets rays pass freely.
        layers: More (material, thickness) pairs beneath.
        openings: Polygons, such as stairwells.
    """

    @translated()
    def __init__(
        self,
        thickness: float = 0.2,
        material: MaterialLike | None = "concrete",
        *,
        layers: Iterable[tuple[MaterialLike, float]] = (),
        outline: values.Points | None = None,
        openings: Iterable[values.Points] = (),
    ) -> None:
        kinds = api("Floor")
        floor = kinds.none() if material is None else kinds.of(*java_layer("floor", (material, thickness)))
        for layer in layers:
            floor = floor.layer(*java_layer("layers", layer))
        if outline is not None:
            floor = floor.outline(values.points("outline", outline))
        for opening in openings:
            floor = floor.opening(values.points("openings", opening))
        self._java = floor

    def __repr__(self) -> str:
        return f"<Floor of {', '.join(str(one.name()) for one in self._java.materials()) or 'nothing'}>"


def java_floor(name: str, floor: Any) -> Java:
    """The usual one for None."""
    if not isinstance(floor, Floor | None):
        raise values.refusal(name, "a Floor", floor)
    return (floor or Floor())._java


class Storey(Wrapper):
    """One level of a building.

    Args:
        height: From its floor to the next.
        floor: What it stands on; by default 0.2 m of concrete.
        clutter: "none", "sparse", "office", "home" or "dense"; or the shares of a ray's power that each
            metre scatters and absorbs.
    """

    @translated()
    def __init__(
        self,
        walls: Iterable[Wall] = (),
        *,
        height: float = 3,
        floor: Floor | None = None,
        name: str = "",
        clutter: str | Sequence[float] = "none",
    ) -> None:
        empty = api("Storey").of(values.number("height", height), java_floor("floor", floor))
        furniture = [clutter] if isinstance(clutter, str) else values.several("clutter", clutter, 2)
        self._java = empty.name(values.text("name", name)).walls(java_walls(walls)).clutter(*furniture)

    @property
    def name(self) -> str:
        """It may be empty."""
        return str(self._java.name())

    @property
    def height(self) -> float:
        """From its floor to the next."""
        return float(self._java.height())

    @property
    def floor(self) -> Floor:
        """What it stands on."""
        return Floor._of(self._java.floor())

    @property
    def walls(self) -> list[Wall]:
        """Its walls, windows and doors, in order."""
        return [Wall._of(one) for one in self._java.walls()]

    def __repr__(self) -> str:
        return f"<Storey {self.name!r}: {self.height:g} m high, {len(self._java.walls())} walls>"
