"""Runs jobs in the process's one session, which keeps its kernels and compiled walls."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

from wallray._jvm import Java, api, java_class
from wallray._messages import all_reworded, translated, warn
from wallray._progress import Progress, ProgressDisplay

_POLL_SECONDS = 0.1

# Building a kernel cannot be interrupted. Ctrl-C waits only this long, and the next job waits for the rest.
_CANCEL_SECONDS = 2

# Python sees Ctrl-C only while its main thread is outside Java, so jobs run on this one.
_worker = ThreadPoolExecutor(1, "wallray")
_session: Java = None


@dataclass(frozen=True)
class Report:
    """How a result was made, and what to know before trusting it.

    Attributes:
        seconds: The time spent solving, without set-up.
        error: Of a full-wave result, the estimated error as a share of the local field.
        settled: Of an FDTD result, whether the field had stopped changing.
    """

    method: str
    engine: str
    seconds: float
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    error: float | None = None
    settled: bool | None = None


def report_of(java: Java) -> Report:
    estimate, convergence = java.errorEstimate().orElse(None), java.convergence().orElse(None)
    return Report(
        java.method(),
        java.engine(),
        float(java.solveSeconds()),
        all_reworded(java.warnings()),
        all_reworded(java.notes()),
        None if estimate is None else float(estimate.error()),
        None if convergence is None else bool(convergence.settled()),
    )


def _in_session(job: Callable[[Java], Java], monitor: Java) -> Java:
    global _session
    if _session is None:
        java_class("java.lang.Thread").attachAsDaemon()
        _session = api("Session")()
    return job(_session.monitor(monitor))


@translated()
def solve(job: Callable[[Java], Java], progress: Progress) -> Java:
    """Calls a function of the session. Meanwhile it shows progress and issues warnings; any exception cancels."""
    monitor = api("JobMonitor")()
    with ProgressDisplay(progress) as display:
        future = _worker.submit(_in_session, job, monitor)
        try:
            while True:
                is_done = bool(wait([future], _POLL_SECONDS).done)
                warn(monitor.takeWarnings())
                display.update(float(monitor.progress()), all_reworded(monitor.takeNotes()))
                if is_done:
                    return future.result()
        finally:
            monitor.cancel()
            wait([future], _CANCEL_SECONDS)


@translated()
def devices() -> list[str]:
    """The names of this machine's OpenCL devices. The keyword `device` takes an index or part of a name."""
    return list(api("Session").devices())


def close() -> None:
    """Releases the devices and what is kept between jobs. Results stay valid, and the next job starts cold."""

    def release(session: Java) -> None:
        global _session
        _session = None
        session.close()

    if _session is not None:
        solve(release, False)
