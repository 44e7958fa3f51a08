#!/usr/bin/env python3
"""Simulates a survey of the clinic: make_clinic_survey.py SCENE > survey.csv

Nothing in it is measured. The walls get damper concrete, the two access points other powers, and each
sample 2 dB of noise, so that a calibration has something known to find. The scene with the transmitters of
clinic-access-points.csv gives clinic-survey.csv. That with clinic-radios.csv gives clinic-walk.csv, which
names the radios by BSSID as survey tools do, and also hears a neighbour.
"""

import csv
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

OFFSETS_DB = {"reception": -4, "corridor": 2}
CONCRETE = {"permittivity": 5.24, "conductivity": 0.06, "exponent": 1}
NEIGHBOUR = "02:00:5e:77:00:01"
PLACES = 300
NOISE_DB = 2
FAINTEST_DBM = -95


def powers(scene: dict[str, object], places: list[tuple[float, float]]) -> list[dict[str, str]]:
    """The rows of points.csv."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "truth.json").write_text(json.dumps(scene), encoding="utf-8")
        (folder / "places.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in places), encoding="utf-8")
        wallray = Path(__file__).resolve().parents[1] / "wallray"
        words: list[str | Path] = [wallray, "coverage", folder / "truth.json", "--at", folder / "places.csv"]
        subprocess.run([*words, "--out", folder], stdout=sys.stderr, check=True)
        return list(csv.DictReader((folder / "points.csv").read_text(encoding="utf-8").splitlines()))


def main() -> None:
    scene = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    scene["materials"]["concrete"] = CONCRETE
    radios = {radio["name"]: radio for radio in scene["transmitters"]}
    has_addresses = all("bssids" in radio for radio in radios.values())
    chance = random.Random(1)
    places = [(round(chance.uniform(0.5, 19.5), 2), round(chance.uniform(0.5, 9.5), 2)) for _ in range(PLACES)]
    print("BSSID,x,y,RSSI (dBm),Frequency (MHz)" if has_addresses else "tx_id,x,y,rssi_dbm")
    for row in powers(scene, places):
        radio = radios[row["transmitter"]]
        dbm = float(row["power-dbm"] or "-inf") + OFFSETS_DB[radio["name"].split("-")[0]] + chance.gauss(0, NOISE_DB)
        sample = f"{row['x']},{row['y']},{dbm:.0f}"
        if dbm > FAINTEST_DBM and has_addresses:
            print(f"{radio['bssids'][0]},{sample},{radio.get('frequency', scene['frequency']) / 1e6:.0f}")
        elif dbm > FAINTEST_DBM:
            print(f"{radio['name']},{sample}")
    for x, y in places:
        if has_addresses and x < 2:
            print(f"{NEIGHBOUR},{x},{y},{chance.gauss(-80, NOISE_DB):.0f},2462")


if __name__ == "__main__":
    main()
