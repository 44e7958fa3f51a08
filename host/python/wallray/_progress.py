"""Shows how far a long job has come."""

import sys
import time
from collections.abc import Callable, Iterable
from typing import TypeAlias

# True shows long jobs on standard error. A function hears the share that is done, from 0 to 1.
Progress: TypeAlias = bool | Callable[[float], object]

_QUIET_SECONDS = 1.5

# A log file cannot redraw a line, so it gets a new one this often.
_LOG_SECONDS = 10
_BAR = 30


class ProgressDisplay:
    """A bar on standard error, which appears only once the job proves long. The job's notes then appear too."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._began = time.monotonic()
        self._next = self._began + _QUIET_SECONDS
        self._notes: list[str] = []
        self._line = ""

    def __enter__(self) -> "ProgressDisplay":
        return self

    def __exit__(self, *exception: object) -> None:
        self._redraw("")

    def update(self, share: float, notes: Iterable[str] = ()) -> None:
        if callable(self._progress):
            self._progress(share)
            return
        self._notes += notes
        now = time.monotonic()
        if not self._progress or now < self._next or sys.stderr is None:
            return
        for note in self._notes:
            self._redraw("")
            print(note, file=sys.stderr)
        self._notes.clear()
        line = f"wallray {share:4.0%} [{'#' * round(_BAR * share):<{_BAR}}] {now - self._began:.0f} s"
        if sys.stderr.isatty() or "ipykernel" in sys.modules:
            self._redraw(line)
        else:
            print(line, file=sys.stderr, flush=True)
            self._next = now + _LOG_SECONDS

    def _redraw(self, line: str) -> None:
        if line != self._line:
            print(f"\r{line:<{len(self._line)}}", end="" if line else "\r", file=sys.stderr, flush=True)
            self._line = line
