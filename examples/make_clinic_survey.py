#!/usr/bin/env python3
"""Simulates clinic-survey.csv from the tutorial's scene: make_clinic_survey.py SCENE > clinic-survey.csv

Nothing in it is measured. The walls get damper concrete, the access points other powers, and each
sample 2 dB of noise, so that the tutorial's calibration has something known to find.
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy

OFFSETS_DB = (-4, 2)
CONCRETE = {"permittivity": 5.24, "conductivity": 0.15}
SAMPLES = 300
NOISE_DB = 2


def main() -> None:
    scene = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    scene["materials"]["concrete"] = CONCRETE
    chance = random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "truth.json").write_text(json.dumps(scene), encoding="utf-8")
        wallray = Path(__file__).resolve().parents[1] / "wallray"
        subprocess.run([wallray, "coverage", folder / "truth.json", "--out", folder], stdout=sys.stderr, check=True)
        grid = json.loads((folder / "coverage.json").read_text(encoding="utf-8"))["grid"]
        maps = [numpy.load(folder / f"power-{index}.npy") for index in range(len(OFFSETS_DB))]
    print("tx_id,x,y,rssi_dbm")
    for _ in range(SAMPLES):
        x, y = round(chance.uniform(0.5, 19.5), 2), round(chance.uniform(0.5, 9.5), 2)
        for transmitter, dbm, offset in zip(scene["transmitters"], maps, OFFSETS_DB, strict=True):
            value = dbm[int((y - grid["y0"]) / grid["pixel"]), int((x - grid["x0"]) / grid["pixel"])]
            if numpy.isfinite(value):
                print(f"{transmitter['name']},{x},{y},{value + offset + chance.gauss(0, NOISE_DB):.0f}")


if __name__ == "__main__":
    main()
