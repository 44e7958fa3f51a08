"""Indoor radio propagation: fields, coverage and channel responses from a floor plan.

    scene = wallray.load("examples/office.json")
    field = wallray.run(scene, pixel=0.02, accurate=True)
    field.plot()

Lengths are in metres, frequencies in hertz, angles in degrees and powers in dBm. Keywords are the
flags of the `wallray` command, with underscores. Bad input raises ValueError, and doubts about a
result are issued as WallrayWarning. The first call starts Java inside this process.
"""

from importlib.metadata import version

from wallray._calibration import Calibration, Loss, Score, calibrate
from wallray._coverage import Coverage, Powers, coverage, power
from wallray._field import Field, fdtd, run
from wallray._importing import ImportedScene, import_plan
from wallray._jobs import Report, close, devices
from wallray._messages import WallrayWarning
from wallray._placement import Placement, place
from wallray._probe import Link, Paths, Probe, probe
from wallray._radios import AntennaArray, Transmitter
from wallray._scene import Scene, load
from wallray._structure import Floor, Material, Storey, Wall
from wallray._sweep import Sweep, SweepJob, sweep

__version__ = version("wallray")

__all__ = [
    "AntennaArray",
    "Calibration",
    "Coverage",
    "Field",
    "Floor",
    "ImportedScene",
    "Link",
    "Loss",
    "Material",
    "Paths",
    "Placement",
    "Powers",
    "Probe",
    "Report",
    "Scene",
    "Score",
    "Storey",
    "Sweep",
    "SweepJob",
    "Transmitter",
    "Wall",
    "WallrayWarning",
    "calibrate",
    "close",
    "coverage",
    "devices",
    "fdtd",
    "import_plan",
    "load",
    "place",
    "power",
    "probe",
    "run",
    "sweep",
]
