"""What the scripts share: the scene, the cores, and wallray's own times."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PAPER = ROOT / "examples" / "paper.json"
SPEED_OF_LIGHT = 299_792_458.0

Point = tuple[float, float]


@dataclass(frozen=True)
class Wall:
    start: Point
    end: Point
    thickness: float
    permittivity: complex


@dataclass(frozen=True)
class Plan:
    frequency: float
    low: Point
    high: Point
    pixel: float
    walls: list[Wall]
    source: Point


def read_plan(path: Path) -> Plan:
    """Reads a scene of straight walls with complex permittivities, like the paper's."""
    scene = json.loads(path.read_text(encoding="utf-8"))
    try:
        walls = [
            Wall(
                tuple(wall["from"]),
                tuple(wall["to"]),
                wall["thickness"],
                complex(*scene["materials"][wall["material"]]["permittivity"]),
            )
            for wall in scene["walls"]
        ]
        return Plan(
            float(scene["frequency"]),
            tuple(scene["region"]["min"]),
            tuple(scene["region"]["max"]),
            scene["pixel"],
            walls,
            tuple(scene["transmitters"][0]["position"]),
        )
    except (KeyError, TypeError, ValueError) as error:
        raise SystemExit(f"{path}: only scenes written like {PAPER.name} can be read ({error!r})") from error


def keep_to_cores(count: int) -> None:
    """Confines this process and its children, so that both sides have the same cores."""
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:count])
    os.environ["POCL_MAX_PTHREAD_COUNT"] = str(count)


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def timed(words: list[str]) -> Cost:
    """Runs a program that must succeed, and returns its elapsed time and peak memory."""
    with tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - began
        if status != 0:
            errors.seek(0)
            raise SystemExit(errors.read().decode())
    return Cost(elapsed, usage.ru_maxrss / 1024)


def wallray_to(out: Path, command: str, scene: Path, *flags: str, checkout: Path = ROOT) -> Any:
    """Runs a command and returns its JSON record, with the process's "elapsed" seconds and peak "megabytes"."""
    cost = timed([str(checkout / "wallray"), command, str(scene), "--out", str(out), *flags])
    record = out / ("coverage.json" if command == "coverage" else "run.json")
    return {**json.loads(record.read_text(encoding="utf-8")), "elapsed": cost.seconds, "megabytes": cost.megabytes}


def wallray(command: str, scene: Path, *flags: str, checkout: Path = ROOT) -> Any:
    """The same, and throws the files away."""
    with tempfile.TemporaryDirectory() as folder:
        return wallray_to(Path(folder, "out"), command, scene, *flags, checkout=checkout)


def tiled_seconds(scene: Path, *flags: str) -> float:
    """The solve time of `wallray run`: the median of five new processes."""
    records = [wallray("run", scene, "--accumulate", "tiled", *flags) for _ in range(5)]
    print(f"wallray runs on {records[0]['device']['name']} ({records[0]['device']['type']})")
    return float(median(record["seconds"]["solve"] for record in records))
