#!/usr/bin/env python3
"""Scores `probe`'s delay spreads against measured ones. Needs NumPy.

score_uwb.py FOLDER [CHECKOUT]

The folder holds M. Kolakowski's 36 links at 4 GHz (doi:10.5281/zenodo.4742391, CC BY 4.0): links.csv, tags.csv,
their mean power delay profiles in profiles.npy, and the plan as flat.json, storey.json and storey-furnished.json.
Choose anything by the odd links, and report the even ones.
"""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from common import ROOT, timed
from numpy.typing import NDArray

Array = NDArray[np.float64]
BANDWIDTH_MHZ = 499.2
# The receiver samples at twice the bandwidth, and its profiles start eight taps before the first path.
LEADING_TAPS = 8
DELAYS_NS = np.arange(-LEADING_TAPS, 100) * 1e3 / (2 * BANDWIDTH_MHZ)
# Weaker taps are the measurement's noise.
RANGE_DB = 25

MODELS: list[tuple[str, str, Any]] = [
    ("flat", "flat.json", None),
    ("one storey", "storey.json", None),
    ("with the drawn furniture", "storey-furnished.json", None),
    ("with home clutter", "storey.json", "home"),
    *((f"scattering {rate}", "storey.json", {"scattering": rate, "absorption": 0}) for rate in (0.3, 0.6)),
]


def profile(response: NDArray[np.complex64]) -> Array:
    """The power at DELAYS_NS. The first path is the first peak within 20 dB of the strongest."""
    power = np.abs(np.fft.ifft(response * np.hanning(len(response) + 1)[:-1], 2 * len(response))) ** 2
    power = np.roll(power, 40 - int(power.argmax()))
    first = np.argmax((power > power.max() / 100) & (power >= np.roll(power, -1)))
    return np.roll(power, LEADING_TAPS - int(first))[: len(DELAYS_NS)]


def spread_ns(power: Array) -> float:
    share = np.where(power > power.max() / 10 ** (RANGE_DB / 10), power, 0)
    share /= share.sum()
    return float(np.sqrt(share @ (DELAYS_NS - share @ DELAYS_NS) ** 2))


def responses(folder: Path, name: str, clutter: Any, checkout: Path) -> NDArray[np.complex64]:
    scene = json.loads((folder / name).read_text(encoding="utf-8"))
    if clutter:
        scene["storeys"][0]["clutter"] = clutter
    with tempfile.TemporaryDirectory() as scratch:
        file, out = Path(scratch, "scene.json"), Path(scratch, "out")
        file.write_text(json.dumps(scene), encoding="utf-8")
        flags = ["--at", str(folder / "tags.csv"), "--bandwidth", f"{BANDWIDTH_MHZ}MHz", "--receiver-antenna", "dipole"]
        timed([str(checkout / "wallray"), "probe", str(file), *flags, "--out", str(out)])
        return np.asarray(np.load(out / "channel.npy"))


def main(folder: Path, checkout: Path = ROOT) -> None:
    links = np.genfromtxt(folder / "links.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")
    measured = np.array([spread_ns(power) for power in np.load(folder / "profiles.npy").astype(float)])
    is_odd = links["link"] % 2 == 1

    def report(name: str, predicted: Array) -> None:
        errors = [(predicted - measured)[chosen] for chosen in (is_odd, ~is_odd, slice(None))]
        print(f"{name:26}", *(f"{e.mean():+8.1f} / {np.median(np.abs(e)):.1f}" for e in errors), flush=True)

    print(f"The mean spread is {measured.mean():.1f} ns. Bias / median error in ns, of odd, even and all links:")
    report("that mean", np.full(len(links), measured.mean()))
    metres = np.hypot(links["anchor_x"] - links["tag_x"], links["anchor_y"] - links["tag_y"])
    lines = [np.polyfit(np.delete(metres, i), np.delete(measured, i), 1) for i in range(len(links))]
    report("a line on distance", np.array([np.polyval(line, own) for line, own in zip(lines, metres, strict=True)]))
    for name, file, clutter in MODELS:
        found = responses(folder, file, clutter, checkout)[links["tag"] - 1, links["anchor"] - 1]
        report(name, np.array([spread_ns(profile(response)) for response in found]))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
