"""Chooses places and channels for access points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from typing_extensions import Unpack

from wallray import _plots as plots
from wallray import _values as values
from wallray._coverage import Coverage
from wallray._jobs import solve
from wallray._jvm import Java, api
from wallray._keywords import PlaceKeywords
from wallray._messages import all_reworded, translated, warn
from wallray._progress import Progress
from wallray._scene import Scene, simulation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Polygons on every storey; or those of each storey, under its index or name.
Areas: TypeAlias = Sequence[values.Points] | Mapping[int | str, Sequence[values.Points]]


@dataclass(frozen=True, eq=False)
class Placement(plots.Pictured):
    """Where access points should go. Shares run from 0 to 1.

    Attributes:
        scene: With the fixed access points and then the new ones, on their channels.
        coverage: Of that scene.
        share: The covered share of the building and the required areas, in the worst band.
        required_share: That of the worst required area.
        reached: Whether the target and 99% of each required area are covered.
        estimated_shares: By the number of access points, from the search's coarser maps.
        summary: The result and the largest gaps, in words.
    """

    scene: Scene
    coverage: Coverage
    share: float
    required_share: float
    reached: bool
    estimated_shares: dict[int, float]
    summary: tuple[str, ...]

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draws the access points over their received power, as `Coverage.plot` does."""
        return self.coverage.plot(ax=ax, **style)

    def _panels(self) -> list[plots.Panel]:
        return self.coverage._panels()


def _first_goal(count: int | None, target: float | None) -> Java:
    if target is None:
        if count is None:
            raise ValueError("give `count` or `target`")
        return api("PlacementGoal").count(values.whole("count", count))
    if not 1 < values.number("target", target) <= 100:
        raise values.refusal("target", "a percentage, as in target=95", target)
    goal = api("PlacementGoal").target(float(target) / 100)
    return goal if count is None else goal.atMost(values.whole("count", count))


def _with_areas(goal: Java, setter: str, name: str, areas: Areas) -> Java:
    for storey, polygons in areas.items() if isinstance(areas, Mapping) else [(None, areas)]:
        where = [] if storey is None else [values.text(name, storey)]
        for polygon in [polygons] if len(polygons) and values.is_one_point(polygons[0]) else polygons:
            goal = getattr(goal, setter)(*where, values.points(name, polygon))
    return goal


@translated()
def place(
    scene: Scene,
    *,
    count: int | None = None,
    target: float | None = None,
    fixed: str | Sequence[str] = (),
    channels: Sequence[str | int] | None = None,
    roaming: bool = False,
    require: Areas = (),
    ignore: Areas = (),
    no_mount: Areas = (),
    out: values.PathLike | None = None,
    progress: Progress = True,
    **settings: Unpack[PlaceKeywords],
) -> Placement:
    """Places access points that are like the scene's first transmitter. It warns if the goal is not reached.

    Args:
        count: Cover the most with this many; or beside a target, use at most this many.
        target: Find the fewest that cover this percentage of the building.
        fixed: The names of the transmitters that stay, or "all".
        roaming: Count a place as covered only where two access points reach it.
        require: Polygons that are covered before all else; or {storey: polygons}. So too `ignore`, for areas
            that do not count, and `no_mount`, for those that get no access point.
        out: A folder for the files of `wallray place`, with its report.
        settings: The other flags of `wallray place`.
    """
    java = simulation(scene, settings, PlaceKeywords, "place")
    staying = [str(one.name()) for one in java.transmitters()] if fixed == "all" else values.each("fixed", fixed, str)
    goal = _first_goal(count, target).fixed(values.listed(staying))
    if channels is not None:
        goal = goal.channels(
            values.listed(values.text("channels", one) for one in values.each("channels", channels, str, int))
        )
    if values.switch("roaming", roaming):
        goal = goal.roaming()
    goal = _with_areas(goal, "require", "require", require)
    goal = _with_areas(goal, "ignore", "ignore", ignore)
    goal = _with_areas(goal, "noMount", "no_mount", no_mount)
    folder = None if out is None else values.path("out", out)
    result = solve(lambda session: session.place(java, goal), progress)
    warn([] if folder is None else result.saveTo(folder))
    warn([] if result.reached() else ["the goal is not reached: " + " ".join(map(str, result.summary()))])
    placed = Scene._of(result.simulation())
    return Placement(
        placed,
        Coverage(result.coverage(), placed),
        float(result.share()),
        float(result.requiredShare()),
        bool(result.reached()),
        {int(number): float(share) for number, share in result.estimatedShares().items()},
        all_reworded(result.summary()),
    )
