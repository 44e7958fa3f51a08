"""Runs jobs in the process's one session, which keeps its kernels and compiled walls."""

import atexit
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass

from wallray._jvm import Java, api, java_class
from wallray._messages import all_reworded, translated, warn
from wallray._progress import Progress, ProgressDisplay

_POLL_SECONDS = 0.1

# Building a kernel cannot be interrupted. Ctrl-C waits only this long, and the next job waits for the rest.
_CANCEL_SECONDS = 2

_session: Java = None
_one_at_a_time = threading.Lock()
_under_way: dict[threading.Thread, Java] = {}
_ending = threading.Event()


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
        str(java.method()),
        str(java.engine()),
        float(java.solveSeconds()),
        all_reworded(java.warnings()),
        all_reworded(java.notes()),
        None if estimate is None else float(estimate.error()),
        None if convergence is None else bool(convergence.settled()),
    )


def _in_session(job: Callable[[Java], Java], monitor: Java, outcome: Future[Java]) -> None:
    global _session
    _under_way[threading.current_thread()] = monitor
    try:
        with _one_at_a_time:
            if _session is None:
                _session = api("Session")()
            outcome.set_result(job(_session.monitor(monitor)))
    except BaseException as error:
        outcome.set_exception(error)
    finally:
        # Java would keep an object for every thread that has ever called it.
        java_class("java.lang.Thread").detach()
        _under_way.pop(threading.current_thread(), None)


@atexit.register
def _cancel_all() -> None:
    """A job may still run when Python ends, and the process aborts if a thread is then inside Java."""
    _ending.set()
    jobs = dict(_under_way)
    for monitor in jobs.values():
        monitor.cancel()
    for thread in jobs:
        thread.join()
    if jobs:
        time.sleep(3 * _POLL_SECONDS)


@translated()
def solve(job: Callable[[Java], Java], progress: Progress) -> Java:
    """Calls a function of the session. Meanwhile it shows progress and issues warnings; any exception cancels."""
    monitor = api("JobMonitor")()
    with ProgressDisplay(progress) as display:
        future: Future[Java] = Future()
        try:
            # Python sees Ctrl-C only while its main thread is outside Java.
            threading.Thread(target=_in_session, args=[job, monitor, future], name="wallray", daemon=True).start()
            while True:
                is_done = bool(wait([future], _POLL_SECONDS).done)
                if _ending.is_set() and threading.current_thread().daemon:
                    threading.Event().wait()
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
    return [str(name) for name in api("Session").devices()]


def close() -> None:
    """Releases the devices and what is kept between jobs. Results stay valid, and the next job starts cold."""

    def release(session: Java) -> None:
        global _session
        _session = None
        session.close()

    if _session is not None:
        solve(release, False)
