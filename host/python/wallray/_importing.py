"""Makes scenes from drawings, pictures and other programs' projects."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from typing_extensions import TypedDict, Unpack

from wallray import _values as values
from wallray._jobs import solve
from wallray._jvm import Java, api
from wallray._messages import all_reworded, translated
from wallray._progress import Progress
from wallray._scene import Scene
from wallray._settings import Setter, check_keywords, plain, set_all
from wallray._structure import Floor, MaterialLike, java_floor, java_layer, java_material

# A material, or a material and a thickness.
Filling: TypeAlias = MaterialLike | tuple[MaterialLike, float]


class ImportKeywords(TypedDict, total=False):
    """Of `import_plan`."""

    layer: str | Sequence[str] | Mapping[str, Filling | None]
    colour: Mapping[str, Filling | None]
    color: Mapping[str, Filling | None]
    units: str
    scale: float | str
    width: float
    distance: tuple[values.Point, values.Point, float]
    page: int
    windows: Filling
    doors: Filling
    crop: Sequence[float]
    material: MaterialLike
    thickness: float
    level: str
    building: str
    storey_height: float
    storeys: int
    floor: Floor | Filling
    clutter: str
    encoding: str
    transmitters: values.PathLike
    transmitter: values.Point | values.Points
    frequency: float


def _filling(name: str, value: Any, *usual_thickness: float) -> list[Java]:
    """A material, and then its own thickness or the usual one, if there is either."""
    if isinstance(value, tuple | list):
        return list(reversed(java_layer(name, value)))
    return [java_material(name, value), *usual_thickness]


def _set_layers(java: Java, name: str, value: Any) -> Java:
    rules = value if isinstance(value, Mapping) else dict.fromkeys(values.each(name, value, str))
    for pattern, filling in rules.items():
        java = java.layer(values.text(name, pattern), *([] if filling is None else _filling(name, filling)))
    return java


def _set_colours(java: Java, name: str, value: Any) -> Java:
    if not isinstance(value, Mapping):
        raise values.refusal(name, "a dict such as {'#808080': 'concrete', 'red': None}", value)
    for given, filling in value.items():
        colour = values.text(name, given)
        java = (
            java.withoutColour(colour) if filling in (None, "none") else java.colour(colour, *_filling(name, filling))
        )
    return java


def _set_distance(java: Java, name: str, value: Any) -> Java:
    if not isinstance(value, tuple | list) or len(value) != 3:
        raise values.refusal(name, "two points and the metres between them", value)
    return java.distance(values.point(name, value[0]), values.point(name, value[1]), values.number(name, value[2]))


def _floor(name: str, value: Any) -> Java:
    if isinstance(value, Floor):
        return java_floor(name, value)
    return api("Floor").of(*reversed(_filling(name, value, 0.2)))


_SETTERS: dict[str, Setter] = {
    **dict.fromkeys(["units", "level", "building", "clutter", "encoding"], plain(values.text)),
    **dict.fromkeys(["width", "thickness", "storey_height", "frequency"], plain(values.number)),
    **dict.fromkeys(["page", "storeys"], plain(values.whole)),
    **dict.fromkeys(["colour", "color"], _set_colours),
    "layer": _set_layers,
    "scale": plain(lambda name, value: value if isinstance(value, str) else values.number(name, value)),
    "distance": _set_distance,
    "windows": lambda java, name, value: java.windows(*_filling(name, value, 0.006)),
    "doors": lambda java, name, value: java.doors(*_filling(name, value, 0.04)),
    "crop": lambda java, name, value: java.crop(*values.several(name, value, 4)),
    "material": plain(java_material),
    "floor": plain(_floor),
    "transmitters": plain(values.path),
    "transmitter": lambda java, name, value: java.transmittersAt(values.points(name, value)),
}


class ImportedScene(Scene):
    """A scene that was just imported. A notebook shows its preview: check that against the drawing."""

    _plan: Java

    @property
    def notes(self) -> tuple[str, ...]:
        """What was taken and what was skipped, line by line."""
        return all_reworded(self._plan.notes())

    @translated()
    def save_preview(self, path: values.PathLike) -> None:
        """Writes a PNG of the whole drawing: the walls by material, and what was left out in grey or red."""
        self._plan.savePreview(values.path("path", path))

    def __reduce__(self) -> tuple[Any, ...]:
        """As a plain scene, without the drawing."""
        return object.__new__, (Scene,), self.__getstate__()

    @translated()
    def _repr_png_(self) -> bytes:
        return bytes(self._plan.preview())


@translated()
def import_plan(
    path: values.PathLike | Sequence[values.PathLike], *, progress: Progress = True, **settings: Unpack[ImportKeywords]
) -> ImportedScene:
    """Makes a scene from a DXF drawing, a picture, a PDF, an SVG, a robot's map, a Sweet Home 3D file, an
    Ekahau project or a CSV table of walls. Several files are storeys, from the bottom up.

    Args:
        layer: Patterns of the layers to take, or {pattern: material or (material, thickness)}.
        colour: {colour: material or (material, thickness)}; None leaves a colour out.
        width: The metres across a whole picture or page. A picture needs this, `scale` or `distance`.
        distance: Two points in the file's own units, and the metres between them.
        windows: A material, or (material, thickness), for the windows that the plan marks. So too `doors`.

    The other keywords are the flags of `wallray import`.
    """
    check_keywords(settings, _SETTERS, "import_plan")
    if sum(settings.get(name) is not None for name in ("scale", "width", "distance")) > 1:
        raise ValueError("give only one of `scale`, `width` and `distance`")
    is_one = isinstance(path, str | os.PathLike) or not isinstance(path, Sequence) or not path
    first, *above = [values.path("path", one) for one in ([path] if is_one else path)]  # type: ignore[union-attr]
    request = api("PlanImport").of(first)
    for file in above:
        request = request.above(file)
    request = set_all(request, settings, _SETTERS)
    plan = solve(lambda session: session.importPlan(request), progress)
    scene = ImportedScene._of(plan.simulation())
    scene._plan = plan
    return scene
