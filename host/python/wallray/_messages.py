"""Turns the library's errors and warnings into Python's, in Python's words."""

import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import jpype

from wallray._jvm import Java, java_class


class WallrayWarning(UserWarning):
    """Something that may have made a result wrong or slow."""


# What is not spelt like its keyword. They are replaced in this order.
_PHRASES = {
    "`Session.field` with `accurate()`": "`wallray.run` with `accurate=True`",
    "`fullWave(false)`": "`full_wave`",
    "`diffraction(false)`": "`diffraction=False`",
    "`Session.cancelWhen`": "Ctrl-C",
    "`Session.": "`wallray.",
    "`-Xmx`": "WALLRAY_JAVA_OPTS=-Xmx",
    "`folder`": "`out`",
    "`points`": "`at`",
    "`transmitter(x, y)`": "`transmitter=(x, y)`",
    "`layer(pattern, material)`": "`layer={pattern: material}`",
    "`layer(pattern, material, thickness)`": "`layer={pattern: (material, thickness)}`",
}
_SETTING = re.compile(r'`([a-z][A-Za-z]*)(?:\(("?[\w.]*"?)\))?`')


def _keyword(setting: re.Match[str]) -> str:
    name = re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), setting[1])
    value = setting[2]
    if value is None:
        return f"`{name}`"
    if value.isupper():
        value = '"' + value.lower().replace("_", "-") + '"'
    return f"`{name}={value or True}`"


def reworded(said: Java) -> str:
    """The library names a setting as its Java setter is spelt: `wallModel(SLAB)` becomes `wall_model="slab"`."""
    message = str(said)
    for phrase, replacement in _PHRASES.items():
        message = message.replace(phrase, replacement)
    message = re.sub(
        r'did you mean "([\d.]+) ([MG])Hz"', lambda m: f"did you mean {m[1]}e{9 if m[2] == 'G' else 6}", message
    )
    return _SETTING.sub(_keyword, message)


def all_reworded(messages: Iterable[Java]) -> tuple[str, ...]:
    return tuple(reworded(message) for message in messages)


def warn(messages: Iterable[Java]) -> None:
    """Issues each as from the user's own line."""
    for message in messages:
        level, frame = 1, sys._getframe()
        while frame.f_back and (
            Path(frame.f_code.co_filename).parent == Path(__file__).parent
            or frame.f_globals.get("__name__") in ("contextlib", "functools")
        ):
            level, frame = level + 1, frame.f_back
        warnings.warn(reworded(message), WallrayWarning, stacklevel=level)


def _python_error(error: Java) -> Exception:
    def is_a(name: str) -> bool:
        return isinstance(error, java_class(name))

    if is_a("java.io.UncheckedIOException"):
        return _python_error(error.getCause())
    message = reworded(str(error.getMessage()))
    if is_a("java.lang.IllegalArgumentException"):
        return ValueError(message)
    if is_a("java.nio.file.AccessDeniedException"):
        return PermissionError(f"{message}: permission denied")
    if is_a("java.nio.file.NoSuchFileException"):
        return FileNotFoundError(f"{message}: no such file or folder")
    if is_a("java.io.IOException"):
        return OSError(message)
    if is_a("java.lang.OutOfMemoryError"):
        return MemoryError("ask for less, or set WALLRAY_JAVA_OPTS=-Xmx8g before the first use of wallray")
    if str(error.getClass().getName()).startswith("org.wallray."):
        return RuntimeError(message)
    return RuntimeError(f"internal error; this is for a bug report:\n{error.stacktrace()}")


@contextmanager
def translated() -> Iterator[None]:
    """Raises Python's exceptions in place of Java's. It also serves as a decorator."""
    try:
        yield
    except jpype.JException as error:
        raise _python_error(error) from None
