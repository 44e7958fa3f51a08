"""Starts Java inside this process at first use, and finds its classes."""

import faulthandler
import functools
import locale
import os
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any, TypeAlias

import jpype

from wallray._installed import JAVA_HOME, library

# A Java object. None leaves this package. Strings are such objects too, as is JPype's default, and so need str().
Java: TypeAlias = Any

_OPTIONS = [
    "-Djava.awt.headless=true",
    "--enable-native-access=ALL-UNNAMED",
    "-XX:-UsePerfData",
    # Ctrl-C and the other signals stay Python's.
    "-Xrs",
    # Java would let the garbage of many maps fill a third of its heap.
    "-XX:MaxNewSize=384m",
]
_VIRTUAL_MACHINE = {"win32": "bin/server/jvm.dll", "darwin": "lib/server/libjvm.dylib"}

_starting = threading.Lock()
_started_in: int | None = None


@contextmanager
def _accents_in_paths() -> Iterator[None]:
    """Java takes its encoding of file names from the locale; the default one, or a missing one, has no accents."""
    if sys.platform != "linux":
        yield
        return
    given, in_use = os.environ.get("LC_ALL"), locale.setlocale(locale.LC_ALL)
    try:
        locale.setlocale(locale.LC_ALL, "")
        is_plain = locale.nl_langinfo(locale.CODESET) == "ANSI_X3.4-1968"
    except locale.Error:
        is_plain = True
    try:
        if is_plain:
            os.environ["LC_ALL"] = "C.UTF-8"
        yield
    finally:
        os.environ.pop("LC_ALL", None)
        os.environ.update({} if given is None else {"LC_ALL": given})
        locale.setlocale(locale.LC_ALL, in_use)


def _start() -> None:
    own = os.environ.get("WALLRAY_JAVA_OPTS", "").split()
    given = " ".join([*own, os.environ.get("JAVA_TOOL_OPTIONS", ""), os.environ.get("_JAVA_OPTIONS", "")])
    # Java refuses a second collector.
    collector = [] if "GC" in given else ["-XX:+UseParallelGC"]
    # Java handles segmentation faults in its normal work, and a later faulthandler.disable() would remove its handler.
    faulthandler.disable()
    machine = JAVA_HOME / _VIRTUAL_MACHINE.get(sys.platform, "lib/server/libjvm.so")
    with _accents_in_paths():
        jpype.startJVM(str(machine), *_OPTIONS, *collector, *own, classpath=[str(library())])


def _start_once(outcome: Future[None]) -> None:
    global _started_in
    try:
        with _starting:
            # Another package may have started Java, and then shares it.
            if _started_in is None and jpype.isJVMStarted():
                jpype.addClassPath(str(library()))
            elif _started_in is None:
                _start()
                # At exit, Java would wait for the thread that started it.
                jpype.JClass("java.lang.Thread").detach()
            _started_in = os.getpid()
        outcome.set_result(None)
    except Exception as error:
        outcome.set_exception(error)


def ensure_started() -> None:
    """Java starts on a thread of its own, where Ctrl-C cannot leave it half started."""
    if _started_in is None:
        outcome: Future[None] = Future()
        threading.Thread(target=_start_once, args=[outcome], daemon=False).start()
        outcome.result()
    elif _started_in != os.getpid():
        raise RuntimeError("wallray cannot run in a forked process; use multiprocessing.get_context('spawn')")


@functools.cache
def _loaded(name: str) -> Java:
    return jpype.JClass(name)


def java_class(name: str) -> Java:
    """By its full name."""
    ensure_started()
    return _loaded(name)


def api(name: str) -> Java:
    """A class of the public API, such as "Session" or "option.Mount"."""
    return java_class(f"org.wallray.{name}")
