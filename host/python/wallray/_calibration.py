"""Fits a scene to a survey."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Unpack

from wallray import _plots as plots
from wallray import _values as values
from wallray._jobs import Report, report_of, solve
from wallray._jvm import Java
from wallray._keywords import CalibrateKeywords
from wallray._messages import translated
from wallray._progress import Progress
from wallray._scene import Scene, simulation

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Score:
    """One model's RMS errors in dB; NaN where there is nothing to measure on.

    Attributes:
        fitted: On the samples that it was fitted to.
        cross_validated: On squares of the plan that were left out of the fit in turn.
        test: On the test survey.
    """

    fitted: float
    cross_validated: float
    test: float


@dataclass(frozen=True)
class Loss:
    """One material's conductivity in S/m, before and after the fit.

    Attributes:
        permittivity: After the fit; only a scene with storeys has it fitted.
        at_bound: Whether the fit stopped at the least or the most loss that a building material has.
    """

    before: float
    after: float
    permittivity: float
    at_bound: bool


@dataclass(frozen=True, eq=False)
class Calibration(plots.Pictured):
    """A scene fitted to a survey.

    Attributes:
        scene: With the fitted materials, clutter, powers and averaging.
        scores: By model: "wallray", the empirical "log-distance" and "multi-wall", and "offsets only".
        corrected_scores: Where each model is also corrected as by `survey` in `coverage`.
        losses: By material.
        offsets: The dB that were added to each transmitter's power.
        average: The side of the square that power is averaged over.
    """

    scene: Scene
    scores: dict[str, Score]
    corrected_scores: dict[str, Score]
    losses: dict[str, Loss]
    offsets: NDArray[np.float64]
    average: float
    report: Report

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws each model's errors as bars. It needs Matplotlib."""
        errors = {
            kind.replace("_", "-"): [getattr(score, kind) for score in self.scores.values()]
            for kind in ("fitted", "cross_validated", "test")
        }
        return plots.bars(ax, list(self.scores), errors, "RMS error (dB)")


def _scores(scores: list[Java]) -> dict[str, Score]:
    return {
        str(one.model()): Score(float(one.fittedDb()), float(one.crossValidatedDb()), float(one.testDb()))
        for one in scores
    }


@translated()
def calibrate(
    scene: Scene,
    survey: values.PathLike,
    *,
    test: values.PathLike | None = None,
    out: values.PathLike | None = None,
    progress: Progress = True,
    **settings: Unpack[CalibrateKeywords],
) -> Calibration:
    """Fits each transmitter's power, each material's loss and a building's clutter to measurements.

    Args:
        survey: A CSV table with the columns x, y, rssi_dbm, and tx_id or bssid.
        test: A second survey, which is predicted but not fitted.
        out: A folder for the files of `wallray calibrate`.
        settings: The flags of `wallray calibrate`.
    """
    java = simulation(scene, settings, CalibrateKeywords, "calibrate")
    tables = [values.path("survey", survey), *([] if test is None else [values.path("test", test)])]
    folder = None if out is None else values.path("out", out)
    fit = solve(lambda session: session.calibrate(java, *tables), progress)
    if folder is not None:
        fit.saveTo(folder)
    return Calibration(
        Scene._of(fit.fitted()),
        _scores([*fit.scores(), fit.offsetsOnly()]),
        _scores(list(fit.correctedScores())),
        {
            str(one.material()): Loss(
                float(one.before()), float(one.after()), float(one.permittivity()), bool(one.atBound())
            )
            for one in fit.losses()
        },
        np.array([fit.offsetDb(i) for i in range(len(fit.fitted().transmitters()))]),
        float(fit.averageMetres()),
        report_of(fit.report()),
    )
