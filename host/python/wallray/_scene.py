"""A plan or a building, with its transmitters and settings."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from typing_extensions import Unpack

from wallray import _plots as plots
from wallray import _values as values
from wallray._jvm import Java, api
from wallray._keywords import SceneKeywords
from wallray._messages import translated, warn
from wallray._radios import Transmitter, java_transmitters, transmitter_of
from wallray._settings import configured
from wallray._structure import Floor, MaterialLike, Storey, Wall, java_floor, java_material, java_walls
from wallray._wrapper import Wrapper

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Scene(Wrapper, plots.Pictured):
    """A flat plan of walls, or a building of storeys. Each method returns a changed copy.

    As in a scene file, a building has no roof unless it is given one, such as `roof=Floor()`.
    Where walls overlap, the later one wins. The other keywords are settings that its jobs will use.
    """

    @translated()
    def __init__(
        self,
        frequency: float,
        walls: Iterable[Wall] = (),
        transmitters: Iterable[Transmitter] = (),
        *,
        storeys: Iterable[Storey] = (),
        roof: Floor | None = None,
        name: str = "scene",
        **settings: Any,
    ) -> None:
        java = api("Simulation").empty(values.number("frequency", frequency)).name(values.text("name", name))
        flat, levels = java_walls(walls), values.each("storeys", storeys, Storey)
        if levels and len(flat) or not levels and roof is not None:
            raise ValueError("give a scene its `walls`, or else its `storeys` and `roof`")
        if levels:
            cover = java_floor("roof", Floor(material=None) if roof is None else roof)
            java = java.storeys(values.listed(one._java for one in levels), cover)
        else:
            java = java.walls(flat)
        self._java = configured(java.transmitters(java_transmitters(transmitters)), settings, SceneKeywords, "Scene")

    @property
    def name(self) -> str:
        """The title of its pictures."""
        return str(self._java.name())

    @property
    def frequency(self) -> float:
        """In hertz."""
        return float(self._java.frequency())

    @property
    def walls(self) -> list[Wall]:
        """Of a flat plan; a building's are in its storeys."""
        return [Wall._of(one) for one in self._java.walls()]

    @property
    def storeys(self) -> list[Storey]:
        """From the bottom up; none in a flat plan."""
        return [Storey._of(one) for one in self._java.storeys()]

    @property
    def roof(self) -> Floor | None:
        """Of a building; None in a flat plan."""
        return Floor._of(self._java.roof()) if len(self._java.storeys()) else None

    @property
    def transmitters(self) -> list[Transmitter]:
        """In the order in which results count them."""
        return [transmitter_of(one) for one in self._java.transmitters()]

    @property
    def materials(self) -> list[str]:
        """The names of those in its walls and floors."""
        return [str(name) for name in self._java.materials()]

    @translated()
    def add(self, *things: Wall | Transmitter) -> "Scene":
        """With more walls and transmitters."""
        things = tuple(one for thing in things for one in values.each("add", thing, Wall, Transmitter))
        radios = [one for one in things if isinstance(one, Transmitter)]
        walls = java_walls([one for one in things if not isinstance(one, Transmitter)])
        java = self._java.add(*walls) if len(walls) else self._java
        return Scene._of(java.transmitters(java_transmitters(radios, list(java.transmitters()))))

    @translated()
    def replace(self, *, walls: Iterable[Wall] | None = None, **settings: Unpack[SceneKeywords]) -> "Scene":
        """With other walls, or with settings that all its jobs will use, such as `transmitter` or `pixel`."""
        java = self._java if walls is None else self._java.walls(java_walls(walls))
        return Scene._of(configured(java, settings, SceneKeywords, "replace"))

    @translated()
    def with_material(
        self,
        name: str,
        material: MaterialLike | None = None,
        *,
        permittivity: float | None = None,
        conductivity: float | None = None,
    ) -> "Scene":
        """With another material in place of one of its `materials`, or with other constants for that one."""
        java, name = self._java, values.text("name", name)
        if material is not None:
            replacement = java_material("material", material)
            java, name = java.material(name, replacement), str(replacement.name())
        if permittivity is not None:
            java = java.permittivity(name, values.number("permittivity", permittivity))
        if conductivity is not None:
            java = java.conductivity(name, values.number("conductivity", conductivity))
        return Scene._of(java)

    @translated()
    def save(self, path: values.PathLike) -> None:
        """Writes a scene file, without the receiver's settings. Another scene of that name is kept as a copy."""
        kept = self._java.save(values.path("path", path)).orElse(None)
        warn([] if kept is None else [f"the scene that was there is kept as {kept}"])

    @translated()
    def plot(self, ax: "Axes | None" = None, *, storey: int | str | None = None) -> "Axes":
        """Draws the walls by material, and the transmitters. It needs Matplotlib."""
        java = self._java if storey is None else self._java.storey(values.text("storey", storey))
        return plots.plan(ax, java)

    def __repr__(self) -> str:
        storeys = len(self._java.storeys())
        size = f"{storeys} storeys" if storeys else f"{len(self._java.walls())} walls"
        radios = len(self._java.transmitters())
        return f"<Scene {self.name!r}: {size}, {radios} transmitters, {self.frequency / 1e9:g} GHz>"


@translated()
def load(path: values.PathLike, *, frequency: float | None = None) -> Scene:
    """Reads a scene file. A frequency overrules the file's."""
    hertz = [] if frequency is None else [values.number("frequency", frequency)]
    return Scene._of(api("Simulation").load(values.path("path", path), *hertz))


def simulation(scene: Any, settings: Mapping[str, Any], keywords: Any, function: str) -> Java:
    """What a job solves: its scene with its keywords."""
    if not isinstance(scene, Scene):
        raise values.refusal("scene", "a Scene, as from wallray.load", scene)
    return configured(scene._java, settings, keywords, function)


def java_points(java: Java, name: str, at: Any) -> Java:
    """From one point, several, or the path of a CSV table."""
    if not isinstance(at, str) and not hasattr(at, "__fspath__"):
        return values.points(name, at)
    heard: list[str] = []
    points = java.readPoints(values.path(name, at), heard.append)
    warn(heard)
    return points
