#!/usr/bin/env python3
"""Scores `--accurate` against `--full-wave` on 32 random plans.

Choose a constant of EdgeConstants.java by the training half, and report the test half.
"""

import json
import subprocess
import tempfile
from pathlib import Path
from statistics import geometric_mean, mean

from common import ROOT, wallray_to
from random_plans import write_plans

PLANS = 32


def score(plan: Path, folder: Path) -> tuple[float, float, int]:
    """The error of the local mean level in dB, at the median and the 90th percentile; and the ray segments."""
    wallray_to(folder / "exact", "run", plan, "--full-wave", "--pixel", "0.05")
    record = wallray_to(folder / "rays", "run", plan, "--accurate", "--pixel", "0.05")
    words = [ROOT / "wallray", "compare", folder / "rays", folder / "exact", "--out", folder / "both"]
    subprocess.run([str(word) for word in words], check=True, capture_output=True)
    errors = json.loads((folder / "both/compare.json").read_text(encoding="utf-8"))["local-mean-db"]
    return errors["median"], errors["p90"], record["counts"]["segments"]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        plans = write_plans(Path(name), PLANS)
        for half, own in (("training", plans[::2]), ("test", plans[1::2])):
            medians, highs, segments = zip(*(score(plan, Path(name)) for plan in own), strict=True)
            print(
                f"{half}: {mean(medians):.2f} / {mean(highs):.2f} dB (from {min(highs):.1f} to {max(highs):.1f}),"
                f" {geometric_mean(segments):,.0f} segments",
                flush=True,
            )


if __name__ == "__main__":
    main()
