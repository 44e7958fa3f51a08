"""Hands keywords to the setters of the library's Simulation."""

import difflib
from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeAlias

from wallray import _values as values
from wallray._jvm import Java
from wallray._keywords import RAY_KEYWORDS
from wallray._radios import Transmitter, beam, java_array, java_transmitters

# Takes a keyword's name and value.
Converter: TypeAlias = Callable[[str, Any], Any]
# Takes an immutable Java object too, and returns its changed copy.
Setter: TypeAlias = Callable[[Java, str, Any], Java]

# `band` may be given in gigahertz, as its flag is.
_MOST_GIGAHERTZ = 1000


class UnknownKeywordError(TypeError, ValueError):
    """Python raises TypeError for this, and wallray ValueError for all bad input."""


def plain(convert: Converter) -> Setter:
    """For a keyword whose setter has its name, in camel case."""

    def set_value(java: Java, name: str, value: Any) -> Java:
        first, *rest = name.split("_")
        return getattr(java, first + "".join(map(str.capitalize, rest)))(convert(name, value))

    return set_value


def _choice(kind: str) -> Converter:
    return lambda name, value: values.choice(name, value, kind)


def _of_every_transmitter(change: Setter) -> Setter:
    return lambda java, name, value: java.transmitters(
        values.listed(change(one, name, value) for one in java.transmitters())
    )


def _set_transmitters(java: Java, name: str, value: Any) -> Java:
    if (
        isinstance(value, Transmitter)
        or isinstance(value, list | tuple)
        and any(isinstance(one, Transmitter) for one in value)
    ):
        return java.transmitters(java_transmitters(value))
    places = values.points(name, value)
    if len(places) == 1:
        return java.transmitter(places[0])
    if any(place.z().isPresent() for place in places):
        raise ValueError(f"`{name}`: to give several their own heights, give a list of wallray.Transmitter")
    return java.transmittersAt(places)


def _band(name: str, value: Any) -> float:
    given = values.number(name, value)
    return given * 1e9 if given < _MOST_GIGAHERTZ else given


def _named(*names: str, setter: Setter) -> dict[str, Setter]:
    return dict.fromkeys(names, setter)


# In the order of use: later keywords overrule what `accurate` bundles, and a transmitter stands on the chosen storey.
_SETTERS: dict[str, Setter] = {
    **_named("accurate", "full_wave", "diffraction", setter=plain(values.switch)),
    **_named("frequency", "pixel", "prune", "average", "tolerance", "cell", setter=plain(values.number)),
    **_named("threshold", "noise", "min_distance", "max_travel", setter=plain(values.number)),
    **_named("receiver_height", "receiver_azimuth", "receiver_tilt", setter=plain(values.number)),
    **_named("max_interactions", "rays", "seed", setter=plain(values.whole)),
    **_named("storey", "device", "encoding", setter=plain(values.text)),
    **_named("rates", "survey", setter=plain(values.path)),
    "wall_model": plain(_choice("WallModel")),
    "polarization": plain(_choice("Polarization")),
    "levels": plain(_choice("SurveyLevels")),
    "engine": plain(_choice("EngineKind")),
    "accumulate": plain(_choice("Accumulation")),
    "band": plain(_band),
    "outline": plain(values.points),
    "receiver_array": plain(java_array),
    "receiver_antenna": plain(values.antenna),
    "region": lambda java, name, value: java.region(*values.several(name, value, 4)),
    "no_picture": lambda java, name, value: java.withoutPicture() if values.switch(name, value) else java,
    "transmitter": _set_transmitters,
    **_named("power", "azimuth", "tilt", setter=_of_every_transmitter(plain(values.number))),
    "transmitter_height": _of_every_transmitter(lambda java, name, value: java.height(values.number(name, value))),
    "antenna": _of_every_transmitter(plain(values.antenna)),
    "mount": _of_every_transmitter(plain(_choice("Mount"))),
    "array": _of_every_transmitter(plain(java_array)),
    "steer": _of_every_transmitter(lambda java, name, value: java.steer(*beam(name, value))),
}


def check_keywords(given: Collection[str], known: Collection[str], function: str) -> None:
    for name in given:
        if name not in known:
            close = difflib.get_close_matches(name, known, 1)
            hint = f"did you mean `{close[0]}`?" if close else f"it takes {', '.join(sorted(known))}"
            raise UnknownKeywordError(f"`{function}` has no keyword `{name}`; {hint}")


def set_all(java: Java, given: Mapping[str, Any], setters: Mapping[str, Setter]) -> Java:
    """A keyword that is None counts as not given."""
    for name, setter in setters.items():
        if given.get(name) is not None:
            java = setter(java, name, given[name])
    return java


def configured(simulation: Java, given: Mapping[str, Any], keywords: Any, function: str) -> Java:
    """With the settings that a function was given, which must be among the keys of its TypedDict."""
    check_keywords(given, keywords.__optional_keys__, function)
    for name in RAY_KEYWORDS if given.get("full_wave") else ():
        if given.get(name) is not None:
            raise ValueError(f"`{name}`: only rays have this; leave it out, or leave out `full_wave`")
    if str(given.get("engine")).lower() == "java" and given.get("device") is not None:
        raise ValueError('`device` chooses among OpenCL devices; leave it out, or leave out `engine="java"`')
    return set_all(simulation, given, _SETTERS)
