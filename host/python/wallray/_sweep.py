"""Many maps, over scenes, settings, materials and sites."""

import itertools
import numbers
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from wallray import _values as values
from wallray._coverage import Coverage, coverage
from wallray._field import Field, run
from wallray._jobs import solve
from wallray._jvm import Java
from wallray._keywords import CoverageKeywords, RunKeywords
from wallray._messages import translated, warn
from wallray._progress import Progress, ProgressDisplay
from wallray._scene import Scene, java_points
from wallray._settings import check_keywords
from wallray._structure import Material

_JOBS: dict[str, tuple[Callable[..., Coverage | Field], Any]] = {
    "coverage": (coverage, CoverageKeywords),
    "run": (run, RunKeywords),
}
_MATERIAL_CHANGES: dict[str, Callable[[Scene, str, Any], Scene]] = {
    "permittivity": lambda scene, name, value: scene.with_material(name, permittivity=value),
    "conductivity": lambda scene, name, value: scene.with_material(name, conductivity=value),
    "loss": lambda scene, name, value: scene.with_material(name, Material(name, loss=value)),
    "material": lambda scene, name, value: scene.with_material(name, value),
}

# As in the command, so that both draw the same sites.
_USUAL_SEED = 1


@dataclass(frozen=True, eq=False)
class SweepJob:
    """One combination of a sweep.

    Attributes:
        scene: As it was given. The result has the one that was solved.
        values: This job's value of everything that varies.
        site: The index of its site; None where the scene's transmitters were kept.
        result: None if it failed, and `error` then says why.
    """

    scene: Scene
    values: dict[str, Any]
    site: int | None
    result: Coverage | Field | None
    error: str | None = None


class Sweep(list[SweepJob]):
    """The jobs of a sweep, in order: by scene, then by each varied keyword, and then by site."""

    def stack(self, name: str) -> NDArray[Any]:
        """One attribute of every result, such as "best_power" or "building_share", with jobs as the first axis."""
        for job in self:
            if job.error is not None:
                raise ValueError(f"job {self.index(job)} has no result: {job.error}")
        if not hasattr(self[0].result, name):
            raise values.refusal("name", "an attribute of the results, such as 'best_power' or 'values'", name)
        arrays = [np.asarray(getattr(job.result, name)) for job in self]
        if len({one.shape for one in arrays}) > 1:
            raise ValueError("the maps have different grids; give the sweep one `region` and `pixel`")
        return np.stack(arrays)

    def __repr__(self) -> str:
        return f"<Sweep of {len(self)} jobs, of which {sum(job.error is not None for job in self)} failed>"


def _varied(scene: Scene, chosen: Mapping[str, Any], settings: Mapping[str, Any]) -> Scene:
    """Materials change last, since their constants are those at the job's frequency."""
    scene = scene.replace(**settings, **{name: value for name, value in chosen.items() if "." not in name})
    for name, value in chosen.items():
        material, _, change = name.rpartition(".")
        if material:
            scene = _MATERIAL_CHANGES[change](scene, material, value)
    return scene


def _sites(scene: Scene, sites: Any, seed: int) -> Iterator[Callable[[], Java]]:
    """For each site, a function that gives the simulation with its first transmitter alone there."""
    java = scene._java

    def random(index: int) -> Java:
        return solve(lambda session: session.randomSite(java, seed, index), False)

    if sites is None:
        yield lambda: java
    elif isinstance(sites, numbers.Real):
        yield from (partial(random, index) for index in range(values.whole("sites", sites)))
    else:
        yield from (partial(java.transmitter, point) for point in java_points(java, "sites", sites))


@translated()
def sweep(
    scenes: Scene | Sequence[Scene],
    *,
    sites: int | values.Points | values.PathLike | None = None,
    vary: Mapping[str, Iterable[Any]] | None = None,
    job: Literal["coverage", "run"] = "coverage",
    seed: int | None = None,
    progress: Progress = True,
    **settings: Any,
) -> Sweep:
    """Makes a map for every combination of scenes, values and sites, and keeps all in memory.

    A bad job, such as a site inside a wall, draws a warning, and the others go on. The command `wallray sweep`
    writes to disk instead, can resume, and can use several devices or Spark.

    Args:
        sites: A number of random places, some points, or a CSV table. At each, the first transmitter stands alone.
        vary: Values for any of the job's keywords, or for "MATERIAL.permittivity", ".conductivity", ".loss" or
            ".material": {"frequency": [2.4e9, 5e9], "brick.loss": [3, 6]}.
        seed: Of the random sites, and with storeys of the rays.
        settings: The keywords of `coverage` or of `run`.
    """
    if job not in _JOBS:
        raise values.refusal("job", "'coverage' or 'run'", job)
    function, keywords = _JOBS[job]
    axes = {name: values.each("vary", given, object) for name, given in (vary or {}).items()}
    check_keywords([*settings, *(name for name in axes if "." not in name)], keywords.__optional_keys__, job)
    check_keywords([name.rpartition(".")[2] for name in axes if "." in name], _MATERIAL_CHANGES, "vary")
    if both := axes.keys() & settings.keys():
        raise ValueError(f"`{min(both)}` is both given and varied")
    if seed is not None and job == "coverage" and "seed" not in axes:
        settings["seed"] = seed
    site_seed = _USUAL_SEED if seed is None else values.whole("seed", seed)
    combinations = [dict(zip(axes, chosen, strict=True)) for chosen in itertools.product(*axes.values())]
    planned = [
        (scene, chosen, None if sites is None else index, at_site)
        for scene in values.each("scenes", scenes, Scene)
        for chosen in combinations
        for index, at_site in enumerate(_sites(_varied(scene, chosen, settings), sites, site_seed))
    ]
    if not planned:
        raise ValueError("the sweep has no jobs; give at least one scene, site and value of each keyword in `vary`")
    done = Sweep()
    with ProgressDisplay(progress) as display:
        for scene, chosen, site, at_site in planned:
            try:
                with translated():
                    placed = Scene._of(at_site())
                result = function(placed, progress=lambda share: display.update((len(done) + share) / len(planned)))
                done.append(SweepJob(scene, chosen, site, result))
            except ValueError as error:
                warn([f"job {len(done)} of the sweep failed: {error}"])
                done.append(SweepJob(scene, chosen, site, None, str(error)))
    return done
