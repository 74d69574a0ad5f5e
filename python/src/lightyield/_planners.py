"""A planner that is a Python function; PythonPlanner.java is the other end."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, cast

from ._calls import Call
from ._child import Child
from ._errors import CheckError, InputError
from ._paths import Element, Mode, Nodes, Placement, RouteChoice, Topology, dashed, width_of


@dataclass(frozen=True, eq=False)
class Demand:
    """A working connection, a connection that is down, or a request."""

    id: str
    source: str
    target: str
    service_class: str
    protection: str
    """Whether it gets a backup: "required", "if-it-fits", "never", or "owed" if it has lost one."""
    guaranteed: bool
    price: float
    gbps: float
    slots: int
    restore_within: float
    avoid: tuple[Element, ...]
    routes: tuple[RouteChoice, ...] = field(repr=False)
    """The routes that the built-in planners choose from."""
    current: Placement | None
    """Where it works now."""
    penalty: float
    """What moving or dropping its primary takes off the objective."""
    down: bool
    must_stay: bool
    """Whether every plan must place it."""
    pinned: bool
    """Whether its primary may not move."""


@dataclass(frozen=True)
class Score:
    """How good a plan is. The guarantees rank ahead of the objective."""

    objective: float
    unmet: int
    """The guarantees that it misses."""
    primaries: int
    backups: int
    moved: int
    dropped: int
    _whole: dict[str, Any] = field(repr=False, hash=False)


class PlanningProblem(Call):
    """The demands, and a plan to edit. At first every working connection is where it is now."""

    demands: list[Demand]
    alpha: float
    """A backup earns this share of its demand's price."""

    def __init__(self, child: Child, topology: Topology, posed: dict[str, Any]) -> None:
        self._child, self._topology = child, topology
        self.seed, self.wavelengths = posed["seed"] % 2**32, posed["wavelengths"]
        self.alpha = posed["alpha"]
        self.demands = [self._demand(*each) for each in posed["demands"]]
        self._indices = {demand: index for index, demand in enumerate(self.demands)}

    def _demand(self, *fields: Any) -> Demand:
        id, source, target, service_class, protection, guaranteed, price = fields[:7]
        (gbps, slots, within, avoid), routes, current, standing = fields[7:]
        topology = self._topology
        return Demand(
            id,
            topology.nodes[source],
            topology.nodes[target],
            service_class,
            dashed(protection),
            guaranteed,
            price,
            gbps,
            slots,
            float(within),
            tuple(topology.elements[risk] for risk in avoid),
            topology.choices(routes),
            topology.read(current),
            *standing,
        )

    def _index(self, demand: Demand) -> int:
        if not isinstance(demand, Demand) or demand not in self._indices:
            raise InputError(f"expected one of this problem's demands, but got {demand!r}")
        return self._indices[demand]

    def free(self, demand: Demand, path: Nodes, width: int | None = None) -> list[int]:
        """As for a policy, in the plan so far. The demand's own channels count as free."""
        return self._free(self._index(demand), self._key(path), None, width=width_of(path, width))

    def shareable(
        self, demand: Demand, backup_path: Nodes, path: Nodes, width: int | None = None
    ) -> list[int]:
        """The same for a backup of ``path``, which may also share the channels of other backups."""
        keys = self._key(backup_path), self._key(path)
        return self._free(self._index(demand), *keys, width=width_of(backup_path, width))

    def width(self, demand: Demand, path: Nodes) -> int | None:
        """The fewest slots that a demand takes without regeneration; None if it is out of reach."""
        return cast(int | None, self._ask("width", self._index(demand), self._key(path)))

    def modes(self, demand: Demand, path: Nodes) -> list[Mode]:
        """The modes that a demand may take without regeneration, the narrowest first."""
        return self._modes(self._index(demand), self._key(path))

    def sites(self, demand: Demand, path: Nodes, protects: Nodes | None = None) -> list[str] | None:
        """Where Lightyield would regenerate a primary, or a backup; None if it has no room."""
        return self._sites(self._index(demand), self._key(path), self._key(protects))

    def refusal(self, demand: Demand, placement: Placement) -> str | None:
        """Why ``place`` would refuse a placement; None if it would not."""
        return self._refusal("refusal", self._index(demand), self._topology.write(placement))

    def fits(self, demand: Demand, placement: Placement) -> bool:
        return self.refusal(demand, placement) is None

    def place(self, demand: Demand, placement: Placement) -> None:
        """Puts a demand there, in place of where it is. Raises CheckError if it does not fit."""
        refusal = self._refusal("place", self._index(demand), self._topology.write(placement))
        if refusal is not None:
            raise CheckError(refusal)

    def remove(self, demand: Demand) -> Placement | None:
        """Takes a demand out of the plan, and returns where it was."""
        return self._topology.read(self._ask("remove", self._index(demand)))

    def placements(self) -> dict[Demand, Placement]:
        """The plan so far. A planner may return such a dict, to go back to an earlier plan."""
        placed = zip(self._indices, map(self._topology.read, self._ask("placements")), strict=True)
        return {demand: placement for demand, placement in placed if placement is not None}

    def score(self) -> Score:
        """The score of the plan so far, with its prices, penalties and costs."""
        whole = self._ask("score")
        counts = (whole[key] for key in ("primaries", "backups", "moved", "dropped"))
        return Score(whole["objective"], sum(whole["unmet"]), *counts, _whole=whole)  # type: ignore[misc]

    def better(self, one: Score, other: Score) -> bool:
        """Whether one plan ranks strictly above another."""
        return cast(bool, self._ask("better", one._whole, other._whole))


Planner = Callable[[PlanningProblem], Mapping[Demand, Placement | None] | None]


class PlannerRun:
    """The calls of one run's planner."""

    def __init__(
        self, child: Child, name: str, planner: Planner, described: dict[str, Any]
    ) -> None:
        self._child, self._name, self._planner = child, name, planner
        self._topology = Topology(described)

    def plan(self, posed: dict[str, Any]) -> None:
        self._topology.update(bytes(posed["up"]))
        problem = PlanningProblem(self._child, self._topology, posed)
        try:
            plan = self._planner(problem)
            if plan is not None:
                _replace(problem, plan)
        except Exception as error:
            error.add_note(f"in the planner {self._name}")
            raise
        problem._finish()


def _replace(problem: PlanningProblem, plan: object) -> None:
    if not isinstance(plan, Mapping):
        raise InputError(
            "a planner returns None for the plan that it has made with problem.place, "
            f"or a dict from demands to placements, but not a {type(plan).__name__}"
        )
    for demand in problem._indices:
        problem.remove(demand)
    for demand, placement in plan.items():
        if placement is not None:
            problem.place(demand, placement)
